"""Bodies in the window: choosing one, pointing at it, and morphing it."""

import harness
import numpy
from shapes import SPINDLE, obj


def share(pixels):
    """Of the picture that is not the background."""
    return (abs(pixels.astype(int) - pixels[pixels.shape[0] // 2, 2]).max(axis=2) > 6).mean()


class Bodies(harness.TestCase):
    def apply(self, window):
        window.wait(lambda: window.is_sensitive("Apply"), "Apply")
        window.click("Apply")
        window.wait(lambda: len(window.x_windows()) == 1, "the dialog to close")
        window.forget()

    def test_the_dialog_puts_a_surface_in_a_stream(self):
        window = self.open()
        window.key("ctrl+n")
        window.click("Surface")
        window.click("Radius")
        window.set_text("The radius ρ in the direction x, y, z", "1 + (z > 0.3)")
        window.wait_for_text("jumps by 1")
        self.assertFalse(window.is_sensitive("Apply"))
        window.click("Cube")
        window.wait_for_text("Volume 1, area 6")
        self.apply(window)
        window.wait_for_status("14 unknowns .*added mass 0.521")

    def test_an_opened_model_turns_to_the_surface(self):
        window = self.open()
        path = window.folder / "spindle.tab"
        path.write_text(obj(*SPINDLE, first=0))
        window.key("ctrl+o")
        window.choose_file(path)
        window.forget()
        window.wait_for_text("Volume 4, ")
        self.apply(window)
        window.wait_for_status("6 unknowns .*added mass")

    def test_a_key_morphs_the_body_and_the_pointer_follows(self):
        window = self.open("--surface", "1,1,0.4", "--level", 2, "--view", "equator", "--arrow",
                           "off")
        x, y = window.middle("Sphere")
        window.move_to(x, y - 45)
        window.wait_for_text(r"^(9|1[01])\.\d° N")
        flat = share(numpy.asarray(window.pixels()))
        window.key("u")
        window.wait_for_picture(lambda pixels: share(numpy.asarray(pixels)) > 1.6 * flat,
                                "the sphere")
        window.key("u")
        window.wait_for_picture(lambda pixels: share(numpy.asarray(pixels)) < 1.2 * flat,
                                "the body")

    def test_the_brush_and_compare_work_on_the_cube(self):
        window = self.open("--problem", "cube", "--max-dofs", 200)
        window.key("b")
        window.click_at(*window.middle("Sphere"))
        window.wait_for_text("By hand: 1 of 24")
        window.click("Compare")
        window.wait_for_text(r"Hierarchical: .*\d+ unknowns")


harness.main()
