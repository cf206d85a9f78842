// The graticule and the coastlines.

// The sphere around the pixel.
struct Ground {
    float lon, lat; // in degrees
    float ring;     // the cosine of the latitude
    vec3 east, north;
    mat2 steps; // east and north in radians, for a pixel to the right and one up
};

Ground ground_at(vec3 direction, vec3 dx, vec3 dy)
{
    Ground ground;
    ground.ring = max(length(direction.xy), 1e-18);
    ground.lon = degrees(atan(direction.y, direction.x));
    ground.lat = degrees(atan(direction.z, ground.ring));
    ground.east = vec3(-direction.y, direction.x, 0.0) / ground.ring;
    ground.north = cross(direction, ground.east);
    ground.steps = transpose(mat2x3(ground.east, ground.north)) * mat2x3(dx, dy);
    return ground;
}

// As hs_geography_trace_graticule.
void draw_graticule(inout vec3 colour, Ground ground, float darkness)
{
    float spacing = float(HS_GRATICULE_SPACING(frame.zoom));
    vec2 here = vec2(ground.lon, ground.lat), nearest = spacing * round(here / spacing);
    vec2 off = radians(here - nearest) * vec2(ground.ring, 1.0);
    vec2 along = radians(vec2(ground.lat, ground.lon * cos(radians(nearest.y))));
    bool to_the_pole = mod(nearest.x, 90.0) == 0.0;
    bvec2 drawn = bvec2(to_the_pole || abs(ground.lat) < 90.0 - min(spacing, 10.0),
                        abs(nearest.y) < 90.0);
    mat2 gradients = transpose(ground.steps);
    for (int i = 0; i < 2; i++) {
        float on = look.edges ? dash(along[i] * frame.scale / (HS_DASH_PERIOD * frame.line)) : 1.0;
        if (drawn[i])
            engrave(colour, vec4(look.line.rgb, 0.6 * on), below_line(off[i], gradients[i]),
                    HS_GRATICULE_WIDTH * frame.line, darkness * on);
    }
}

// East and north from the pixel to a point of the table, in radians.
vec2 toward_coast(Ground ground, int point)
{
    vec2 away = vec2(point << 16 >> 16, point >> 16) / 100.0 - vec2(ground.lon, ground.lat);
    away.x -= 360.0 * round(away.x / 360.0);
    return radians(away) * vec2(ground.ring, 1.0);
}

void draw_coastlines(inout vec3 colour, Ground ground, float darkness)
{
    ivec2 size = ivec2(360, 180) / HS_COAST_CELL;
    ivec2 cell = ivec2(vec2(ground.lon + 180.0, ground.lat + 90.0) / float(HS_COAST_CELL));
    int index = clamp(cell.y, 0, size.y - 1) * size.x + clamp(cell.x, 0, size.x - 1);
    mat2 to_pixels = inverse(ground.steps * frame.scale) * frame.scale;
    vec2 nearest = vec2(100.0);
    for (int i = word(coasts, index), end = word(coasts, index + 1); i < end; i += 2) {
        vec2 away = from_segment(to_pixels * toward_coast(ground, word(coasts, i)),
                                 to_pixels * toward_coast(ground, word(coasts, i + 1)));
        if (dot(away, away) < dot(nearest, nearest))
            nearest = away;
    }
    engrave(colour, look.coast, below_line(dot(nearest, nearest), nearest),
            look.coast_width * frame.line, darkness);
}
