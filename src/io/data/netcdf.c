/* netCDF data, classic or in HDF5: a variable over the dimensions of a longitude and a latitude,
 * be they the two axes of a grid, a curved grid or one list. The library is only ever given bytes
 * in memory, since it would take some paths for addresses on the network. */
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "io/data/candidates.h"
#include "io/data/formats.h"
#include "io/data/layers.h"
#include "io/data/markers.h"
#include "io/data/netcdf-axis.h"
#include "io/data/netcdf-classic.h"
#include "io/data/netcdf-label.h"
#include "io/data/samples.h"
#include "io/input.h"

#define VALUES_PER_READ 262144
/* The library reads a classic header in blocks, and fails if the last reaches past the file's end.
 */
#define READ_AHEAD_BYTES 16384

typedef struct {
    HsVariable axes[2]; /* longitude and latitude */
    HsVariable values;
    size_t count[HS_NETCDF_MAX_RANK];      /* the part that is read: 1 along time or depth */
    size_t strides[2][HS_NETCDF_MAX_RANK]; /* in each axis, of a step along each dimension */
} Grid;

bool hs_netcdf_is_signed(HsSpan data)
{
    static const char signatures[][5] = {"CDF\x01", "CDF\x02", "CDF\x05", "\x89HDF"};
    for (size_t i = 0; i < G_N_ELEMENTS(signatures); i++)
        if (hs_span_length(data) >= 4 && memcmp(data.start, signatures[i], 4) == 0)
            return true;
    return false;
}

static int find_dimension(const HsVariable *variable, int dimension)
{
    for (int i = 0; i < variable->rank; i++)
        if (variable->dimensions[i] == dimension)
            return i;
    return -1;
}

static bool lies_over_axes(const Grid *grid, const HsVariable *variable)
{
    for (const HsVariable *axis = grid->axes; axis < grid->axes + 2; axis++) {
        if (variable->id == axis->id)
            return false;
        for (int i = 0; i < axis->rank; i++)
            if (find_dimension(variable, axis->dimensions[i]) < 0 ||
                find_dimension(axis, axis->dimensions[i]) != i)
                return false;
    }
    return true;
}

static HsCandidate examine(const HsVariable *variable)
{
    g_autofree char *description = hs_variable_description(variable);
    g_autofree char *unit = hs_variable_unit(variable);
    g_autofree char *flags = hs_variable_text(variable, variable->id, "flag_meanings");
    g_autofree char *scale = hs_variable_text(variable, variable->id, "scale_factor");
    return (HsCandidate){
        .name = variable->name,
        .role = *flags ? HS_ROLE_FLAG : hs_candidate_role(variable->name, description, unit),
        .is_whole = variable->type != NC_FLOAT && variable->type != NC_DOUBLE && !*scale,
    };
}

static bool find_values(HsReading *reading, const GArray *variables, Grid *grid, GError **error)
{
    g_autofree HsCandidate *candidates = g_new0(HsCandidate, variables->len);
    for (guint i = 0; i < variables->len; i++)
        if (lies_over_axes(grid, &g_array_index(variables, HsVariable, i)))
            candidates[i] = examine(&g_array_index(variables, HsVariable, i));
    const int chosen =
        hs_candidates_choose(reading, candidates, (int)variables->len, "variable", error);
    if (chosen >= 0)
        grid->values = g_array_index(variables, HsVariable, chosen);
    return chosen >= 0;
}

/* The first number of a variable, or NaN. */
static double read_first(const HsVariable *variable)
{
    size_t ones[HS_NETCDF_MAX_RANK];
    for (int i = 0; i < HS_NETCDF_MAX_RANK; i++)
        ones[i] = 1;
    double first;
    return hs_variable_read(variable, (size_t[HS_NETCDF_MAX_RANK]){0}, ones, &first, NULL) ? first
                                                                                           : NAN;
}

/* Such as "0 days since 2000-01-01", or NULL if no variable has that name. Free with g_free. */
static char *describe_first(const GArray *variables, const char *name)
{
    for (guint i = 0; i < variables->len; i++) {
        const HsVariable *variable = &g_array_index(variables, HsVariable, i);
        if (variable->rank > 1 || !g_str_equal(variable->name, name))
            continue;
        g_autofree char *unit = hs_variable_unit(variable);
        return g_strchomp(g_strconcat(hs_number_text(read_first(variable), 10).text, " ",
                                      hs_span_excerpt(hs_span_of_string(unit)).text, NULL));
    }
    return NULL;
}

static void report_layers(const GArray *variables, const Grid *grid, GPtrArray *notes)
{
    const HsVariable *values = &grid->values;
    for (int i = 0; i < values->rank; i++) {
        char name[NC_MAX_NAME + 1];
        if (grid->count[i] < values->lengths[i] &&
            values->nc->inq_dim(values->file, values->dimensions[i], name, NULL) == NC_NOERR) {
            g_autofree char *first = describe_first(variables, name);
            hs_layers_warn(name, values->lengths[i], first, notes);
        }
    }
}

/* Of the times and heights that go with the values: scalars, layers, or fields of their own. */
static void report_companions(const GArray *variables, const Grid *grid, GPtrArray *notes)
{
    for (guint i = 0; i < variables->len; i++) {
        const HsVariable *other = &g_array_index(variables, HsVariable, i);
        const HsSpan name = hs_span_of_string(other->name);
        const HsRole role = hs_name_role(name);
        const int place =
            other->rank == 1 ? find_dimension(&grid->values, other->dimensions[0]) : -1;
        const bool is_one = other->rank == 0 || (place >= 0 && grid->count[place] == 1);
        if (other->id == grid->values.id || (role != HS_ROLE_HEIGHT && role != HS_ROLE_TIME))
            continue;
        g_autofree char *label = hs_variable_label(other);
        g_autofree char *first = describe_first(variables, other->name);
        if (is_one && role == HS_ROLE_HEIGHT)
            hs_quantity_warn_of_heights(label, read_first(other), read_first(other), notes);
        else if (is_one && (place < 0 || grid->values.lengths[place] == 1))
            hs_input_note(notes, "The epoch is %s.", first);
        else if (role == HS_ROLE_HEIGHT && lies_over_axes(grid, other) &&
                 hs_name_has_word(name, "h height alt altitude r radius"))
            hs_input_warn(notes, "“%s” is not used: the values are taken to lie on the surface.",
                          hs_span_excerpt(hs_span_of_string(label)).text);
    }
}

/* Returns the number of points, as a double since a header may claim any. */
static double lay_out(Grid *grid)
{
    const HsVariable *values = &grid->values;
    for (int axis = 0; axis < 2; axis++) {
        size_t stride = 1;
        for (int i = grid->axes[axis].rank - 1; i >= 0; i--) {
            const int place = find_dimension(values, grid->axes[axis].dimensions[i]);
            grid->strides[axis][place] = stride;
            grid->count[place] = values->lengths[place];
            stride *= values->lengths[place];
        }
    }
    double n_points = 1;
    for (int i = 0; i < values->rank; i++) {
        if (grid->count[i] == 0 && values->lengths[i] > 0)
            grid->count[i] = 1;
        n_points *= (double)grid->count[i];
    }
    return n_points;
}

/* The k-th point in the file's order. */
static void add_point(const Grid *grid, const double *lon, const double *lat, size_t k,
                      double value, HsSamples *samples)
{
    for (int i = grid->values.rank - 1; i >= 0; i--) {
        lon += k % grid->count[i] * grid->strides[0][i];
        lat += k % grid->count[i] * grid->strides[1][i];
        k /= grid->count[i];
    }
    if (!isnan(value) && !isnan(*lon) && !isnan(*lat))
        hs_samples_add(samples, hs_place_from_lon_lat(*lon, *lat), value);
}

/* In slabs along the slowest dimension. */
static bool read_values(const Grid *grid, size_t n_points, double *values,
                        const HsProgress *progress, GError **error)
{
    int slow = 0;
    while (slow < grid->values.rank - 1 && grid->count[slow] == 1)
        slow++;
    size_t row = 1;
    for (int i = slow + 1; i < grid->values.rank; i++)
        row *= grid->count[i];
    size_t start[HS_NETCDF_MAX_RANK] = {0}, count[HS_NETCDF_MAX_RANK];
    memcpy(count, grid->count, sizeof count);
    for (; start[slow] < grid->count[slow]; start[slow] += count[slow]) {
        count[slow] = MIN(VALUES_PER_READ / (row + 1) + 1, grid->count[slow] - start[slow]);
        const size_t first = start[slow] * row;
        if (!hs_input_poll(progress, (double)first / n_points, error) ||
            !hs_variable_read(&grid->values, start, count, values + first, error))
            return false;
    }
    return true;
}

/* Reads into the samples' own values, which add_point then closes up over the gaps. */
static bool read_points(HsReading *reading, const Grid *grid, size_t n_points, const char *remarks,
                        GError **error)
{
    HsSamples *samples = reading->spec->samples;
    g_autofree double *lon = hs_netcdf_read_axis(&grid->axes[0], 0, remarks, reading->notes, error);
    g_autofree double *lat =
        lon ? hs_netcdf_read_axis(&grid->axes[1], 1, remarks, reading->notes, error) : NULL;
    if (!lat || !read_values(grid, n_points, samples->values, reading->progress, error))
        return false;
    hs_markers_blank(samples->values, n_points, 1, remarks, reading->notes);
    for (size_t k = 0; k < n_points; k++) {
        if (k % VALUES_PER_READ == 0 && !hs_progress_check(reading->progress, error))
            return false;
        add_point(grid, lon, lat, k, samples->values[k], samples);
    }
    const size_t n_missing = n_points - samples->n;
    if (n_missing > 0)
        hs_input_note(reading->notes, "Left out %zu point%s with a missing value or place.",
                      n_missing, hs_input_plural(n_missing));
    return true;
}

static bool read_samples(HsReading *reading, const Grid *grid, double n_points, GError **error)
{
    g_autofree char *description = hs_variable_description(&grid->values);
    g_autofree char *name = g_strconcat(grid->values.name, " ", description, NULL);
    g_autofree char *unit = hs_variable_unit(&grid->values);
    g_autofree char *remarks = hs_variable_remarks(&grid->values);
    return hs_samples_begin(reading->spec, n_points, error) &&
           read_points(reading, grid, (size_t)n_points, remarks, error) &&
           hs_samples_finish(reading, &(HsValuesLabel){name, unit, remarks}, error);
}

static bool read_file(const HsNetcdf *nc, int file, HsReading *reading, GError **error)
{
    g_autoptr(GArray) variables = g_array_new(FALSE, FALSE, sizeof(HsVariable));
    int n_variables = 0;
    nc->inq_nvars(file, &n_variables);
    HsVariable variable;
    for (int id = 0; id < n_variables; id++)
        if (hs_variable_inquire(nc, file, id, &variable))
            g_array_append_val(variables, variable);
    Grid grid = {0};
    if (!hs_netcdf_find_axes(variables, grid.axes, error) ||
        !find_values(reading, variables, &grid, error))
        return false;

    g_autofree char *label = hs_variable_label(&grid.values);
    const HsExcerpt name = hs_span_excerpt(hs_span_of_string(label));
    hs_input_note(reading->notes, "A netCDF file: “%s” over “%s” and “%s”.", name.text,
                  hs_span_excerpt(hs_span_of_string(grid.axes[0].name)).text,
                  hs_span_excerpt(hs_span_of_string(grid.axes[1].name)).text);
    const double n_points = lay_out(&grid);
    if (!(n_points > 0))
        return hs_input_refuse(error, "the variable “%s” is empty", name.text);
    report_layers(variables, &grid, reading->notes);
    report_companions(variables, &grid, reading->notes);
    return read_samples(reading, &grid, n_points, error);
}

bool hs_netcdf_parse(HsSpan data, HsReading *reading, GError **error)
{
    const size_t size = hs_span_length(data);
    size_t header_bytes = 0;
    if (*data.start == 'C' && !hs_netcdf_classic_check(data, &header_bytes, error))
        return false;
    g_autofree char *padded = NULL;
    if (header_bytes > 0 && size - header_bytes < READ_AHEAD_BYTES) {
        if (!hs_memory_check(2.0 * size, error, "a netCDF header of %zu bytes", header_bytes))
            return false;
        padded = memcpy(g_malloc0(size + READ_AHEAD_BYTES), data.start, size);
        data = (HsSpan){padded, padded + size + READ_AHEAD_BYTES};
    }

    const HsNetcdf *nc = hs_netcdf_lock(error);
    if (!nc)
        return false;
    int file;
    const int status =
        nc->open_mem("grid", NC_NOWRITE, hs_span_length(data), (void *)data.start, &file);
    const bool read = status == NC_NOERR ? read_file(nc, file, reading, error)
                                         : hs_netcdf_refuse(nc, status, error);
    if (status == NC_NOERR)
        nc->close(file);
    hs_netcdf_unlock();
    return read;
}
