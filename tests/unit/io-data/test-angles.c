#include "io/angle.h"
#include "unit/io-data/support.h"

static void test_one_angle(void)
{
    static const struct {
        const char *text;
        double degrees;
        char hemisphere;
    } cases[] = {
        {"-7.5", -7.5, 0},          {"70W", -70, 'W'},           {"30.5°S", -30.5, 'S'},
        {"e 12,5", 12.5, 'E'},      {"12°30'36\"N", 12.51, 'N'}, {"12° 30′ 36″ s", -12.51, 'S'},
        {"−0°30'", -0.5, 0},        {"12d30m36s", 12.51, 0},     {"-12:30:36", -12.51, 0},
        {"12 30.6 W", -12.51, 'W'},
    };
    HsAngle angle;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_true(hs_angle_parse(hs_span_of_string(cases[i].text), &angle));
        g_assert_cmpfloat_with_epsilon(angle.degrees, cases[i].degrees, 1e-12);
        g_assert_cmpint(angle.hemisphere, ==, cases[i].hemisphere);
    }
    const char *const wrong[] = {"",         "W",     "-70W", "N70W", "12°61'",
                                 "12.5°30'", "10 20", "3x",   "1m"};
    for (size_t i = 0; i < G_N_ELEMENTS(wrong); i++)
        g_assert_false(hs_angle_parse(hs_span_of_string(wrong[i]), &angle));
}

/* Each has the value 2 at 70.5° west, 30.25° south. */
static void test_tables(void)
{
    static const char *const tables[] = {
        "lon,lat,v\n70.5W,30.25S,2",
        "30.25S 70.5W 2",
        "30.25 S 70.5 W 2",
        "lon,lat,v\n\"70°30'00\"\"W\",-30°15',2",
        "lat,NS,lon,EW,v\n30.25,S,70.5,W,2",
        "lat_deg,lat_min,lon_deg,lon_min,v\n-30,15,-70,30,2",
        "lat,min,sec,h,lon,min,sec,h,v\n30,14,60,S,70,29,60,W,2",
        "Longitude (deg W),Latitude (°S),v\n70.5,30.25,2",
        "lon_west,lat,v\n70.5,-30.25,2",
        "lon (deg W),lat,v\n70.5W,-30.25,2",
        "lon,lat,v\ndegrees_west,degrees_north,\n70.5,-30.25,2",
        "lon (west negative),lat (N/S),v\n-70.5,-30.25,2",
        "lon (0-360°),lat (decimal degrees),v\n289.5,-30.25,2",
        "# Longitude is positive to the west\nlon,lat,v\n70.5,-30.25,2",
        "# east positive west negative, from 170 degrees west\nlon,lat,v\n-70.5,-30.25,2",
        "# lon and lat of a 5 arcmin grid\nlon,lat,v\n-70.5,-30.25,2",
        "lon (arcsec),lat [seconds of arc],v\n-253800,-108900,2",
        "lon_arcmin,lat (min),v\n-4230,-1815,2",
        "lon (gon),lat (0.25 deg),v\n-78.333333333,-121,2",
        "lon (h),colat (mrad),v\n-4.7,2098.758425,2",
        "# angles in radians\nlon,lat,v\n-1.230457123,-0.527962099,2",
        "lon,lat,v (m/s)\n-70.5,-30.25,2",
        "# Column 1: latitude\n# Column 2: longitude (deg W)\n# Column 3: v\n-30.25 70.5 2",
        "# lon in degrees, lat in arcmin\nlon,lat,v\n-70.5,-1815,2",
        "polar angle,azimuth,v\n120.25,-70.5,2",
        "S1 12:30 -70.5 -30.25 2",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++) {
        g_test_message("%s", tables[i]);
        g_auto(Reading) reading = read_text(tables[i]);
        assert_sample(&reading, 0, -70.5, -30.25, 2);
        assert_warns(&reading, NULL);
    }
}

static void test_minus_zero(void)
{
    g_auto(Reading) reading = read_text("lat_d,lat_m,lon_d,lon_m,v\n-0,30,0,-15,2\n");
    assert_sample(&reading, 0, -0.25, -0.5, 2);
}

static void test_faults(void)
{
    assert_refused("lon,lat,v\n30S,70W,2\n", "“30S” is no longitude");
    assert_refused("lon,lat,v\n10,20,2N\n", "“2N” is not a plain number");
    assert_refused("lon (blips),lat,v\n7030,20,2\n", "“lon (blips)” is not understood");
    assert_refused("x (km),y (km),v\n10,20,2\n", "is a length");
    assert_refused("theta,phi,v\n0.1,3,1\n6.2,0.1,2\n", "may be the longitude");
    g_auto(Reading) reading = read_text("lon (centre),lat,v\n170,20,2\n");
    assert_warns(&reading, "degrees fit");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/angles/one-is-read-in-any-notation", test_one_angle);
    g_test_add_func("/angles/a-table-counts-them-as-it-says", test_tables);
    g_test_add_func("/angles/any-part-carries-the-sign", test_minus_zero);
    g_test_add_func("/angles/what-does-not-fit-is-named", test_faults);
    return g_test_run();
}
