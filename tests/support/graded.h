/* The reference problem of tests/data/graded: S_1^0 on an irregular graded mesh of 61 vertices,
 * with one unit source. tests/data/README.md says how the values were obtained. */
#pragma once

#include "mesh/mesh.h"

typedef struct {
    HsMesh *mesh;
    HsVec3 source;
    double omega;
    double energy;                        /* a(u, u) */
    double error, residual, hierarchical; /* the totals */
    double *matrix;                       /* n_vertices², with the ω term; good to 8 digits */
    double *load, *solution;              /* per vertex */
    double *h, *eta, *theta;              /* per triangle; η is good to 3 digits */
} HsTestGraded;

/* Aborts if the files cannot be read. */
HsTestGraded *hs_test_graded_load(void);
void hs_test_graded_free(HsTestGraded *graded);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsTestGraded, hs_test_graded_free)
