/* 4V is close to the inverse of W. So a residual is taken as point charges at the domain points,
 * and their potential there corrects all that is smooth on the scale of the mesh. What is not is
 * left to exact solves around each vertex; in S_1^0 that is the diagonal. It needs no hierarchy of
 * meshes. */
#include "operator/kernels.h"
#include "operator/schwarz.h"

/* The potential only has to be roughly right. */
#define FAR_ORDER 4

/* Charges are smeared over this multiple of their support's radius. */
#define SOFTENING 0.3
#define PATCH_WEIGHT 0.5

/* 4V is the inverse of W + ω² m mᵀ on constants for this ω². */
#define NATURAL_SHIFT (1 / (16 * G_PI))

struct HsPreconditioner {
    HsOperator *op;
    HsSchwarz schwarz;
    HsFarField *far;
    HsCloud charges; /* by position */
    double *softening, *field, *block_fields;
    /* The term of rank one, factor × direction directionᵀ, that accounts for ω. */
    double *direction;
    double factor;
};

static void evaluate_potential(HsPreconditioner *self, const HsProgress *progress)
{
    const HsBlockList *blocks = &self->op->matrix.partition.near;
    const HsClusterTree *tree = self->op->matrix.partition.tree;
    const size_t size = tree->leaf_size;
#pragma omp parallel for schedule(dynamic, 8)
    for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++) {
        if (!hs_progress_check(progress, NULL))
            continue;
        const HsCloud own = hs_cloud_view(&self->charges, leaf * size, (int)size);
        hs_far_field_set_charges(self->far, leaf, &own);
        memset(self->field + leaf * size, 0, sizeof(double) * size);
        for (int32_t k = blocks->row_start[leaf]; k < blocks->row_start[leaf + 1]; k++) {
            const size_t first = blocks->columns[k] * size;
            const HsCloud other = hs_cloud_view(&self->charges, first, (int)size);
            HS_SIMD(hs_couple_softened)
            (&own, self->softening + leaf * size, &other, self->softening + first,
             self->field + leaf * size, self->block_fields + k * size);
        }
    }
    hs_far_field_evaluate(self->far, progress);
#pragma omp parallel for schedule(static)
    for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++) {
        const HsCloud own = hs_cloud_view(&self->charges, leaf * size, (int)size);
        hs_block_list_collect(blocks, leaf, (int)size, self->block_fields,
                              self->field + leaf * size);
        hs_far_field_interpolate(self->far, leaf, &own, self->field + leaf * size);
    }
}

void hs_preconditioner_apply(HsPreconditioner *self, const double *r, double *z,
                             const HsProgress *progress)
{
    const HsClusterTree *tree = self->op->matrix.partition.tree;
    for (int32_t position = 0; position < tree->n; position++)
        self->charges.w[position] = r[tree->indices[position]];
    evaluate_potential(self, progress);
    for (int32_t position = 0; position < tree->n; position++)
        z[tree->indices[position]] = self->field[position] / G_PI;
    hs_schwarz_add(&self->schwarz, PATCH_WEIGHT, r, z);
    if (self->direction)
        hs_add_scaled(tree->n, self->factor * hs_dot(tree->n, self->direction, r), self->direction,
                      z);
}

/* A large ω goes in by Sherman and Morrison's formula. A small one leaves a small eigenvalue near
 * the constant, which gets a solve of its own. */
static void account_for_omega(HsPreconditioner *self, const HsProgress *progress)
{
    const size_t n = self->op->space->n_coefficients;
    const double shift = self->op->omega * self->op->omega - NATURAL_SHIFT;
    double *direction = g_new(double, n);
    if (shift > 0) {
        hs_preconditioner_apply(self, self->op->integrals, direction, progress);
        self->factor = -shift / (1 + shift * hs_dot(n, self->op->integrals, direction));
    } else {
        g_autofree double *product = g_new(double, n);
        for (size_t i = 0; i < n; i++)
            direction[i] = 1;
        hs_operator_apply(self->op, direction, product, progress);
        const double natural = NATURAL_SHIFT * 16 * G_PI * G_PI;
        self->factor = fmax(1 / hs_dot(n, direction, product) - 1 / natural, 0);
    }
    self->direction = direction;
}

HsPreconditioner *hs_preconditioner_new(HsOperator *op, const HsProgress *progress, GError **error)
{
    const HsClusterTree *tree = op->matrix.partition.tree;
    g_autoptr(HsPreconditioner) self = g_new0(HsPreconditioner, 1);
    self->op = op;
    if (!hs_schwarz_init(&self->schwarz, op, progress, error))
        return NULL;

    const size_t length = hs_cluster_tree_length(tree);
    const HsKernel coulomb = {HS_SIMD(hs_couple_coulomb), NULL};
    self->far = hs_far_field_new(&op->matrix.partition, coulomb, FAR_ORDER, INFINITY);
    self->softening = hs_doubles_new(length);
    self->field = hs_doubles_new(length);
    self->block_fields = hs_doubles_new((size_t)op->matrix.partition.near.n * tree->leaf_size);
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
    if (!self)
        return;
    hs_schwarz_clear(&self->schwarz);
    hs_far_field_free(self->far);
    hs_cloud_clear(&self->charges);
    g_aligned_free(self->softening);
    g_aligned_free(self->field);
    g_aligned_free(self->block_fields);
    g_free(self->direction);
    g_free(self);
}
