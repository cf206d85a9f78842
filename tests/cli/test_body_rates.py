"""The energies of bodies against independent values, and how fast the errors fall."""

import math

import tap
from clicase import CliCase
from shapes import OCTAHEDRON, obj

# Helsing and Perfekt (2013) for the cube; point sources fitted to the smooth bodies.
CUBE = 1.638415712937
LOBES = "--surface-formula 1+0.2*(x^3-3*x*y^2)+0.1*z"
SMOOTH = [("--surface 1,0.75,0.5 --flow 1,0,0", 1.991540292), ("--problem peanut", 4.33593604),
          (f"{LOBES} --flow 0,1,0", 6.69598179)]
ALONE = "--steps 0 --estimators none --no-error"
DISTANCE = "sqrt((x-0.2)^2+(y-0.1)^2+(z-0.1)^2)"


def slope(rows, errors):
    return math.log(errors[-1] / errors[0]) / math.log(rows[-1]["dofs"] / rows[0]["dofs"])


class Rates(CliCase):
    def assert_below(self, energy, exact, tolerance):
        """The references have nine digits."""
        self.assertTrue(-3e-9 < 1 - energy / exact < tolerance, (energy, exact))

    def test_the_unit_ball_has_the_errors_and_estimates_of_the_sphere(self):
        for options, surface in (("--problem f1 --steps 3", "--surface-formula 1"),
                                 ("--flow 1,0,0 --degree 2 --steps 2", "--surface 1,1,1")):
            sphere, ball = (self.history(f"{options} --refine uniform --estimators usual {own}")
                            for own in ("", surface))
            for expected, found in zip(sphere, ball, strict=True):
                self.assert_close(found["error"], expected["error"], 1e-3)
                self.assert_close(found["residual"], expected["residual"], 2e-2)
                if expected["hierarchical"]:
                    self.assert_close(found["hierarchical"], expected["hierarchical"], 1e-2)

    def test_smooth_bodies_are_approached_from_below(self):
        for options, exact in SMOOTH:
            self.assert_below(self.history(f"{options} --level 5 {ALONE}")[0]["energy"], exact,
                              1e-4)
            self.assert_below(self.history(f"{options} --level 3 --degree 3 {ALONE}")[0]["energy"],
                              exact, 1e-5)

    def test_the_ellipsoid_has_the_rates_of_a_smooth_solution(self):
        for degree, level, rate in ((1, 3, -0.75), (3, 2, -1.75)):
            rows = self.history(f"--problem ellipsoid --degree {degree} --level {level} --steps 2 "
                                "--refine uniform --estimators residual")[1:]
            self.assertAlmostEqual(slope(rows, [row["error"] for row in rows]), rate, delta=0.07)
            self.assert_close(*(row["residual"] / row["error"] for row in rows), 0.1)
            if degree == 1:
                self.assert_close(rows[0]["error"], math.sqrt(3.042575896 - rows[0]["energy"]),
                                  0.01)

    def test_the_cube_has_the_rates_of_its_edges(self):
        for options, rate in (("--refine uniform --level 3 --steps 2", -1 / 3),
                              ("--max-dofs 10000", -2 / 3)):
            rows = [row for row in self.history(f"--problem cube {options}") if row["dofs"] > 700]
            self.assertAlmostEqual(slope(rows, [math.sqrt(CUBE - row["energy"]) for row in rows]),
                                   rate, delta=0.05)
        self.assert_below(rows[-1]["energy"], CUBE, 2e-4)
        self.assertLessEqual(max(row["iterations"] for row in rows), 40)

    def test_the_octahedron(self):
        self.write("octahedron.obj", obj(*OCTAHEDRON))
        last = self.history("--surface octahedron.obj --refine hierarchical --max-dofs 1500")[-1]
        self.assert_below(last["energy"], 2.116, 2e-3)

    def test_neumann_data_of_a_source_give_its_potential(self):
        row, = self.history("--surface 1,0.75,0.5 --neumann "
                            f"-((x-0.2)*nx+(y-0.1)*ny+(z-0.1)*nz)/{DISTANCE}^3 "
                            "--mesh icosahedron --level 3 --degree 2 --steps 0 "
                            f"--exact 1/{DISTANCE} --probe 0,90 --probe 0,90,1.001 --probe 0,0,2")
        for probe, point in enumerate([(0, 0, 0.5), (0, 0, 0.5005), (2, 0, 0)], 1):
            self.assert_close(row[f"probe{probe}"], 1 / math.dist(point, (0.2, 0.1, 0.1)), 1e-3)
        self.assertTrue(1.3 < row["residual"] / row["error"] < 2.5)

    def test_the_inside_of_a_cube(self):
        row, = self.history("--surface cube --interior --neumann y*nx+x*ny --exact x*y --degree 3 "
                            "--level 1 --steps 0 --probe 45,0,0.5 --probe 0,0,0")
        self.assertAlmostEqual(row["probe1"], 1 / 16, delta=1e-4)
        self.assertAlmostEqual(row["probe2"], 0, delta=1e-4)
        self.assertLess(row["relative_error"], 0.01)

    def test_samples_and_sources_on_a_body(self):
        self.write("flux.csv", "lon,lat,value\n" + "".join(
            f"{lon},{lat},-0.25\n" for lat in range(-90, 91, 10) for lon in range(0, 360, 10)))
        for problem in ("--data flux.csv", "--source 0,0,0"):
            row, = self.history(f"--surface 2,2,2 {problem} --level 1 {ALONE} "
                                "--probe 0,0 --probe 0,0,4")
            self.assert_close(row["probe1"], 1 / 2, 1e-4)
            self.assert_close(row["probe2"], 1 / 8, 1e-4)


tap.main()
