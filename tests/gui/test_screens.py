"""Screens in the window: painting one, stating one, and setting the stream."""

import harness


class Screens(harness.TestCase):
    def test_a_stroke_paints_a_screen_and_shift_erases(self):
        window = self.open()
        window.use_tool("Paint a Screen")
        x, y = window.middle("Sphere")
        window.drag((x - 140, y), (x, y - 60), (x + 140, y + 40))
        window.wait_for_status("^Step 0 .*added mass")
        painted = window.status()
        harness.xdotool("keydown", "shift")
        window.click_at(x, y - 60)
        harness.xdotool("keyup", "shift")
        window.wait(lambda: window.status() != painted, "a gap in the screen")
        window.click("Undo")
        window.wait(lambda: window.status() == painted, "the stroke alone")
        window.step_to(3)
        window.wait_for_status("estimated error")

    def test_the_dialog_sets_the_screen_and_the_stream(self):
        window = self.open("--problem", "bowl", "--level", 2)
        window.wait_for_status("25 unknowns .*added mass 4.3298")
        window.key("ctrl+n")
        window.click("Flow")
        window.set_text("Along x, toward longitude 0", "1")
        window.set_text("Along z, toward the north", "0")
        window.set_text("Screen (optional), as in lat > 30", "z > 2")
        window.wait_for_text("is empty")
        window.set_text("Screen (optional), as in lat > 30", "z > 0")
        window.wait(lambda: window.is_sensitive("Apply"), "Apply")
        window.click("Apply")
        window.wait(lambda: len(window.x_windows()) == 1, "the dialog to close")
        window.forget()
        window.wait_for_status("25 unknowns .*added mass 1.4638")

    def test_a_fitted_mesh_is_announced(self):
        window = self.open("--screen", "lat > 30")
        window.wait_for_text("fitted to the rim")


harness.main()
