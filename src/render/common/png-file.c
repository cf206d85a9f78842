#include "render/common/png-file.h"

#include <hypersphere/error.h>
#include <math.h>
#include <png.h>

#include "io/output.h"

void hs_image_read_row(cairo_surface_t *image, int y, uint8_t *rgba)
{
    const uint32_t *pixels = (const void *)(cairo_image_surface_get_data(image) +
                                            (size_t)y * cairo_image_surface_get_stride(image));
    const bool has_alpha = cairo_image_surface_get_format(image) == CAIRO_FORMAT_ARGB32;
    const int width = cairo_image_surface_get_width(image);
    for (int x = 0; x < width; x++, rgba += 4) {
        const uint32_t alpha = has_alpha ? pixels[x] >> 24 : 255;
        for (int i = 0; i < 3; i++) {
            const uint32_t value = pixels[x] >> (16 - 8 * i) & 255;
            /* A clear pixel is white, for programs that drop the alpha. */
            rgba[i] = alpha == 255 ? value
                      : alpha == 0 ? 255
                                   : MIN((value * 255 + alpha / 2) / alpha, 255);
        }
        rgba[3] = alpha;
    }
}

static void write_bytes(png_structp png, png_bytep bytes, size_t length)
{
    hs_output_write(png_get_io_ptr(png), bytes, length);
}

static void flush_nothing(png_structp png)
{
}

static void G_GNUC_NORETURN fail(png_structp png, const char *message)
{
    g_set_error(png_get_error_ptr(png), HS_ERROR, HS_ERROR_LIMIT, "cannot encode the image: %s",
                message);
    png_longjmp(png, 1);
}

static void write_header(png_structp png, png_infop info, cairo_surface_t *image, double dpi,
                         bool transparent)
{
    const png_uint_32 per_metre = lround(dpi / 0.0254);
    png_set_IHDR(png, info, cairo_image_surface_get_width(image),
                 cairo_image_surface_get_height(image), 8,
                 transparent ? PNG_COLOR_TYPE_RGB_ALPHA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_pHYs(png, info, per_metre, per_metre, PNG_RESOLUTION_METER);
    png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    /* Smooth shading gains little from trying all five filters on every row. */
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_write_info(png, info);
    if (!transparent)
        png_set_filler(png, 0, PNG_FILLER_AFTER);
}

/* libpng jumps back here on an error, so this function owns nothing. */
static bool encode(png_structp png, png_infop info, cairo_surface_t *image, double dpi,
                   bool transparent, uint8_t *row, const HsProgress *progress, GError **error)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    write_header(png, info, image, dpi, transparent);
    const int height = cairo_image_surface_get_height(image);
    for (int y = 0; y < height; y++) {
        if (y % 16 == 0 && !hs_progress_update(progress, "Compressing", (double)y / height))
            return hs_progress_check(progress, error);
        hs_image_read_row(image, y, row);
        png_write_row(png, row);
    }
    png_write_end(png, info);
    return true;
}

bool hs_png_write(const char *path, cairo_surface_t *image, double dpi, bool transparent,
                  const HsProgress *progress, GError **error)
{
    g_autoptr(HsOutput) output = hs_output_open(path, error);
    if (!output)
        return false;

    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, fail, NULL);
    png_infop info = png_create_info_struct(png);
    if (!info) {
        png_destroy_write_struct(&png, NULL);
        g_set_error(error, HS_ERROR, HS_ERROR_LIMIT, "%s: out of memory", path);
        return false;
    }
    png_set_write_fn(png, output, write_bytes, flush_nothing);
    cairo_surface_flush(image);
    g_autofree uint8_t *row = g_malloc_n(cairo_image_surface_get_width(image), 4);
    const bool encoded = encode(png, info, image, dpi, transparent, row, progress, error);
    png_destroy_write_struct(&png, &info);
    return encoded && hs_output_commit(output, error);
}
