#include "render/export/gif-file.h"

#include <gif_lib.h>
#include <hypersphere/error.h>
#include <libimagequant.h>
#include <math.h>
#include <omp.h>

#include "base/memory.h"
#include "io/output.h"
#include "render/common/png-file.h"

/* A pixel that changes by no more levels than this is left showing from the frame before. That
 * keeps the file small, and still parts of the picture from shimmering as the palette changes. */
#define UNSEEN_CHANGE 2

/* Ours, and the quantiser's. */
#define BYTES_PER_PIXEL 32.0

struct HsGif {
    HsOutput *output;
    GifFileType *file;
    int width, height;
    liq_color *shown; /* what each pixel stood for when last written; NULL before the first frame */
};

static int write_bytes(GifFileType *file, const GifByteType *bytes, int length)
{
    hs_output_write(file->UserData, bytes, length);
    return length;
}

static bool fail(GError **error)
{
    g_set_error(error, HS_ERROR, HS_ERROR_LIMIT, "cannot encode the GIF: out of memory");
    return false;
}

HsGif *hs_gif_open(const char *path, GError **error)
{
    g_autoptr(HsGif) gif = g_new0(HsGif, 1);
    gif->output = hs_output_open(path, error);
    if (!gif->output)
        return NULL;
    gif->file = EGifOpen(gif->output, write_bytes, NULL);
    return gif->file || fail(error) ? g_steal_pointer(&gif) : NULL;
}

void hs_gif_free(HsGif *gif)
{
    if (!gif)
        return;
    if (gif->file)
        EGifCloseFile(gif->file, NULL);
    g_clear_pointer(&gif->output, hs_output_free);
    g_free(gif->shown);
    g_free(gif);
}

static bool begin(HsGif *gif, cairo_surface_t *image, GError **error)
{
    static const char application[11] = "NETSCAPE2.0";
    static const GifByteType loop_for_ever[] = {1, 0, 0};
    gif->width = cairo_image_surface_get_width(image);
    gif->height = cairo_image_surface_get_height(image);
    if (!hs_memory_check(BYTES_PER_PIXEL * gif->width * gif->height, error, "A GIF of %d×%d pixels",
                         gif->width, gif->height))
        return false;
    gif->shown = g_new0(liq_color, (size_t)gif->width * gif->height);
    EGifSetGifVersion(gif->file, true);
    return (EGifPutScreenDesc(gif->file, gif->width, gif->height, 8, 0, NULL) &&
            EGifPutExtensionLeader(gif->file, APPLICATION_EXT_FUNC_CODE) &&
            EGifPutExtensionBlock(gif->file, sizeof application, application) &&
            EGifPutExtensionBlock(gif->file, sizeof loop_for_ever, loop_for_ever) &&
            EGifPutExtensionTrailer(gif->file)) ||
           fail(error);
}

static bool looks_the_same(liq_color shown, liq_color next)
{
    return shown.a == next.a && ABS(shown.r - next.r) <= UNSEEN_CHANGE &&
           ABS(shown.g - next.g) <= UNSEEN_CHANGE && ABS(shown.b - next.b) <= UNSEEN_CHANGE;
}

/* The image, clear wherever the frames before show it already. False if cancelled. */
static bool take_changes(HsGif *gif, cairo_surface_t *image, liq_color *pixels,
                         const HsProgress *progress)
{
    for (int y = 0; y < gif->height; y++) {
        if (!hs_progress_update(progress, "Comparing frames", (double)y / gif->height))
            return false;
        liq_color *row = pixels + (size_t)y * gif->width,
                  *shown = gif->shown + (size_t)y * gif->width;
        hs_image_read_row(image, y, (uint8_t *)row);
        for (int x = 0; x < gif->width; x++) {
            if (looks_the_same(shown[x], row[x]))
                row[x] = (liq_color){0};
            else
                shown[x] = row[x];
        }
    }
    return true;
}

static int go_on(float percent, void *progress)
{
    return hs_progress_update(progress, "Choosing colours", percent / 100);
}

static bool quantise(const HsGif *gif, const liq_color *pixels, GifPixelType *indices,
                     liq_palette *palette, const HsProgress *progress)
{
    liq_attr *settings = liq_attr_create();
    if (!settings)
        return false;
    liq_set_speed(settings, 7);
    liq_attr_set_progress_callback(settings, go_on, (void *)progress);
    liq_image *image = liq_image_create_rgba(settings, pixels, gif->width, gif->height, 0);
    liq_result *result = NULL;
    /* The background must come out pure white, or it shows as a box on a slide. */
    bool done = image &&
                liq_image_add_fixed_color(image, (liq_color){255, 255, 255, 255}) == LIQ_OK &&
                liq_image_add_fixed_color(image, (liq_color){0}) == LIQ_OK &&
                liq_image_quantize(image, settings, &result) == LIQ_OK;
    if (done) {
        liq_result_set_progress_callback(result, go_on, (void *)progress);
        liq_set_dithering_level(result, 0.6F);
        done = liq_write_remapped_image(result, image, indices, (size_t)gif->width * gif->height) ==
               LIQ_OK;
        *palette = *liq_get_palette(result);
    }
    g_clear_pointer(&result, liq_result_destroy);
    g_clear_pointer(&image, liq_image_destroy);
    liq_attr_destroy(settings);
    return done;
}

static bool put_frame(HsGif *gif, const liq_color *pixels, GifPixelType *indices,
                      const liq_palette *palette, double seconds, const HsProgress *progress)
{
    GifColorType colours[256] = {0};
    GraphicsControlBlock control = {
        .DisposalMode = DISPOSE_DO_NOT,
        .DelayTime = (int)lround(100 * seconds),
        .TransparentColor = NO_TRANSPARENT_COLOR,
    };
    int white = 0;
    for (int i = 0; i < (int)palette->count; i++) {
        const liq_color entry = palette->entries[i];
        colours[i] = (GifColorType){entry.r, entry.g, entry.b};
        if (entry.a == 0)
            control.TransparentColor = i;
        else if ((entry.r & entry.g & entry.b) == 255)
            white = i;
    }
    /* Dithering must not stray into the background, or into what is to stay. */
    for (size_t i = 0; i < (size_t)gif->width * gif->height; i++) {
        if (pixels[i].a == 0)
            indices[i] = control.TransparentColor;
        else if ((pixels[i].r & pixels[i].g & pixels[i].b) == 255)
            indices[i] = white;
    }

    const ColorMapObject map = {.ColorCount = 256, .BitsPerPixel = 8, .Colors = colours};
    GifByteType extension[4];
    const size_t length = EGifGCBToExtension(&control, extension);
    bool put = EGifPutExtension(gif->file, GRAPHICS_EXT_FUNC_CODE, (int)length, extension) &&
               EGifPutImageDesc(gif->file, 0, 0, gif->width, gif->height, false, &map);
    for (int y = 0; put && y < gif->height; y++)
        put = hs_progress_update(progress, "Compressing", (double)y / gif->height) &&
              EGifPutLine(gif->file, indices + (size_t)y * gif->width, gif->width);
    return put;
}

bool hs_gif_add_frame(HsGif *gif, cairo_surface_t *image, double seconds,
                      const HsProgress *progress, GError **error)
{
    if (!gif->shown && !begin(gif, image, error))
        return false;
    g_autofree liq_color *pixels = g_new(liq_color, (size_t)gif->width * gif->height);
    g_autofree GifPixelType *indices = g_new(GifPixelType, (size_t)gif->width * gif->height);
    liq_palette palette;

    /* The quantiser sums by thread, so its colours would depend on their number. */
    const int threads = omp_get_max_threads();
    omp_set_num_threads(1);
    const bool quantised = take_changes(gif, image, pixels, progress) &&
                           quantise(gif, pixels, indices, &palette, progress);
    omp_set_num_threads(threads);

    const bool put = quantised && put_frame(gif, pixels, indices, &palette, seconds, progress);
    return hs_progress_check(progress, error) && (put || fail(error));
}

bool hs_gif_commit(HsGif *gif, GError **error)
{
    return (EGifCloseFile(g_steal_pointer(&gif->file), NULL) || fail(error)) &&
           hs_output_commit(gif->output, error);
}
