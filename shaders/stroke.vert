// What reaches beyond its triangle, however small that is: rims, markers, the outline of the
// hovered triangle, and dots for tiny marked ones. Each stroke is a rectangle of two facets.

#include "inputs.glsl"
#include "place.glsl"

out vec2 from_middle; // in pixels, along and across
out float shown;
flat out vec2 extent; // half the length, and the width
flat out int kind;

struct Stroke {
    int triangle, kind;
    vec3 from, to;
};

Stroke stroke_at(int i)
{
    if (BATCH_PASS == HS_PASS_LISTED) {
        ivec4 from = texel(strokes, 2 * i), to = texel(strokes, 2 * i + 1);
        return Stroke(from.w, to.w, intBitsToFloat(from.xyz), intBitsToFloat(to.xyz));
    }
    if (BATCH_PASS == HS_PASS_MARK_DOTS)
        return Stroke(is_marked(i) ? i : -1, HS_STROKE_MARK, vec3(1, 0, 0), vec3(1, 0, 0));

    // Twice around the hovered triangle.
    int n = BATCH_SEGMENTS, side = i / n % 3;
    mat3 corners = mat3(1.0);
    vec3 a = corners[side], b = corners[(side + 1) % 3];
    return Stroke(int(frame.hover), i < 3 * n ? HS_STROKE_HOVER_HALO : HS_STROKE_HOVER,
                  mix(a, b, float(i % n) / float(n)), mix(a, b, float(i % n + 1) / float(n)));
}

float width_of(int kind)
{
    return kind == HS_STROKE_RIM          ? HS_RIM_WIDTH
           : kind == HS_STROKE_MARK       ? HS_MARK_DOT
           : kind == HS_STROKE_HOVER_HALO ? HS_HOVER_HALO_WIDTH
           : kind == HS_STROKE_HOVER      ? HS_HOVER_WIDTH
           : kind == HS_STROKE_GOAL       ? HS_GOAL_SIZE : HS_SOURCE_SIZE;
}

void main()
{
    gl_Position = NOWHERE;
    Stroke stroke = stroke_at(BATCH_FIRST + gl_VertexID / 6);
    if (stroke.triangle < 0)
        return;
    Triangle t = triangle_at(stroke.triangle);
    float mean_side = dot(side_lengths(t), vec3(1.0 / 3.0));
    if (stroke.kind == HS_STROKE_MARK && mean_side >= HS_MARK_DOT * frame.line)
        return;
    bool hovered = BATCH_PASS == HS_PASS_HOVER;
    Place from = place_at(t, hovered ? narrowed(t, stroke.from) : stroke.from);
    Place to = place_at(t, hovered ? narrowed(t, stroke.to) : stroke.to);
    vec2 ends_shown = is_map() || is_lifted() ? vec2(from.shown, to.shown)
                                              : frame.scale * vec2(from.eye.z, to.eye.z);
    if (max(ends_shown.x, ends_shown.y) < 0.0)
        return;

    int corner = gl_VertexID % 6;
    bool far_end = corner == 2 || corner == 3 || corner == 5;
    vec2 sense = vec2(far_end ? 1.0 : -1.0, corner == 1 || corner >= 4 ? -1.0 : 1.0);
    vec2 span = frame.scale * (to.eye.xy - from.eye.xy);
    vec2 along = length(span) > 1e-4 ? normalize(span) : vec2(1.0, 0.0);
    kind = stroke.kind;
    extent = vec2(length(span) / 2.0, width_of(kind) * frame.line);
    vec2 margin = sense * (extent.y / 2.0 + 1.0);
    from_middle = margin + vec2(sense.x * extent.x, 0.0);
    shown = far_end ? ends_shown.y : ends_shown.x;

    vec3 eye = far_end ? to.eye : from.eye;
    eye.xy += mat2(along, -along.y, along.x) * margin / frame.scale;
    eye.z = is_lifted() ? eye.z + HS_DEPTH_SLACK : HS_IN_FRONT;
    gl_Position = frame.lens * vec4(eye, 1.0);
}
