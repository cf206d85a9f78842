/* The migration from format version 1, whose fields have fixed positions and no tags. This is its
 * description too: numbers are little-endian and unpadded, and an array is a 32-bit count and that
 * many items, none standing for absent. What they are worth is checked when the record is read. */
#include "base/number.h"
#include "io/run/run-layout.h"
#include "io/run/settings-table.h"
#include "io/scanner.h"

/* The byte before a part that steps may share. */
enum {
    ABSENT,
    FOLLOWS,
    SAME,
};

static int take_integer(HsScanner *in, HsScalar type, int least, int most)
{
    const int64_t value = hs_scanner_integer(in, type);
    if (value >= least && value <= most)
        return (int)value;
    hs_scanner_fail(in, "a number is out of range");
    return least;
}

/* NaN too, which stands for not computed. */
static double take_real(HsScanner *in)
{
    const HsSpan bytes = hs_scanner_bytes(in, sizeof(double));
    double value = 0;
    memcpy(&value, bytes.start, hs_span_length(bytes));
    return value;
}

static HsSpan take_array(HsScanner *in, size_t item_size)
{
    return hs_scanner_bytes(in, item_size * hs_scanner_integer(in, HS_UINT32));
}

static char *take_text(HsScanner *in)
{
    const HsSpan text = take_array(in, 1);
    return g_strndup(text.start, hs_span_length(text));
}

/* Each item is `width` elements of the type "d", "i" or "y". */
static void copy_array(HsScanner *in, GVariantBuilder *record, const char *tag, const char *type,
                       size_t width)
{
    const size_t size = *type == 'd' ? sizeof(double) : *type == 'i' ? sizeof(int32_t) : 1;
    const HsSpan items = take_array(in, width * size);
    if (!hs_span_is_empty(items))
        hs_record_put(record, tag,
                      g_variant_new_fixed_array(G_VARIANT_TYPE(type), items.start,
                                                hs_span_length(items) / size, size));
}

static GVariant *take_mesh(HsScanner *in)
{
    HS_RECORD(record);
    copy_array(in, &record, "vertices", "d", 3);
    copy_array(in, &record, "triangles", "i", 3);
    copy_array(in, &record, "parents", "i", 1);
    copy_array(in, &record, "edge-origins", "y", 1);
    return g_variant_builder_end(&record);
}

static GVariant *take_samples(HsScanner *in)
{
    HS_RECORD(record);
    copy_array(in, &record, "points", "d", 3);
    copy_array(in, &record, "values", "d", 1);
    return g_variant_builder_end(&record);
}

static GVariant *take_model(HsScanner *in)
{
    HS_RECORD(record);
    hs_record_put(&record, "gm", g_variant_new_double(take_real(in)));
    hs_record_put(&record, "radius", g_variant_new_double(take_real(in)));
    hs_record_put(&record, "degree", g_variant_new_int32(take_integer(in, HS_INT32, 0, G_MAXINT)));
    copy_array(in, &record, "c", "d", 1);
    copy_array(in, &record, "s", "d", 1);
    return g_variant_builder_end(&record);
}

static void copy_shared(HsScanner *in, GVariantBuilder *record, const char *tag,
                        GVariant *(*take)(HsScanner *in))
{
    const int state = take_integer(in, HS_UINT8, ABSENT, SAME);
    if (state != ABSENT)
        hs_record_put(record, tag, state == SAME ? g_variant_new_boolean(TRUE) : take(in));
}

/* Leaves the option out if the text is empty. */
static void add_word(GPtrArray *words, const char *name, const char *text)
{
    if (*text)
        g_ptr_array_add(words, g_strconcat("--", name, "=", text, NULL));
}

static void copy_choice(HsScanner *in, HsScalar type, GPtrArray *words, const char *name,
                        const char *choices)
{
    g_auto(GStrv) each = g_strsplit(choices, "|", -1);
    add_word(words, name, each[take_integer(in, type, 0, (int)g_strv_length(each) - 1)]);
}

/* `none` is the value that stands for not given. */
static void copy_number(HsScanner *in, HsScalar type, GPtrArray *words, const char *name,
                        double none)
{
    const double value = hs_scanner_real(in, type);
    if (value != none)
        add_word(words, name,
                 hs_number_exact(type == HS_INT32 ? fmin(value, HS_MAX_LAST_STEP) : value).text);
}

static void copy_text(HsScanner *in, GPtrArray *words, const char *name)
{
    g_autofree char *text = take_text(in);
    add_word(words, name, text);
}

static void copy_tuples(HsScanner *in, GPtrArray *words, const char *name, int width)
{
    const int64_t n = hs_scanner_integer(in, HS_UINT32);
    for (int64_t i = 0; i < n && hs_scanner_ok(in); i++) {
        g_autoptr(GString) text = g_string_new(NULL);
        for (int k = 0; k < width; k++)
            g_string_append_printf(text, "%s%s", k ? "," : "",
                                   hs_number_exact(hs_scanner_real(in, HS_FLOAT64)).text);
        add_word(words, name, text->str);
    }
}

static GVariant *take_settings(HsScanner *in)
{
    static const char *const data_kinds[] = {"neumann", "rhs", "gravity"};
    g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func(g_free);
    take_integer(in, HS_INT32, 0, 3); /* the kind of problem, which its parts imply */
    const char *data_kind = data_kinds[take_integer(in, HS_INT32, 0, 2)];
    add_word(words, "data-kind", data_kind);
    copy_number(in, HS_INT32, words, "max-degree", 0);
    copy_choice(in, HS_UINT8, words, "interior", "|true");
    copy_number(in, HS_FLOAT64, words, "omega", NAN);
    copy_number(in, HS_INT32, words, "level", NAN);
    copy_number(in, HS_INT32, words, "degree", NAN);
    copy_number(in, HS_INT32, words, "smoothness", NAN);
    copy_choice(in, HS_INT32, words, "refine", "uniform|residual|hierarchical");
    copy_choice(in, HS_INT32, words, "marking", "dorfler|maximum");
    copy_choice(in, HS_UINT8, words, "mark-ties", "|true");
    copy_number(in, HS_FLOAT64, words, "xi", NAN);
    copy_number(in, HS_FLOAT64, words, "sobolev", NAN);
    copy_number(in, HS_INT32, words, "steps", -1);
    copy_number(in, HS_INT32, words, "max-dofs", 0);
    copy_number(in, HS_FLOAT64, words, "tol", 0);
    copy_choice(in, HS_INT32, words, "estimators", "none|residual|hierarchical|both||all");
    copy_choice(in, HS_UINT8, words, "no-error", "true|");
    copy_choice(in, HS_INT32, words, "method", "auto|dense|fast");
    copy_text(in, words, "problem");
    copy_text(in, words, "data");
    copy_text(in, words, data_kind); /* the formula */
    copy_text(in, words, "exact");
    copy_text(in, words, "mesh");
    copy_tuples(in, words, "source", 4);
    copy_tuples(in, words, "probe", 3);

    HS_RECORD(record);
    hs_record_put(&record, "options",
                  g_variant_new_bytestring_array((const char *const *)words->pdata, words->len));
    copy_shared(in, &record, "samples", take_samples);
    copy_shared(in, &record, "model", take_model);
    copy_shared(in, &record, "start-mesh", take_mesh);
    return g_variant_builder_end(&record);
}

/* What is skipped follows from the arrays. */
static GVariant *take_step(HsScanner *in)
{
    static const char *const statistics[] = {"norm", "error", "relative-error", "l2-error"};
    HS_RECORD(record);
    if (take_integer(in, HS_UINT8, FOLLOWS, SAME) == FOLLOWS)
        hs_record_put(&record, "settings", take_settings(in));
    hs_record_put(&record, "mesh", take_mesh(in));
    hs_scanner_skip(in, HS_INT32, 1); /* the stage */
    hs_record_put(&record, "marked-by-hand",
                  g_variant_new_boolean(take_integer(in, HS_UINT8, 0, 1)));
    for (size_t i = 0; i < G_N_ELEMENTS(statistics); i++)
        hs_record_put(&record, statistics[i], g_variant_new_double(take_real(in)));
    hs_scanner_skip(in, HS_FLOAT64, 2); /* η and θ */
    hs_record_put(&record, "seconds", g_variant_new_double(take_real(in)));
    hs_record_put(&record, "iterations",
                  g_variant_new_int32(take_integer(in, HS_INT32, -1, G_MAXINT)));
    hs_scanner_skip(in, HS_INT32, 1);   /* the number of marks */
    hs_scanner_skip(in, HS_FLOAT64, 1); /* and their share */
    copy_array(in, &record, "guess", "d", 1);
    copy_array(in, &record, "solution", "d", 1);
    copy_array(in, &record, "residual", "d", 1);
    copy_array(in, &record, "hierarchical", "d", 1);
    copy_array(in, &record, "probes", "d", 1);
    copy_array(in, &record, "marks", "y", 1);
    return g_variant_builder_end(&record);
}

GVariant *hs_run_record_from_version_1(HsSpan body, GError **error)
{
    HsScanner in = hs_scanner_start(body, NULL);
    in.binary = true;
    g_autofree char *view = take_text(&in);
    g_auto(GVariantBuilder) steps = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("aa{sv}"));
    for (int64_t left = hs_scanner_integer(&in, HS_UINT32); left > 0 && hs_scanner_ok(&in); left--)
        g_variant_builder_add_value(&steps, take_step(&in));
    if (!hs_span_is_empty(in.rest))
        hs_scanner_fail(&in, "more follows the last step");
    if (!hs_scanner_ok(&in)) {
        g_propagate_prefixed_error(error, in.error, "the saved run is damaged at ");
        return NULL;
    }
    HS_RECORD(record);
    hs_record_put(&record, "view", g_variant_new_bytestring(view));
    hs_record_put(&record, "steps", g_variant_builder_end(&steps));
    return g_variant_ref_sink(g_variant_builder_end(&record));
}
