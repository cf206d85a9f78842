#include "render/gl/body-table.h"

#define ELLIPSOID_SIDE 2
#define GENERAL_SIDE 96

GBytes *hs_body_table_new(const HsBody *body, int *side)
{
    *side = body->semi_axes.x > 0 ? ELLIPSOID_SIDE : GENERAL_SIDE;
    const int row = *side + 3;
    float *table = g_new(float, 6 * row * row), *next = table;
    for (int face = 0; face < 6; face++) {
        for (int j = 0; j < row; j++) {
            HsVec3 directions[GENERAL_SIDE + 3];
            double norms[GENERAL_SIDE + 3], radii[GENERAL_SIDE + 3];
            for (int i = 0; i < row; i++) {
                double p[3];
                p[face / 2] = face % 2 ? -1 : 1;
                p[(face / 2 + 1) % 3] = 2.0 * (i - 1) / *side - 1;
                p[(face / 2 + 2) % 3] = 2.0 * (j - 1) / *side - 1;
                norms[i] = hs_vec3_norm((HsVec3){p[0], p[1], p[2]});
                directions[i] = hs_vec3_normalize((HsVec3){p[0], p[1], p[2]});
            }
            body->kind->evaluate(body, row, directions, radii, NULL);
            for (int i = 0; i < row; i++)
                *next++ = (float)pow(norms[i] * body->largest / radii[i], 2);
        }
    }
    return g_bytes_new_take(table, (next - table) * sizeof *table);
}
