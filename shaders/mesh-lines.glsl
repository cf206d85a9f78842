// The edges, cuts, marks and domain points within a triangle, as mesh-lines.c draws them. Each
// triangle draws its own half of a line. `slopes` are those of b, for a pixel right and one up.

float thinned(float spacing)
{
    float relative = spacing / frame.line;
    return frame.line * min(min(1.0, sqrt(relative / 36.0)), relative / 9.0);
}

float fade(float spacing)
{
    return smoothstep(HS_FINEST_EDGE, 1.6 * HS_FINEST_EDGE, spacing);
}

// As hs_mesh_lines_tone.
float mesh_tone()
{
    float spacing = max(lengths.w, 1e-9);
    float ink = HS_EDGE_DENSITY / spacing * thinned(spacing) * (1.0 - fade(spacing));
    return look.edges ? ink * (1.0 - ink / 4.0) : 0.0;
}

vec3 below_sides(vec3 b, mat2x3 slopes)
{
    mat3x2 gradients = transpose(slopes);
    return vec3(below_line(b.x, gradients[0]), below_line(b.y, gradients[1]),
                below_line(b.z, gradients[2]));
}

void draw_edges(inout vec3 colour, vec3 below, float darkness)
{
    float width = thinned(lengths.w) * fade(lengths.w);
    darkness *= smoothstep(HS_GLINT_CROWDED, HS_GLINT_ROOMY, lengths.w / frame.line);
    vec4 glint = vec4(1.0, 1.0, 1.0, HS_GLINT_OPACITY * darkness);
    vec3 old = vec3(equal(identity.yzw & ORIGIN, ivec3(0)));
    for (int i = 0; i < 3; i++)
        paint(colour, glint, old[i] * glint_coverage(below[i], width));
    for (int i = 0; i < 3; i++)
        paint(colour, look.line, old[i] * coverage(below[i], width));
}

// A cut grows from its newer end.
void draw_cuts(inout vec3 colour, vec3 b, vec3 below)
{
    float width = thinned(lengths.w) * fade(lengths.w);
    for (int i = 0; i < 3; i++) {
        int style = identity[i + 1];
        float along = b[(i + 2) % 3] / (1.0 - b[i]);
        along = (style & RUNS_BACKWARD) != 0 ? 1.0 - along : along;
        if ((style & ORIGIN) == 0 || (frame.growth < 1.0 && along >= frame.growth))
            continue;
        float dashes = max(round(lengths[i] / (HS_DASH_PERIOD * frame.line)), 1.0);
        if ((style & ORIGIN) == HS_ORIGIN_MARKED)
            paint(colour, look.marked_cut, coverage(below[i], HS_MARKED_CUT_WIDTH * width));
        else
            paint(colour, look.closure_cut,
                  dash(along * dashes) * coverage(below[i], HS_CLOSURE_CUT_WIDTH * width));
    }
}

float mean_side()
{
    return (lengths.x + lengths.y + lengths.z) / 3.0;
}

void draw_mark_lines(inout vec3 colour, vec3 below)
{
    for (int i = 0; i < 3; i++) {
        if ((identity[i + 1] & BESIDE_MARK) != 0 && mean_side() > HS_SMALLEST_OUTLINED * frame.line)
            paint(colour, look.mark_line,
                  coverage(below[i], HS_MARK_LINE_WIDTH * thinned(mean_side())));
    }
}

void draw_domain_points(inout vec3 colour, vec3 b, mat2x3 slopes)
{
    float degree = float(look.spline_degree), spacing = mean_side() / degree / frame.line;
    // The largest coordinate is the least exact, and the other two are enough.
    mat3x2 gradients = transpose(slopes) * mean_side();
    ivec2 two = b.x >= max(b.y, b.z) ? ivec2(1, 2) : b.y >= b.z ? ivec2(2, 0) : ivec2(0, 1);
    vec2 own = vec2(b[two.x], b[two.y]);
    mat2 steps = transpose(mat2(gradients[two.x], gradients[two.y]));
    if (spacing < HS_POINT_SPACING || determinant(steps) == 0.0)
        return;
    float away = mean_side() * length(inverse(steps) * (own - round(own * degree) / degree));
    float size = frame.line * HS_POINT_SIZE(spacing);
    paint(colour, vec4(1.0), coverage(away, HS_POINT_HALO * size));
    paint(colour, NEAR_BLACK, coverage(away, size));
}
