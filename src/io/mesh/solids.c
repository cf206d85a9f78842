#include "io/mesh/solids.h"

#include <stdlib.h>
#include <string.h>

/* The sides of a solid with so many corners, counter-clockwise seen from outside. */
static const char *const sides_of[HS_MAX_SOLID_CORNERS + 1][7] = {
    [4] = {"021", "013", "032", "123"},
    [5] = {"0321", "014", "124", "234", "304"},
    [6] = {"021", "345", "0143", "1254", "2035"},
    [8] = {"0321", "4567", "0154", "1265", "2376", "3047"},
};

/* Both solids at a side list it alike: from its lowest corner toward the lower neighbour. */
typedef struct {
    HsVertexId corners[4];
    HsVertexId apex; /* the solid's lowest corner off the side, which tells the two apart */
    uint8_t n_corners;
    bool reversed;
} Side;

static Side side_of(const HsSolid *solid, const char *digits)
{
    const int n = digits[3] ? 4 : 3;
    HsVertexId ring[4] = {0};
    int first = 0;
    for (int i = 0; i < n; i++) {
        ring[i] = solid->corners[digits[i] - '0'];
        first = ring[i] < ring[first] ? i : first;
    }
    Side side = {
        {-1, -1, -1, -1}, G_MAXINT32, n, ring[(first + 1) % n] > ring[(first + n - 1) % n]};
    for (int i = 0; i < n; i++)
        side.corners[i] = ring[(first + (side.reversed ? n - i : i)) % n];
    for (int i = 0; i < solid->n_corners; i++)
        if (!strchr(digits, '0' + i))
            side.apex = MIN(side.apex, solid->corners[i]);
    return side;
}

static int compare_corners(const void *a, const void *b)
{
    const Side *first = a, *second = b;
    for (int i = 0; i < 4; i++)
        if (first->corners[i] != second->corners[i])
            return first->corners[i] < second->corners[i] ? -1 : 1;
    return 0;
}

static Side *list_sides(const HsFaces *faces, HsScanner *scanner, size_t *n_sides)
{
    Side *sides = NULL;
    size_t room = 0;
    for (const HsSolid *solid = faces->solids; solid < faces->solids + faces->n_solids; solid++) {
        for (const char *const *digits = sides_of[solid->n_corners]; *digits; digits++) {
            sides = hs_faces_make_room(scanner, sides, sizeof *sides, *n_sides, &room);
            if (!hs_scanner_ok(scanner))
                return sides;
            sides[(*n_sides)++] = side_of(solid, *digits);
        }
    }
    return sides;
}

static void add_side(HsFaces *faces, HsScanner *scanner, const Side *side)
{
    const int n = side->n_corners;
    for (int i = 0; i < n; i++)
        hs_faces_add_corner(faces, scanner, side->corners[side->reversed ? (n - i) % n : i]);
    hs_faces_end_face(faces, scanner);
}

void hs_solids_take_boundary(HsFaces *faces, HsScanner *scanner)
{
    faces->n_triangles = faces->n_cut = 0;
    size_t n = 0;
    g_autofree Side *sides = list_sides(faces, scanner, &n);
    if (!sides || !hs_scanner_ok(scanner))
        return;
    qsort(sides, n, sizeof *sides, compare_corners);
    for (size_t first = 0, end = 0; first < n; first = end) {
        bool shared = false;
        for (; end < n && compare_corners(&sides[first], &sides[end]) == 0; end++)
            shared = shared || sides[end].apex != sides[first].apex;
        if (!shared)
            add_side(faces, scanner, &sides[first]);
    }
}
