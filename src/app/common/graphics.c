#include "app/common/graphics.h"

#include <epoxy/gl.h>
#include <gtk/gtk.h>

static HsGraphics probe(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GdkGLContext) context =
        gdk_display_create_gl_context(gdk_display_get_default(), &error);
    if (!context || !gdk_gl_context_realize(context, &error))
        return (HsGraphics){.failure = g_intern_string(error->message)};

    gdk_gl_context_make_current(context);
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    const bool emulated =
        !renderer || g_regex_match_simple("llvmpipe|softpipe|SwiftShader|Software", renderer, 0, 0);
    gdk_gl_context_clear_current();
    return (HsGraphics){.accelerated = !emulated};
}

const HsGraphics *hs_graphics_get(void)
{
    static HsGraphics graphics;
    static bool known;
    if (!known)
        graphics = probe();
    known = true;
    return &graphics;
}
