"""The export dialog, and the pictures and commands that the window copies."""

import io
import os
import shlex
import subprocess

import harness
from PIL import Image


def clipboard(target):
    return subprocess.run(["xclip", "-selection", "clipboard", "-out", "-target", target],
                          capture_output=True, check=False, timeout=harness.TIMEOUT).stdout


def pixels(file):
    with Image.open(file) as image:
        return image.size, image.convert("RGBA").tobytes()


class Export(harness.TestCase):
    def open_dialog(self, window):
        window.forget()
        window.activate("export")
        window.find("Copy Command")
        window.wait(lambda: harness.xdotool("getactivewindow", "getwindowname") == "Export\n",
                    "the dialog to have the keyboard")

    def pick_format(self, window, index):
        window.key("alt+o")
        window.wait(lambda: len(window.x_windows()) == 3, "the list of formats")
        window.key("Home", *["Down"] * index, "Return")
        window.wait(lambda: len(window.x_windows()) == 2, "the list of formats to close")

    def answer_chooser(self, window, title, name):
        chooser = window.wait(
            lambda: harness.xdotool("search", "--onlyvisible", "--name", f"^{title}$"),
            "the file chooser").split()[0]
        window.wait(lambda: harness.xdotool("getactivewindow").strip() == chooser, "its focus")
        window.enter_path(window.folder / name)

    def run_copied_command(self, window):
        """In a folder of its own, which is returned."""
        words = shlex.split(clipboard("UTF8_STRING").decode())
        self.assertEqual(words[0], "hypersphere-cli")
        folder = window.folder / "again"
        folder.mkdir()
        subprocess.run([os.environ["HYPERSPHERE_CLI"], *words[1:]], cwd=folder, check=True,
                       capture_output=True)
        return folder

    def test_file_clipboard_and_copied_command_give_one_figure(self):
        window = self.open("--problem", "f2", "--xi", "0.6")
        window.step_to(2)
        window.click("Mark")
        window.wait_for_status("marked")
        self.open_dialog(window)
        self.pick_format(window, 2)
        window.click("Two Columns")
        window.set_value("Resolution (DPI)", 100)
        for name in ("Title", "Both poles", "Transparent background"):
            window.click(name, "check box")
            window.wait(lambda: window.find(name, "check box").get_state_set().contains(
                harness.Atspi.StateType.CHECKED), f"“{name}” to be on")
        window.wait_for_text(r"175 × \d+ mm · 689 × \d+ pixels")

        window.click("Copy Command")
        window.wait_for_text("Command copied")
        again = pixels(self.run_copied_command(window) / "figure.png")
        window.click("Copy Picture")
        window.wait_for_text("Picture copied")
        copied = pixels(io.BytesIO(clipboard("image/png")))
        window.click("Export…")
        self.answer_chooser(window, "Export As", "a <b> & c")
        window.wait_for_text("Saved “a <b> & c.png”")

        saved = pixels(window.folder / "a <b> & c.png")
        self.assertEqual((saved[0][0], saved[1][3]), (689, 0))
        self.assertTrue(saved == again)
        self.assertEqual(copied[0], saved[0])
        self.assertTrue(copied[1][3::4] == saved[1][3::4])

    def test_the_web_page_is_the_command_s(self):
        window = self.open()
        window.step_to(2)
        self.open_dialog(window)
        window.click("Web Page")
        window.wait_for_text("in any browser")
        window.set_value("Seconds a frame", 1.5)
        window.click("Copy Command")
        window.wait_for_text("Command copied")
        again = (self.run_copied_command(window) / "refinement.html").read_text()
        window.click("Export…")
        self.answer_chooser(window, "Export As", "lesson")
        window.wait_for_text("Saved “lesson.html”")
        for page in (again, (window.folder / "lesson.html").read_text()):
            self.assertIn('"step":2,"field":0,"frameSeconds":1.5', page)

    def test_each_page_previews_and_remembers_its_choices(self):
        window = self.open()
        window.step_to(1)
        self.open_dialog(window)
        window.click("Data")
        window.wait_for_text("2 solved steps")
        window.click("Animation")
        window.set_value("Seconds a frame", 0.05)
        window.wait_for_text(r"1024 × \d+ pixels · frame [34] of 4")
        window.click("Plot")
        window.wait_for_text("85 × 64 mm")
        window.set_value("Font size (pt)", 60)
        window.wait_for_text("60 points is too large for a page 85 mm wide")
        self.assertFalse(window.is_sensitive("Export…"))
        window.set_value("Font size (pt)", 10)
        window.set_value("Width (mm)", 120)
        window.wait_for_text("120 × 90 mm")
        window.close()

        window = self.open(folder=window.folder)
        self.open_dialog(window)
        window.wait_for_text("120 × 90 mm")
        self.assertEqual(window.value("Font size (pt)"), 10)
        window.click("Figure")
        window.wait_for_text(r"^85 × \d+ mm$")

    def test_choices_that_get_shorter_leave_nothing_behind(self):
        window = self.open()
        choices = window.folder / ".config/hypersphere/export.ini"
        choices.parent.mkdir()
        choices.write_text("# a leftover\n" * 100)
        self.open_dialog(window)
        window.close()
        self.assertRegex(choices.read_text(), r"\nformat=CSV\n\Z")

    def test_a_run_changed_on_the_way_is_saved_for_its_command(self):
        window = self.open()
        window.step_to(1)
        window.set_value("ξ", 0.4)
        window.click("Step")
        window.wait_for_status("Step 2 .*estimator")
        window.activate("copy-picture")
        window.wait_for_text("Picture copied")
        copied = pixels(io.BytesIO(clipboard("image/png")))

        window.activate("copy-command")
        window.wait_for_text("Only a Saved Run Can Recreate This")
        window.click("Save Run…")
        self.answer_chooser(window, "Save Run", "my run")
        window.wait_for_text("It reads the saved run")
        self.assertTrue((window.folder / "my run.hsphere").exists())
        self.assertTrue(pixels(self.run_copied_command(window) / "figure.png") == copied)

    def test_frames_get_numbers_and_are_replaced_only_on_request(self):
        window = self.open()
        window.step_to(1)
        (window.folder / "f-000.png").write_text("old")
        self.open_dialog(window)
        window.click("Animation")
        window.wait_for_text("Plays in slides")
        self.pick_format(window, 1)
        window.wait_for_text("One numbered file each")
        window.set_value("Pixels across", 200)
        window.click("Export…")
        self.answer_chooser(window, "Export As", "f.png")
        window.wait_for_text("“f-000.png” already exists")
        window.click("Replace")
        window.wait_for_text("Saved the frames")
        frames = sorted(window.folder.glob("f*.png"))
        self.assertEqual([path.name for path in frames], [f"f-00{i}.png" for i in range(4)])
        self.assertEqual(pixels(frames[0])[0][0], 200)

    def test_a_long_export_can_be_cancelled_and_a_failed_one_says_why(self):
        window = self.open()
        window.step_to(3)
        self.open_dialog(window)
        window.click("Animation")
        window.set_value("Pixels across", 4000)
        window.wait_for_text("4000 × ")
        window.click("Export…")
        self.answer_chooser(window, "Export As", "long.gif")
        window.click("Cancel Export")
        window.wait_for_text("Export cancelled")
        self.assertEqual([path.name for path in window.folder.glob("*long*")], [])

        (window.folder / "taken.png").symlink_to(window.folder / "nowhere" / "picture.png")
        (window.folder / "taken2").touch()  # or the chooser may complete the name, and ask
        window.activate("save-picture")
        self.answer_chooser(window, "Save Picture", "taken")
        window.wait_for_text("taken.png: .*No such file or directory")


if __name__ == "__main__":
    harness.main()
