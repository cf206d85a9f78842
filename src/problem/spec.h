/* The description of a problem: plain data, with all that it depends on. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/limits.h"
#include "geodesy/gravity-model.h"
#include "mesh/body.h"
#include "problem/callback.h"
#include "samples/samples.h"

typedef struct {
    HsVec3 position;
    double weight;
} HsSource;

typedef enum {
    HS_PROBLEM_SOURCES,
    HS_PROBLEM_FORMULA,
    HS_PROBLEM_SAMPLES,
    HS_PROBLEM_MODEL,
    HS_PROBLEM_FLOW,
} HsProblemKind;

/* What a formula or samples stand for. */
typedef enum {
    HS_DATA_NEUMANN,
    HS_DATA_RHS,
    HS_DATA_GRAVITY,
} HsDataKind;

#define HS_DEFAULT_FLOW ((HsVec3){0, 0, 1})

/* Owns its members; those that its kind does not use are NULL. All zero is empty. */
typedef struct {
    HsProblemKind kind;
    char *example;   /* the name in the gallery, while it is that example unchanged */
    char *data_path; /* the file that the samples or the model came from, as it was given */
    char *variable;  /* nullable: the file's column or netCDF variable, as it was given */
    size_t n_sources;
    HsSource *sources;
    char *formula;
    char *exact; /* nullable: a formula for u, or for Neumann data the potential on the sphere */
    HsCallback *callback, *exact_callback; /* nullable: what HS_CALLBACK_TEXT stands for */
    double saved_offset;                   /* hs_problem_offset, where the callback is lost */
    HsSamples *samples;
    HsGravityModel *model;
    int max_degree;        /* where the model is cut; 0 for all of it */
    HsVec3 flow;           /* the velocity e of the stream */
    char *screen;          /* nullable: the formula that holds on it */
    char *surface;         /* nullable: "cube", "A,B,C", or a file as it was given */
    char *surface_formula; /* nullable: ρ */
    HsBody *body;          /* what either stands for; NULL for the sphere */
    HsDataKind data_kind;
    bool interior;
    double omega;
} HsProblemSpec;

/* Overwrites `copy` without clearing it. */
void hs_problem_spec_copy(const HsProblemSpec *spec, HsProblemSpec *copy);
void hs_problem_spec_clear(HsProblemSpec *spec);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HsProblemSpec, hs_problem_spec_clear)

/* Clears all but ω, the screen and the surface, for another problem to be stated. */
void hs_problem_spec_restate(HsProblemSpec *spec);

bool hs_problem_spec_equal(const HsProblemSpec *a, const HsProblemSpec *b);

/* Restates it as that stream. */
void hs_problem_spec_state_flow(HsProblemSpec *spec, HsVec3 flow);

/* Sets the nullable screen. One that covers all is the sphere, and so none: then it returns false.
 * That takes a scan of the sphere. */
bool hs_problem_spec_set_screen(HsProblemSpec *spec, const char *screen);

/* Whether the text of --surface names a file, and not "sphere", "cube" or three semi-axes. */
bool hs_surface_is_file(const char *surface);
bool hs_surface_is_ellipsoid(const char *surface);

/* Sets the surface by one of the two nullable texts; by neither, or "sphere", to the sphere. The
 * nullable `made` is the body, if the caller has it, as it must for a file. Fails with
 * HS_ERROR_USAGE, and leaves the spec as it was. */
bool hs_problem_spec_set_surface(HsProblemSpec *spec, const char *surface, const char *formula,
                                 const HsBody *made, GError **error);

static inline void hs_problem_spec_take_surface(HsProblemSpec *spec, const HsProblemSpec *from)
{
    hs_problem_spec_set_surface(spec, from->surface, from->surface_formula, from->body, NULL);
}

bool hs_problem_spec_same_surface(const HsProblemSpec *a, const HsProblemSpec *b);

/* "the sphere", "the cube", "bennu.obj" and so on, for titles. Free with g_free. */
char *hs_problem_spec_surface_title(const HsProblemSpec *spec);

static inline bool hs_problem_spec_suits_screen(const HsProblemSpec *spec)
{
    return spec->kind == HS_PROBLEM_FLOW || spec->data_kind == HS_DATA_RHS;
}

/* The ω of the equation. A screen has no such term. Where ∫f is zero the solution does not depend
 * on it, and on a body it is then taken in units of the body's size, so that scaling changes
 * nothing. */
static inline double hs_problem_spec_omega(const HsProblemSpec *spec)
{
    const bool scaled = spec->body && spec->data_kind != HS_DATA_RHS;
    return spec->screen ? 0
           : scaled     ? spec->omega / pow(hs_body_size(spec->body), 1.5)
                        : spec->omega;
}

/* Whether it is Neumann data as such, a formula or samples, which can be taken to either side. */
bool hs_problem_spec_is_neumann(const HsProblemSpec *spec);

/* Fails with HS_ERROR_USAGE if the data were a callback, and are lost with the program that gave
 * it. Such a problem can be made ready, and its steps viewed, but it has no right-hand side. */
bool hs_problem_spec_check_data(const HsProblemSpec *spec, GError **error);

/* Fails with HS_ERROR_USAGE if the solution does not give the potential off the surface. */
bool hs_problem_spec_check_potential(const HsProblemSpec *spec, GError **error);

/* Whether its solution is known, as hs_problem_has_exact will say. */
bool hs_problem_spec_has_exact(const HsProblemSpec *spec);

/* The highest degree in use of the spec's model. */
int hs_problem_spec_model_degree(const HsProblemSpec *spec);

/* The quick checks: ranges, and the syntax of formulas. Fails with HS_ERROR_USAGE. */
bool hs_problem_spec_validate(const HsProblemSpec *spec, GError **error);

/* A short name for titles, in plain text. Free with g_free. */
char *hs_problem_spec_title(const HsProblemSpec *spec);
