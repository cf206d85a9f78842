#include "operator/schwarz.h"

#include <lapacke.h>

#include "base/group.h"
#include "hypersphere/error.h"

/* Writes the vertices whose patch holds a function: the corners that all its triangles share. */
static int owners_of(const HsOperator *op, HsCoefficientId i, HsVertexId owners[3])
{
    const HsMesh *mesh = op->space->mesh;
    if (i < mesh->n_vertices) {
        owners[0] = i;
        return 1;
    }
    const HsVertexId *first = mesh->triangles[op->supports.triangles[op->supports.start[i]]];
    const HsVertexId *last = mesh->triangles[op->supports.triangles[op->supports.start[i + 1] - 1]];
    int count = 0;
    for (int k = 0; k < 3; k++)
        if (first[k] == last[0] || first[k] == last[1] || first[k] == last[2])
            owners[count++] = first[k];
    return count;
}

static void list_members(HsSchwarz *schwarz, const HsOperator *op)
{
    /* Three slots for each function; the unused ones go under a key of their own. */
    const int32_t slots = 3 * op->space->n_coefficients;
    g_autofree HsVertexId *owners = g_new(HsVertexId, slots);
    for (HsCoefficientId i = 0; i < op->space->n_coefficients; i++)
        for (int k = owners_of(op, i, owners + 3 * i); k < 3; k++)
            owners[3 * i + k] = schwarz->n;
    schwarz->ids = hs_group(slots, owners, schwarz->n + 1, &schwarz->start);
    for (int32_t k = 0; k < slots; k++)
        schwarz->ids[k] /= 3;
}

static bool invert_patch(HsSchwarz *schwarz, const HsOperator *op, HsVertexId v)
{
    const HsCoefficientId *ids = schwarz->ids + schwarz->start[v];
    const int n = schwarz->start[v + 1] - schwarz->start[v];
    double *inverse = schwarz->inverses + schwarz->inverse_start[v];
    for (int j = 0; j < n; j++)
        for (int i = j; i < n; i++)
            inverse[j * n + i] = *hs_hmatrix_entry(&op->matrix, ids[i], ids[j]);
    if (n == 1) {
        *inverse = 1 / *inverse;
        return *inverse > 0;
    }
    if (LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', n, inverse, n) != 0 ||
        LAPACKE_dpotri_work(LAPACK_COL_MAJOR, 'L', n, inverse, n) != 0)
        return false;
    for (int j = 0; j < n; j++)
        for (int i = j + 1; i < n; i++)
            inverse[i * n + j] = inverse[j * n + i];
    return true;
}

bool hs_schwarz_init(HsSchwarz *schwarz, const HsOperator *op, const HsProgress *progress,
                     GError **error)
{
    schwarz->n = op->space->mesh->n_vertices;
    list_members(schwarz, op);
    schwarz->corrections = g_new(double, schwarz->start[schwarz->n]);
    schwarz->inverse_start = g_new0(size_t, schwarz->n + 1);
    for (HsVertexId v = 0; v < schwarz->n; v++) {
        const size_t n = schwarz->start[v + 1] - schwarz->start[v];
        schwarz->inverse_start[v + 1] = schwarz->inverse_start[v] + n * n;
    }
    schwarz->inverses = g_new(double, schwarz->inverse_start[schwarz->n]);

    /* One thread: OpenBLAS takes a large buffer for each that calls it, and this is quick. */
    for (HsVertexId v = 0; v < schwarz->n; v++) {
        if (!hs_progress_check(progress, error))
            return false;
        if (!invert_patch(schwarz, op, v)) {
            g_set_error(error, HS_ERROR, HS_ERROR_NUMERIC,
                        "The matrix is not positive definite around vertex %d", v);
            return false;
        }
    }
    return true;
}

void hs_schwarz_clear(HsSchwarz *schwarz)
{
    g_free(schwarz->start);
    g_free(schwarz->ids);
    g_free(schwarz->corrections);
    g_free(schwarz->inverse_start);
    g_free(schwarz->inverses);
    *schwarz = (HsSchwarz){0};
}

void hs_schwarz_add(HsSchwarz *schwarz, double weight, const double *residual, double *correction)
{
#pragma omp parallel for schedule(static)
    for (HsVertexId v = 0; v < schwarz->n; v++) {
        const HsCoefficientId *ids = schwarz->ids + schwarz->start[v];
        const int n = schwarz->start[v + 1] - schwarz->start[v];
        const double *inverse = schwarz->inverses + schwarz->inverse_start[v];
        double *own = schwarz->corrections + schwarz->start[v];
        memset(own, 0, sizeof(double) * n);
        for (int j = 0; j < n; j++)
            hs_add_scaled(n, residual[ids[j]], inverse + j * n, own);
    }
    for (int32_t k = 0; k < schwarz->start[schwarz->n]; k++)
        correction[schwarz->ids[k]] += weight * schwarz->corrections[k];
}
