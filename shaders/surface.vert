// Cuts each triangle of a batch into facets, and carries them onto the surface.

#include "inputs.glsl"
#include "place.glsl"
#define VARYING out
#include "surface-varyings.glsl"

// A corner of one of the n^2 facets, as n times its barycentric coordinates.
ivec3 facet_corner(int n, int facet, int corner)
{
    int row = int(sqrt(float(facet) + 0.5)), column = facet - row * row;
    bool upright = (column & 1) == 0;
    int k = column / 2 + int(corner == 2 || (corner == 1 && !upright));
    row += int(corner == 1 || (corner == 2 && upright));
    return ivec3(n - row, row - k, k);
}

// The same for the top of a wall, which has two facets for each piece of a side.
ivec3 wall_corner(int n, int facet, int corner, out int side, out bool foot)
{
    int of_quad = 3 * (facet & 1) + corner;
    int along = facet / 2 % n + int(of_quad == 0 || of_quad == 3 || of_quad == 5);
    side = facet / (2 * n);
    foot = of_quad == 2 || of_quad >= 4;
    return side == 0 ? ivec3(0, n - along, along)
         : side == 1 ? ivec3(along, 0, n - along) : ivec3(n - along, along, 0);
}

// Each side is cut as its other triangle cuts it, which may be less finely.
ivec3 on_own_cuts(Triangle t, int n, ivec3 point)
{
    for (int i = 0; i < 3; i++) {
        int stride = n >> ((t.flags >> HS_SIDE_BITS * i & HS_SIDE_LEVEL) + look.finer);
        if (point[i] == 0) {
            int along = (point[(i + 1) % 3] + stride / 2) & -stride;
            point[(i + 1) % 3] = along;
            point[(i + 2) % 3] = n - along;
        }
    }
    return point;
}

// As spacing_of in mesh-lines.c.
float spacing_of(Triangle t)
{
    vec3 across = cross(t.sides[0], t.sides[1]);
    float twice_area = length(across);
    float facing = is_map() || look.relief > 0.0
                       ? 1.0 : max(abs(to_eye(across).z) / twice_area, HS_STEEPEST);
    float around = length(t.sides[0]) + length(t.sides[1]) + length(t.sides[2]);
    return HS_EDGE_DENSITY * frame.scale * t.longest * twice_area / around * 2.0 * facing /
           (1.0 + facing);
}

void describe(Triangle t)
{
    bool marked = is_marked(t.id);
    identity.x = t.id;
    for (int i = 0; i < 3; i++) {
        int origin = t.flags >> (HS_SIDE_BITS * i + HS_SIDE_ORIGIN_SHIFT) & ORIGIN;
        identity[i + 1] = (frame.cuts > 0.0 || frame.growth < 1.0 ? origin : 0) |
                          (t.corners[(i + 1) % 3] < t.corners[(i + 2) % 3] ? RUNS_BACKWARD : 0) |
                          (marked || is_marked(t.neighbours[i]) ? BESIDE_MARK : 0);
    }
    chords = vec4(t.squares, 0.0);
    lengths = vec4(side_lengths(t), spacing_of(t));
    anchor = vec4(t.anchor, marked);
}

void main()
{
    int n = BATCH_SEGMENTS;
    bool has_walls = look.relief > 0.0 && look.basis == HS_BASIS_CONSTANT && !is_map();
    int per_triangle = n * n + (has_walls ? 6 * n : 0);
    int facet = gl_VertexID / 3 % per_triangle, corner = gl_VertexID % 3;
    Triangle t = triangle_at(word(order, BATCH_FIRST + gl_VertexID / 3 / per_triangle));
    describe(t);

    int side = -1;
    bool foot = false;
    ivec3 point = facet < n * n ? facet_corner(n, facet, corner)
                                : wall_corner(n, facet - n * n, corner, side, foot);
    vec3 b = narrowed(t, vec3(on_own_cuts(t, n, point)) / float(n));
    float position = look.relief > 0.0 ? position_at(t.id, b, t.squares) : 0.0;
    if (foot && t.neighbours[side] >= 0)
        position = min(position, position_at(t.neighbours[side], b, t.squares));
    Place place = place_at(t, b, position);
    if (side >= 0)
        chords.w = 0.66 - 0.14 * to_eye(normalize(cross(t.sides[side], t.anchor + place.offset))).x;

    // The far side, a little larger, shows around the near side as its outline.
    if (BATCH_PASS == HS_PASS_SILHOUETTE) {
        vec2 outward = look.faces || look.relief > 0.0 ? place.eye.xy : to_eye(place.normal).xy;
        place.eye += vec3(0.6 * frame.line / frame.scale * normalize(outward + 1e-15),
                          -HS_DEPTH_SLACK);
    }
    weights = place.weights;
    offset = place.offset;
    normal = place.normal;
    shown = place.shown;
    gl_Position = frame.lens * vec4(place.eye, 1.0);

    vec3 rightward = BATCH_HALF * transpose(mat3(frame.turn) * t.offsets)[0];
    if (is_map() && all(lessThanEqual(rightward, vec3(0.0))))
        gl_Position = NOWHERE;
}
