#include "unit/io-data/support.h"

/* A table with this header and one value, 2. */
static Reading read_header(const char *header, HsDataRequest request)
{
    g_autofree char *text = g_strconcat(header, "\n10,20,2\n", NULL);
    return read_request(text, strlen(text), request);
}

static void assert_in_mgal(const char *header, double size)
{
    g_test_message("%s", header);
    g_auto(Reading) reading = read_header(header, (HsDataRequest){0});
    g_assert_no_error(reading.error);
    g_assert_cmpint(reading.spec.data_kind, ==, HS_DATA_GRAVITY);
    g_assert_cmpfloat_with_epsilon(reading.spec.samples->values[0] / size, 2, 1e-12);
}

static void test_spellings(void)
{
    static const struct {
        const char *spelling;
        double mgal;
    } units[] = {
        {"mGal", 1},
        {"MGAL", 1},
        {"milligals", 1},
        {"0.1 mGal", 0.1},
        {"Gal", 1e3},
        {"µGal", 1e-3},
        {"microGal", 1e-3},
        {"um/s^2", 0.1},
        {"μm s⁻²", 0.1},
        {"nm/s**2", 1e-4},
        {"nms-2", 1e-4},
        {"mm/s²", 100},
        {"cm/sec2", 1e3},
        {"m·s-2", 1e5},
        {"ms^-2", 1e5},
        {"M/S2", 1e5},
        {"m/s/s", 1e5},
        {"N/kg", 1e5},
        {"1e-5 m/s2", 1},
        {"10^-8 m/s^2", 1e-3},
        {"×10⁻⁶ m/s²", 0.1},
        {"10-5 m s-2", 1},
        {"ft/s2", 30480},
        {"g.u.", 0.1},
        {"meters per second squared", 1e5},
        {"$\\mu$m s$^{-2}$", 0.1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++) {
        g_autofree char *header = g_strdup_printf("lon,lat,v (%s)", units[i].spelling);
        assert_in_mgal(header, units[i].mgal);
    }
}

static void test_positions(void)
{
    static const char *const headers[] = {
        "lon,lat,v [um/s2]",
        "lon,lat,v in um/s2",
        "lon,lat,v / um s-2",
        "lon,lat,dg_um_s2",
        "lon,lat,dg_2020_um_per_s2",
        "lon,lat,disturbance 1e-6 m/s2",
        "lon,lat,\"v (WGS84, um/s2)\"",
        "lon,lat,v (EGM2008) [in um/s2]",
        "lon,lat,the gravity disturbance as the satellite has found it (um/s2)",
        "lon,lat,v\ndeg,deg,um/s2",
        "lon,lat,v\n,,[um/s2]",
        "lon,lat,v\n# deg,deg,um/s2",
        "# units: um/s2\nlon,lat,v",
        "# Units: deg deg um/s2\nlon,lat,v",
        "# good to 5 µGal\n# errors in mGal\n# Values are in 1e-6 m/s2.\nlon,lat,v",
        "\"Disturbances, um/s2\",,\nlon,lat,v",
        "# all in um/s2",
        "# in mGal\nlon,lat,v (um/s2)",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(headers); i++)
        assert_in_mgal(headers[i], 0.1);
    assert_in_mgal("lon,lat,gravity", 1);
    assert_in_mgal("lon,lat,disturbance (EGM2008)", 1);
}

static void test_unknown(void)
{
    static const char *const headers[] = {
        "lon,lat,disturbance (blips)",
        "lon,lat,dg (tenths of mGal)",
        "lon,lat,gravity [mGal*10]",
        "lon,lat,gravity blips/s2",
        "# gravity disturbances in blips\nlon,lat,v",
        "lon,lat,gravity\ndeg,deg,blips",
        "# unit: blips\nlon,lat,gravity",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(headers); i++) {
        g_test_message("%s", headers[i]);
        g_auto(Reading) refused = read_header(headers[i], (HsDataRequest){0});
        g_assert_error(refused.error, HS_ERROR, HS_ERROR_INPUT);
        assert_says(refused.error->message, "--data-kind gravity");
        g_assert_true(refused.offer.needs_kind);
        g_auto(Reading) taken =
            read_header(headers[i], (HsDataRequest){.has_kind = true, .kind = HS_DATA_GRAVITY});
        assert_sample(&taken, 0, 10, 20, 2);
        assert_warns(&taken, "taken as mGal");
    }
}

static void test_other_quantities(void)
{
    static const char *const cases[][2] = {
        {"lon,lat,T (°C)", NULL},
        {"lon,lat,temperature anomaly (K)", NULL},
        {"# Neumann data of a potential\nlon,lat,value", NULL},
        {"lon,lat,value (blips)", "“blips” is not understood"},
        {"lon,lat,magnetic disturbance (nT)", "not one of gravity"},
        {"lon,lat,geoid (m)", "geoid heights"},
        {"# geoid undulations\nlon,lat,N", "geoid heights"},
        {"lon,lat,potential (m2/s2)", "a potential"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Reading) reading = read_header(cases[i][0], (HsDataRequest){0});
        assert_sample(&reading, 0, 10, 20, 2);
        assert_warns(&reading, cases[i][1]);
        g_assert_cmpint(reading.spec.data_kind, ==, HS_DATA_NEUMANN);
    }
}

static void test_other_gravity(void)
{
    static const char *const cases[][2] = {
        {"# for the geoid\nlon,lat,disturbance (mGal)", NULL},
        {"lon,lat,free_air (mGal)", "free-air anomalies"},
        {"# Bouguer anomaly\nlon,lat,v", "Bouguer anomalies"},
        {"# Body of the file\nlon,lat,mgal", NULL},
        {"# scale factor: 0.01\nlon,lat,mgal", "factor"},
        {"lon,lat,dg_250km_mGal", "a height above"},
        {"lon,lat,anomaly_mGal", "gravity anomalies"},
        {"# altitude: 250 km\nlon,lat,mgal", "a height of 250 km"},
        {"# as seen at 450 km\nlon,lat,mgal", "a height above"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Reading) reading = read_header(cases[i][0], (HsDataRequest){0});
        assert_warns(&reading, cases[i][1]);
        g_assert_cmpint(reading.spec.data_kind, ==, HS_DATA_GRAVITY);
    }
}

static void test_bodies(void)
{
    static const struct {
        const char *header;
        double gm, radius;
    } cases[] = {
        {"lon,lat,mgal", 0, 0},
        {"# body: Mars\nlon,lat,mgal", 4.28284e13, 3396e3},
        {"lon,lat,lunar gravity", 4.9028e12, 1738e3},
        {"# Eros, GM = 4.46e-4 km3/s2, R = 16 km\nlon,lat,mgal", 4.46e5, 16e3},
        {"body moon\ngmrefpot 4.9E+12 m**3/s**2\nradiusrefpot 1737000.0 m\nunit mgal\ngrid_format "
         "long_lat_value\nend_of_head",
         4.9e12, 1737e3},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Reading) reading = read_header(cases[i].header, (HsDataRequest){0});
        assert_warns(&reading, NULL);
        g_assert_cmpfloat_with_epsilon(reading.spec.samples->gm, cases[i].gm, 1e-3);
        g_assert_cmpfloat_with_epsilon(reading.spec.samples->radius, cases[i].radius, 1e-6);
    }
    g_auto(Reading) mention = read_header("# from Venus\nlon,lat,mgal", (HsDataRequest){0});
    assert_warns(&mention, "mentions Venus");
    assert_refused("# body: Eros\nlon,lat,mgal\n10,20,2\n", "“Eros”, but does not give both");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/units/any-acceleration-becomes-mgal", test_spellings);
    g_test_add_func("/units/one-is-found-wherever-it-stands", test_positions);
    g_test_add_func("/units/an-unknown-one-of-gravity-is-refused-with-a-way-out", test_unknown);
    g_test_add_func("/units/other-quantities-stay-as-they-are", test_other_quantities);
    g_test_add_func("/units/gravity-that-gives-no-geoid-is-warned-of", test_other_gravity);
    g_test_add_func("/units/the-body-gives-gm-and-radius", test_bodies);
    return g_test_run();
}
