// The colour of the surface at a pixel, with all the lines that lie on it.

#include "inputs.glsl"
#include "field.glsl"
#include "ink.glsl"
#define VARYING in
#include "surface-varyings.glsl"
#include "geography.glsl"
#include "mesh-lines.glsl"

out vec4 pixel;

// As in surface.c, for a normal in the eye's frame.
float sunlight(vec3 n)
{
    float lit = dot(n, vec3(HS_SUN)) * (look.screen && n.z < 0.0 ? -1.0 : 1.0);
    return min(1.0, 0.66 + 0.38 * max(lit, -0.4));
}

// As hs_ball_light. A hollow is lit on the side away from the sun.
float ball_light(vec3 eye)
{
    bool inside = look.screen && eye.z < 0.0;
    vec2 lit = vec2(HS_LIGHT_X, HS_LIGHT_Y), from = (inside ? -eye.xy : eye.xy) - lit;
    float a = 1.0 - dot(lit, lit), b = dot(from, lit);
    float s = (b + sqrt(b * b + a * dot(from, from))) / a;
    return (inside ? HS_INSIDE_LIGHT : 1.0) * HS_LIGHT_ALONG(s * s);
}

// `climb` is how the relief's radius changes for a pixel right and one up.
float relief_light(Ground ground, vec3 direction, float radius, vec2 climb)
{
    vec2 slope = climb * frame.scale * inverse(ground.steps * frame.scale);
    if (is_map())
        return sunlight(normalize(vec3(-slope, radius)));
    return sunlight(normalize(to_eye(radius / dot(normal, direction) * normal -
                                     slope.x * ground.east - slope.y * ground.north)));
}

// With the pen of hs_pen_for_contour.
void draw_isoline(inout vec3 colour, float position, vec2 gradient, float darkness)
{
    float level = -9.0;
    for (int i = 0; i < look.n_levels; i++) {
        float other = look.levels[i >> 2][i & 3];
        level = abs(position - other) < abs(position - level) ? other : level;
    }
    float texel_size = 1.0 / float(HS_PALETTE_SIZE);
    level = round(level / texel_size) * texel_size;
    vec3 mean = (fill_at(level - texel_size) + fill_at(level + texel_size)) / 2.0;
    vec4 ink = vec4(mean * (1.0 - (look.bands ? HS_BAND_LINE_SHADE : HS_ISOLINE_SHADE)), 1.0);
    if (gradient != vec2(0.0))
        engrave(colour, ink, below_line(position - level, gradient), frame.line,
                look.bands ? 0.0 : darkness);
}

void main()
{
    vec3 b = weights / (weights.x + weights.y + weights.z);
    vec3 direction = normalize(anchor.xyz + offset);
    float position = position_at(identity.x, b, chords.xyz), rise = rise_at(position);

    // Derivatives need the pixels around this one, so they come before any branch.
    mat2x3 slopes = mat2x3(dFdx(b), dFdy(b));
    vec2 gradient = vec2(dFdx(position), dFdy(position)), climb = vec2(dFdx(rise), dFdy(rise));
    Ground ground = ground_at(direction, dFdx(offset), dFdy(offset));
    if (shown < -0.5)
        discard;

    float tone = mesh_tone();
    vec3 fill = fill_at(look.plain ? tone : position);
    if (BATCH_PASS == HS_PASS_SILHOUETTE) {
        vec3 shade = mix(fill, look.shadow.rgb, HS_SILHOUETTE_SHADE);
        pixel = look.plain && is_body() ? look.outline : vec4(shade, 1.0);
        return;
    }

    bool wall = chords.w > 0.0;
    float light = wall                ? chords.w
                  : look.relief > 0.0 ? relief_light(ground, direction, 1.0 + rise, climb)
                  : !look.shaded      ? 1.0
                  : is_body()         ? sunlight(normalize(to_eye(normal)))
                                      : ball_light(to_eye(direction));
    light *= look.plain || wall ? 1.0 : 1.0 - look.line.a * tone;
    vec3 colour = mix(look.shadow.rgb, fill, clamp(light, 0.0, 1.0));
    if (!wall) {
        float darkness = look.plain ? 0.0 : 1.0 - smoothstep(HS_GLINT_FULL, HS_GLINT_BEGINS,
                                                              dot(fill, vec3(HS_LUMA)));
        vec3 below = below_sides(b, slopes);
        paint(colour, look.mark_fill, anchor.w);
        paint(colour, look.hover_fill, float(identity.x == int(frame.hover)));
        if (look.n_levels > 0)
            draw_isoline(colour, position, gradient, darkness);
        if (look.graticule)
            draw_graticule(colour, ground, darkness);
        if (look.coastlines)
            draw_coastlines(colour, ground, darkness);
        if (look.edges)
            draw_edges(colour, below, darkness);
        if (look.edges || frame.cuts > 0.0)
            draw_cuts(colour, b, below);
        draw_mark_lines(colour, below);
        if (look.domain_points)
            draw_domain_points(colour, b, slopes);
    }
    pixel = vec4(colour, 1.0);
}
