#include "inputs.glsl"
#include "ink.glsl"

in vec2 from_middle;
in float shown;
flat in vec2 extent;
flat in int kind;

out vec4 pixel;

// A disc in a dark ring, as geography.c draws it.
vec3 marker(float away)
{
    vec3 colour = NEAR_BLACK.rgb;
    if (kind == HS_STROKE_GOAL) {
        paint(colour, vec4(1.0), coverage(away, HS_GOAL_DISC * frame.line));
        paint(colour, NEAR_BLACK, coverage(away, HS_GOAL_EYE * frame.line));
        return colour;
    }
    paint(colour, vec4(1.0), coverage(away, HS_SOURCE_DISC * frame.line));
    vec2 bars = vec2(coverage(from_middle.x, HS_SIGN_WIDTH * frame.line),
                     coverage(from_middle.y, HS_SIGN_WIDTH * frame.line));
    vec2 arms = vec2(coverage(from_middle.y, 2.0 * HS_SIGN_ARM * frame.line),
                     coverage(from_middle.x, 2.0 * HS_SIGN_ARM * frame.line));
    vec2 strokes_of_sign = bars * arms * vec2(kind == HS_STROKE_SOURCE, 1.0);
    paint(colour, NEAR_BLACK, max(strokes_of_sign.x, strokes_of_sign.y));
    return colour;
}

void main()
{
    float away = length(vec2(max(abs(from_middle.x) - extent.x, 0.0), from_middle.y));
    vec3 colour = kind == HS_STROKE_RIM          ? look.rim.rgb
                  : kind == HS_STROKE_MARK       ? look.mark_fill.rgb
                  : kind == HS_STROKE_HOVER_HALO ? NEAR_BLACK.rgb
                  : kind == HS_STROKE_HOVER      ? vec3(1.0) : marker(away);
    pixel = shown < -0.5 ? vec4(0.0) : vec4(colour, 1.0) * coverage(away, extent.y);
}
