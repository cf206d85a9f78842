// Lines, by their distance from the pixel.

// As in pixels.c: a line under a pixel wide is drawn a pixel wide, and fainter.
float coverage(float away, float width)
{
    float drawn = max(width, 1.0);
    return clamp(drawn / 2.0 + 0.5 - abs(away), 0.0, 1.0) * width / drawn;
}

// A line as the pixel sees it: how far off it is, counted positive on its lower side.
float below_line(float value, vec2 gradient)
{
    float away = value / max(length(gradient), 1e-30);
    return dot(gradient, vec2(HS_GLINT_SLANT, -1.0)) < 0.0 ? -away : away;
}

float glint_coverage(float below, float width)
{
    return coverage(below - max(width, 1.0), width);
}

// From the nearest point of a segment to the pixel, which is at the origin.
vec2 from_segment(vec2 a, vec2 b)
{
    vec2 along = b - a;
    return -a - along * clamp(-dot(a, along) / max(dot(along, along), 1e-30), 0.0, 1.0);
}

// 1 on a dash and 0 in a gap, so many periods along a line.
float dash(float periods)
{
    return clamp((0.3 - abs(fract(periods) - 0.5)) * HS_DASH_PERIOD * frame.line + 0.5, 0.0, 1.0);
}

void paint(inout vec3 colour, vec4 ink, float covered)
{
    colour = mix(colour, ink.rgb, ink.a * covered);
}

// Draws a dark line with its glint, of which `darkness` says how much is needed.
void engrave(inout vec3 colour, vec4 ink, float below, float width, float darkness)
{
    paint(colour, vec4(1.0, 1.0, 1.0, HS_GLINT_OPACITY * darkness), glint_coverage(below, width));
    paint(colour, ink, coverage(below, width));
}

const vec4 NEAR_BLACK = vec4(HS_NEAR_BLACK);
