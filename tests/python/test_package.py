"""The Python package, as a researcher's script uses it."""

import gc
import os
import pickle
import re
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from scipy.sparse.linalg import cg

import hypersphere as hs
import tap

ROOT = Path(__file__).resolve().parents[2]
GRADED = ROOT / "tests/data/graded"


def graded_step(**options):
    rows = [line.split() for line in (GRADED / "mesh.off").read_text().splitlines()[2:]]
    mesh = np.array(rows[:61], float), np.array(rows[61:], int)[:, 1:]
    return hs.solve(source=[(0.3, -0.4, 0.7)], omega=0.5, mesh=mesh, **options), mesh


def xy(points):
    return points[:, 0] * points[:, 1]


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def cli(self, *arguments):
        return subprocess.run([os.environ["HYPERSPHERE_CLI"], *arguments], cwd=self.folder,
                              text=True, capture_output=True)


class System(Case):
    def test_the_system_on_a_mesh_of_arrays_is_the_independent_one(self):
        step, (vertices, triangles) = graded_step()
        assert_allclose(step.vertices, vertices, atol=1e-14)
        assert_array_equal(step.triangles, triangles)
        matrix = np.loadtxt(GRADED / "stiffness.txt")
        known = np.genfromtxt(GRADED / "vertices.csv", delimiter=",", names=True)
        assert_allclose(step.matrix(), matrix, atol=1e-6 * matrix.max())
        assert_allclose(step.load(), known["load"], atol=1e-5 * known["load"].max())
        assert_allclose(step.coefficients, known["solution"], atol=1e-4 * known["solution"].max())
        self.assertAlmostEqual(step.energy + step.error**2, 8.563706690, delta=1e-5)
        self.assertAlmostEqual(np.linalg.norm(step.indicators), step.estimate, delta=1e-12)

    def test_a_screen_has_the_system_of_its_own_unknowns(self):
        step = hs.solve(screen="z > 0", flow=(1, 0, 0), level=2)
        on = step.vertices[step.triangles].mean(axis=1)[:, 2] > 0
        assert_array_equal(step.screen, on)
        self.assertIsNone(hs.solve().screen)
        self.assertEqual(step.matrix().shape, (25, 25))
        assert_allclose(step.matrix() @ step.coefficients, step.load(), atol=1e-9)
        assert_allclose(step.evaluate(step.vertices[step.vertices[:, 2] > 1e-9]),
                        step.coefficients, atol=1e-12)
        self.assertAlmostEqual(step.statistic("added_mass"), 1.4638224, delta=1e-5)
        self.assertEqual(step.evaluate([(0, 0, -1)])[0], 0)
        with self.assertRaisesRegex(hs.UsageError, "No triangle"):
            step.next(marked=~on)

    def test_a_body_has_its_own_points(self):
        axes = np.array([2, 1.5, 1])
        seen = []
        step = hs.solve(surface=axes, level=2, rhs=lambda points: seen.append(points.copy())
                        or points[:, 2])
        for points in (step.vertices, seen[-1]):
            assert_allclose(np.linalg.norm(points / axes, axis=1), 1)
        assert_allclose(step.matrix() @ step.coefficients, step.load(), atol=1e-9)
        assert_allclose(step.evaluate(step.vertices), step.coefficients, atol=1e-12)
        flow = hs.solve(surface="cube", flow=(0, 0, 1))
        assert_allclose(flow.potential([(0, 0, 0.5), (0, 0, 900), (0, 0, 0.4)]),
                        [flow.evaluate([(0, 0, 1)])[0], 900, np.nan], rtol=1e-8)

    def test_every_space_solves_its_own_system(self):
        for degree, smoothness in (1, 0), (3, 0), (5, 1):
            step = hs.solve(source=(0.1, 0, 0.4), degree=degree, smoothness=smoothness)
            matrix, load = step.matrix(), step.load()
            assert_allclose(matrix @ step.coefficients, load, atol=1e-7 * abs(load).max())
            assert_allclose(step.operator() @ np.eye(step.dofs), matrix, atol=1e-6 * matrix.max())
            self.assertAlmostEqual(load @ step.coefficients / step.energy, 1, delta=1e-7)

    def test_scipy_solves_with_the_fast_operator(self):
        step = hs.solve(level=4, steps=0, estimators="none")
        operator, load, expected = step.operator(), step.load(), step.coefficients
        del step
        gc.collect()
        solution, status = cg(operator, load, atol=0)
        self.assertEqual(status, 0)
        assert_allclose(solution, expected, atol=1e-3 * expected.max())
        assert_array_equal(load @ operator, operator @ load)
        with self.assertRaisesRegex(hs.UsageError, "shape"):
            operator @ load[1:]

    def test_the_potential_off_the_sphere_decays_as_its_harmonic_does(self):
        step = hs.solve(neumann="-3*x*y", degree=2, probe=[(45, 0, 2), "45E,0N"])
        point = np.array([1, 1, 0]) / np.sqrt(2)
        assert_allclose(step.probes, [0.5 / 8, 0.5], atol=1e-5)
        assert_allclose(step.potential([2 * point, point, point / 2]), [0.5 / 8, 0.5, np.nan],
                        atol=1e-5)
        self.assertEqual(step.evaluate(np.ones((4, 2, 3))).shape, (4, 2))
        inside = hs.solve(neumann="2*x*y", interior=True, degree=2)
        assert_allclose(inside.potential([point / 2, 0 * point, 2 * point]), [0.125, 0, np.nan],
                        atol=1e-5)


class Callbacks(Case):
    def test_functions_give_what_their_formulas_give(self):
        for name in "rhs", "neumann":
            by_text = hs.solve(**{name: "x*y+1"}, exact="x*y", level=2)
            by_function = hs.solve(**{name: lambda p: xy(p) + 1}, exact=xy, level=2)
            assert_allclose(by_function.coefficients, by_text.coefficients, atol=1e-12)
            self.assertAlmostEqual(by_function.next().error, by_text.next().error, delta=1e-10)

    def test_a_function_s_own_exception_comes_through_and_the_step_lives_on(self):
        class Mine(Exception):
            pass

        def rhs(points):
            if broken:
                raise Mine
            return xy(points)

        broken = False
        step = hs.solve(rhs=rhs, level=1)
        broken = True
        self.assertRaises(Mine, step.next)
        self.assertRaises(Mine, hs.solve, rhs=rhs)
        broken = False
        self.assertGreater(step.next().energy, step.energy)

    def test_a_function_that_returns_nonsense_is_told_so(self):
        self.assertRaisesRegex(hs.UsageError, "each of its", hs.solve, rhs=lambda points: points)
        self.assertRaisesRegex(hs.NumericError, "finite", hs.solve, rhs=lambda points: np.nan)
        self.assertRaises(TypeError, hs.solve, rhs=lambda points: None)

    def test_progress_is_reported_and_can_stop_the_work(self):
        seen = []
        hs.solve(level=3, progress=lambda *report: seen.append(report))
        self.assertIn("Estimating", dict(seen))
        self.assertTrue(all(0 <= fraction <= 1 for _, fraction in seen))
        self.assertRaises(ZeroDivisionError, hs.solve, level=3, progress=lambda *_: 1 / 0)

    def test_ctrl_c_stops_a_solve_and_leaves_the_library_usable(self):
        script = ("import hypersphere as hs, signal\n"
                  "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
                  "phases = set()\n"
                  "def report(phase, _):\n"
                  "    phases or print(flush=True)\n"
                  "    phases.add(phase)\n"
                  "try:\n"
                  "    hs.solve(level=7, progress=report)\n"
                  "except KeyboardInterrupt:\n"
                  "    print('Estimating' in phases, hs.solve().dofs)\n")
        with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as child:
            child.stdout.readline()
            child.send_signal(signal.SIGINT)
            self.assertEqual(child.stdout.read().split(), [b"False", b"6"])

    def test_what_the_library_has_to_say_is_logged(self):
        step = hs.solve()
        with self.assertLogs("hypersphere") as logs:
            hs.solve(mesh=(3 * step.vertices, step.triangles[:, ::-1]))
        self.assertRegex(" ".join(logs.output), "radius")


class Loop(Case):
    def test_own_indicators_and_marks_refine_as_the_estimator_s_do(self):
        step, _ = graded_step(xi=0.5)
        order = np.argsort(-step.indicators)
        needed = np.searchsorted(np.cumsum(step.indicators[order]**2), (0.5 * step.estimate)**2) + 1
        mask = np.isin(np.arange(len(order)), order[:needed])
        for other in step.next(indicators=7 * step.indicators), step.next(marked=mask):
            assert_array_equal(other.triangles, step.next().triangles)

    def test_slips_raise_by_their_kind(self):
        step = hs.solve()
        for kind, words, slip in [
            (hs.UsageError, "--chi", lambda: hs.solve(chi=1)),
            (hs.UsageError, "xi must", lambda: hs.solve(xi=2)),
            (hs.UsageError, "function can stand", lambda: hs.solve(xi=xy)),
            (hs.UsageError, "each state", lambda: hs.solve(rhs=xy, problem="f1")),
            (hs.InputError, "nowhere.csv", lambda: hs.solve(data=Path("nowhere.csv"))),
            (hs.InputError, "", lambda: hs.solve(mesh=(step.vertices, step.triangles[1:]))),
            (hs.InputError, "", lambda: hs.solve(mesh=(step.vertices, step.triangles + 1))),
            (hs.LimitError, "", lambda: hs.solve(level=15)),
            (hs.UsageError, "8 triangles", lambda: step.next(marked=[True])),
            (hs.UsageError, "mask", lambda: step.next(marked=np.arange(8))),
            (hs.UsageError, "No triangle", lambda: step.next(marked=np.zeros(8))),
            (hs.UsageError, "negative", lambda: step.next(indicators=-np.ones(8))),
            (hs.UsageError, "no run", lambda: hs.save(self.folder / "a.hsphere", [step, step])),
            (OSError, "gone", lambda: hs.save(self.folder / "gone/a.hsphere", step)),
            (ValueError, "read-only", lambda: step.vertices.fill(0)),
            (TypeError, "save", lambda: pickle.dumps(step)),
        ]:
            self.assertRaisesRegex(kind, words, slip)


class Runs(Case):
    def test_a_saved_run_goes_on_as_the_command_line_s_does(self):
        steps = [hs.solve(problem="f2", mark_ties=True)]
        steps += [steps[0].next()]
        hs.save(self.folder / "a.hsphere", steps)
        resumed = self.cli("solve", "--resume", "a.hsphere", "--steps", "1", "--csv", "-")
        whole = self.cli("solve", "--problem", "f2", "--mark-ties", "--steps", "2", "--csv", "-",
                         "-o", "b.hsphere")
        self.assertEqual(*([row.split(",")[:9] for row in run.stdout.splitlines()]
                           for run in (resumed, whole)))
        loaded = hs.load(self.folder / "b.hsphere")
        assert_array_equal(loaded[2].coefficients, steps[1].next().coefficients)
        self.assertEqual([step.is_last for step in loaded], [False, False, True])

    def test_the_end_of_a_run_is_a_run(self):
        late = hs.solve().next().next()
        hs.save(self.folder / "a.hsphere", [late, late.next()])
        loaded = hs.load(self.folder / "a.hsphere")
        self.assertEqual([step.statistic("step") for step in loaded], [0, 1])
        assert_array_equal(loaded[1].next().triangles, late.next().next().triangles)

    def test_a_run_of_a_function_opens_for_viewing_and_says_why_it_cannot_go_on(self):
        step = hs.solve(neumann=lambda p: 2 - 3 * xy(p), exact=lambda p: xy(p) - 2, level=2)
        hs.save(self.folder / "a.hsphere", step)
        loaded, = hs.load(self.folder / "a.hsphere")
        self.assertEqual(loaded.error, step.error)
        assert_array_equal(loaded.evaluate(step.vertices), step.evaluate(step.vertices))
        self.assertAlmostEqual(loaded.evaluate([0, 0, 1]), -2, delta=1e-6)
        self.assertRaisesRegex(hs.UsageError, "function of the program", loaded.next)
        self.assertEqual(self.cli("render", "a.hsphere", "-o", "a.svg", "-o", "a.vtu").stderr, "")
        for command in ("solve --resume a.hsphere", "render a.hsphere --field rhs -o b.svg",
                        "render a.hsphere --field theta -o b.svg"):
            self.assertIn("function of the program", self.cli(*command.split()).stderr)

    def test_the_example_converges_and_saves_a_run(self):
        example = ROOT / "examples/own_indicator.py"
        printed = subprocess.check_output([sys.executable, example], cwd=self.folder, text=True)
        steps = hs.load(self.folder / "bends.hsphere")
        self.assertEqual(len(steps), len(printed.splitlines()))
        # Uniform refinement leaves 0.098 with 4,098 unknowns.
        self.assertLess(steps[-1].statistic("relative_error") * steps[-1].dofs**0.75, 6)

    def test_the_manual_s_script_runs(self):
        scripts = re.findall(r"```python\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.S)
        printed = subprocess.check_output([sys.executable, "-c", "".join(scripts)], cwd=self.folder)
        self.assertIn(b"unknowns", printed)
        self.assertTrue((self.folder / "run.hsphere").exists())


tap.main()
