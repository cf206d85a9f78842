#include "mesh/order.h"

#include "base/memory.h"

#define CELL_BITS 30
#define DIGIT_BITS 11 /* an even number of digits makes a key, so a sort ends where it began */

/* Numbers the cells from −1 to 1, and moves bit i of the number to bit 2i. */
static uint64_t spread_cell(double coordinate)
{
    const double cells = 1 << CELL_BITS;
    const double place = (coordinate + 1) / 2 * cells;
    uint64_t bits = place > 0 ? (uint64_t)MIN(place, cells - 1) : 0;
    bits = (bits | bits << 16) & 0x0000ffff0000ffff;
    bits = (bits | bits << 8) & 0x00ff00ff00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f0f0f0f0f;
    bits = (bits | bits << 2) & 0x3333333333333333;
    return (bits | bits << 1) & 0x5555555555555555;
}

uint64_t hs_order_key(HsVec3 direction)
{
    const double c[3] = {direction.x, direction.y, direction.z};
    int axis = fabs(c[1]) > fabs(c[0]);
    if (fabs(c[2]) > fabs(c[axis]))
        axis = 2;
    const uint64_t face = 2 * axis + (c[axis] < 0);
    const double scale = 1 / fabs(c[axis]);
    return face << 2 * CELL_BITS | spread_cell(scale * c[(axis + 1) % 3]) << 1 |
           spread_cell(scale * c[(axis + 2) % 3]);
}

void hs_order_sort(size_t n, HsKeyed *items)
{
    enum {
        N_DIGITS = 1 << DIGIT_BITS
    };
    HsKeyed *spare = hs_memory_in_huge_pages(n * sizeof *spare);
    HsKeyed *from = items, *to = spare;
    for (int shift = 0; shift < 64; shift += DIGIT_BITS) {
        size_t starts[N_DIGITS + 1] = {0};
        for (size_t i = 0; i < n; i++)
            starts[(from[i].key >> shift) % N_DIGITS + 1]++;
        for (int digit = 1; digit < N_DIGITS; digit++)
            starts[digit] += starts[digit - 1];
        for (size_t i = 0; i < n; i++)
            to[starts[(from[i].key >> shift) % N_DIGITS]++] = from[i];
        HsKeyed *sorted = to;
        to = from;
        from = sorted;
    }
    g_aligned_free(spare);
}
