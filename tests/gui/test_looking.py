"""Fields, the camera, convergence, Compare and the classroom."""

import re

import harness
import numpy
import pictures

PLACE = r"^([\d.]+)° ([NS]), ([\d.]+)° ([EW])"


def read_place(window, x, y):
    """The latitude and longitude that hovering reads out."""
    window.move_to(0, 0)
    window.wait(lambda: not any(re.match(PLACE, text) for text in window.texts()), "no readout")
    window.move_to(x, y)
    match = window.wait_for_text(PLACE)
    return (float(match[1]) * (1 if match[2] == "N" else -1),
            float(match[3]) * (1 if match[4] == "E" else -1))


def wait_for_place(window, x, y, test, what):
    window.wait(lambda: test(*read_place(window, x, y)), what)


class Looking(harness.TestCase):
    def test_every_field_and_style_is_drawn(self):
        window = self.open("--level", 1, "--degree", 1)
        window.step_to(2)
        pixels = pictures.wait_for_solution(window)
        for field in (*range(1, 8), 11, 12, 14):
            window.activate("field", f"uint32 {field}")
            pixels = pictures.wait_for_change(window, pixels, f"field {field}")
        window.activate("field", "uint32 12")
        bar = window.wait_for_picture(lambda p: pictures.coloured(p) > 0.02, "a bar", "Colour Bar")
        window.set_value("Altitude", 1)
        pictures.wait_for_change(window, bar, "the weaker field higher up", name="Colour Bar")

        window.choose("Field", 0)
        window.click_at(*window.middle("View", "page tab"))
        for choice, index in [("Map", 2), ("Scale", 1), ("Contours", 2)]:
            pixels = window.pixels()
            window.choose(choice, index)
            pictures.wait_for_change(window, pixels, choice)
        for key in "grmd":
            pixels = window.pixels()
            window.key(key)
            pictures.wait_for_change(window, pixels, f"key {key}", share=0.0005)

    def test_a_locked_range_holds_across_steps(self):
        window = self.open("--scale", "linear")
        bar = window.wait_for_picture(lambda p: pictures.coloured(p) > 0.02, "a bar", "Colour Bar")
        sphere = window.pixels()
        window.key("l")
        window.wait(lambda: window.state("range-locked"), "the lock")
        window.step_to(2)
        pictures.wait_for_change(window, sphere, "the later step")
        self.assertEqual(pictures.difference(window.pixels("Colour Bar"), bar), 0)
        window.key("l")
        pictures.wait_for_change(window, bar, "the later range", name="Colour Bar")

    def test_the_camera_follows_pointer_and_keys(self):
        window = self.open("--level", 2)
        home = pictures.wait_for_solution(window)
        x, y = window.middle("Sphere")
        place = read_place(window, x + 80, y + 50)
        window.wait_for_text(r"Triangle \d+ · h = \S+ · η = \S+ · θ = \S+")

        def is_that_place(lat, lon):
            return numpy.allclose((lat, lon), place, atol=0.5)

        window.drag((x + 80, y + 50), (x, y), (x - 100, y - 60))
        wait_for_place(window, x - 100, y - 60, is_that_place, "the place to have been dragged")
        window.click_at(x - 100, y - 60, button=4, repeat=8)
        window.wait_for_picture(lambda p: pictures.saturation(p)[60, 2] > 25, "a filled corner")
        wait_for_place(window, x - 100, y - 60, is_that_place, "the zoom to keep the place")

        window.click("South Pole")
        wait_for_place(window, x, y, lambda lat, lon: lat < -89, "the south pole")
        window.click("Equator")
        wait_for_place(window, x, y, lambda lat, lon: abs(lat) < 1, "the equator")
        window.key("Down", "Down")
        wait_for_place(window, x, y, lambda lat, lon: lat > 10, "the arrow keys")
        window.click("Worst Triangle")
        wait_for_place(window, x, y, lambda lat, lon: lat > 70, "a triangle at the source")
        window.move_to(0, 0)
        window.click("Home View")
        pictures.wait_for_return(window, home, "the home view")

        def count_discs(pixels):
            return pictures.count_runs(pictures.covered(pixels)[len(pixels) // 2 - 88])

        window.key("2")
        window.wait_for_picture(lambda pixels: count_discs(pixels) == 2, "both poles")
        window.key("3")
        window.wait_for_picture(lambda p: count_discs(p) == 1 and not pictures.is_round(p), "a map")
        window.key("1")
        pictures.wait_for_return(window, home, "the globe")
        window.key("a")
        pictures.wait_for_change(window, home, "the spin", share=0.02)

    def test_the_plot_and_the_table_lead_to_steps(self):
        window = self.open()
        empty = window.pixels("Convergence Plot")
        window.step_to(4)
        pictures.wait_for_change(window, empty, "the curves", name="Convergence Plot")
        left, top, _, _ = window.box("Convergence Plot")

        def click_leftmost_point():
            colourful = pictures.saturation(window.pixels("Convergence Plot")) > 90
            column = numpy.flatnonzero(colourful[60:].any(axis=0))[0] + 2
            window.click_at(left + column, top + 60 + numpy.argmax(colourful[60:, column]))
            return window.status().startswith("Step 0 ")
        window.wait(click_leftmost_point, "a click on the plot to go to step 0")

        window.choose("Convergence View", 5)
        window.wait_for_text("L² error.*Effectivity")
        row = window.wait_for_text(r"^\t3\t\d+(\t[\d.]+){5}$")[0]
        # Later GTK reports a label too high up, by the padding of the widgets around it.
        window.click_at(window.middle(row, "label")[0], window.box(row, "label")[3] - 1)
        window.wait_for_status(f"^Step 3 · {row.split()[1]} unknowns")

    def test_compare_shows_three_spheres_and_what_each_needs(self):
        window = self.open("--max-dofs", 200)
        window.click("Compare")
        needs = window.wait_for_text(r"Uniform: 258 unknowns\nResidual: (\d+) unknowns, .* fewer\n"
                                     r"Hierarchical: (\d+) unknowns, .* fewer")
        self.assertLess(max(int(needs[1]), int(needs[2])), 100)
        window.wait_for_picture(
            lambda p: pictures.count_runs(pictures.covered(p)[len(p) // 2]) == 3, "three discs")
        window.key("Page_Up")
        window.wait_for_text("Uniform: 66 unknowns")
        window.choose("What to Compare", 1)
        window.wait_for_text(r"Degree 1: \d+ unknowns\nDegree 2: .*\nDegree 3: ")
        window.click("Compare")
        window.wait_for_status("^Step 0 · 6 unknowns")

    def test_a_clicker_leads_through_a_presentation(self):
        window = self.open()
        window.key("F5")
        window.wait_for_text(r"^Solve\. .* 6 unknowns.*\n.* = 91\.1%")
        self.assertIsNone(window.look_for("Main Menu"))
        window.wait(lambda: window.box("Sphere")[0] < 20, "the sidebar to go")
        window.key("Page_Down")
        window.wait_for_text(r"^Mark\. The \d of 8 triangles .* carry \d+% .*\n.*ξ = 0\.7")
        window.key("Page_Down")
        window.wait_for_text(r"^Refine\. ")
        window.key("Page_Up", "Page_Up")
        window.wait_for_text(r"^Solve\. ")
        window.key("Escape")
        window.find("Main Menu")
        window.wait(lambda: window.box("Sphere")[0] > 200, "the sidebar to come back")

    def test_help_credits_and_names(self):
        window = self.open()
        controls = ("push button", "toggle button", "slider", "spin button", "check box",
                    "combo box", "image")
        for name in ("Sphere", "Timeline", "Field", "Strategy", "Degree", "Relief"):
            if name == "Relief":
                window.click_at(*window.middle("View", "page tab"))
            self.assertIn(harness.role_of(window.find(name)), controls + ("list item",))
        window.key("ctrl+question")
        window.wait_for_text("(^|Down )Next stage$")
        window.key("Escape")
        window.wait(lambda: window.root.get_child_count() == 1 or len(window.x_windows()) == 1,
                    "the shortcuts to close")
        window.activate("about", path=harness.APPLICATION_PATH)
        window.wait_for_text("^After the method of")
        window.wait(lambda: window.key("alt+d") or any("EGM96" in text for text in window.texts()),
                    "the details")
        window.wait_for_text(r"(?s)Pham and T\. Le.*EGM96.*Natural Earth")


if __name__ == "__main__":
    harness.main()
