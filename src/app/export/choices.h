/* What the export dialog's controls hold, for each of its pages, and the file that remembers it. */
#pragma once

#include "app/export/request.h"

#define HS_ONE_COLUMN_MM 85
#define HS_TWO_COLUMNS_MM 175

typedef enum {
    HS_SUBJECT_FIGURE,
    HS_SUBJECT_PLOT,
    HS_SUBJECT_ANIMATION,
    HS_SUBJECT_WEB,
    HS_SUBJECT_DATA,
    HS_N_SUBJECTS,
} HsSubject;

typedef enum {
    HS_SHAPE_FIT,
    HS_SHAPE_SQUARE,
    HS_SHAPE_4_3,
    HS_SHAPE_16_9,
    HS_SHAPE_CUSTOM,
} HsPageShape;

/* Each is a number: a switch is 0 or 1, and a list the position in it. */
typedef enum {
    HS_CHOICE_WIDTH, /* mm */
    HS_CHOICE_DPI,
    HS_CHOICE_PIXELS, /* across; 0 while the resolution decides */
    HS_CHOICE_SHAPE,
    HS_CHOICE_ASPECT, /* width over height, of the custom shape */
    HS_CHOICE_FONT_SIZE,
    HS_CHOICE_TITLE,
    HS_CHOICE_COLOUR_BAR,
    HS_CHOICE_BOTH_POLES,
    HS_CHOICE_INSET,
    HS_CHOICE_PRINT,
    HS_CHOICE_TRANSPARENT,
    HS_CHOICE_ABSCISSA,
    HS_CHOICE_ORDINATE,
    HS_CHOICE_RELATIVE,
    HS_CHOICE_WITH_PLOT,
    HS_CHOICE_SLOPES,
    HS_CHOICE_GUIDES,
    HS_CHOICE_FONT,
    HS_CHOICE_FRAME_TIME,
    HS_N_CHOICES,
} HsChoice;

typedef struct {
    const char *key; /* in the file, and of its control */
    double low, high, initial;
} HsChoiceInfo;

const HsChoiceInfo *hs_choice_info(HsChoice choice);

/* What is typed. It belongs to one figure, so is not kept; empty is automatic. */
typedef enum {
    HS_OWN_TITLE,
    HS_OWN_STEPS,
    HS_OWN_CAPTIONS,
    HS_OWN_BAR_LABEL,
    HS_OWN_X_LABEL,
    HS_OWN_Y_LABEL,
    HS_OWN_LEGEND,
    HS_N_OWN_TEXTS,
} HsOwnText;

/* The name of its entry. */
const char *hs_own_text_key(HsOwnText text);

typedef struct {
    const char *label, *description;
    const char *name; /* the file name to suggest */
} HsFormat;

/* The formats of a subject; the one after the last has no label. */
const HsFormat *hs_subject_formats(HsSubject subject);

/* "figure", "plot", "animation", "web" or "data". */
const char *hs_subject_name(HsSubject subject);

/* The figure for a name that is none of those. */
HsSubject hs_subject_of_name(const char *name);

typedef struct {
    HsSubject subject;
    int format;
    double value[HS_N_CHOICES];
    char texts[HS_N_OWN_TEXTS][HS_LABEL_SIZE];
} HsPageChoices;

typedef struct {
    HsSubject subject; /* the one in view */
    HsPageChoices pages[HS_N_SUBJECTS];
} HsExportChoices;

/* From hypersphere/export.ini in the user's configuration folder. What is missing or damaged there
 * takes its default. */
void hs_export_choices_load(HsExportChoices *choices);
bool hs_export_choices_save(const HsExportChoices *choices, GError **error);

bool hs_page_choices_is_image(const HsPageChoices *page);

/* The width of the image. */
int hs_page_choices_pixels(const HsPageChoices *page);

/* Sets the name and the options of a request whose view is still the window's. */
void hs_page_choices_apply(const HsPageChoices *page, HsExportRequest *request);
