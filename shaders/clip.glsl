// Put before each vertex shader, after the version line of desktop GL or GLES.

uniform vec3 size; // the viewport in pixels, and a depth added to bring things forward

// From pixels with y downward, and a depth in radii toward the viewer.
vec4 to_clip(vec3 screen)
{
    return vec4(2.0 * screen.x / size.x - 1.0, 1.0 - 2.0 * screen.y / size.y,
                -0.8 * (screen.z + size.z), 1.0);
}
