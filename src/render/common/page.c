#include "render/common/page.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "io/extension.h"
#include "io/output.h"
#include "render/common/png-file.h"
#include "render/common/svg-text.h"

typedef struct {
    const HsPage *page;
    HsPageDraw draw;
    const void *data;
    const HsProgress *progress;
} Drawing;

bool hs_page_is_vector(cairo_t *cr)
{
    const cairo_surface_type_t type = cairo_surface_get_type(cairo_get_target(cr));
    return type == CAIRO_SURFACE_TYPE_PDF || type == CAIRO_SURFACE_TYPE_SVG;
}

bool hs_page_format_of(const char *path, HsPageFormat *format)
{
    static const char *const extensions[] = {".png", ".pdf", ".svg"};
    for (size_t i = 0; i < G_N_ELEMENTS(extensions); i++) {
        if (hs_path_has_extension(path, extensions[i])) {
            *format = (HsPageFormat)i;
            return true;
        }
    }
    return false;
}

static int pixels_of(double points, double dpi)
{
    return (int)lround(fmin(fmax(points * dpi / 72, 1), 1e9));
}

void hs_page_pixels(const HsPage *page, int *width, int *height)
{
    *width = pixels_of(page->width, page->dpi);
    *height = pixels_of(page->height, page->dpi);
}

static bool check_status(cairo_status_t status, GError **error)
{
    if (status == CAIRO_STATUS_SUCCESS)
        return true;
    g_set_error(error, HS_ERROR, HS_ERROR_LIMIT, "cannot draw the page: %s",
                cairo_status_to_string(status));
    return false;
}

/* `svg_text` is nullable. */
static bool draw_on(cairo_surface_t *surface, double scale, GString *svg_text,
                    const Drawing *drawing, GError **error)
{
    cairo_t *cr = cairo_create(surface);
    if (svg_text)
        hs_svg_text_collect(cr, svg_text);
    if (!drawing->page->transparent) {
        cairo_set_source_rgb(cr, 1, 1, 1);
        cairo_paint(cr);
        cairo_set_source_rgb(cr, 0, 0, 0);
    }
    cairo_scale(cr, scale, scale);
    const bool drawn = check_status(cairo_status(cr), error) &&
                       drawing->draw(cr, drawing->page, drawing->data, drawing->progress, error) &&
                       check_status(cairo_status(cr), error) &&
                       hs_progress_check(drawing->progress, error);
    cairo_destroy(cr);
    return drawn;
}

bool hs_page_check_image(const HsPage *page, GError **error)
{
    int width, height;
    hs_page_pixels(page, &width, &height);
    if (MAX(width, height) > HS_MAX_PAGE_PIXELS) {
        g_set_error(error, HS_ERROR, HS_ERROR_LIMIT,
                    "an image of %d×%d pixels is past the limit of %d a side", width, height,
                    HS_MAX_PAGE_PIXELS);
        return false;
    }
    return hs_memory_check(4.0 * width * height, error, "An image of %d×%d pixels", width, height);
}

cairo_surface_t *hs_page_render(const HsPage *page, HsPageDraw draw, const void *data,
                                const HsProgress *progress, GError **error)
{
    if (!hs_page_check_image(page, error))
        return NULL;
    int width, height;
    hs_page_pixels(page, &width, &height);
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    if (!draw_on(image, page->dpi / 72, NULL, &(Drawing){page, draw, data, progress}, error)) {
        cairo_surface_destroy(image);
        return NULL;
    }
    cairo_surface_flush(image);
    return image;
}

/* Draws on a vector surface, and finishes and releases it. */
static bool draw_vector(cairo_surface_t *surface, GString *svg_text, const Drawing *drawing,
                        GError **error)
{
    bool drawn = draw_on(surface, 1, svg_text, drawing, error);
    cairo_surface_finish(surface);
    drawn = drawn && check_status(cairo_surface_status(surface), error);
    cairo_surface_destroy(surface);
    return drawn;
}

static cairo_status_t to_output(void *output, const unsigned char *bytes, unsigned int length)
{
    hs_output_write(output, bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

static bool write_pdf(HsOutput *output, const Drawing *drawing, GError **error)
{
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        to_output, output, drawing->page->width, drawing->page->height);
    /* pdfTeX warns about any later version. */
    cairo_pdf_surface_restrict_to_version(surface, CAIRO_PDF_VERSION_1_5);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Hypersphere " HS_VERSION);
    return draw_vector(surface, NULL, drawing, error);
}

static cairo_status_t to_string(void *string, const unsigned char *bytes, unsigned int length)
{
    g_string_append_len(string, (const char *)bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

char *hs_page_svg(const HsPage *page, HsPageDraw draw, const void *data, const HsProgress *progress,
                  GError **error)
{
    g_autoptr(GString) shapes = g_string_new(NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    cairo_surface_t *surface =
        cairo_svg_surface_create_for_stream(to_string, shapes, page->width, page->height);
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    if (!draw_vector(surface, text, &(Drawing){page, draw, data, progress}, error))
        return NULL;
    g_string_insert(shapes, g_strrstr(shapes->str, "</svg>") - shapes->str, text->str);
    return g_string_free(g_steal_pointer(&shapes), FALSE);
}

bool hs_page_write(const char *path, const HsPage *page, HsPageDraw draw, const void *data,
                   const HsProgress *progress, GError **error)
{
    HsPageFormat format;
    if (!hs_page_format_of(path, &format))
        return hs_usage_error(error, "%s: the name must end in .png, .pdf or .svg", path);
    if (format == HS_PAGE_PNG) {
        cairo_surface_t *image = hs_page_render(page, draw, data, progress, error);
        const bool written =
            image && hs_png_write(path, image, page->dpi, page->transparent, progress, error);
        cairo_surface_destroy(image);
        return written;
    }

    if (format == HS_PAGE_SVG) {
        g_autofree char *svg = hs_page_svg(page, draw, data, progress, error);
        return svg && hs_output_save(path, svg, strlen(svg), error);
    }
    g_autoptr(HsOutput) output = hs_output_open(path, error);
    return output && write_pdf(output, &(Drawing){page, draw, data, progress}, error) &&
           hs_output_commit(output, error);
}
