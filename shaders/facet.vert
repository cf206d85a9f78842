in vec3 screen;
in vec2 paint; // the position in the palette, and the light

out vec2 blended;

void main()
{
    blended = paint;
    gl_Position = to_clip(screen);
}
