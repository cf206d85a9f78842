"""Long solves, storms of clicks, and other kinds of OpenGL or none."""

import contextlib
import random

import harness
import pictures

STORM_BUTTONS = [
    "Solve", "Mark", "Refine", "Step", "Step", "Play", "Undo", "Redo", "Compare", "Brush",
    "Sources", "Turn", "North Pole", "Worst Triangle", "Home View",
]
STORM_KEYS = ["space", "space", "Page_Up", "Escape", "f", "r", "1", "2", "3", "l", "k", "plus",
              "Home", "End", "a", "F5"]


class Robustness(harness.TestCase):
    def test_the_sphere_turns_during_a_solve_and_cancel_keeps_the_step(self):
        window = self.open("--refine", "uniform", "--level", 4)
        status = window.status()
        before = pictures.wait_for_solution(window)
        window.set_value("Degree", 8)
        window.find("Progress")
        x, y = window.middle("Sphere")
        window.drag((x, y), (x, y - 100), (x, y - 200))
        pictures.wait_for_change(window, before, "the turned sphere", share=0.05)
        window.click("Cancel")
        window.wait(lambda: window.value("Degree") == 1, "the degree to go back")
        window.wait(lambda: not window.look_for("Progress"), "the progress bar to go")
        self.assertEqual(window.status(), status)

        window.set_value("Degree", 8)
        window.wait(lambda: window.look_for("Progress"), "the next solve")
        window.close()

    def test_a_storm_of_clicks_leaves_a_working_window(self):
        window = self.open("--level", 3, animations=True)
        chance = random.Random(3)
        buttons = [window.find(name) for name in STORM_BUTTONS]
        sliders = [("ξ", 0.1, 0.8), ("Timeline", 0, 4), ("Degree", 1, 2.4)]
        for name, _, _ in sliders:
            window.value(name)  # finds it while it is showing
        x, y = window.middle("Sphere")

        def somewhere():
            return x + chance.randint(-150, 150), y + chance.randint(-150, 100)

        def slide():
            slider, low, high = chance.choice(sliders)
            window.set_value(slider, chance.uniform(low, high))

        moves = [
            lambda: chance.choice(buttons).do_action(0),
            lambda: window.key(chance.choice(STORM_KEYS)),
            lambda: window.drag(somewhere(), somewhere(), somewhere()),
            lambda: window.click_at(*somewhere(), button=chance.choice([1, 4, 5])),
            slide,
        ]
        for move in chance.choices(moves, weights=[4, 4, 1, 1, 1], k=200):
            with contextlib.suppress(harness.GLib.Error):  # the widget is hidden just now
                move()

        window.forget()
        # Presses act in order, after a delay: once this one has, so have all before it.
        window.activate("projection", "uint32 2")
        window.click("South Pole")
        window.wait(lambda: window.state("projection") == 0, "the storm to pass")
        window.activate("cancel")
        for action in ("compare", "spin", "presenting"):
            if window.state(action):
                window.activate(action)
        window.activate("example", "'f2'")

        def has_restarted():
            discard = window.look_for("Discard")
            if discard:
                discard.do_action(0)
            window.forget()
            return "Two sources (f2)" in window.texts() and "estimator" in window.status()
        window.wait(has_restarted, "a new run")
        window.step_to(1)

    def test_notices_may_follow_each_other_quickly(self):
        window = self.open(animations=True)
        window.key("space", "space")
        window.wait_for_status("^Step 1 .*not solved")
        window.key(*["w", "Escape"] * 30, "w")
        window.wait_for_text("^Solve first")
        window.wait(lambda: not any("Solve first" in text for text in window.texts()),
                    "the notice to go")

    def test_gles_and_cairo_draw_what_desktop_gl_does(self):
        def picture_under(flags, disabled):
            """GTK 4.8 goes by the flags, and GTK 4.18 by what is disabled."""
            window = self.open("--level", 2, env={"GDK_DEBUG": flags, "GDK_DISABLE": disabled,
                                                  "GSK_RENDERER": "opengl"})
            pictures.wait_for_solution(window)
            return window

        window = picture_under("", "gles-api")
        self.assertFalse([text for text in window.texts() if "OpenGL" in text])
        expected = window.pixels()[:-60]
        window.close()

        def matches(pixels):
            return pictures.difference(pixels[:-60], expected) < 0.02

        window = picture_under("gl-gles", "gl-api")
        window.wait_for_picture(matches, "the same sphere under GLES")
        self.assertFalse([text for text in window.texts() if "OpenGL" in text])
        window.close()

        window = picture_under("gl-disable", "gl,vulkan")
        window.wait_for_text(r"^Drawing without OpenGL: \w+")
        before = window.wait_for_picture(matches, "the same sphere from cairo")
        window.click("South Pole")
        pictures.wait_for_change(window, before, "the south pole", share=0.05)


if __name__ == "__main__":
    harness.main()
