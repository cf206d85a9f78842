#include "render/globe/palette.h"

static void choose_for_mesh(HsPalette *palette, HsTheme theme)
{
    static const struct {
        uint32_t surface, line, outline, closure;
    } themes[] = {
        [HS_THEME_LIGHT] = {0xf4f6fa, 0x22324a, 0x3c4859, 0x0b6fd6},
        [HS_THEME_DARK] = {0x3a4556, 0xdde6f3, 0x8793a6, 0x5cc8ff},
        [HS_THEME_PRINT] = {0xffffff, 0x000000, 0x000000, 0x000000},
    };
    const bool print = theme == HS_THEME_PRINT;
    palette->line = hs_colour_from_hex(themes[theme].line, print ? 1 : 0.85);
    palette->outline = hs_colour_from_hex(themes[theme].outline, 1);
    palette->closure_cut = hs_colour_from_hex(themes[theme].closure, 1);
    palette->mark_fill = hs_colour_map_accent(HS_COLOUR_MAP_AUTO);
    palette->mark_line = hs_colour_from_hex(theme == HS_THEME_DARK ? 0xffd2ad : 0x8f3500, 1);
    palette->marked_cut = hs_colour_from_hex(theme == HS_THEME_DARK ? 0x4fe39a : 0x00955f, 1);
    if (print) {
        palette->mark_fill = hs_colour_from_hex(0x999999, 1);
        palette->mark_line = palette->marked_cut = palette->outline;
    }

    const HsRgba surface = hs_colour_from_hex(themes[theme].surface, 1);
    for (int i = 0; i < HS_PALETTE_SIZE; i++) {
        const double covered = palette->line.alpha * i / HS_PALETTE_SIZE;
        palette->fills[i] = hs_rgba8(hs_colour_mix(surface, palette->line, covered));
        palette->fills[i].alpha = 255;
    }
}

static void choose_for_field(HsPalette *palette, const HsScale *scale, HsTheme theme)
{
    const bool pale = scale->colour_map == HS_COLOUR_MAP_BLUE_RED;
    palette->line = hs_colour_from_hex(0x080c16, 0.7);
    palette->outline = hs_colour_from_hex(theme == HS_THEME_DARK ? 0x6b7482 : 0x39414e, 1);
    palette->mark_fill = hs_colour_map_accent(scale->colour_map);
    palette->mark_line = hs_colour_from_hex(pale ? 0x2b1c00 : 0xffffff, 1);
    /* Far in hue both from the map and from its marks. */
    const bool greenish = scale->colour_map == HS_COLOUR_MAP_VIRIDIS;
    palette->marked_cut = hs_colour_from_hex(greenish ? 0xff9d14 : 0x14c874, 1);
    palette->closure_cut = hs_colour_from_hex(pale ? 0x10141c : 0xffffff, 1);
    for (int i = 0; i < HS_PALETTE_SIZE; i++)
        palette->fills[i] = hs_rgba8(hs_scale_colour(scale, (i + 0.5) / HS_PALETTE_SIZE));
}

void hs_palette_init(HsPalette *palette, const HsPicture *picture)
{
    palette->plain = picture->scale.empty || picture->theme == HS_THEME_PRINT ||
                     hs_scene_field(picture->scene) == HS_FIELD_MESH;
    if (palette->plain)
        choose_for_mesh(palette, picture->theme);
    else
        choose_for_field(palette, &picture->scale, picture->theme);
    palette->rim =
        picture->theme == HS_THEME_PRINT
            ? palette->outline
            : hs_colour_from_hex(picture->theme == HS_THEME_DARK ? 0xf2f5fa : 0x10141c, 1);
    /* Broad and pale, to be told from a mesh over it. */
    const bool under_mesh = palette->plain && picture->view.edges;
    palette->coast =
        hs_colour_mix(palette->line, hs_rgba8_colour(palette->fills[0]), under_mesh ? 0.6 : 0);
    palette->coast.alpha = 1;
    palette->coast_width = HS_COAST_WIDTH * (under_mesh ? 2 : 1);
    palette->mark_fill.alpha = 0.72;
    palette->hover_fill = (HsRgba){1, 1, 1, 0.2};
}

double hs_palette_darkness(const HsPalette *palette, float position)
{
    const HsRgba fill = hs_rgba8_colour(hs_palette_fill(palette, position));
    const double luma = hs_vec3_dot((HsVec3){HS_LUMA}, (HsVec3){fill.red, fill.green, fill.blue});
    return palette->plain ? 0 : hs_smooth_step(HS_GLINT_BEGINS, HS_GLINT_FULL, luma);
}

bool hs_ball_is_shaded(const HsPicture *picture)
{
    return picture->view.shading && picture->view.camera.projection != HS_PROJECTION_MAP &&
           picture->theme != HS_THEME_PRINT;
}

/* Solves for the s that puts (x, y) on the circle of radius s about (1 − s) times the focus. */
double hs_ball_light(const HsProjection *projection, double x, double y)
{
    const double u = (x - projection->x) / projection->scale - HS_LIGHT_X;
    const double v = (projection->y - y) / projection->scale - HS_LIGHT_Y;
    const double a = 1 - HS_LIGHT_X * HS_LIGHT_X - HS_LIGHT_Y * HS_LIGHT_Y;
    const double b = u * HS_LIGHT_X + v * HS_LIGHT_Y;
    const double s = (b + sqrt(b * b + a * (u * u + v * v))) / a;
    return HS_LIGHT_ALONG(s * s);
}
