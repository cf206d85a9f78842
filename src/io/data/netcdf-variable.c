#include "io/data/netcdf-variable.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/span.h"
#include "io/input.h"

#define MAX_ATTRIBUTE_NUMBERS 8
#define MAX_ATTRIBUTE_BYTES 4096

/* How stored numbers become values. The gaps and the range are in stored terms, but see
 * is_unpacked. */
typedef struct {
    int n_gaps;
    double gaps[2 * MAX_ATTRIBUTE_NUMBERS];
    double low, high;
    double wrap; /* added to negative numbers of a type that stands in for an unsigned one */
    double scale, offset;
} Packing;

bool hs_netcdf_refuse(const HsNetcdf *nc, int status, GError **error)
{
    /* A positive status is an errno, which for a file in memory means a read past its end. */
    return hs_input_refuse(error, "the netCDF file is cut off or damaged%s%s",
                           status < 0 ? "; " : "", status < 0 ? nc->strerror(status) : "");
}

static bool is_numeric(nc_type type)
{
    return type >= NC_BYTE && type <= NC_UINT64 && type != NC_CHAR;
}

bool hs_variable_inquire(const HsNetcdf *nc, int file, int id, HsVariable *variable)
{
    *variable = (HsVariable){.nc = nc, .file = file, .id = id};
    if (nc->inq_varname(file, id, variable->name) || nc->inq_vartype(file, id, &variable->type) ||
        nc->inq_varndims(file, id, &variable->rank) || !is_numeric(variable->type) ||
        variable->rank < 0 || variable->rank > HS_NETCDF_MAX_RANK ||
        nc->inq_vardimid(file, id, variable->dimensions))
        return false;
    g_autofree char *name = g_utf8_make_valid(variable->name, -1);
    g_strlcpy(variable->name, strlen(name) > NC_MAX_NAME ? "?" : name, sizeof variable->name);
    for (int i = 0; i < variable->rank; i++)
        if (nc->inq_dim(file, variable->dimensions[i], NULL, &variable->lengths[i]))
            return false;
    return true;
}

char *hs_variable_text(const HsVariable *variable, int id, const char *attribute)
{
    const HsNetcdf *nc = variable->nc;
    char text[MAX_ATTRIBUTE_BYTES] = "";
    char *string = NULL;
    double number;
    nc_type type = NC_NAT;
    size_t length = 0;
    nc->inq_att(variable->file, id, attribute, &type, &length);
    if (type == NC_CHAR && length < sizeof text) {
        nc->get_att_text(variable->file, id, attribute, text);
    } else if (type == NC_STRING && length == 1 &&
               nc->get_att_string(variable->file, id, attribute, &string) == NC_NOERR) {
        g_strlcpy(text, string ? string : "", sizeof text);
        nc->free_string(1, &string);
    } else if (is_numeric(type) && length == 1 &&
               nc->get_att_double(variable->file, id, attribute, &number) == NC_NOERR) {
        return g_strdup(hs_number_text(number, 15).text);
    }
    /* Older programs write the µ of µGal in Latin-1. */
    return g_strstrip(g_utf8_validate(text, -1, NULL)
                          ? g_strdup(text)
                          : g_convert(text, -1, "UTF-8", "ISO-8859-1", NULL, NULL, NULL));
}

/* Writes at most `room` numbers, rounded as the variable's own are if `stored`. Returns how many.
 */
static int read_numbers(const HsVariable *variable, const char *attribute, bool stored,
                        double *numbers, size_t room)
{
    nc_type type;
    size_t length;
    if (variable->nc->inq_att(variable->file, variable->id, attribute, &type, &length))
        return 0;
    if (!is_numeric(type)) {
        g_autofree char *text = hs_variable_text(variable, variable->id, attribute);
        double number;
        if (!hs_span_to_double(hs_span_of_string(text), '.', &number))
            return 0;
        numbers[0] = number;
        length = 1;
    } else if (length > room ||
               variable->nc->get_att_double(variable->file, variable->id, attribute, numbers)) {
        return 0;
    }
    for (size_t i = 0; stored && variable->type == NC_FLOAT && i < length; i++)
        numbers[i] = (float)numbers[i];
    return (int)length;
}

/* What the library leaves where nothing was written. Bytes use their whole range. */
static double default_fill(nc_type type)
{
    static const double fills[NC_UINT64 + 1] = {
        [NC_BYTE] = NAN,
        [NC_UBYTE] = NAN,
        [NC_SHORT] = NC_FILL_SHORT,
        [NC_USHORT] = NC_FILL_USHORT,
        [NC_INT] = NC_FILL_INT,
        [NC_UINT] = NC_FILL_UINT,
        [NC_INT64] = (double)NC_FILL_INT64,
        [NC_UINT64] = (double)NC_FILL_UINT64,
        [NC_FLOAT] = NC_FILL_FLOAT,
        [NC_DOUBLE] = NC_FILL_DOUBLE,
    };
    return fills[type];
}

/* Many files give the valid range or the gaps of packed integers in unpacked terms, and so as
 * reals. */
static bool is_unpacked(const HsVariable *variable, const char *attribute)
{
    nc_type type = NC_NAT;
    variable->nc->inq_att(variable->file, variable->id, attribute, &type, NULL);
    return variable->type != NC_FLOAT && variable->type != NC_DOUBLE &&
           (type == NC_FLOAT || type == NC_DOUBLE);
}

static double pack(const Packing *packing, double value)
{
    return round((value - packing->offset) / packing->scale);
}

static double unwrap(const Packing *packing, double stored)
{
    return stored < 0 && isfinite(stored) ? stored + packing->wrap : stored;
}

static void read_range(const HsVariable *variable, Packing *packing)
{
    static const char *const attributes[] = {"valid_range", "valid_min", "valid_max"};
    packing->low = -INFINITY;
    packing->high = INFINITY;
    for (int i = 0; i < 3; i++) {
        double range[2] = {-INFINITY, INFINITY};
        if (!read_numbers(variable, attributes[i], true, range + (i == 2), i == 0 ? 2 : 1))
            continue;
        const bool unpacked = is_unpacked(variable, attributes[i]);
        const bool turned = unpacked && packing->scale < 0;
        for (int end = 0; end < 2; end++)
            range[end] = unpacked ? pack(packing, range[end]) : unwrap(packing, range[end]);
        packing->low = fmax(packing->low, range[turned]);
        packing->high = fmin(packing->high, range[!turned]);
    }
}

static Packing read_packing(const HsVariable *variable)
{
    Packing packing = {.n_gaps = 1, .gaps = {default_fill(variable->type)}, .scale = 1};
    read_numbers(variable, "_FillValue", true, packing.gaps, 1);
    packing.n_gaps +=
        read_numbers(variable, "missing_value", true, packing.gaps + 1, MAX_ATTRIBUTE_NUMBERS);
    read_numbers(variable, "scale_factor", false, &packing.scale, 1);
    read_numbers(variable, "add_offset", false, &packing.offset, 1);

    g_autofree char *is_unsigned = hs_variable_text(variable, variable->id, "_Unsigned");
    if (g_ascii_strcasecmp(is_unsigned, "true") == 0)
        packing.wrap = variable->type == NC_BYTE    ? 0x1p8
                       : variable->type == NC_SHORT ? 0x1p16
                       : variable->type == NC_INT   ? 0x1p32
                                                    : 0;

    if (packing.n_gaps > 1 && is_unpacked(variable, "missing_value"))
        packing.gaps[packing.n_gaps++] = pack(&packing, packing.gaps[1]);
    read_range(variable, &packing);
    return packing;
}

static double unpack(const Packing *packing, double stored)
{
    for (int i = 0; i < packing->n_gaps; i++)
        if (stored == packing->gaps[i])
            return NAN;
    stored = unwrap(packing, stored);
    const double value = stored * packing->scale + packing->offset;
    return stored < packing->low || stored > packing->high || !isfinite(value) ? NAN : value;
}

bool hs_variable_read(const HsVariable *variable, const size_t *start, const size_t *count,
                      double *values, GError **error)
{
    const int status =
        variable->nc->get_vara_double(variable->file, variable->id, start, count, values);
    if (status != NC_NOERR)
        return hs_netcdf_refuse(variable->nc, status, error);
    size_t n = 1;
    for (int i = 0; i < variable->rank; i++)
        n *= count[i];
    const Packing packing = read_packing(variable);
    for (size_t i = 0; i < n; i++)
        values[i] = unpack(&packing, values[i]);
    return true;
}
