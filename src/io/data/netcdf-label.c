#include "io/data/netcdf-label.h"

#include "io/header.h"

char *hs_variable_description(const HsVariable *variable)
{
    g_autofree char *long_name = hs_variable_text(variable, variable->id, "long_name");
    g_autofree char *standard = hs_variable_text(variable, variable->id, "standard_name");
    return g_strstrip(g_strconcat(long_name, " ", standard, NULL));
}

char *hs_variable_unit(const HsVariable *variable)
{
    static const char *const attributes[] = {"units", "unit", "Units", "UNITS"};
    for (size_t i = 0; i < G_N_ELEMENTS(attributes); i++) {
        g_autofree char *unit = hs_variable_text(variable, variable->id, attributes[i]);
        if (*unit)
            return g_steal_pointer(&unit);
    }
    return g_strdup("");
}

char *hs_variable_label(const HsVariable *variable)
{
    g_autofree char *unit = hs_variable_unit(variable);
    return *unit ? g_strdup_printf("%s (%s)", variable->name, unit) : g_strdup(variable->name);
}

/* Grids converted from ICGEM's keep its header as global attributes. */
char *hs_variable_remarks(const HsVariable *variable)
{
    g_auto(GStrv) attributes = g_strsplit(
        "title summary description comment functional unit units body planet target target_name "
        "gmrefpot gm GM earth_gravity_constant gravity_constant radiusrefpot radius "
        "reference_radius height_over_ell height altitude epoch time_coverage_start gapvalue "
        "nodata fill_value FillValue missing positive",
        " ", -1);
    const int owners[] = {NC_GLOBAL, variable->id};
    g_autoptr(GString) lines = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(owners); i++) {
        for (char **attribute = attributes; *attribute; attribute++) {
            g_autofree char *text = hs_variable_text(variable, owners[i], *attribute);
            if (*text)
                g_string_append_printf(lines, "%s %s\n", *attribute, text);
        }
    }
    return hs_header_remarks(hs_span_of_string(lines->str));
}
