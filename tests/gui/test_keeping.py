"""Edits and comparisons are not lost in silence, and a notice hides nothing."""

import os
import signal
import subprocess
import time

import harness
import pictures

FORMULA = "Neumann data Z = ∂U/∂r"
PRECIOUS_SECONDS = 10


def wait_for_windows(window, count):
    window.wait(lambda: len(window.x_windows()) == count, f"{count} windows")
    window.forget()


def wait_for_keyboard(window, title):
    window.wait(lambda: title in harness.xdotool("getactivewindow", "getwindowname"),
                f"“{title}” to have the keyboard")


def answer(window, question, response, windows_left):
    window.wait_for_text(question)
    window.click(response)
    wait_for_windows(window, windows_left)


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


class Keeping(harness.TestCase):
    def test_edits_of_the_problem_are_asked_about(self):
        window = self.open("--neumann", "z")
        pictures.wait_for_solution(window)
        window.use_tool("Brush")
        x, y = window.middle("Sphere")
        window.click_at(x + 11, y + 23)
        window.wait_for_text(r"^By hand: 1 of 8 triangles carries \d+% of the squared estimate")
        window.move_to(0, 0)

        window.key("ctrl+n")
        window.set_text(FORMULA, "x * y")
        for key in "Escape", "alt+F4":
            wait_for_keyboard(window, "Problem")
            window.key(key)
            answer(window, "^Discard the Changes", "Keep Editing", 2)
        window.click("Apply")
        window.wait_for_text("^Save This Run")
        window.forget()
        window.click("Cancel")
        wait_for_keyboard(window, "Problem")
        wait_for_windows(window, 2)
        self.assertEqual(harness.Atspi.Text.get_text(window.find(FORMULA, "text|entry"), 0, 5),
                         "x * y")
        window.click("Cancel")
        answer(window, "^Discard the Changes", "Discard", 1)

        window.activate("choose-problem")
        window.click("Start Mesh")
        window.set_value("Level", 2)
        window.click("Cancel")
        answer(window, "^Discard the Changes", "Discard", 1)
        self.assertRegex(window.status(), "^Step 0 · 6 unknowns")

    def test_notices_keep_clear_and_a_comparison_is_not_lost(self):
        window = self.open("--max-dofs", 6, "--projection", "map", "--threads", 1)
        window.activate("presenting")
        window.wait_for_text("Of all the splines")
        window.activate("play")
        notice = window.wait_for_text("^Stopped at the limit.*")[0]
        self.assertNotIn("sidebar", notice)

        def is_clear():
            window.activate("play")  # lest the notice go meanwhile
            window.forget()
            box = window.box(notice, "label")
            return overlap(box, window.box("Sphere")) and not overlap(box, window.box("Colour Bar"))
        window.wait(is_clear, "the notice to lie over the sphere alone")
        window.activate("presenting")

        window.forget()
        window.set_value("Unknowns", 60)
        window.activate("compare")
        window.wait_for_status("^Step 2 · 66 unknowns")
        wait_for_keyboard(window, "Hypersphere")
        window.key("ctrl+s")
        window.choose_file(window.folder / "one")
        window.wait_for_text("^Saved “one.hsphere”$")
        subprocess.run([os.environ["HYPERSPHERE_CLI"], "render", "one.hsphere", "--step", "2", "-o",
                        "one.png"], cwd=window.folder, check=True, capture_output=True)

        # The clock runs on while the program is held, which costs no computing.
        window.activate("compare")
        window.set_value("Unknowns", 300000)
        window.activate("compare")
        window.process.send_signal(signal.SIGSTOP)
        time.sleep(PRECIOUS_SECONDS)
        window.process.send_signal(signal.SIGCONT)
        for _ in "while it is shown", "after leaving it":
            wait_for_keyboard(window, "Hypersphere")
            window.key("ctrl+q")
            window.wait_for_text("^Discard the Comparison")
            window.forget()
            window.click("Cancel")
            wait_for_windows(window, 1)
            window.activate("compare")


if __name__ == "__main__":
    harness.main()
