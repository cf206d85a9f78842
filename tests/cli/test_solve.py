"""hypersphere-cli solve: its numbers, its table and its options."""

import os
import pty
import re
import subprocess

import tap
from clicase import CliCase, off, parse_csv, samples, without_time

COLUMNS = ("step,dofs,triangles,error,relative_error,residual,hierarchical,marked,iterations,"
           "seconds")

# f1 on the uniformly refined octahedron: unknowns, error, value at the pole, and both estimators.
UNIFORM = [(6, 4.866116, 1.849512, 14.549, 1.42428), (18, 3.89502, 5.61808, 8.6297, 2.58398),
           (66, 2.663916, 10.6132, 5.0698, 2.26477), (258, 1.497638, 15.93302, 2.8219, 1.3615)]


class Solve(CliCase):
    def test_uniform_refinement_gives_the_reference_values(self):
        rows = self.history("--refine uniform --steps 3 --estimators both --probe 0,90")
        self.assertEqual(",".join(rows[0]), COLUMNS + ",probe1,l2_error,energy,added_mass,"
                         "estimate,extrapolated_error,h-h2,averaging,goal")
        for row, (dofs, error, pole, residual, hierarchical) in zip(rows, UNIFORM, strict=True):
            self.assertEqual((row["dofs"], row["triangles"]), (dofs, 2 * dofs - 4))
            self.assert_close(row["error"], error, 1e-3)
            self.assert_close(row["probe1"], pole, 1e-3)
            self.assert_close(row["residual"], residual, 2e-2)
            self.assert_close(row["hierarchical"], hierarchical, 5e-3)
        seconds = [row["seconds"] for row in rows]
        self.assertEqual(seconds, sorted(seconds))

    def test_what_was_not_computed_is_empty(self):
        row, = self.history("--level 2 --steps 0 --estimators none --no-error --method dense")
        self.assertEqual([name for name in row if row[name] is not None],
                         ["step", "dofs", "triangles", "seconds", "energy"])

    def test_only_the_driving_estimator_is_computed_by_default(self):
        first, last = self.history("--refine hierarchical --steps 1")
        self.assertIsNone(first["residual"])
        self.assertGreater(first["marked"], 0)
        self.assertIsNone(last["marked"])

    def test_the_table_is_aligned_and_agrees_with_the_csv_file(self):
        result = self.call("solve --steps 3 --probe 10,20,1.5 --csv history.txt")
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        lines = result.stdout.splitlines()
        ends = {tuple(word.end() for word in re.finditer(r"\S+", line)) for line in lines}
        self.assertEqual(len(ends), 1)
        for line, row in zip(lines[1:], parse_csv(self.read("history.txt")), strict=True):
            shown = dict(zip(lines[0].split(), line.split()))
            for name in ("dofs", "error", "residual", "probe1"):
                self.assert_close(float(shown[name]), row[name], 1e-4)

    def test_progress_shows_on_a_terminal_and_stays_out_of_the_results(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        process = self.start("solve --steps 1000 --csv -", stderr=theirs,
                             env={"TERM": "xterm"})
        os.close(theirs)
        self.assertRegex(os.read(ours, 4096).decode(), r"\rStep \d+: \w.* \d+%")
        process.terminate()
        self.assertNotIn("%", process.communicate()[0])

    def test_a_run_stops_at_the_first_rule_that_it_meets(self):
        dofs = [row["dofs"] for row in self.history("--max-dofs 30 --steps 50")]
        self.assertTrue(dofs[-2] < 30 <= dofs[-1], dofs)
        self.assertEqual(len(self.history("--max-dofs 3000 --steps 2")), 3)

    def test_the_tolerance_is_on_the_estimator_over_the_norm(self):
        *_, before, last = self.history("--tol 0.5")
        ratios = [row["residual"] / (28.53720306 - row["error"] ** 2) ** 0.5
                  for row in (before, last)]
        self.assertTrue(ratios[0] > 0.5 >= ratios[1], ratios)

    def test_sources_given_by_hand_are_the_example(self):
        self.assertEqual(
            without_time(self.history("--source 0,0,0.95 --source 0,0,-0.95,-1 --steps 2")),
            without_time(self.history("--problem f2 --steps 2")))

    def test_marking_ties_keeps_the_symmetry(self):
        for rule in ("dorfler", "maximum"):
            rows = self.history(f"--marking {rule} --mark-ties --steps 2")
            self.assertEqual([row["marked"] % 4 for row in rows[:-1]], [0, 0])

    def test_the_number_of_threads_changes_no_digit(self):
        one, two = (without_time(self.history(f"--steps 5 --estimators both --threads {n}"))
                    for n in (1, 2))
        self.assertEqual(one, two)

    def test_the_interior_and_exterior_problems_have_their_known_solutions(self):
        outside, = self.history("--neumann=-2*z --exact z --steps 0 --probe 0,90,2")
        inside, = self.history("--neumann z --interior --exact z --steps 0 --probe 0,90,0.5")
        self.assertLess(max(outside["relative_error"], inside["relative_error"]), 1e-4)
        self.assert_close(outside["probe1"], 0.25, 1e-4)
        self.assert_close(inside["probe1"], 0.5, 1e-4)

    def test_data_and_mesh_files_are_read_and_mends_are_reported(self):
        self.write("z.csv", samples())
        self.write("big.off", off(["7 0 0", "-7 0 0", "0 7 0", "0 -7 0", "0 0 7", "0 0 -7"]))
        result = self.call("solve --data z.csv --data-kind rhs --mesh big.off --steps 0 "
                           "--probe 0,90 --csv -")
        self.assert_close(parse_csv(result.stdout)[0]["probe1"], 1.5, 1e-3)
        self.assertIn("radius", result.stderr)

    def test_what_was_assumed_of_the_data_is_said(self):
        self.write("z.csv", samples(30))
        self.assertIn("taken as Neumann data", self.call("solve --data z.csv --steps 0").stderr)

    def test_a_locale_with_a_decimal_comma_changes_nothing(self):
        subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.folder / "de_DE"],
                       check=True)
        german = {"LOCPATH": str(self.folder), "LC_ALL": "de_DE"}
        line = "--rhs 0.5*z --exact 0.75*z --omega 0.5 --steps 0 --probe 0.5,45.5 -o größe.tex"
        self.assertEqual(without_time(self.history(line, env=german)),
                         without_time(self.history(line)))
        self.assertNotIn(",", self.read("größe.tex"))


tap.main()
