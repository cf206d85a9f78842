/* The page on which the surface is chosen. As an HsProblemPage it loads and saves the surface
 * alone.
 */
#pragma once

#include "app/problem/problem-page.h"

#define HS_TYPE_SURFACE_PAGE (hs_surface_page_get_type())
G_DECLARE_FINAL_TYPE(HsSurfacePage, hs_surface_page, HS, SURFACE_PAGE, AdwPreferencesPage)

/* Starts to read a shape model. */
void hs_surface_page_open(HsSurfacePage *self, GFile *file);
