// One facet over the whole picture.

#include "inputs.glsl"

out vec2 from_focus; // in pixels, right and up

void main()
{
    vec2 clip = vec2(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0);
    from_focus = frame.scale * (clip - frame.lens[3].xy) / vec2(frame.lens[0].x, frame.lens[1].y);
    gl_Position = vec4(clip, (frame.lens * vec4(0.0, 0.0, HS_IN_FRONT, 1.0)).z, 1.0);
}
