/* x × ∇p = Σ_i Σ_m b_m ∂p/∂b_i (corner m × ∇b_i): each term moves one power from b_i to b_m. */
#include "operator/general/simd.h"
#include "quadrature/simd/lanes.h"

HS_INLINE void add_curl_of_degree(int degree, const double turned[3][3],
                                  const HsMonomialMatrix *from, HsMonomialMatrix *to)
{
    const int n = hs_bernstein_count(degree);
    for (int column = 0; column < n; column += HS_LANES) {
        /* By the monomials of one degree less. */
        UNROLL
        for (int sum = 0; sum < degree; sum++) {
            UNROLL
            for (int k = 0; k <= sum; k++) {
                const int j = sum - k, powers[3] = {degree - sum, j + 1, k + 1};
                const int raised[3] = {hs_bernstein_index(j, k), hs_bernstein_index(j + 1, k),
                                       hs_bernstein_index(j, k + 1)};
                HsLanes terms[3];
                UNROLL
                for (int m = 0; m < 3; m++)
                    terms[m] = hs_lanes_load(&from->rows[raised[m]][column]);
                UNROLL
                for (int i = 0; i < 3; i++)
                    hs_lanes_add_to(&to->rows[raised[i]][column],
                                    (double)powers[i] *
                                        (turned[i][0] * terms[0] + turned[i][1] * terms[1] +
                                         turned[i][2] * terms[2]));
            }
        }
    }
}

void HS_SIMD(hs_monomial_add_curl)(int degree, const double turned[3][3],
                                   const HsMonomialMatrix *from, HsMonomialMatrix *to)
{
    double kept[3][3];
    memcpy(kept, turned, sizeof kept);
    WITH_DEGREE(degree, add_curl_of_degree(DEGREE, kept, from, to))
}
