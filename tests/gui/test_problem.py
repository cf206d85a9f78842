"""The problem dialog: the gallery, sources, formulas, data files and start meshes."""

import math
import os

import harness

TETRAHEDRON = "OFF\n4 4 0\n2 2 2\n2 -2 -2\n-2 2 -2\n-2 -2 2\n3 0 1 2\n3 0 3 1\n3 0 2 3\n3 1 3 2\n"
FORMULA = "Neumann data Z = ∂U/∂r"
EXACT = "Exact potential U on the surface (optional)"


def gravity_table(south):
    return "lon,lat,mgal\n0,0,n/a\n" + "".join(
        f"{lon},{lat},{10 * math.sin(math.radians(lat)):.4f}\n"
        for lat in range(south, 91, 10) for lon in range(0, 361, 10))


def open_dialog(window):
    window.forget()
    window.key("ctrl+n")
    window.find("Start Mesh")


def wait_for_close(window):
    """Asks the X server: GTK 4.8 stumbles over AT-SPI questions to a window that is going away."""
    window.wait(lambda: len(window.x_windows()) == 1, "the dialog to close")
    window.forget()


def apply(window, status):
    window.click("Apply")
    wait_for_close(window)
    window.wait_for_status(status)


def refuses(window, pattern):
    window.wait_for_text(pattern)
    window.wait(lambda: not window.is_sensitive("Apply"), "Apply to be switched off")


def read_file(window, button, name, text=None):
    path = window.folder / name
    if text is not None:
        path.write_text(text)
    window.click(button)
    window.choose_file(path)

    def is_closed():
        if len(window.x_windows()) == 2:
            return True
        window.key("alt+o")  # Return is lost while the chooser still looks the path up
        return False
    window.wait(is_closed, "the file chooser to close")


class Test(harness.TestCase):
    def test_an_example_is_taken_further_as_sources(self):
        window = self.open()
        open_dialog(window)
        window.click("Two sources (f2)")
        window.wait_for_text(r"^−19\.\d$")
        window.click("Sources")
        window.wait_for_text("^2 point sources$")
        apply(window, "^Step 0 · 6 unknowns · error 7.03 ")

        open_dialog(window)
        window.click("Remove Source")
        window.wait_for_text("^1 point source$")
        window.set_text("Depth", "0")
        refuses(window, "^Source 1 needs")
        window.set_text("Depth", "0,5")
        window.set_text("ω", "0")
        refuses(window, "^omega must not be 0")
        window.set_text("ω", "1")
        apply(window, r"error .* \(30.2%\)")

    def test_formulas_are_checked_as_they_are_typed(self):
        window = self.open("--neumann", "z")
        open_dialog(window)
        window.set_text(FORMULA, "x + <foo")
        refuses(window, '^At character 5: "<" is not expected')
        window.set_text(FORMULA, "1 / (1 - z)")
        refuses(window, "not finite .* latitude 90°")
        window.set_text(FORMULA, "z^2")
        window.click("Interior problem")
        refuses(window, "their mean is 0.333333")
        window.set_text(FORMULA, "x * z")
        window.set_text(EXACT, "π * sin(lat)")
        window.wait_for_text("^At character 5: sin takes radians")
        window.wait_for_text("^The exact solution is no solution")
        window.set_text(EXACT, "x * z / 2")
        window.wait_for_text("^The solution is known")
        apply(window, r"error .* \(100%\)")

    def test_files_are_previewed_before_they_are_solved(self):
        window = self.open()
        open_dialog(window)
        window.click("Data")
        refuses(window, "^Open a file")
        read_file(window, "Open Data…", "north.csv", gravity_table(0))
        refuses(window, "a gap of radius 9[01]°")
        read_file(window, "Open Data…", "<b>all.csv", gravity_table(-90))
        window.wait_for_text("Left out 1 row")
        window.wait_for_text("^The 703 samples cover the sphere")
        window.wait_for_text(r"^Gravity disturbance \(mGal\)$")
        window.click("The right-hand side")
        window.wait_for_text("^Right-hand side f$")
        read_file(window, "Open Data…", "broken.csv", "no numbers\n")
        window.wait_for_text("broken.csv: ")
        window.wait_for_text("^<b>all.csv$")

        window.click("Start Mesh")
        window.click("From a File")
        self.assertIsNone(window.look_for("Open Data…"), "a page that is not showing is presented")
        read_file(window, "Open Mesh…", "tetrahedron.off", TETRAHEDRON)
        window.wait_for_text("^4 vertices, 4 triangles$")
        window.set_value("Level", 1)
        window.wait_for_text("^10 vertices, 16 triangles$")
        apply(window, "^Step 0 · 10 unknowns · estimator")

    def test_reading_can_be_stopped_and_cancel_changes_nothing(self):
        window = self.open("--problem", "earth")
        before = window.status()
        open_dialog(window)
        window.click("Data")
        window.set_value("Highest Degree", 4)
        window.wait_for_text("to degree 4$")
        os.mkfifo(window.folder / "endless.csv")
        pipe = os.open(window.folder / "endless.csv", os.O_RDWR)
        read_file(window, "Open Data…", "endless.csv")
        refuses(window, "being read")
        window.click("Stop Reading")
        window.wait_for_text("to degree 4$")
        os.close(pipe)
        window.click("Cancel")
        window.click("Discard")
        wait_for_close(window)
        self.assertEqual(window.status(), before)


harness.main()
