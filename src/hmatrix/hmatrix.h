/* A symmetric H² matrix. Its maker sets the near entries, and gives the kernel of the others. */
#pragma once

#include "hmatrix/far-field.h"
#include "hmatrix/near-field.h"

/* All zero is empty. It points into itself, and so must not be moved. */
typedef struct {
    HsPartition partition;
    HsNearField near;
    HsFarField *far;   /* NULL if no block is admissible */
    size_t basis_size; /* for each leaf */
    double *bases;     /* the moments of each function on its leaf's chart */
    double *in, *out;  /* by position */
} HsHMatrix;

/* Fails if cancelled, or if the near field does not fit. */
bool hs_hmatrix_init(HsHMatrix *matrix, const HsSupports *supports, int leaf_size,
                     HsAdmissibility admissibility, const HsProgress *progress, GError **error);
void hs_hmatrix_clear(HsHMatrix *matrix);

/* Makes the far entries ∬ kernel × function i × function j; see hs_far_field_new. */
void hs_hmatrix_set_far_field(HsHMatrix *matrix, HsKernel kernel, int order, double growth,
                              HsChargesFunc charges_of, const void *data,
                              const HsProgress *progress);

/* y = A x. One call at a time; y is unfinished if the work is cancelled. */
void hs_hmatrix_apply(HsHMatrix *matrix, const double *x, double *y, const HsProgress *progress);

/* Of two functions in a near block, as are all whose supports meet. */
static inline double *hs_hmatrix_entry(const HsHMatrix *matrix, int32_t i, int32_t j)
{
    const int32_t *positions = matrix->partition.tree->positions;
    return hs_near_field_entry(&matrix->near, positions[i], positions[j]);
}

/* Of a matrix without a far field. */
void hs_hmatrix_column(const HsHMatrix *matrix, int32_t j, double *column);
