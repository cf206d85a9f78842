#include "render/globe/raster.h"

#include <string.h>

HsRaster *hs_raster_new(int width, int height)
{
    const size_t n = (size_t)width * height;
    HsRaster *raster = g_malloc(sizeof *raster + n * (3 * sizeof(float) + 1));
    float *planes = (float *)(raster + 1);
    *raster = (HsRaster){.width = width, .height = height, .fineness = 1, .depth = planes};
    raster->position = planes + n;
    raster->light = planes + 2 * n;
    raster->tints = (uint8_t *)(planes + 3 * n);
    return raster;
}

/* Both facets at a side call this with the same ends in the same order, and so leave no gap. */
static inline HsCorner side_at(const HsCorner *top, const HsCorner *bottom, float y)
{
    const float t = (y - top->y) / (bottom->y - top->y);
    return (HsCorner){top->x + t * (bottom->x - top->x), y,
                      top->depth + t * (bottom->depth - top->depth),
                      top->position + t * (bottom->position - top->position),
                      top->light + t * (bottom->light - top->light)};
}

/* With a `tint` of 0, the surface itself. */
static inline void fill_span(HsRaster *raster, int row, HsCorner a, HsCorner b, uint8_t tint)
{
    const int from = hs_first_pixel(a.x, raster->width), to = hs_first_pixel(b.x, raster->width);
    const size_t start = (size_t)row * raster->width;
    float *restrict depths = raster->depth + start, *restrict positions = raster->position + start;
    float *restrict lights = raster->light + start;
    const float step = 1 / (b.x - a.x);
    float t = ((float)from + 0.5F - a.x) * step;
    for (int x = from; x < to; x++, t += step) {
        const float depth = a.depth + t * (b.depth - a.depth);
        if (tint) {
            raster->tints[start + x] |= depth + (float)HS_DEPTH_SLACK >= depths[x] ? tint : 0;
        } else if (depth >= depths[x]) {
            depths[x] = depth;
            positions[x] = a.position + t * (b.position - a.position);
            lights[x] = a.light + t * (b.light - a.light);
        }
    }
}

static void fill_facet(HsRaster *raster, const HsFacet *facet, uint8_t tint)
{
    HsCorner corners[3];
    for (int i = 0; i < 3; i++) {
        HsCorner corner = facet->corners[i];
        corner.x = corner.x * raster->fineness - (float)raster->left;
        corner.y = corner.y * raster->fineness - (float)raster->top;
        int slot = i;
        for (; slot > 0 && corners[slot - 1].y > corner.y; slot--)
            corners[slot] = corners[slot - 1];
        corners[slot] = corner;
    }

    const int end = hs_first_pixel(corners[2].y, raster->height);
    for (int row = hs_first_pixel(corners[0].y, raster->height); row < end; row++) {
        const float y = (float)row + 0.5F;
        const int upper = y >= corners[1].y;
        const HsCorner a = side_at(&corners[0], &corners[2], y);
        const HsCorner b = side_at(&corners[upper], &corners[upper + 1], y);
        if (a.x < b.x)
            fill_span(raster, row, a, b, tint);
        else
            fill_span(raster, row, b, a, tint);
    }
}

static void fill_facets(HsRaster *raster, const GArray *facets, uint8_t tint)
{
    const float top = (float)raster->top / raster->fineness;
    const float bottom = (float)(raster->top + raster->height) / raster->fineness;
    for (guint i = 0; i < facets->len; i++) {
        const HsFacet *facet = &g_array_index(facets, HsFacet, i);
        const float a = facet->corners[0].y, b = facet->corners[1].y, c = facet->corners[2].y;
        /* With no branch but the last, which is seldom taken. */
        if (((a >= top) | (b >= top) | (c >= top)) &
            ((a <= bottom) | (b <= bottom) | (c <= bottom))) {
            raster->all_tints |= tint;
            fill_facet(raster, facet, tint);
        }
    }
}

void hs_raster_fill(HsRaster *raster, const HsDisplayList *list)
{
    const size_t n = (size_t)raster->width * raster->height;
    float *depth = raster->depth;
#pragma omp simd
    for (size_t i = 0; i < n; i++)
        depth[i] = -INFINITY;
    memset(raster->tints, 0, n);
    raster->all_tints = 0;
    fill_facets(raster, list->surface, 0);
    fill_facets(raster, list->marked, HS_RASTER_MARKED);
    fill_facets(raster, list->hovered, HS_RASTER_HOVERED);
}
