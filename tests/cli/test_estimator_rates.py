"""How well the h–h/2, averaging and goal-oriented estimators drive refinement."""

import math

import numpy
import tap
from clicase import CliCase


def slope(rows, column):
    later = [(row["dofs"], row[column]) for row in rows if row["dofs"] >= 400]
    return numpy.polyfit(*numpy.log(later).T, 1)[0]


class Rates(CliCase):
    def test_h_h2_is_a_close_lower_bound_and_reaches_the_best_rate(self):
        rows = self.history("--refine h-h2 --max-dofs 2000")
        self.assertAlmostEqual(slope(rows, "error"), -0.75, delta=0.05)
        for row in rows:
            self.assertLess(row["h-h2"], row["error"])
            self.assertTrue(row["dofs"] < 100 or row["h-h2"] > 0.7 * row["error"], row)

    def test_averaging_reaches_the_best_rate(self):
        rows = self.history("--refine averaging --max-dofs 5000")
        self.assertAlmostEqual(slope(rows, "error"), -0.75, delta=0.05)

    def test_the_goal_converges_at_twice_the_rate(self):
        rows = self.history("--refine goal --probe 0,0,1.05 --max-dofs 5000")
        exact = 1 / math.hypot(1.05, 0.95) - 1 / 1.05
        self.assertLess(max(abs(row["probe1"] - exact) for row in rows if row["dofs"] >= 1000),
                        3e-4)
        self.assertAlmostEqual(slope(rows, "goal"), -1.5, delta=0.1)

    def test_each_beats_uniform_refinement_on_a_screen_and_a_cube(self):
        for problem, bound, limit in (("bowl", -0.36, math.pi + 4 / 3),
                                      ("cube", -0.42, 1.638415712937)):
            for strategy in ("h-h2", "averaging"):
                rows = self.history(f"--problem {problem} --refine {strategy} --max-dofs 700")
                x, y = numpy.log([(r["dofs"], math.sqrt(limit - r["energy"])) for r in rows[-3:]]).T
                self.assertLess(numpy.polyfit(x, y, 1)[0], bound, (problem, strategy))


tap.main()
