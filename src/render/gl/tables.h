/* A scene as the shaders read it: arrays of 32-bit words, which become textures. They do not depend
 * on the view. Immutable and shared: build them on any thread. */
#pragma once

#include "render/gl/codes.h"
#include "render/scene/scene.h"

typedef enum {
    /* For each vertex: its HsSplit steps and ρ; then the rests of all four. ρ is at most 1. */
    HS_TABLE_VERTICES,
    /* For each triangle: its corners and flags; then its neighbours, −1 past the rim, and a gap. */
    HS_TABLE_TRIANGLES,
    HS_TABLE_ORDER,    /* the triangles of the surface, by their level */
    HS_TABLE_VALUES,   /* by the basis, in the tables' unit; a spline's times d! */
    HS_TABLE_CHILDREN, /* of a patch tree */
    /* For each: one end, barycentric, and the triangle; then the other end and the kind. The rim
     * comes first, then the sources, then any goal. */
    HS_TABLE_STROKES,
    HS_TABLE_BODY,   /* see body-table.h */
    HS_TABLE_COASTS, /* see coast-table.h */
    HS_N_SCENE_TABLES,
    HS_TABLE_MARKS = HS_N_SCENE_TABLES, /* a byte a triangle */
    HS_TABLE_RAMP,                      /* the palette's fills */
    HS_N_TABLES,
} HsTableId;

/* The name of its sampler. */
const char *hs_table_name(HsTableId table);

/* A triangle of level l is drawn as 4^l facets. */
#define HS_N_LEVELS 7

typedef struct {
    HsScene *scene;
    GBytes *words[HS_N_SCENE_TABLES];      /* some may be empty */
    int32_t level_starts[HS_N_LEVELS + 1]; /* in the order */
    int32_t n_rim_strokes, n_sources, n_goals;
    int basis, degree;
    double unit;
    int body_side; /* 0 without a smooth body */
} HsTables;

/* Keeps a reference to the scene. NULL only if cancelled. */
HsTables *hs_tables_new(const HsScene *scene, const HsProgress *progress, GError **error);
HsTables *hs_tables_ref(const HsTables *tables);
void hs_tables_unref(HsTables *tables);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsTables, hs_tables_unref)

/* A unit vector to 14 digits, in numbers that single precision holds. */
typedef struct {
    int32_t steps[3]; /* of 1 / HS_HIGH_STEPS */
    float rests[3];
} HsSplit;

HsSplit hs_split(HsVec3 point);
