/* From cairo's images to GTK's. */
#pragma once

#include <gtk/gtk.h>

/* A texture on the pixels of an ARGB32 image, whose reference it takes. */
static inline GdkTexture *hs_texture_take(cairo_surface_t *image)
{
    const int height = cairo_image_surface_get_height(image);
    const size_t stride = cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) pixels =
        g_bytes_new_with_free_func(cairo_image_surface_get_data(image), stride * height,
                                   (GDestroyNotify)cairo_surface_destroy, image);
    return gdk_memory_texture_new(cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT,
                                  pixels, stride);
}
