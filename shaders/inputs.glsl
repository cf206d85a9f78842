// What every shader is given. render/gl/tables.h describes the tables, and render/gl/uniforms.h
// the two blocks and the batch.

#include "measures.h"
#include "codes.h"

uniform highp isampler2D vertices, triangles, order, values, children, strokes, body, coasts;
uniform highp isampler2D marks, ramp;

layout(std140) uniform Look
{
    vec4 line, coast, outline, rim, mark_fill, mark_line, hover_fill, marked_cut, closure_cut;
    vec4 shadow, stream;
    vec4 levels[HS_HIGHEST_LEVELS / 4];
    float gain, bias, start, span, relief, least_radius, coast_width;
    int n_levels, basis, degree, spline_degree, body_side, finer;
    bool logarithm, asinh, bands, plain, screen, faces, shaded, edges, graticule, coastlines;
    bool domain_points;
}
look;

layout(std140) uniform Frame
{
    mat4 turn, lens;
    vec4 focus_high, focus_low;
    vec2 reach;
    float scale, line, zoom, growth, morph, pan, pan_excess, hover, map, marks, cuts;
}
frame;

uniform ivec4 batch;
#define BATCH_FIRST batch.x
#define BATCH_SEGMENTS batch.y
#define BATCH_PASS batch.z
#define BATCH_HALF float(batch.w)

const float PI = 3.14159265;

ivec4 texel(highp isampler2D table, int i)
{
    return texelFetch(table, ivec2(i & (HS_TABLE_WIDTH - 1), i >> HS_TABLE_WIDTH_BITS), 0);
}

int word(highp isampler2D table, int i)
{
    return texel(table, i >> 2)[i & 3];
}

float real(highp isampler2D table, int i)
{
    return intBitsToFloat(word(table, i));
}

bool is_marked(int triangle)
{
    return frame.marks > 0.0 && triangle >= 0 &&
           (word(marks, triangle >> 2) >> 8 * (triangle & 3) & 255) != 0;
}

bool is_map()
{
    return frame.map > 0.0;
}

bool is_body()
{
    return (look.faces || look.body_side > 0) && frame.morph < 1.0 && !is_map();
}

// Whether one part of the surface may hide another that faces the viewer.
bool is_lifted()
{
    return !is_map() && (look.screen || look.relief > 0.0 || is_body());
}

vec3 focus()
{
    return frame.focus_high.xyz / HS_HIGH_STEPS + frame.focus_low.xyz;
}

vec3 to_eye(vec3 v)
{
    return mat3(frame.turn) * v;
}
