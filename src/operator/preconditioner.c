/* 4V is close to the inverse of W. So a residual is taken as point charges at the domain points,
 * and their potential there corrects all that is smooth on the scale of the mesh. What is not is
 * left to exact solves around each vertex; in S_1^0 that is the diagonal. It needs no hierarchy of
 * meshes. */
#include <lapacke.h>

#include "base/group.h"
#include "hypersphere/error.h"
#include "operator/backend.h"
#include "operator/kernels.h"

/* The potential only has to be roughly right. */
#define FAR_ORDER 4

/* Charges are smeared over this multiple of their support's radius. */
#define SOFTENING 0.3
#define PATCH_WEIGHT 0.5

/* Where the matrix does not cluster the functions. */
#define LEAF_SIZE 32
static const HsAdmissibility ADMISSIBILITY = {0.5, 0.5};

/* On the unit sphere, 4V is the inverse of W + ω² m mᵀ on constants for this ω². */
#define NATURAL_SHIFT (1 / (16 * G_PI))

/* Additive Schwarz, with the functions that live on the patch around each vertex. */
typedef struct {
    int32_t n;
    int32_t *start; /* per vertex, into `ids` and `corrections` */
    HsCoefficientId *ids;
    double *corrections;
    size_t *factor_start;
    double *factors; /* Cholesky's, by columns */
} Schwarz;

struct HsPreconditioner {
    HsOperator *op;
    Schwarz schwarz;
    const HsPartition *partition; /* of the functions: the matrix's, or else its own */
    HsPartition own_partition;
    HsFarField *far;
    HsCloud charges; /* by position */
    double *softening, *field;
    double *parts; /* of the field, from the transpose of each near block */
    /* The term of rank one, factor × direction directionᵀ, that accounts for ω. */
    double *direction;
    double factor;
};

/* Writes the vertices whose patch holds a function: the corners that all its triangles share. */
static int owners_of(const HsOperator *op, HsCoefficientId i, HsVertexId owners[3])
{
    const HsMesh *mesh = op->space->mesh;
    if (hs_space_is_fixed(op->space, i))
        return 0;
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

static void list_members(Schwarz *schwarz, const HsOperator *op)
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

/* The lower half of its matrix. */
static void gather_patch(Schwarz *schwarz, const HsOperator *op, HsVertexId v)
{
    const HsCoefficientId *ids = schwarz->ids + schwarz->start[v];
    const int n = schwarz->start[v + 1] - schwarz->start[v];
    double *matrix = schwarz->factors + schwarz->factor_start[v];
    for (int j = 0; j < n; j++)
        for (int i = j; i < n; i++)
            matrix[j * n + i] = hs_hmatrix_entry(&op->matrix, ids[i], ids[j]);
}

static bool factor_patch(Schwarz *schwarz, HsVertexId v)
{
    const int n = schwarz->start[v + 1] - schwarz->start[v];
    double *matrix = schwarz->factors + schwarz->factor_start[v];
    if (n == 1) {
        *matrix = sqrt(*matrix);
        return *matrix > 0;
    }
    return n == 0 || LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', n, matrix, n) == 0;
}

static bool factor_patches(Schwarz *schwarz, const HsOperator *op, const HsProgress *progress,
                           GError **error)
{
    schwarz->n = op->space->mesh->n_vertices;
    list_members(schwarz, op);
    schwarz->corrections = g_new(double, schwarz->start[schwarz->n]);
    schwarz->factor_start = g_new0(size_t, schwarz->n + 1);
    for (HsVertexId v = 0; v < schwarz->n; v++) {
        const size_t n = schwarz->start[v + 1] - schwarz->start[v];
        schwarz->factor_start[v + 1] = schwarz->factor_start[v] + n * n;
    }
    schwarz->factors = g_new(double, schwarz->factor_start[schwarz->n]);

#pragma omp parallel for schedule(dynamic, CLAMP(schwarz->n / 256, 1, 256))
    for (HsVertexId v = 0; v < schwarz->n; v++)
        if (hs_progress_check(progress, NULL))
            gather_patch(schwarz, op, v);
    /* One thread: OpenBLAS takes a large buffer for each that calls it, and this is quick. */
    for (HsVertexId v = 0; v < schwarz->n; v++) {
        if (!hs_progress_check(progress, error))
            return false;
        if (!factor_patch(schwarz, v)) {
            g_set_error(error, HS_ERROR, HS_ERROR_NUMERIC,
                        "The matrix is not positive definite around vertex %d", v);
            return false;
        }
    }
    return true;
}

static void solve_patch(int n, const double *factor, double *x)
{
    for (int j = 0; j < n; j++) {
        x[j] /= factor[j * n + j];
        hs_add_scaled(n - j - 1, -x[j], factor + j * n + j + 1, x + j + 1);
    }
    for (int j = n - 1; j >= 0; j--)
        x[j] = (x[j] - hs_dot(n - j - 1, factor + j * n + j + 1, x + j + 1)) / factor[j * n + j];
}

static void add_patch_solves(Schwarz *schwarz, const double *residual, double *correction)
{
#pragma omp parallel for schedule(static)
    for (HsVertexId v = 0; v < schwarz->n; v++) {
        const int32_t first = schwarz->start[v], end = schwarz->start[v + 1];
        for (int32_t k = first; k < end; k++)
            schwarz->corrections[k] = residual[schwarz->ids[k]];
        solve_patch(end - first, schwarz->factors + schwarz->factor_start[v],
                    schwarz->corrections + first);
    }
    for (int32_t k = 0; k < schwarz->start[schwarz->n]; k++)
        correction[schwarz->ids[k]] += PATCH_WEIGHT * schwarz->corrections[k];
}

static void evaluate_potential(HsPreconditioner *self, const HsProgress *progress)
{
    double *field = self->field, *parts = self->parts;
    const HsBlockList *blocks = &self->partition->near;
    const HsClusterTree *tree = self->partition->tree;
    const size_t size = tree->leaf_size;
#pragma omp parallel for schedule(dynamic, 8)
    for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++) {
        if (!hs_progress_check(progress, NULL))
            continue;
        const HsCloud own = hs_cloud_view(&self->charges, leaf * size, (int)size);
        hs_far_field_set_charges(self->far, leaf, &own);
        memset(field + leaf * size, 0, sizeof(double) * size);
        for (int32_t k = blocks->row_start[leaf]; k < blocks->row_start[leaf + 1]; k++) {
            const size_t first = blocks->columns[k] * size;
            const HsCloud other = hs_cloud_view(&self->charges, first, (int)size);
            hs_couple_softened[hs_isa](&own, self->softening + leaf * size, &other,
                                       self->softening + first, field + leaf * size,
                                       parts + k * size);
        }
    }
    hs_far_field_evaluate(self->far, progress);
#pragma omp parallel for schedule(static)
    for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++) {
        const HsCloud own = hs_cloud_view(&self->charges, leaf * size, (int)size);
        hs_block_list_collect(blocks, leaf, size, NULL, parts, field + leaf * size);
        hs_far_field_interpolate(self->far, leaf, &own, field + leaf * size);
    }
}

void hs_preconditioner_apply(HsPreconditioner *self, const double *r, double *z,
                             const HsProgress *progress)
{
    const HsClusterTree *tree = self->partition->tree;
    for (int32_t position = 0; position < tree->n; position++)
        self->charges.w[position] = r[tree->indices[position]];
    evaluate_potential(self, progress);
    for (int32_t position = 0; position < tree->n; position++)
        z[tree->indices[position]] = self->field[position] / G_PI;
    add_patch_solves(&self->schwarz, r, z);
    if (self->direction)
        hs_add_scaled(tree->n, self->factor * hs_dot(tree->n, self->direction, r), self->direction,
                      z);
}

/* A large ω goes in by Sherman and Morrison's formula. A small one leaves a small eigenvalue near
 * the constant, which gets a solve of its own. */
static void account_for_omega(HsPreconditioner *self, const HsProgress *progress)
{
    const size_t n = self->op->space->n_coefficients;
    const HsBody *body = self->op->space->mesh->body;
    const double natural_shift = NATURAL_SHIFT / pow(hs_body_size(body), 3);
    const double shift = self->op->omega * self->op->omega - natural_shift;
    double *direction = g_new(double, n);
    if (shift > 0) {
        hs_preconditioner_apply(self, self->op->integrals, direction, progress);
        self->factor = -shift / (1 + shift * hs_dot(n, self->op->integrals, direction));
    } else {
        g_autofree double *product = g_new(double, n);
        for (size_t i = 0; i < n; i++)
            direction[i] = 1;
        hs_operator_apply(self->op, direction, product, progress);
        const double natural = natural_shift * hs_body_area(body) * hs_body_area(body);
        self->factor = fmax(1 / hs_dot(n, direction, product) - 1 / natural, 0);
    }
    self->direction = direction;
}

HsPreconditioner *hs_preconditioner_new(HsOperator *op, const HsProgress *progress, GError **error)
{
    g_autoptr(HsPreconditioner) self = g_new0(HsPreconditioner, 1);
    self->op = op;
    if (!factor_patches(&self->schwarz, op, progress, error))
        return NULL;
    const bool shared = !op->matrix.by_triangles;
    self->partition = shared ? &op->matrix.partition : &self->own_partition;
    if (!shared && !hs_partition_init(&self->own_partition, &op->supports, LEAF_SIZE, ADMISSIBILITY,
                                      progress, error))
        return NULL;

    const HsClusterTree *tree = self->partition->tree;
    const size_t length = hs_cluster_tree_length(tree);
    const HsKernel coulomb = {hs_couple_coulomb[hs_isa], NULL, 1};
    self->far = hs_far_field_new(self->partition, coulomb, FAR_ORDER, INFINITY);
    self->softening = hs_doubles_new(length);
    self->field = hs_doubles_new(length);
    self->parts = hs_doubles_new((size_t)self->partition->near.n * tree->leaf_size);
    hs_cloud_reserve(&self->charges, (int)length);
    for (size_t k = 0; k < length; k++) {
        const size_t position = MIN(k, (size_t)tree->n - 1);
        const double smear = SOFTENING * tree->radii[position];
        hs_cloud_set(&self->charges, k, op->supports.centres[tree->indices[position]], 0);
        self->softening[k] = smear * smear;
    }
    if (op->omega != 0)
        account_for_omega(self, progress);
    return hs_progress_check(progress, error) ? g_steal_pointer(&self) : NULL;
}

void hs_preconditioner_free(HsPreconditioner *self)
{
    g_free(self->schwarz.start);
    g_free(self->schwarz.ids);
    g_free(self->schwarz.corrections);
    g_free(self->schwarz.factor_start);
    g_free(self->schwarz.factors);
    hs_far_field_free(self->far);
    hs_cloud_clear(&self->charges);
    hs_partition_clear(&self->own_partition);
    g_aligned_free(self->softening);
    g_aligned_free(self->field);
    g_aligned_free(self->parts);
    g_free(self->direction);
    g_free(self);
}
