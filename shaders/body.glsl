// The radius and the normal of a smooth body, from the table that render/gl/body-table.h describes.

// Catmull and Rom's weights of four samples at t between the middle two, and their derivatives.
mat2x4 cubic_weights(float t)
{
    const mat4 powers = mat4(0, 2, 0, 0, -1, 0, 1, 0, 2, -5, 4, -1, -1, 3, -3, 1) / 2.0;
    return mat2x4(powers * vec4(1.0, t, t * t, t * t * t),
                  powers * vec4(0.0, 1.0, 2.0 * t, 3.0 * t * t));
}

float smooth_body_radius(vec3 direction, out vec3 normal)
{
    vec3 size = abs(direction);
    int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    vec3 p = axis == 0 ? direction.yzx : axis == 1 ? direction.zxy : direction;
    vec2 uv = p.xy / abs(p.z);
    float per_unit = float(look.body_side) / 2.0;
    vec2 place = (uv + 1.0) * per_unit;
    ivec2 cell = clamp(ivec2(place), 0, look.body_side - 1);

    int row = look.body_side + 3;
    int first = ((2 * axis + int(p.z < 0.0)) * row + cell.y) * row + cell.x;
    mat4 samples;
    for (int i = 0; i < 16; i++)
        samples[i >> 2][i & 3] = real(body, first + (i >> 2) * row + (i & 3));
    mat2 g = transpose(cubic_weights(place.x - float(cell.x))) * samples *
             cubic_weights(place.y - float(cell.y));

    // The gradient of z^2 g(x / |z|, y / |z|), which is 1 on the body.
    vec2 slope = per_unit * vec2(g[0][1], g[1][0]);
    vec3 n = normalize(vec3(slope, sign(p.z) * (2.0 * g[0][0] - dot(uv, slope))));
    normal = axis == 0 ? n.zxy : axis == 1 ? n.yzx : n;
    return inversesqrt(g[0][0]) / abs(p.z);
}
