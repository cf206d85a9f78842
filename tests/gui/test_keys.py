"""The keys come back to the sphere after every control, and none changes a setting unasked."""

import harness
import pictures


def click_plus(window, name):
    _, top, right, bottom = window.box(name, "spin button")
    window.click_at(right - 10, (top + bottom) // 2)


def click_text(window, name, role="spin button"):
    """And selects it all."""
    left, top, _, bottom = window.box(name, role)
    window.click_at(left + 14, (top + bottom) // 2)
    window.key("ctrl+a")


def wait_for_degree(window, degree):
    """On the mesh of step 1, which has 11 vertices."""
    window.wait_for_status(f"^Step 1 · {9 * degree**2 + 2} unknowns .*estimator")


def wait_for_popovers(window, count):
    window.wait(lambda: len(window.x_windows()) == 1 + count, f"{count} popovers")


def open_menu(window, name):
    harness.xdotool("mousemove", *window.middle(name), "click", 1, "mousemove", 0, 0)
    wait_for_popovers(window, 1)


class Keys(harness.TestCase):
    def assert_keys_work(self, window):
        """A digit, which an entry would take, and End, which a list or a slider would."""
        for key, projection in ("3", 2), ("1", 0):
            window.key(key)
            window.wait(lambda: window.state("projection") == projection, f"the key {key} to act")
        for key, step in ("Home", 0), ("End", 1):
            window.key(key)
            window.wait_for_status(f"^Step {step} ")

    def test_keys_work_after_menus_lists_and_dialogs(self):
        window = self.open()
        window.step_to(1)
        open_menu(window, "Main Menu")
        window.key("Up", "Up", "Up", "Up", "Right", "Up", "Return")  # Style, Dark
        wait_for_popovers(window, 0)
        window.wait_for_picture(lambda pixels: pixels[-1, 0].max() < 80, "the dark style")
        self.assert_keys_work(window)

        open_menu(window, "Examples")
        window.key("Escape")
        wait_for_popovers(window, 0)
        self.assert_keys_work(window)
        window.choose("Marking", 1)
        self.assert_keys_work(window)
        window.choose("Field", 1)
        self.assert_keys_work(window)
        window.click_at(*window.middle("ξ", "slider"))
        self.assert_keys_work(window)

        window.key("ctrl+n")
        window.find("Start Mesh")
        window.wait(lambda: harness.xdotool("getactivewindow").strip() != window.x_window,
                    "the dialog to have the keyboard")
        window.key("Escape")
        window.wait(lambda: harness.xdotool("getactivewindow").strip() == window.x_window,
                    "the dialog to close")
        self.assert_keys_work(window)

    def test_spin_buttons_and_entries_take_only_what_is_meant(self):
        window = self.open("--sobolev", 0.333, "--range", "-1.23456,2")
        pictures.wait_for_solution(window)
        window.step_to(1)
        click_plus(window, "Degree")
        wait_for_degree(window, 2)
        self.assert_keys_work(window)

        for text in "p", "23":
            click_text(window, "Degree")
            window.type(text)
            window.click_at(*window.middle("Sphere"))
            window.wait_for_text(f"^“{text}” is not a whole number from 1 to 8$")
        click_text(window, "Degree")
        window.key("5", "Escape")
        harness.xdotool("click", 4)
        click_text(window, "Sobolev s")
        window.key("Return")
        self.assert_keys_work(window)
        self.assertEqual((window.value("Degree"), window.value("Sobolev s")), (2, 0.333))

        click_text(window, "Degree")
        window.key("3", "Return")
        wait_for_degree(window, 3)
        self.assert_keys_work(window)
        click_text(window, "Unknowns")
        window.type("1e3")
        window.click_at(*window.middle("Home View"))
        window.wait(lambda: window.value("Unknowns") == 1000, "a click to enter the number")

        window.click_at(*window.middle("View"))
        window.wait(lambda: window.box("Highest Value")[2] > window.box("Highest Value")[0],
                    "the page to be laid out")
        before = window.pixels("Colour Bar")
        click_text(window, "Highest Value", None)
        window.type("40")
        window.click_at(*window.middle("Home View"))
        pictures.wait_for_change(window, before, "the range", name="Colour Bar")
        self.assert_keys_work(window)


if __name__ == "__main__":
    harness.main()
