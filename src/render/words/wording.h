/* What the window and a web page say about a step. Every result is to be freed with g_free, and is
 * plain text unless said otherwise. */
#pragma once

#include "adapt/study.h"
#include "problem/gallery.h"
#include "render/globe/picture.h"

/* "Step 3 · 74 unknowns · error 1.23 (15.2%) · estimator η = 4.56 · 9 of 144 triangles marked" */
char *hs_wording_status(const HsStep *step, HsStage stage);

/* The problem's entry in the gallery, which is static; or NULL. */
const HsExample *hs_wording_example(const HsProblemSpec *problem);

/* "One source (f1)" */
char *hs_wording_problem(const HsProblemSpec *problem);

/* "Residual refinement · degree 1" */
char *hs_wording_method(const HsSettings *settings);

/* Pango markup: a sentence on what the stage has done, and on a second line its formula. */
char *hs_wording_caption(const HsStep *step, HsStage stage);

/* Three lines at most: the place, the value drawn there, and the triangle's figures. */
char *hs_wording_readout(const HsScene *scene, const HsPick *pick);

/* "By hand: 5 of 144 triangles carry 32% of the squared estimate" */
char *hs_wording_marks_by_hand(const HsStep *step);

/* An error message with a capital first, unless it begins with a path or an option. NULL stays. */
char *hs_wording_sentence(const char *message);

/* The headings of the table of steps, and one of its rows. Each cell follows a tab. The
 * estimators are η and one more. */
char *hs_wording_table_headings(const HsStep *step);
char *hs_wording_table_row(const HsStep *step, const HsStep *headed_by);
