/* A formula and an optional exact solution, checked as they are typed. An HsProblemPage. */
#pragma once

#include "adapt/settings.h"
#include "app/problem/problem-page.h"

#define HS_TYPE_FORMULA_PAGE (hs_formula_page_get_type())
G_DECLARE_FINAL_TYPE(HsFormulaPage, hs_formula_page, HS, FORMULA_PAGE, AdwPreferencesPage)

/* Warns, once it is known, if the exact solution is none. That depends on ω and the side, which are
 * not on this page. `settings` is NULL while they are not valid. */
void hs_formula_page_test_exact(HsFormulaPage *self, const HsSettings *settings);
