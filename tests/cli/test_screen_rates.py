"""How fast the error falls on a screen, and how well it is extrapolated."""

import math

import tap
from clicase import CliCase


class Rates(CliCase):
    def test_uniform_refinement_has_the_slope_of_a_square_root(self):
        *_, before, last = self.history("--problem bowl --refine uniform --steps 6")
        slope = math.log(last["error"] / before["error"]) / math.log(last["dofs"] / before["dofs"])
        self.assertAlmostEqual(slope, -0.25, delta=0.015)

    def test_both_estimators_double_the_rate(self):
        for estimator in ("residual", "hierarchical"):
            for row in self.history(f"--problem bowl --refine {estimator} --max-dofs 10000"):
                self.assertLess(row["relative_error"] * math.sqrt(row["dofs"]), 2.4)
                self.assertLessEqual(row["iterations"] or 0, 40)

    def test_a_fitted_cap_has_its_added_mass(self):
        last = self.history("--screen lat>30 --max-dofs 3000")[-1]
        self.assert_close(last["added_mass"], 2 * math.pi / 3, 5e-3)

    def test_the_extrapolated_error_is_near_the_true_one(self):
        for problem, strategy in [("bowl", "residual"), ("bowl", "hierarchical"),
                                  ("bowl", "uniform"), ("f1", "residual"), ("f1", "hierarchical")]:
            options = f"--problem {problem} --refine {strategy} --max-dofs 1500"
            pairs = [pair for pair in zip(self.history(options),
                                          self.history(options + " --no-error"), strict=True)
                     if pair[0]["dofs"] >= 300]
            self.assertGreaterEqual(len(pairs), 2)
            for known, withheld in pairs:
                self.assertIsNone(known["extrapolated_error"])
                self.assert_close(withheld["extrapolated_error"], known["error"], 0.15)


tap.main()
