// Where a point of a triangle is drawn. Every direction is held as its offset from the focus, the
// point in the middle of the picture, so single precision is enough at any zoom.

#include "field.glsl"
#include "body.glsl"

struct Triangle {
    int id, flags;
    ivec3 corners, neighbours;
    vec3 anchor;  // the focus; inside a screen, the point opposite
    mat3 offsets; // of the corners from that
    vec3 radii;   // of a body at the corners
    vec3 squares; // of the chords
    mat3 sides;   // as they are drawn, over the longest of them
    float longest;
};

struct Place {
    vec3 offset; // of its direction from the anchor
    vec3 eye;    // in radii: right and up from the focus, and toward the viewer from the centre
    vec3 normal; // in the world
    vec3 weights; // of the corners, which make the point itself
    float shown;  // negative in the other half of the map
};

Triangle triangle_at(int id)
{
    Triangle t;
    ivec4 first = texel(triangles, 2 * id);
    t.id = id;
    t.corners = first.xyz;
    t.flags = first.w;
    t.neighbours = texel(triangles, 2 * id + 1).xyz;

    int side = 1;
    vec3 rests;
    for (int i = 0; i < 3; i++) {
        ivec4 high = texel(vertices, 2 * t.corners[i]);
        vec4 low = intBitsToFloat(texel(vertices, 2 * t.corners[i] + 1));
        if (i == 0 && look.screen && !is_map() && dot(vec3(high.xyz), focus()) < 0.0)
            side = -1;
        // In integers, which no compiler may regroup with the rest.
        t.offsets[i] = vec3(high.xyz - side * ivec3(frame.focus_high.xyz)) / HS_HIGH_STEPS +
                       (low.xyz - float(side) * frame.focus_low.xyz);
        t.radii[i] = intBitsToFloat(high.w);
        rests[i] = low.w;
    }
    t.anchor = float(side) * focus();

    float carried = is_body() ? 1.0 - frame.morph : 0.0;
    t.longest = 0.0;
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        vec3 chord = t.offsets[k] - t.offsets[j];
        t.squares[i] = dot(chord, chord);
        float rise = (t.radii[k] - t.radii[j]) + (rests[k] - rests[j]);
        t.sides[i] = mix(chord, t.radii[k] * chord + rise * (t.anchor + t.offsets[j]), carried);
        t.longest = max(t.longest, length(t.sides[i]));
    }
    t.sides /= t.longest;
    return t;
}

// In pixels.
vec3 side_lengths(Triangle t)
{
    return frame.scale * t.longest *
           vec3(length(t.sides[0]), length(t.sides[1]), length(t.sides[2]));
}

// A card cannot clip a triangle millions of pixels wide to a pixel. Such a one shrinks here to a
// smaller copy of itself that holds all of it that is in sight, or to a point if none is.
vec3 narrowed(Triangle t, vec3 b)
{
    vec3 areas = t.anchor * mat3(cross(t.offsets[1], t.offsets[2]),
                                 cross(t.offsets[2], t.offsets[0]),
                                 cross(t.offsets[0], t.offsets[1]));
    float area = areas.x + areas.y + areas.z;
    vec3 sight = 3.0 * length(frame.reach) / (frame.scale * look.least_radius) * sqrt(t.squares);
    if (100.0 * max(sight.x, max(sight.y, sight.z)) > area)
        return b;
    vec3 least = max(areas / area - max(sight / area, 1e-5), 0.0);
    float rest = 1.0 - (least.x + least.y + least.z);
    return rest > 0.0 ? least + rest * b : vec3(1.0, 0.0, 0.0);
}

// The same to the last bit in whatever order the terms come, so that neighbours leave no gap.
vec3 sum_of(vec3 a, vec3 b, vec3 c)
{
    return min(min(a, b), c) + max(min(a, b), min(max(a, b), c)) + max(max(a, b), c);
}

// Hammer's projection, as hs_project_hammer, less that of the focus. It goes on past the seam.
vec2 hammer(vec3 offset)
{
    vec3 c = to_eye(focus()), d = to_eye(offset);
    float a = c.z + d.z, b = BATCH_HALF * d.x, ring = length(vec2(a, b));
    float large = sqrt(ring * (ring + abs(a)) / 2.0);
    float small = large > 0.0 ? ring * b / (2.0 * large) : 0.0;
    float cosine = a >= 0.0 ? large : small, sine = a >= 0.0 ? small : large;
    float gain = a > 0.0 ? (d.z * (a + c.z) + b * b / 2.0 * (1.0 + a / (ring + a))) / (cosine + c.z)
                         : cosine - c.z;
    vec2 sums = 1.0 + vec2(cosine, c.z), stretch = sqrt(2.0 / sums);
    return vec2(2.0 * BATCH_HALF * stretch.x * sine,
                d.y * stretch.x - 2.0 * c.y * gain / (sums.x * sums.y * (stretch.x + stretch.y)));
}

// As hs_shape_radius. `norm` is that of the point of the flat triangle.
float shape_radius(Triangle t, vec3 b, float norm, vec3 direction, out vec3 normal)
{
    normal = direction;
    if (!is_body())
        return 1.0;
    float radius;
    if (look.faces) {
        radius = norm / dot(b, 1.0 / t.radii);
        // The sides lie in the face only if the body is not on its way to the sphere.
        mat2x3 own = mat2x3(t.sides[0], t.sides[1]);
        if (frame.morph > 0.0) {
            mat3 corners = t.offsets + outerProduct(t.anchor, vec3(1.0));
            own = mat2x3(t.radii.z * corners[2] - t.radii.y * corners[1],
                         t.radii.x * corners[0] - t.radii.z * corners[2]);
        }
        normal = normalize(cross(own[0], own[1]));
    } else {
        radius = smooth_body_radius(direction, normal);
    }
    normal = normalize(mix(radius / dot(normal, direction) * normal, direction, frame.morph));
    return mix(radius, 1.0, frame.morph);
}

// `position` is on the colour bar, and gives the height in relief.
Place place_at(Triangle t, vec3 b, float position)
{
    Place place;
    vec3 flat_offset = sum_of(b.x * t.offsets[0], b.y * t.offsets[1], b.z * t.offsets[2]);
    float excess = dot(2.0 * t.anchor + flat_offset, flat_offset), norm = sqrt(1.0 + excess);
    place.offset = (flat_offset - excess / (norm + 1.0) * t.anchor) / norm;

    vec3 direction = t.anchor + place.offset;
    float radius = shape_radius(t, b, norm, direction, place.normal);
    if (is_map()) {
        place.eye = vec3(hammer(place.offset), 0.0);
        place.shown = BATCH_HALF * frame.scale * to_eye(place.offset).x;
    } else {
        radius *= 1.0 + rise_at(position);
        place.eye = radius * vec3(to_eye(place.offset).xy, to_eye(direction).z);
        place.shown = 1.0;
    }
    place.weights = radius / norm * b;
    return place;
}

Place place_at(Triangle t, vec3 b)
{
    return place_at(t, b, look.relief > 0.0 ? position_at(t.id, b, t.squares) : 0.0);
}

// For all the corners of what is not to be drawn.
const vec4 NOWHERE = vec4(2.0, 2.0, 2.0, 1.0);
