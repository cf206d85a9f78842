"""Flows and screens: their numbers, their meshes, their files and what is refused."""

import math

import numpy
import tap
from clicase import CliCase, parse_csv, without_time
from PIL import Image

NOTCH = "z>0&&(x<0||y>0)"

# From an independent dense code: the unknowns and the energies at levels 2 to 4.
REFERENCE = {
    f"--screen {NOTCH}": [(15, 1.6329802), (77, 1.7803493), (345, 1.8458856)],
    "--problem bowl": [(25, 4.3298276), (113, 4.3924754), (481, 4.4308228)],
    "--screen z>0 --flow 1,0,0": [(25, 1.4638224), (113, 1.5937944), (481, 1.6484495)],
}


def cap(degrees):
    return 2 * math.pi * (1 - math.cos(math.radians(degrees)))


class Screens(CliCase):
    def exported(self, screen):
        """The corners of the triangles in an exported start mesh, and what the program said."""
        result = self.call(f"solve --screen {screen} --steps 0 --estimators none -o mesh.off")
        self.assertEqual(result.returncode, 0, result.stderr)
        lines = self.read("mesh.off").splitlines()
        n_vertices, n_triangles, n_edges = map(int, lines[1].split())
        vertices = numpy.loadtxt(lines[2:2 + n_vertices])
        triangles = numpy.loadtxt(lines[2 + n_vertices:], dtype=int)[:, 1:]
        self.assertEqual((len(triangles), len(numpy.unique(triangles))), (n_triangles, n_vertices))
        self.euler = n_vertices - n_edges + n_triangles
        return vertices[triangles], result.stderr

    def test_energies_agree_with_the_reference(self):
        for options, expected in REFERENCE.items():
            for method in ("dense", "fast"):
                rows = self.history(f"{options} --level 2 --refine uniform --steps 2 "
                                    f"--method {method}")
                for row, (dofs, energy) in zip(rows, expected, strict=True):
                    self.assertEqual(row["dofs"], dofs)
                    self.assert_close(row["energy"], energy, 1e-5)

    def test_higher_degrees_lie_between_the_linear_and_the_exact_energy(self):
        energies = []
        for degree in (1, 3, 5):
            dense, fast = (self.history(f"--problem bowl --level 1 --steps 0 --degree {degree} "
                                        f"--estimators none --method {method}")[0]["energy"]
                           for method in ("dense", "fast"))
            self.assert_close(fast, dense, 1e-5)
            energies.append(dense)
        energies.append(math.pi + 4 / 3)
        self.assertEqual(energies, sorted(set(energies)))

    def test_the_sphere_in_a_stream(self):
        row, = self.history("--flow 0,3,4 --steps 0 --probe 90,0,2")
        self.assert_close(row["added_mass"], 2 * math.pi / 3, 1e-5)
        self.assert_close(row["energy"], 25 * 2 * math.pi, 1e-5)
        self.assert_close(row["probe1"], 3 * (2 + 1 / 8), 1e-5)
        self.assertLess(row["relative_error"], 1e-3)

    def test_a_fitted_screen_has_its_area_its_pieces_and_its_holes(self):
        lune = 2 * math.radians(50)
        for screen, area, euler in [("lat>30", cap(60), 1), ("dist(40,10)<2", cap(2), 1),
                                    ("abs(lat)>50", 2 * cap(40), 2), ("5<lon<55", lune, 1),
                                    ("10<dist(20,30)<70", cap(70) - cap(10), 0),
                                    ("dist(0,0)>1", 4 * math.pi - cap(1), 1)]:
            with self.subTest(screen):
                corners, said = self.exported(screen)
                self.assertIn("fitted to the rim", said)
                a, b, c = corners.transpose(1, 0, 2)
                areas = 2 * numpy.arctan2(numpy.linalg.det(corners),
                                          1 + (a * b + b * c + c * a).sum(axis=1))
                self.assert_close(areas.sum(), area, 1e-3)
                self.assertEqual(self.euler, euler)
                sides = numpy.linalg.norm(corners - numpy.roll(corners, 1, axis=1), axis=2)
                sines = 2 * areas * sides.min(axis=1) / sides.prod(axis=1)
                self.assertGreater(sines.min(), math.sin(math.radians(14)))

    def test_a_rim_of_edges_keeps_the_mesh_and_gets_an_unknown(self):
        corners, said = self.exported("z>0")
        self.assertEqual((len(corners), said), (4, ""))
        corners, said = self.exported("min(x,y,z)>0")
        self.assertEqual(len(corners), 16)
        self.assertIn("refined, to give the screen unknowns", said)

    def test_a_screen_that_covers_all_is_the_sphere(self):
        result = self.call("solve --screen z>-2 --steps 0 --csv -")
        self.assertIn("covers all", result.stderr)
        self.assertEqual(without_time(parse_csv(result.stdout)),
                         without_time(self.history("--flow 0,0,1 --steps 0")))

    def test_a_formula_and_samples_need_values_only_on_the_screen(self):
        self.write("north.csv", "lon,lat,value\n" + "".join(
            f"{lon},{lat},{math.sin(math.radians(lat))}\n"
            for lat in range(0, 91, 3) for lon in range(0, 360, 3)))
        exact = "((1+3*z)*atan(sqrt(z))+3*sqrt(z))/pi"
        bowl, = self.history("--problem bowl --level 2 --steps 0")
        row, = self.history(f"--screen z>0 --rhs sqrt(z)^2 --exact {exact} --level 2 --steps 0")
        self.assert_close(row["energy"], bowl["energy"], 1e-6)
        self.assert_close(row["error"], bowl["error"], 2e-2)
        self.assertIsNone(row["added_mass"])
        row, = self.history("--screen z>0 --data north.csv --level 2 --steps 0")
        self.assert_close(row["energy"], bowl["energy"], 1e-3)
        self.assertIn("cover only part", self.call("solve --screen x>0 --data north.csv").stderr)

    def test_what_has_no_meaning_is_refused_with_the_reason(self):
        for options, reason in [("--screen z>2", "is empty"), ("--screen z>", "In the screen"),
                                ("--screen sin(300*x)>0", "simplify"),
                                ("--screen dist(1)<2", "a longitude and a latitude"),
                                ("--screen z>0 --source 0,0,0.5", "no inside"),
                                ("--screen z>0 --neumann z", "no inside"),
                                ("--screen z>0 --problem earth", "no inside"),
                                ("--problem bowl --omega 2", "no such term"),
                                ("--problem bowl --probe 0,0", "jumps across"),
                                ("--problem bowl --degree 5 --smoothness 1", "smoothness 0"),
                                ("--flow 0,0,0", "speed"), ("--flow 1,2", "X,Y,Z")]:
            self.refuse("solve " + options, 2, reason)

    def test_a_saved_screen_goes_on_as_if_it_had_not_stopped(self):
        options = "--screen lat>40 --flow 1,0,1"
        whole = self.history(f"{options} --steps 4")
        self.history(f"{options} --steps 3 -o run.hsphere")
        self.assertEqual(without_time(self.history("--resume run.hsphere --steps 1")),
                         without_time(whole))
        self.assertGreater(whole[-1]["extrapolated_error"], 0)
        self.assertIn("screen cannot change",
                      self.call("solve --resume run.hsphere --screen z>0").stderr)

    def test_figures_show_both_sides_and_nothing_between(self):
        for view, inside_is_seen in (("0,-40", True), ("0,5", False)):
            self.history(f"--problem bowl --steps 2 --view {view} --no-colour-bar -o bowl.png "
                         "-o bowl.pdf -o bowl.vtu -o bowl.msh -o bowl.gif")
            image = Image.open(self.folder / "bowl.png").convert("RGB")
            top, below = (image.getpixel((image.width * 21 // 40, int(image.height * part)))
                          for part in (0.13, 0.68))
            self.assertLess(min(top), 200)
            self.assertEqual(min(below) < 200, inside_is_seen)


tap.main()
