/* Sampled data and gravity models. Errors begin with the path. */
#pragma once

#include "base/progress.h"
#include "problem/spec.h"

/* What a user may choose, also of a file that was refused. All zero is empty. */
typedef struct {
    GStrv variables; /* nullable: the names that the request's `variable` may be */
    char *chosen;    /* nullable: the one of them that was read */
    bool needs_kind; /* whether the refusal was one that a request with a kind overrules */
} HsDataOffer;

void hs_data_offer_clear(HsDataOffer *offer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HsDataOffer, hs_data_offer_clear)

/* What the user says of a file. All zero leaves everything to the file. */
typedef struct {
    const char *variable; /* nullable: the column or netCDF variable that holds the values */
    bool has_kind;        /* whether `kind` overrules what the file says of its values */
    HsDataKind kind;
    HsDataOffer *offer; /* nullable: an empty one to fill in */
} HsDataRequest;

/* Reads a table, a grid or a gravity model. On success `spec` is replaced, all but its ω, and its
 * data kind is the requested or the likeliest one; on failure it is untouched. What was understood,
 * skipped or doubted goes as sentences (freed by the array) to `notes`. `request` and `notes` are
 * nullable. */
bool hs_data_file_read(const char *path, const HsDataRequest *request, HsProblemSpec *spec,
                       GPtrArray *notes, const HsProgress *progress, GError **error);

/* The same from a file's contents, with no path in `spec` or in the error. */
bool hs_data_file_parse(GBytes *bytes, const HsDataRequest *request, HsProblemSpec *spec,
                        GPtrArray *notes, const HsProgress *progress, GError **error);
