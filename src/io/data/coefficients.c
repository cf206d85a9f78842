/* Gravity models as bare rows of degree, order, C and S: the SHADR tables of NASA's Planetary Data
 * System, whose first row holds the constants, and lists with the constants in a header. */
#include <math.h>

#include "geodesy/planets.h"
#include "io/data/formats.h"
#include "io/data/model.h"
#include "io/header.h"
#include "io/input.h"

#define MAX_HEAD_LINES 1000
#define ROWS_EXAMINED 5000 /* more than there are of order 0, which may all come first */

/* The columns of a SHADR table's first row. */
enum {
    RADIUS,
    GM,
    GM_UNCERTAINTY,
    DEGREE,
    ORDER,
    NORMALISATION,
    LONGITUDE,
    LATITUDE,
    N_FIELDS
};

/* Returns how many numbers the line begins with. The rest are 0. */
static int take_numbers(HsSpan line, double numbers[N_FIELDS])
{
    int n = 0;
    while (n < N_FIELDS && hs_span_to_double(hs_model_take_field(&line), '.', &numbers[n]))
        n++;
    for (int i = n; i < N_FIELDS; i++)
        numbers[i] = 0;
    return n;
}

static bool is_coefficient_row(const double *row, int n)
{
    return n >= 4 && row[0] == floor(row[0]) && row[1] == floor(row[1]) && row[1] >= 0 &&
           row[1] <= row[0] && (row[1] > 0 || row[3] == 0);
}

/* The last row may be cut off. */
static bool are_coefficients(HsSpan body)
{
    double row[N_FIELDS];
    int n_rows = 0;
    bool has_orders = false;
    for (HsSpan line; n_rows < ROWS_EXAMINED && hs_span_take_line(&body, &line);) {
        const int n = take_numbers(line, row);
        if (n < 2 || (n < 4 && hs_span_is_empty(body)))
            continue;
        if (!is_coefficient_row(row, n) || (n_rows++ == 0 && row[0] > 2))
            return false;
        has_orders |= row[1] > 0;
    }
    return n_rows >= 3 && has_orders;
}

bool hs_coefficients_split(HsSpan text, HsHeadedFile *file)
{
    *file = (HsHeadedFile){.head = text, .body = text, .body_line = 1};
    double row[N_FIELDS];
    int n_other_rows = 0;
    HsSpan rest = text;
    for (HsSpan line; file->body_line < MAX_HEAD_LINES && hs_span_take_line(&rest, &line);) {
        const int n = take_numbers(line, row);
        file->head.end = line.start;
        if (is_coefficient_row(row, n) && row[0] <= 2)
            return are_coefficients(file->body);
        if (n >= 2 && n_other_rows++ > 0)
            return false;
        file->body = rest;
        file->body_line++;
    }
    return false;
}

/* The format asks for the radius and then GM, in kilometres. Those of a known body are also
 * recognised in the other order, and in metres. */
static HsConstants shadr_constants(const double *row)
{
    for (int i = 0; i < 4; i++) {
        const double km = i & 2 ? 1 : 1e3;
        const HsConstants tried = {row[i & 1 ? RADIUS : GM] * km * km * km,
                                   row[i & 1 ? GM : RADIUS] * km};
        if (hs_planet_find(tried.gm, tried.radius))
            return tried;
    }
    return (HsConstants){row[GM] * 1e9, row[RADIUS] * 1e3};
}

static bool read_shadr(const double *row, int n, HsModelHead *head, GError **error)
{
    head->format = "A SHADR";
    head->constants = shadr_constants(row);
    head->degree = row[DEGREE];
    head->is_normalised = n <= NORMALISATION || row[NORMALISATION] == 1;
    if (row[GM] == 1 || !isnormal(head->constants.gm * head->constants.radius))
        return hs_input_refuse(error, "this SHADR table has no GM, so it is of topography or "
                                      "another field, and not of gravity");
    if (!head->is_normalised && row[NORMALISATION] != 0)
        return hs_input_refuse(error, "the SHADR table's normalisation is neither 0 nor 1; convert "
                                      "it to fully normalised coefficients");
    return (row[LONGITUDE] == 0 && row[LATITUDE] == 0) ||
           hs_input_refuse(error, "the SHADR table's reference longitude and latitude are not 0; "
                                  "rotate the model so that they are");
}

bool hs_coefficients_parse(const HsHeadedFile *file, HsReading *reading, GError **error)
{
    g_autofree char *remarks = hs_header_remarks(file->head);
    HsModelHead head = {.format = "A plain", .remarks = remarks};
    double row[N_FIELDS];
    for (HsSpan rest = file->head, line; hs_span_take_line(&rest, &line);) {
        const int n = take_numbers(line, row);
        if (n > DEGREE && row[RADIUS] > 0 && row[GM] > 0)
            return read_shadr(row, n, &head, error) && hs_model_read(file, &head, reading, error);
    }
    if (!hs_model_read_head(file, &head, error))
        return false;
    if (isnan(head.constants.gm + head.constants.radius))
        return hs_input_refuse(
            error, "the rows are spherical harmonic coefficients (degree, order, C, S), "
                   "but no GM and radius are given; for a gravity model put lines such "
                   "as “gm 3.986004415e14” and “radius 6378136.3” above them");
    return hs_model_read(file, &head, reading, error);
}
