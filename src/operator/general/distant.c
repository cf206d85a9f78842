#include "operator/general/distant.h"

#define N_TIERS 3

/* The least gap of each tier, in lengths of the source. */
static const double TIER_GAPS[N_TIERS] = {0.4, 1.1, 3.5};

struct HsDistantCharges {
    int32_t n;
    HsFootprint *footprints;
    HsCloud *charges; /* per triangle, tier after tier */
    int (*ends)[N_TIERS];
};

HsDistantCharges *hs_distant_charges_new(const HsLayer *layer, const HsProgress *progress)
{
    const int32_t n = layer->space->mesh->n_triangles;
    HsDistantCharges *distant = g_new(HsDistantCharges, 1);
    *distant = (HsDistantCharges){n, hs_footprints_new(layer->space->mesh), g_new0(HsCloud, n),
                                  g_malloc0_n(n, sizeof *distant->ends)};
#pragma omp parallel for schedule(dynamic, 16)
    for (HsTriangleId t = 0; t < n; t++) {
        const double length = distant->footprints[t].length;
        for (int tier = 0;
             tier < N_TIERS && length <= HS_PANEL_MAX_LENGTH && hs_progress_check(progress, NULL);
             tier++) {
            hs_layer_charges(layer, t, TIER_GAPS[tier] * length, &distant->charges[t]);
            distant->ends[t][tier] = distant->charges[t].n;
        }
    }
    return distant;
}

void hs_distant_charges_free(HsDistantCharges *distant)
{
    for (HsTriangleId t = 0; t < distant->n; t++)
        hs_cloud_clear(&distant->charges[t]);
    g_free(distant->footprints);
    g_free(distant->charges);
    g_free(distant->ends);
    g_free(distant);
}

int hs_distant_charges_add(const HsDistantCharges *distant, int n_sources, HsTriangleId *sources,
                           HsTriangleId target, const HsCloud *points, double *values)
{
    int n_left = 0;
    for (int k = 0; k < n_sources; k++) {
        const HsTriangleId s = sources[k];
        const HsFootprint *source = &distant->footprints[s];
        const double gap = hs_footprint_gap(source, &distant->footprints[target]);
        int tier = N_TIERS - 1;
        while (tier >= 0 && gap < TIER_GAPS[tier] * source->length)
            tier--;
        if (tier < 0 || distant->ends[s][tier] == 0) {
            sources[n_left++] = s;
            continue;
        }
        const int first = tier > 0 ? distant->ends[s][tier - 1] : 0;
        const HsCloud charges =
            hs_cloud_view(&distant->charges[s], first, distant->ends[s][tier] - first);
        hs_cloud_add_potential[hs_isa](&charges, points, values);
    }
    return n_left;
}
