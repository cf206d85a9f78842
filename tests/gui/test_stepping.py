"""Solve, Mark and Refine, the timeline, Play, undo, and marking."""

import harness
import pictures


def marked(window):
    return int(window.wait_for_status(r"(\d+) of \d+ triangles marked")[1])


class Stepping(harness.TestCase):
    def assert_next_is(self, window, stage):
        stages = ["Solve", "Mark", "Refine"]
        window.wait(lambda: [name for name in stages if window.is_sensitive(name)] == [stage],
                    f"{stage} alone to be offered")

    def test_solve_mark_and_refine_change_the_picture_and_the_status(self):
        window = self.open(animations=True)
        self.assertRegex(window.status(), r"^Step 0 · 6 unknowns · error .* \(91\.1%\)")
        solved = pictures.wait_for_solution(window)
        self.assertTrue(pictures.is_round(solved))
        self.assert_next_is(window, "Mark")

        window.click("Mark")
        window.wait_for_status("[1-4] of 8 triangles marked")
        pictures.wait_for_change(window, solved, "marks")
        self.assert_next_is(window, "Refine")

        window.click("Refine")
        unknowns = int(window.wait_for_status(r"^Step 1 · (\d+) unknowns.*not solved")[1])
        self.assertGreater(unknowns, 6)
        window.wait_for_picture(lambda pixels: pictures.coloured(pixels) < 0.1, "the bare mesh")
        self.assert_next_is(window, "Solve")

        window.click("Solve")
        error = window.wait_for_status(rf"^Step 1 · {unknowns} unknowns · error .* \((.*)%\)")[1]
        self.assertLess(float(error), 91)
        self.assertGreater(pictures.difference(pictures.wait_for_solution(window), solved), 0.05)

        window.click("Reset")
        window.wait_for_status("^Step 0 · 6 unknowns · error")
        pictures.wait_for_return(window, solved, "the first solution")

    def test_history_is_scrubbed_changed_and_restored(self):
        window = self.open()
        window.key("space", "space", "space")
        window.wait_for_status("^Step 1 .*estimator")
        window.key("shift+space")
        window.wait_for_status("^Step 2 .*estimator")
        window.set_value("Unknowns", 40)
        window.click("Play")
        window.wait_for_text("Stopped at the limit: .* is the first step to reach")
        last = window.wait_for_status(r"^Step (\d+) · (\d+) unknowns")
        self.assertGreaterEqual(int(last[2]), 40)

        window.set_value("Timeline", 1)
        window.wait_for_status("^Step 1 ")
        window.choose("Strategy", 0)
        window.wait_for_text("^Step 1 of 1$")
        window.click("Mark")
        window.wait_for_status(r"(\d+) of \1 triangles marked")
        window.click("Undo")
        window.wait_for_text(f"^Step 1 of {last[1]}$")
        window.click_at(*window.middle("Sphere"))
        window.key("End")
        window.wait_for_status(last[0])

    def test_xi_and_the_rule_mark_live(self):
        window = self.open("--level", 2)
        window.set_value("ξ", 0.3)
        few = marked(window)
        window.wait_for_text(rf"^{few} of 128 triangles carr(y|ies) \d+% of the squared estimate")
        sphere, chart = window.pixels(), window.pixels("Marking Chart")
        window.set_value("ξ", 0.99)
        window.wait(lambda: marked(window) > few, "more marks")
        pictures.wait_for_change(window, sphere, "more marks")
        pictures.wait_for_change(window, chart, "another threshold", name="Marking Chart")

        left, top, right, bottom = window.box("Marking Chart")
        window.drag((left + 150, top + 30), (left + 150, top + 50), (left + 150, bottom - 60))
        window.wait(lambda: window.value("ξ") < 0.9, "ξ to follow the threshold")

        window.choose("Marking", 1)
        window.set_value("ξ", 0.01)
        window.wait(lambda: marked(window) > 20, "maximum marking")
        window.choose("Marking", 0)
        window.wait(lambda: marked(window) == 1, "Dörfler marking")
        window.click("Mark ties alike", "check box")
        window.wait(lambda: marked(window) == 4, "the four triangles at the pole")

    def test_click_and_brush_mark_by_hand(self):
        window = self.open("--level", 3)
        pictures.wait_for_solution(window)
        window.use_tool("Brush")
        x, y = window.middle("Sphere")
        window.click_at(x + 11, y + 23)
        window.wait_for_text("^By hand: 1 of 512 triangles")
        window.click_at(x + 11, y + 23)
        window.wait_for_text("^By hand: 0 of 512 triangles")
        window.drag((x - 150, y), (x, y), (x + 150, y + 40))
        window.wait(lambda: marked(window) >= 8, "a stroke of marks")
        window.click("Undo")
        window.wait(lambda: marked(window) == 0, "the stroke to be undone as one")
        window.click("Mark by Rule")
        window.wait_for_text(r"^\d+ of 512 triangles carry")

    def test_degree_and_smoothness_keep_to_their_rules(self):
        window = self.open("--refine", "hierarchical")
        window.set_value("Degree", 2)
        window.wait_for_text("hierarchical estimator is for S₁⁰ only")
        window.wait_for_status("^Step 0 · 18 unknowns .* η = ")
        window.choose("Smoothness", 1)
        window.wait_for_text("^Residual refinement · degree 5, C¹$")
        estimate = window.wait_for_status(r"^Step 0 · (?!18 )\d+ unknowns .* (η = \S+)")[1]
        window.set_value("Sobolev s", 0)
        window.wait(lambda: "η = " in window.status() and estimate not in window.status(),
                    "another estimate")

    def test_sources_are_placed_dragged_and_removed(self):
        window = self.open()
        first = window.status()
        window.use_tool("Sources")
        x, y = window.middle("Sphere")
        seen = [first]

        def wait_for_new_problem():
            window.wait(lambda: window.status() not in seen, "another error")
            seen.append(window.status())

        window.click_at(x + 60, y + 60)
        wait_for_new_problem()
        self.assertAlmostEqual(window.value("Depth"), 0.1)
        window.drag((x + 60, y + 60), (x - 90, y + 10))
        wait_for_new_problem()
        window.set_value("Weight", -2)
        wait_for_new_problem()
        window.click("Remove Source")
        window.wait(lambda: window.status() == first, "the first source alone")

        window.activate("example", "'earth'")
        window.wait(lambda: window.state("tool") == 0, "another problem to put the tool down")


if __name__ == "__main__":
    harness.main()
