/* Comparisons that took long and are not shown now. They rest until they are asked for again. */
#pragma once

#include "app/model/comparison.h"

#define HS_SHELF_ROOM 4

typedef struct HsShelf HsShelf;

/* It keeps the comparisons with at least so many unsaved seconds. */
HsShelf *hs_shelf_new(double precious_seconds);
void hs_shelf_free(HsShelf *shelf);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsShelf, hs_shelf_free)

/* Takes the comparison and stops it. False if the oldest had to go to make room for it. */
bool hs_shelf_put(HsShelf *shelf, HsComparison *comparison);

/* The one that was kept for this plan, resumed, or else a new one. The caller owns it. */
HsComparison *hs_shelf_take(HsShelf *shelf, const HsStudy *plan);

bool hs_shelf_is_empty(const HsShelf *shelf);
void hs_shelf_clear(HsShelf *shelf);
