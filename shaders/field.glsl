// The field at a point of a triangle, its place on the colour bar, and its height in relief.
// Points are given by barycentric coordinates b in the flat triangle, which sum to 1.

// Bernstein's and Lagrange's polynomials are both products of one factor for each coordinate, of
// the form x (x - step) (x - 2 step) ... / i!. Bernstein's then lack only the factor d!.
float polynomial(int piece, vec3 x, float step)
{
    int degree = look.degree;
    int at = piece * ((degree + 1) * (degree + 2) / 2);
    if (degree == 1)
        return dot(x, vec3(real(values, at), real(values, at + 1), real(values, at + 2)));

    vec3 factors[HS_HIGHEST_DEGREE + 1];
    factors[0] = vec3(1.0);
    for (int i = 0; i < degree; i++)
        factors[i + 1] = factors[i] * (x - float(i) * step) / float(i + 1);
    float sum = 0.0;
    for (int row = 0; row <= degree; row++) {
        for (int k = 0; k <= row; k++)
            sum += real(values, at++) * factors[degree - row].x * factors[row - k].y * factors[k].z;
    }
    return sum;
}

// A pixel's centre may lie outside what it shows, and very far outside something tiny.
vec3 near_triangle(vec3 b)
{
    b = max(b, -3.0 / float(look.degree * look.degree));
    return b / (b.x + b.y + b.z);
}

// As hs_patch_tree_value.
float patch_value(int piece, vec3 b)
{
    for (int first = word(children, piece); first != 0; first = word(children, piece)) {
        int child = b.x > 0.5 ? 0 : b.y > 0.5 ? 1 : b.z > 0.5 ? 2 : 3;
        b = child == 3 ? 1.0 - 2.0 * b : 2.0 * b - vec3(equal(ivec3(child), ivec3(0, 1, 2)));
        piece = first + child;
    }
    return polynomial(piece, float(look.degree) * near_triangle(b), 1.0);
}

// `squares` are those of the triangle's chords. The spline is homogeneous, in the coordinates of
// the point on the sphere.
float field_value(int triangle, vec3 b, vec3 squares)
{
    if (look.basis == HS_BASIS_CONSTANT)
        return real(values, triangle);
    if (look.basis == HS_BASIS_PATCHES)
        return patch_value(triangle, b);
    b = near_triangle(b);
    return polynomial(triangle, b * inversesqrt(1.0 - dot(squares, b.yzx * b.zxy)), 0.0);
}

// As hs_scale_position.
float position_at(int triangle, vec3 b, vec3 squares)
{
    if (look.plain)
        return 0.0;
    float x = look.gain * field_value(triangle, b, squares) + look.bias;
    float size = min(abs(x), 1e18);
    if (look.logarithm)
        x = log(size + 1e-37);
    else if (look.asinh && size > 0.01)
        x = sign(x) * log(size + sqrt(size * size + 1.0));
    return clamp((x - look.start) / look.span, -2.0, 3.0);
}

// As hs_relief_radius, less 1.
float rise_at(float position)
{
    float level = clamp(position, 0.0, 1.0);
    if (look.asinh) {
        vec3 grown = sinh(look.start + vec3(0.0, level, 1.0) * look.span);
        level = (grown.y - grown.x) / (grown.z - grown.x);
    }
    return look.relief / max(frame.zoom, 1.0) * (level - HS_RELIEF_LEVEL);
}

vec3 fill_at(float position)
{
    int bytes = word(ramp, clamp(int(position * float(HS_PALETTE_SIZE)), 0, HS_PALETTE_SIZE - 1));
    return vec3(ivec3(bytes, bytes >> 8, bytes >> 16) & 255) / 255.0;
}
