"""Studies, the probe, and what the window remembers."""

import os
import re
import subprocess

import harness
import numpy
import pictures
from PIL import Image


def discs(pixels):
    return pictures.count_runs(pictures.covered(pixels)[len(pixels) // 2])


def shows(window, pattern):
    return lambda: any(re.search(pattern, text) for text in window.texts())


class Studies(harness.TestCase):
    def enter(self, window, name, text, has_acted):
        """Again if need be, since the entry moves while the lines around it change."""
        def attempt():
            window.click_at(*window.middle(name, "text|entry"))
            window.set_text(name, text)
            window.key("Return")
            return any(has_acted() for _ in range(5))
        window.wait(lambda: window.box(name)[2] > window.box(name)[0], f"“{name}” to be laid out")
        window.wait(attempt, f"“{text}” to act")

    def test_a_study_is_varied_saved_and_opened(self):
        window = self.open("--max-dofs", 40)
        window.activate("compare")
        window.choose("What to Compare", 2)
        window.wait_for_text("ξ = 0.9: .*unknowns")
        self.enter(window, "Values to Compare", "0.4,2", shows(window, "xi must lie"))
        self.enter(window, "Values to Compare", "0.4,0.8", shows(window, "ξ = 0.8: "))
        window.wait_for_text(r"ξ = 0.4: \d+ unknowns.*\nξ = 0.8: \d+ unknowns")
        window.wait(lambda: not window.look_for("Progress"), "the runs to end")
        window.activate("add-own-run")
        window.choose("Match", 1)
        window.wait_for_text(r"With about .*\n.*\n.*\nYour run: 6 unknowns for error 91.1%")
        window.wait_for_picture(lambda pixels: discs(pixels) == 3, "three discs")
        window.key("ctrl+s")
        window.choose_file(window.folder / "mine")
        window.wait_for_text("^mine.hsphere – One source")
        window.close()

        window = self.open(folder=window.folder)
        window.activate("open-recent", repr((window.folder / "mine.hsphere").as_uri()))
        window.wait_for_text(r"With about .*\nξ = 0.4: .*\nξ = 0.8: .*\nYour run: ")
        self.assertIn("mine.hsphere",
                      (window.folder / ".config/hypersphere/window.ini").read_text())
        window.activate("remove-added-runs")
        window.wait_for_text("^• mine.hsphere")
        subprocess.run([os.environ["HYPERSPHERE_CLI"], "solve", "--steps", "1", "-o",
                        "other.hsphere"], cwd=window.folder, check=True, capture_output=True)
        window.activate("add-saved-run")
        window.choose_file(window.folder / "other.hsphere")
        # A chooser that is still loading its recent files ignores the first Enter.
        window.wait(lambda: len(window.x_windows()) == 1 or window.key("Return"), "it to close")
        window.wait_for_text("other: 11 unknowns")

    def test_the_picture_of_a_comparison_has_all_its_runs(self):
        window = self.open("--max-dofs", 20)
        window.activate("compare")
        window.wait_for_text(r"Hierarchical: \d+ unknowns")
        window.activate("save-picture")
        window.choose_file(window.folder / "all.png")
        window.wait_for_text("Saved “all.png”")
        pixels = numpy.asarray(Image.open(window.folder / "all.png").convert("RGB"), dtype=int)
        self.assertEqual(discs(pixels[:2 * len(pixels) // 3]), 3)

    def test_a_dropped_probe_becomes_the_goal(self):
        window = self.open("--view", "equator")
        window.key("x")
        window.click_at(*window.middle("Sphere"))
        window.wait_for_status("probe .* estimator γ")
        window.activate("example", "'harmonic'")
        window.wait_for_status("estimator η")

    def test_the_camera_and_the_range_are_typed(self):
        window = self.open()
        window.click("View")
        window.forget()

        def has_turned():
            window.move_to(*window.middle("Sphere"))
            return shows(window, r"^1[45]\.\d° N")()
        self.enter(window, "Camera Latitude", "15", has_turned)
        self.enter(window, "Highest Value", "50", lambda: window.state("range-locked"))

    def test_the_plot_grows_and_the_style_and_size_are_remembered(self):
        window = self.open()

        def plot_width():
            left, _, right, _ = window.box("Convergence Plot")
            return right - left
        narrow = plot_width()
        x, y = window.box("Colour Bar")[2] + 10, window.middle("Colour Bar")[1]
        window.drag((x, y), (x - 50, y), (x - 120, y))
        window.wait(lambda: plot_width() > narrow + 90, "the divider to move")
        window.key("z")
        window.wait(lambda: plot_width() > 900, "the plot to fill the window")
        window.activate("theme", "'force-dark'", harness.APPLICATION_PATH)
        harness.xdotool("windowsize", window.x_window, 1150, 700)
        window.wait(lambda: plot_width() < 900, "the window to shrink")
        window.close()
        window = self.open(folder=window.folder)
        self.assertLess(window.box("Convergence Plot")[2] - window.box("Reset")[0], 900)
        window.wait_for_picture(lambda pixels: pixels[-5, 5].max() < 80, "the dark style")
        window.key("F1")
        window.wait_for_text("Space does the next stage")


harness.main()
