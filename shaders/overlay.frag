// The outline of the globe or the map, and the arrow of a stream.

#include "inputs.glsl"
#include "ink.glsl"

in vec2 from_focus;

out vec4 pixel;

vec2 half_axes()
{
    return frame.scale * (is_map() ? sqrt(2.0) * vec2(2.0, 1.0) : vec2(1.0));
}

// In pixels, and exact near the outline.
float from_outline()
{
    vec2 step = from_focus / half_axes(), here = step + vec2(0.0, frame.pan);
    float excess = frame.pan_excess + dot(step, step) + 2.0 * frame.pan * step.y;
    return excess * frame.scale / max(2.0 * length(here * frame.scale / half_axes()), 1e-9);
}

// As hs_arrow_trace.
float arrow_coverage()
{
    vec2 axes = half_axes();
    float unit = min(axes.y, min(frame.reach.x, frame.reach.y));
    vec2 corner = max(-axes - vec2(0.0, frame.pan * axes.y), -frame.reach);
    vec2 p = from_focus - corner - HS_ARROW_INSET * unit;
    float size = HS_ARROW_HALF_LENGTH * unit;
    vec3 stream = to_eye(look.stream.xyz);
    float slant = length(stream.xy);
    if (slant < HS_ARROW_LEAST_SLANT) {
        float ring = coverage(length(p) - size / 2.0, HS_ARROW_RING_WIDTH * frame.line);
        vec2 arm = stream.z > 0.0 ? vec2(0.0) : vec2(HS_ARROW_CROSS * size);
        float width = (stream.z > 0.0 ? HS_ARROW_DOT : HS_ARROW_RING_WIDTH) * frame.line;
        return max(ring, coverage(length(from_segment(-abs(p), arm - abs(p))), width));
    }
    p = p * mat2(stream.xy, -stream.y, stream.x) / slant;
    p.y = abs(p.y);
    vec2 tip = vec2(max(slant, 0.5) * size, 0.0), barb = tip + size * vec2(HS_ARROW_BARB);
    float away =
        min(length(from_segment(-tip - p, tip - p)), length(from_segment(barb - p, tip - p)));
    return coverage(away, HS_ARROW_WIDTH * frame.line);
}

void main()
{
    float covered = BATCH_PASS == HS_PASS_ARROW ? arrow_coverage()
                    : look.screen ? HS_GHOST_OPACITY * coverage(from_outline(), frame.line)
                    : coverage(from_outline(), max(1.3, HS_OUTLINE_WIDTH * frame.line));
    if (covered == 0.0)
        discard;
    pixel = covered * (BATCH_PASS == HS_PASS_ARROW ? look.rim : look.outline);
}
