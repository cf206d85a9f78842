in vec3 screen;
in vec4 shape; // along and across from the middle; half the length; half the width plus ½
in vec4 ink;

out vec2 offset;
flat out vec2 extent;
flat out vec4 premultiplied;

void main()
{
    offset = shape.xy;
    extent = shape.zw;
    premultiplied = vec4(ink.rgb * ink.a, ink.a);
    gl_Position = to_clip(screen);
}
