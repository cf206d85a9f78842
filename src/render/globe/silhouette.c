#include "render/globe/silhouette.h"

#include "render/globe/pen.h"

/* A facet whose normal has more than this toward the viewer is taken to be far from the outline. */
#define GRAZING 0.6

struct HsSilhouette {
    GArray *front;    /* of pairs of HsNode: the sides of grazing facets that face the viewer */
    GHashTable *back; /* the keys of the sides of those that face away */
};

HsSilhouette *hs_silhouette_new(void)
{
    HsSilhouette *silhouette = g_new(HsSilhouette, 1);
    silhouette->front = g_array_new(FALSE, FALSE, sizeof(HsNode));
    silhouette->back = g_hash_table_new(NULL, NULL);
    return silhouette;
}

/* The same from both facets at a side, and different for any other side but by rare chance. */
static void *key_of(const HsTessellator *tess, const HsNode *a, const HsNode *b)
{
    /* Rounded, since the faces of a crowded polyhedron keep just apart. */
    const double mixed = hs_vec3_dot(hs_vec3_add(a->point, b->point), (HsVec3){G_PI, G_E, G_SQRT2});
    return GSIZE_TO_POINTER((size_t)llround(mixed * (tess->crowded ? 1e7 : 1e14)));
}

void hs_silhouette_add(HsSilhouette *silhouette, const HsTessellator *tess, const HsNode nodes[3])
{
    HsVec3 sides[2];
    for (int i = 0; i < 2; i++) {
        sides[i] = (HsVec3){nodes[i + 1].x - nodes[0].x, nodes[0].y - nodes[i + 1].y,
                            (nodes[i + 1].depth - nodes[0].depth) * tess->projection->scale};
    }
    const HsVec3 normal = hs_vec3_cross(sides[0], sides[1]);
    const bool has_edges =
        tess->shape.body && (tess->shape.body->faces || tess->shape.body->has_kinks);
    if (!has_edges && normal.z * normal.z > GRAZING * GRAZING * hs_vec3_dot(normal, normal))
        return;
    for (int i = 0; i < 3; i++) {
        const HsNode ends[2] = {nodes[i], nodes[(i + 1) % 3]};
        if (normal.z > 0)
            g_array_append_vals(silhouette->front, ends, 2);
        else
            g_hash_table_add(silhouette->back, key_of(tess, &ends[0], &ends[1]));
    }
}

void hs_silhouette_finish(HsSilhouette *silhouette, HsTessellator *tess)
{
    tess->pass++;
    for (guint i = 0; i < silhouette->front->len; i += 2) {
        const HsNode *ends = &g_array_index(silhouette->front, HsNode, i);
        if (!g_hash_table_contains(silhouette->back, key_of(tess, &ends[0], &ends[1])))
            continue;

        /* In few colours, since each makes a path of its own in a vector file. */
        const float position = roundf(16 * ends[0].position) / 16;
        const HsRgba fill = hs_rgba8_colour(hs_palette_fill(tess->palette, position));
        const HsPen pen = {
            tess->palette->plain && tess->shape.body
                ? tess->palette->outline
                : hs_colour_mix(fill, hs_colour_from_hex(HS_SHADOW, 1), HS_SILHOUETTE_SHADE),
            fmax(1.1, tess->line), .round = true};
        hs_pen_stroke(tess, &pen, &ends[0], &ends[1], 0);
    }
    g_array_unref(silhouette->front);
    g_hash_table_unref(silhouette->back);
    g_free(silhouette);
}
