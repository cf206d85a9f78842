/* The problem dialog's page for a uniform stream. An HsProblemPage. */
#pragma once

#include "app/problem/problem-page.h"

#define HS_TYPE_FLOW_PAGE (hs_flow_page_get_type())
G_DECLARE_FINAL_TYPE(HsFlowPage, hs_flow_page, HS, FLOW_PAGE, AdwPreferencesPage)
