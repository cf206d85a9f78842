"""The h–h/2, averaging and goal-oriented estimators, against what defines them."""

import math

import meshio
import numpy
import tap
from clicase import CliCase, without_time

SURFACES = ["--problem f2", "--problem bowl", "--problem cube"]


class Estimators(CliCase):
    def test_h_h2_is_the_energy_that_one_uniform_step_gains(self):
        for options in [*SURFACES, "--degree 2", "--degree 5 --smoothness 1"]:
            first, second = self.history(f"{options} --refine uniform --estimators h-h2 --steps 1")
            self.assert_close(first["h-h2"] ** 2, second["energy"] - first["energy"], 1e-4)

    def test_solutions_in_the_space_leave_nothing(self):
        for options, column in (("--flow 1,2,3", "averaging"), ("--flow 1,2,3", "h-h2"),
                                ("--rhs x*y --degree 2", "h-h2")):
            row, = self.history(f"{options} --mesh icosahedron --estimators {column} --steps 0")
            self.assertLess(row[column], 1e-4 * math.sqrt(row["energy"]))

    def test_the_dual_solution_turns_the_load_into_the_probe(self):
        """J(u_h) = ∫ f z_h, and with f = 1 that is 4π times the mean of z_h."""
        row, = self.history("--rhs 1 --level 3 --probe 0,30,2 --estimators goal --steps 0 -o z.vtu")
        mesh = meshio.read(self.folder / "z.vtu")
        triangles = mesh.cells[0].data
        a, b, c = mesh.points[triangles].transpose(1, 0, 2)
        areas = numpy.linalg.norm(numpy.cross(b - a, c - a), axis=1)
        mean = numpy.average(mesh.point_data["dual"][triangles].mean(axis=1), weights=areas)
        self.assert_close(4 * math.pi * mean, row["probe1"], 0.02)

    def test_the_goal_draws_the_mesh_to_the_probe_on_every_surface(self):
        for options in SURFACES:
            self.history(f"{options} --refine goal --probe 10,40,1.05 --max-dofs 80 -o goal.vtu")
            points = meshio.read(self.folder / "goal.vtu").points
            directions = points / numpy.linalg.norm(points, axis=1, keepdims=True)
            near, mirrored = ((directions @ (x, x * math.tan(math.radians(10)),
                                             0.6428) > 0.97).sum() for x in (0.7544, -0.7544))
            self.assertGreater(near, 2 * mirrored + 1, options)

    def test_the_potential_jumps_across_a_screen_by_the_solution(self):
        row, = self.history("--problem bowl --level 4 --steps 0 "
                            "--probe 0,90,1.0001 --probe 0,90,0.9999 -o u.vtu")
        mesh = meshio.read(self.folder / "u.vtu")
        jump = mesh.point_data["solution"][mesh.points[:, 2].argmax()]
        self.assert_close(row["probe1"] - row["probe2"], jump, 1e-3)
        self.refuse("solve --problem bowl --probe 0,90", 2, "jumps")

    def test_a_saved_goal_goes_on_and_shows_its_dual(self):
        options = "--refine goal --probe 0,0,1.1 --estimators all"
        self.history(f"{options} --steps 2 -o run.hsphere")
        self.assertEqual(without_time(self.history("--resume run.hsphere --steps 2")),
                         without_time(self.history(f"{options} --steps 4")))
        self.succeed("render run.hsphere --field dual -o dual.svg")
        self.assertIn("Dual solution", self.read("dual.svg"))

    def test_what_an_estimator_lacks_is_named(self):
        self.refuse("solve --refine goal", 2, "--probe")
        self.refuse("solve --refine goal --probe 0,0", 2, "off the surface")
        self.refuse("solve --refine averaging --degree 2", 2, "S_1^0")
        self.refuse("solve --field dual -o dual.png", 2, "--probe")


tap.main()
