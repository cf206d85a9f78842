/* The curl–curl form of W between two elements. */
#pragma once

#include "element/simd.h"

/* Gauss points each way, up to which an element's samples are kept. */
#define HS_KEPT_ORDERS 10

/* An element, and its samples by the rules that it has been asked for. All zero is empty. */
typedef struct {
    const HsElement *element;
    HsCloud samples[HS_KEPT_ORDERS + 1];
    int counts[HS_KEPT_ORDERS + 1]; /* of the nodes; 0 until it is sampled */
} HsSampledElement;

/* Points it at another element, and keeps its room. */
void hs_sampled_element_reset(HsSampledElement *sampled, const HsElement *element);
void hs_sampled_element_clear(HsSampledElement *sampled);

/* The room that one thread works in. */
typedef struct HsElementPairs HsElementPairs;

/* `tolerance` is relative, of each block. */
HsElementPairs *hs_element_pairs_new(int degree, double tolerance);
void hs_element_pairs_free(HsElementPairs *pairs);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsElementPairs, hs_element_pairs_free)

/* (1/4π) ∫_s ∫_t curl B_a(x) · curl B_b(y) / |x − y| at [a n + b], for the n Bernstein polynomials
 * of each element's triangle. The two may be the same, touch, or lie apart. Borrowed until the next
 * call. */
const double *hs_element_pairs_curl(HsElementPairs *pairs, HsSampledElement *s,
                                    HsSampledElement *t);
