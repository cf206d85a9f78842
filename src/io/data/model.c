/* The rows of a gravity model: perhaps a key, then the degree, the order, C, S and perhaps more. */
#include "io/data/model.h"

#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "base/number.h"
#include "geodesy/gravity.h"
#include "io/data/remarks.h"
#include "io/input.h"
#include "io/table.h"

/* The Earth's C̄20 is −4.84e-4, and less than this is left of it without the normal field. */
#define FLATTENING_SLACK 1e-5

#define LINES_PER_POLL 4096

typedef enum {
    SKIP_TIME,
    SKIP_TOO_HIGH,
    SKIP_REPEATED,
    SKIP_UNKNOWN,
    N_SKIPS,
} Skip;

typedef struct {
    HsSpan (*take_field)(HsSpan *rest);
    bool has_keys;
    HsGravityModel *model; /* as large as the rows so far need; NaN where none has come */
    int top_degree;        /* of the rows so far */
    size_t n_skipped[N_SKIPS], first_skipped[N_SKIPS];
    int damaged_degree; /* the lowest with a row that cannot be read */
    HsWitness damaged;
} Reader;

HsSpan hs_model_take_field(HsSpan *rest)
{
    for (;;) {
        HsSpan word = hs_span_take_word(rest);
        const char *comma = memchr(word.start, ',', hs_span_length(word));
        if (comma) {
            word.end = comma;
            rest->start = comma + 1;
        }
        if (!comma || !hs_span_is_empty(word))
            return word;
    }
}

static bool resize(Reader *reader, int degree, GError **error)
{
    const size_t count = hs_harmonic_index(degree + 1, 0);
    if (!hs_memory_check(2.0 * sizeof(double) * count, error, "a model of degree %d", degree))
        return false;
    HsGravityModel *model = hs_gravity_model_new(degree);
    const size_t kept =
        reader->model ? MIN(count, hs_harmonic_index(reader->model->max_degree + 1, 0)) : 0;
    for (size_t i = 0; i < count; i++) {
        model->c[i] = i < kept ? reader->model->c[i] : NAN;
        model->s[i] = i < kept ? reader->model->s[i] : NAN;
    }
    g_clear_pointer(&reader->model, hs_gravity_model_unref);
    reader->model = model;
    return true;
}

static bool skip(Reader *reader, Skip why, size_t line)
{
    if (reader->n_skipped[why]++ == 0)
        reader->first_skipped[why] = line;
    return true;
}

/* NumPy writes even a degree as 2.000e+00. */
static bool take_index(const Reader *reader, HsSpan *rest, int64_t *index)
{
    double number;
    if (!hs_span_to_double(reader->take_field(rest), '.', &number) || number != floor(number))
        return false;
    *index = (int64_t)CLAMP(number, -1, G_MAXINT);
    return *index >= 0;
}

static bool take_coefficients(const Reader *reader, HsSpan *rest, int64_t degree, int64_t *order,
                              double *c, double *s)
{
    if (!take_index(reader, rest, order) || *order > degree ||
        !hs_span_to_double(reader->take_field(rest), '.', c))
        return false;
    const HsSpan sine = reader->take_field(rest);
    *s = 0;
    return (*order == 0 && hs_span_is_empty(sine)) || hs_span_to_double(sine, '.', s);
}

/* `may_be_cut` is for a last line with no line end, whose last number may have lost digits. */
static bool add_row(Reader *reader, HsWitness line, bool may_be_cut, GError **error)
{
    HsSpan rest = line.text;
    if (hs_row_is_blank(hs_span_trim(rest)))
        return true;
    const HsSpan key = reader->has_keys ? hs_span_take_word(&rest) : hs_span_of_string("gfc");
    if (hs_span_is(key, "trnd") || hs_span_is(key, "dot") || hs_span_is(key, "acos") ||
        hs_span_is(key, "asin"))
        return skip(reader, SKIP_TIME, line.line);
    int64_t degree, order;
    if (!(hs_span_is(key, "gfc") || hs_span_is(key, "gfct")) || !take_index(reader, &rest, &degree))
        return skip(reader, SKIP_UNKNOWN, line.line);
    if (degree > HS_MAX_HARMONIC_DEGREE)
        return skip(reader, SKIP_TOO_HIGH, line.line);

    double c, s;
    if (!take_coefficients(reader, &rest, degree, &order, &c, &s) ||
        (may_be_cut && hs_span_is_empty(rest) && fabs(s) > 1e-2)) {
        if (degree < 2)
            return skip(reader, SKIP_UNKNOWN, line.line);
        if (degree < reader->damaged_degree) {
            reader->damaged_degree = (int)degree;
            reader->damaged = line;
        }
        return true;
    }
    if ((!reader->model || degree > reader->model->max_degree) &&
        !resize(reader, MIN(2 * (int)degree + 2, HS_MAX_HARMONIC_DEGREE), error))
        return false;
    const size_t i = hs_harmonic_index((int)degree, (int)order);
    if (!isnan(reader->model->c[i]))
        skip(reader, SKIP_REPEATED, line.line);
    reader->model->c[i] = c;
    reader->model->s[i] = s;
    reader->top_degree = MAX(reader->top_degree, (int)degree);
    return true;
}

static bool read_rows(Reader *reader, const HsHeadedFile *file, const HsProgress *progress,
                      GError **error)
{
    HsSpan rest = file->body;
    for (HsWitness line = {.line = file->body_line}; hs_span_take_line(&rest, &line.text);
         line.line++) {
        const double done = 1 - (double)hs_span_length(rest) / hs_span_length(file->body);
        if ((line.line % LINES_PER_POLL == 0 && !hs_input_poll(progress, done, error)) ||
            !add_row(reader, line, line.text.end == rest.end, error))
            return false;
    }
    return true;
}

/* A damaged row spoils its own degree, but not those below it. */
static bool cut_to_size(Reader *reader, GError **error)
{
    if (reader->damaged_degree == 2)
        return hs_input_refuse(error,
                               "line %zu is not a degree, an order and two coefficients: “%s”",
                               reader->damaged.line, hs_span_excerpt(reader->damaged.text).text);
    if (reader->top_degree < 2)
        return hs_input_refuse(error, "the model has no %srows of degree 2 or more",
                               reader->has_keys ? "gfc " : "");
    return resize(reader, MIN(reader->top_degree, reader->damaged_degree - 1), error);
}

/* By the format's custom a coefficient with no row is zero. Counts those from degree 2 on. */
static size_t fill_absent(HsGravityModel *model)
{
    size_t n_absent = 0;
    for (size_t i = 0; i < hs_harmonic_index(model->max_degree + 1, 0); i++) {
        if (isnan(model->c[i])) {
            model->c[i] = model->s[i] = 0;
            n_absent += i >= hs_harmonic_index(2, 0);
        }
    }
    return n_absent;
}

/* C̄ = C √((l + m)! / ((2 − δ_m0) (2l + 1) (l − m)!)) */
static bool normalise(HsGravityModel *model, GError **error)
{
    for (int l = 0; l <= model->max_degree; l++) {
        double factor = 1 / sqrt(2 * l + 1);
        for (int m = 0; m <= l; m++) {
            if (m > 0)
                factor *= sqrt((l + m) * (l - m + 1.0) / (m == 1 ? 2 : 1));
            double *c = &model->c[hs_harmonic_index(l, m)], *s = &model->s[hs_harmonic_index(l, m)];
            *c = *c == 0 ? 0 : *c * factor;
            *s = *s == 0 ? 0 : *s * factor;
            if (!isfinite(*c) || !isfinite(*s))
                return hs_input_refuse(error, "degree %d, order %d is too large to normalise", l,
                                       m);
        }
    }
    return true;
}

static void report(const Reader *reader, const HsHeadedFile *file, const HsModelHead *head,
                   size_t n_absent, GPtrArray *notes)
{
    static const char *const reasons[N_SKIPS] = {
        [SKIP_TIME] = "of change with time",
        [SKIP_TOO_HIGH] = ("above the limit of degree " G_STRINGIFY(HS_MAX_HARMONIC_DEGREE)),
        [SKIP_REPEATED] = "overridden by a repeat",
        [SKIP_UNKNOWN] = "that could not be read",
    };
    const int degree = reader->model->max_degree;
    const HsExcerpt name = hs_span_excerpt(hs_icgem_word(file, "modelname"));
    const HsExcerpt tides = hs_span_excerpt(hs_icgem_word(file, "tide_system"));
    hs_input_note(notes, "%s gravity model to degree %d%s%s%s%s.", head->format, degree,
                  *name.text ? ": " : "", name.text, *tides.text ? ", in the tide system " : "",
                  tides.text);
    for (int why = 0; why < N_SKIPS; why++)
        if (reader->n_skipped[why] > 0)
            hs_input_note(notes, "Skipped %zu row%s %s, the first at line %zu.",
                          reader->n_skipped[why], hs_input_plural(reader->n_skipped[why]),
                          reasons[why], reader->first_skipped[why]);
    const double promised = head->degree;
    if (reader->damaged.line)
        hs_input_warn(notes, "Skipped the rows from degree %d on, since line %zu is damaged: “%s”.",
                      reader->damaged_degree, reader->damaged.line,
                      hs_span_excerpt(reader->damaged.text).text);
    else if (promised > degree && degree < HS_MAX_HARMONIC_DEGREE)
        hs_input_warn(notes, "The header promises degree %.0f: the file may be cut off.", promised);
    if (n_absent > 0)
        hs_input_note(notes,
                      "No row was found for %zu pair%s of coefficients, which count as zero.",
                      n_absent, hs_input_plural(n_absent));
}

/* A model of the disturbing potential gets the normal field back, to be like any other. */
static void check_low_degrees(HsGravityModel *model, GPtrArray *notes)
{
    if (model->c[1] != 0 || model->c[2] != 0 || model->s[2] != 0)
        hs_input_note(notes, "Degree 1, a shift of the centre of mass, is not used.");
    if (!hs_gravity_is_earth(model->gm, model->radius))
        return;
    const double c20 = model->c[hs_harmonic_index(2, 0)];
    if (fabs(c20) < FLATTENING_SLACK) {
        hs_gravity_add_normal_field(model);
        hs_input_warn(notes, "C20 lacks the Earth's flattening, so the normal field is taken to "
                             "have been removed already, and is not removed again.");
    } else if (fabs(c20 - hs_gravity_normal_coefficient(model, 2)) > FLATTENING_SLACK) {
        hs_input_warn(notes,
                      "C20 is %s where the Earth's is -0.000484; if the coefficients are not "
                      "normalised, the header has to say “norm unnormalized”.",
                      hs_number_text(c20, 3).text);
    }
}

bool hs_model_read_head(const HsHeadedFile *file, HsModelHead *head, GError **error)
{
    const HsSpan product = hs_icgem_word(file, "product_type");
    if (!hs_span_is_empty(product) && !hs_span_is(product, "gravity_field"))
        return hs_input_refuse(error, "the product_type is “%s”, not gravity_field",
                               hs_span_excerpt(product).text);
    g_autofree char *norm = hs_remarks_text(head->remarks, "norm|normali[sz]ation(?= *[:=])");
    head->is_normalised = !norm || hs_label_matches(norm, "^(full|normali|4.?(pi|π)|geodesy)");
    if (!head->is_normalised && !hs_label_matches(norm, "^(un|not?n?).?norm"))
        return hs_input_refuse(error,
                               "the norm is “%s”; convert the coefficients to fully_normalized or "
                               "unnormalized ones",
                               hs_span_excerpt(hs_span_of_string(norm)).text);
    head->degree = hs_remarks_number(head->remarks, "max_degree").number;
    return hs_constants_read(head->remarks, &head->constants, error);
}

bool hs_model_read(const HsHeadedFile *file, const HsModelHead *head, HsReading *reading,
                   GError **error)
{
    if (reading->request.variable)
        return hs_input_refuse(error,
                               "this is a gravity model, with nothing for --variable to choose");
    Reader reader = {.take_field = file->has_gfc_rows ? hs_span_take_word : hs_model_take_field,
                     .has_keys = file->has_gfc_rows,
                     .damaged_degree = G_MAXINT};
    const bool read =
        read_rows(&reader, file, reading->progress, error) && cut_to_size(&reader, error);
    HsGravityModel *model = reading->spec->model = reader.model;
    reading->spec->kind = HS_PROBLEM_MODEL;
    reading->spec->data_kind = HS_DATA_GRAVITY;
    if (!read || !model)
        return false;
    report(&reader, file, head, fill_absent(model), reading->notes);
    HsConstants constants = head->constants;
    hs_constants_mend(&constants, head->remarks, reading->notes);
    model->gm = constants.gm;
    model->radius = constants.radius;
    if (!head->is_normalised && !normalise(model, error))
        return false;
    check_low_degrees(model, reading->notes);
    return true;
}
