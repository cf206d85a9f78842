"""The data page: the list of a file's columns, its warnings, and the way out of a refusal."""

import math
import tempfile

import harness

TABLE = "lon,lat,free_air (mGal),disturbance (blips)\n" + "".join(
    f"{lon},{lat},{math.sin(math.radians(lat)):.4f},{lat}\n"
    for lat in range(-85, 90, 10) for lon in range(0, 360, 10))


def choose_second(window):
    """As the harness does in the main window."""
    row = window.find("Values").get_extents(harness.Atspi.CoordType.WINDOW)
    harness.xdotool("getactivewindow", "mousemove", "--window", "%1", row.x + row.width // 2,
                    row.y + row.height // 2, "click", 1, "mousemove", 0, 0)
    window.wait(lambda: len(window.x_windows()) == 3, "the list")
    window.key("Home", "Down", "Return")


class Data(harness.TestCase):
    def test_a_column_is_chosen_of_a_file_in_use_and_of_a_refused_one(self):
        with tempfile.NamedTemporaryFile("w", suffix=".csv") as file:
            file.write(TABLE)
            file.flush()
            window = self.open("--data", file.name, "--variable", "free_air")
            window.wait_for_text("^Warning: .* free-air anomalies")
            window.wait(lambda: window.key("Escape") or len(window.x_windows()) == 1, "no dialog")
            window.activate("choose-problem")  # the keyboard may not be back yet
            window.wait_for_text("^Warning: .* free-air anomalies")
            choose_second(window)
            window.wait_for_text("“blips” is not understood")
            window.click("Take as mGal")
            window.wait_for_text("from -85 to 85")

            window.click("Open Data…")
            window.choose_file(file.name)
            window.wait(lambda: len(window.x_windows()) == 2 or window.key("alt+o"), "the file")
            window.wait_for_text("may hold the values")
            choose_second(window)
            window.wait_for_text("from -0.9962 to 0.9962 mGal")


harness.main()
