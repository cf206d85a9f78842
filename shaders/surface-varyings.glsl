// From surface.vert to surface.frag.

VARYING vec3 weights, offset, normal;
VARYING float shown;

flat VARYING ivec4 identity; // the triangle, and the style of each side
flat VARYING vec4 chords;    // their squares; and the light on a wall, or 0
flat VARYING vec4 lengths;   // of the sides, in pixels; and the spacing of the edges
flat VARYING vec4 anchor;    // and 1 if the triangle is marked

// A style is an HsEdgeOrigin and these.
const int ORIGIN = 3, RUNS_BACKWARD = 4, BESIDE_MARK = 8;
