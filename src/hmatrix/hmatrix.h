/* A symmetric H² matrix. Its maker sets the near entries, and gives the kernel of the others.
 *
 * Each leaf has a slot for each function in it. Where the tree clusters the functions, the slots
 * are the positions, and the entries are kept in single precision. Where it clusters triangles, a
 * function has a slot in each leaf that it meets, which stands for its part on those triangles, and
 * an entry is the sum over its slots. */
#pragma once

#include "hmatrix/far-field.h"
#include "hmatrix/near-field.h"

/* All zero is empty. It points into itself, and so must not be moved. */
typedef struct {
    HsPartition partition;
    bool by_triangles;
    int32_t n;           /* functions */
    int32_t *starts;     /* per leaf, its first slot */
    int32_t *functions;  /* per slot; n for padding */
    HsLeafId *leaves;    /* per slot */
    int32_t *slot_start; /* per function, into `slots` */
    int32_t *slots;
    HsNearField near;
    HsFarField *far;       /* NULL if no block is admissible */
    size_t *basis_offsets; /* per leaf */
    HsEntries bases;       /* the moments of each slot on its leaf's chart */
    double *diagonal;      /* nullable: a term for each diagonal entry, which the matrix frees */
    double *in, *out;      /* by slot */
} HsHMatrix;

/* Both fail if cancelled, or if the near field does not fit. */

bool hs_hmatrix_init(HsHMatrix *matrix, const HsSupports *supports, int leaf_size,
                     HsAdmissibility admissibility, const HsProgress *progress, GError **error);

/* Clusters `triangles`, from hs_supports_init_triangles. Of the n functions, each triangle has
 * `count`, whose numbers in `indices` are replaced by their slots, counted from its leaf's first.
 */
bool hs_hmatrix_init_by_triangles(HsHMatrix *matrix, const HsSupports *triangles, int count,
                                  int32_t *indices, int32_t n, int leaf_size,
                                  HsAdmissibility admissibility, const HsProgress *progress,
                                  GError **error);
void hs_hmatrix_clear(HsHMatrix *matrix);

/* Adds the moments of a leaf's slots to `bases`, one slot after the other. Called from many
 * threads.
 */
typedef void (*HsBasesFunc)(const void *data, const HsHMatrix *matrix, HsLeafId leaf,
                            double *bases);

/* Makes the far entries ∬ kernel × function i × function j; see hs_far_field_new. */
void hs_hmatrix_set_far_field(HsHMatrix *matrix, HsKernel kernel, int order, double growth,
                              HsBasesFunc bases_of, const void *data, const HsProgress *progress);

/* y = A x. One call at a time; y is unfinished if the work is cancelled. */
void hs_hmatrix_apply(HsHMatrix *matrix, const double *x, double *y, const HsProgress *progress);

/* Of two functions whose supports meet. */
double hs_hmatrix_entry(const HsHMatrix *matrix, int32_t i, int32_t j);

/* Of a matrix without a far field. */
void hs_hmatrix_column(const HsHMatrix *matrix, int32_t j, double *column);
