#include "app/problem/file-jobs.h"

#include "io/input.h"
#include "io/mesh/mesh-file.h"

static void order_free(HsFileOrder *order)
{
    hs_problem_spec_clear(&order->spec);
    g_free(order);
}

void hs_file_reading_free(HsFileReading *reading)
{
    g_free(reading->contents.path);
    hs_problem_spec_clear(&reading->contents.spec);
    g_clear_pointer(&reading->contents.mesh, hs_mesh_unref);
    hs_data_offer_clear(&reading->offer);
    g_ptr_array_unref(reading->notes);
    g_clear_error(&reading->fault);
    g_free(reading);
}

static HsFileReading *reading_new(const HsFileOrder *order)
{
    HsFileReading *reading = g_new0(HsFileReading, 1);
    reading->contents.path = g_strdup(order->spec.data_path);
    reading->notes = g_ptr_array_new_with_free_func(g_free);
    return reading;
}

static void *read_data(const void *input, const HsProgress *progress, GError **error)
{
    const HsFileOrder *order = input;
    HsFileReading *reading = reading_new(order);
    const HsDataRequest request = {order->spec.variable, order->has_kind, order->spec.data_kind,
                                   &reading->offer};
    hs_data_file_read(order->spec.data_path, &request, &reading->contents.spec, reading->notes,
                      progress, &reading->fault);
    return reading;
}

static void *read_mesh(const void *order, const HsProgress *progress, GError **error)
{
    HsFileReading *reading = reading_new(order);
    reading->contents.mesh =
        hs_mesh_file_read(reading->contents.path, reading->notes, progress, &reading->fault);
    return reading;
}

static void *read_model(const void *order, const HsProgress *progress, GError **error)
{
    HsFileReading *reading = reading_new(order);
    HsFileContents *contents = &reading->contents;
    contents->spec.surface = g_strdup(contents->path);
    contents->spec.body =
        hs_model_file_read(contents->path, reading->notes, progress, &reading->fault);
    return reading;
}

static void *sort_file(const void *order, const HsProgress *progress, GError **error)
{
    HsFileReading *reading = reading_new(order);
    if (!hs_file_is_model(reading->contents.path, progress))
        hs_input_refuse(&reading->fault, "it is no shape model");
    return reading;
}

/* The kind is named only if it is not the file's own, since naming it silences doubts about it. */
static void *recall_data(const void *input, const HsProgress *progress, GError **error)
{
    const HsProblemSpec *given = &((const HsFileOrder *)input)->spec;
    HsFileReading *reading = read_data(input, progress, error);
    if (reading->fault || reading->contents.spec.data_kind != given->data_kind) {
        hs_file_reading_free(reading);
        reading = read_data(&(HsFileOrder){*given, true}, progress, error);
    }
    const HsProblemSpec *read = &reading->contents.spec;
    if (!reading->fault && !(hs_samples_equal(read->samples, given->samples) &&
                             hs_gravity_model_equal(read->model, given->model)))
        hs_input_refuse(&reading->fault, "the file has changed");
    return reading;
}

const HsJob hs_data_job = {read_data, (GDestroyNotify)order_free,
                           (GDestroyNotify)hs_file_reading_free};
const HsJob hs_mesh_job = {read_mesh, (GDestroyNotify)order_free,
                           (GDestroyNotify)hs_file_reading_free};
const HsJob hs_model_job = {read_model, (GDestroyNotify)order_free,
                            (GDestroyNotify)hs_file_reading_free};
const HsJob hs_sorting_job = {sort_file, (GDestroyNotify)order_free,
                              (GDestroyNotify)hs_file_reading_free};
const HsJob hs_recall_job = {recall_data, (GDestroyNotify)order_free,
                             (GDestroyNotify)hs_file_reading_free};
