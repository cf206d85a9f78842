/* From files of gravity to the geoid, at level 6. The files hold the built-in Earth to degree 36.
 */
#include "geodesy/gravity.h"
#include "geoid.h"
#include "harmonics/harmonic-grid.h"
#include "io/data/data-file.h"
#include "support/problems.h"
#include "support/steps.h"

#define DEGREE 36

static HsHarmonicGrid *earth_grid(bool disturbance)
{
    g_autoptr(HsGravityModel) model = hs_gravity_model_new_earth();
    g_autoptr(HsHarmonics) series = hs_gravity_heights(model, DEGREE);
    const double gamma = model->gm / (model->radius * model->radius);
    for (int l = 0; disturbance && l <= DEGREE; l++)
        hs_harmonics_scale(series, l, 1e5 * gamma * (l + 1) / model->radius);
    return hs_harmonic_grid_new(series, NULL, NULL);
}

static double value_at(const HsHarmonicGrid *grid, double lon, double lat)
{
    const HsVec3 x = hs_vec3_from_lon_lat(lon, lat);
    double value = 0;
    hs_harmonic_grid_add(grid, 1, &x, &value);
    return value;
}

static void assert_gives_the_geoid(const GString *file, int max_degree, double metres)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    g_autoptr(GBytes) bytes = g_bytes_new(file->str, file->len);
    g_autoptr(GError) error = NULL;
    hs_data_file_parse(bytes, NULL, &settings->problem, NULL, NULL, &error);
    g_assert_no_error(error);
    settings->problem.max_degree = max_degree;
    settings->level = 6;
    settings->estimators = 0;
    settings->last_step = 0;
    settings->compute_error = false;
    settings->n_probes = G_N_ELEMENTS(reference_geoid);
    settings->probes = g_new(HsProbe, settings->n_probes);
    for (size_t k = 0; k < settings->n_probes; k++)
        settings->probes[k] = (HsProbe){reference_geoid[k].lon, reference_geoid[k].lat, 1};

    g_autoptr(HsStep) step = hs_test_solve(settings);
    g_autoptr(HsHarmonicGrid) geoid = earth_grid(false);
    g_assert_cmpstr(hs_problem_unit(hs_step_problem(step)), ==, "m");
    for (size_t k = 0; k < settings->n_probes; k++)
        g_assert_cmpfloat_with_epsilon(
            hs_step_probe_values(step)[k],
            value_at(geoid, reference_geoid[k].lon, reference_geoid[k].lat), metres);
}

static void test_model(void)
{
    g_autoptr(HsGravityModel) model = hs_gravity_model_new_earth();
    g_autoptr(GString) file = g_string_new(NULL);
    g_string_printf(file,
                    "earth_gravity_constant %.10e\nradius %.10e\nmax_degree %d\nend_of_head\n",
                    model->gm, model->radius, model->max_degree);
    for (int l = 0; l <= model->max_degree; l++)
        for (int m = 0; m <= l; m++)
            g_string_append_printf(file, "gfc %d %d %.12e %.12e\n", l, m,
                                   model->c[hs_harmonic_index(l, m)],
                                   model->s[hs_harmonic_index(l, m)]);
    assert_gives_the_geoid(file, DEGREE, 1);
}

static void test_grid(void)
{
    g_autoptr(HsHarmonicGrid) gravity = earth_grid(true);
    g_autoptr(GString) file = g_string_new("lon,lat,mgal\n");
    for (int lat = 89; lat > -90; lat -= 2)
        for (int lon = 1; lon < 360; lon += 2)
            g_string_append_printf(file, "%d,%d,%.2f\n", lon, lat, value_at(gravity, lon, lat));
    assert_gives_the_geoid(file, 0, 1);
}

/* An orbit inclined by 87°, with 200 samples a turn, under which the Earth turns on by 23.4°. */
static void test_tracks(void)
{
    g_autoptr(HsHarmonicGrid) gravity = earth_grid(true);
    g_autoptr(GString) file = g_string_new("latitude,longitude,mgal\n");
    const double inclination = 87 * G_PI / 180;
    for (int i = 0; i < 20000; i++) {
        const double angle = 2 * G_PI * i / 200.3;
        const HsVec3 x = {cos(angle), cos(inclination) * sin(angle), sin(inclination) * sin(angle)};
        const double lon = remainder(hs_vec3_lon(x) - 23.4 * i / 200.3, 360), lat = hs_vec3_lat(x);
        g_string_append_printf(file, "%.3f,%.3f,%.2f\n", lat, lon, value_at(gravity, lon, lat));
    }
    assert_gives_the_geoid(file, 0, 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/geoid/a-model-gives-it-within-a-metre", test_model);
    g_test_add_func("/geoid/a-grid-of-disturbances-gives-it-within-a-metre", test_grid);
    g_test_add_func("/geoid/satellite-tracks-give-it-within-two-metres", test_tracks);
    return g_test_run();
}
