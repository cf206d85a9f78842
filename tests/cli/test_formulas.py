"""hypersphere-cli solve: what formulas mean, and the warnings about them."""

import tap
from clicase import CliCase


class Formulas(CliCase):
    def test_a_chain_is_a_band(self):
        chain, band = (self.history(f"--rhs '{text}' --level 1 --steps 0 --probe 0,0")[0]
                       for text in ("−30<lat<30", "abs(z)<0.5"))
        self.assert_close(chain["probe1"], band["probe1"], 1e-4)

    def test_degrees_taken_as_radians_get_a_warning(self):
        self.assert_one_line(self.call("solve --rhs 'sin(lat)' --steps 0"), 0,
                             "Warning", "sind", "theta")

    def test_an_exact_solution_that_is_none_gets_a_warning(self):
        self.assert_one_line(self.call("solve --neumann 'x^2-y^2' --exact 'x*y' --steps 0"), 0,
                             "Warning", "no solution")
        right = self.call("solve --neumann 'x^2-y^2' --exact '(y²−x²)/3' --steps 0")
        self.assertEqual((right.returncode, right.stderr), (0, ""))


tap.main()
