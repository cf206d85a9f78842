"""The web page as a reader meets it. Emulated WebGL takes seconds to start, so the cases on one
page share it."""

import json
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy
from PIL import Image
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from selenium.webdriver.common.keys import Keys

import tap
from browser import Browser
from clicase import PROGRAM, parse_csv

FOLDER = Path(tempfile.mkdtemp(prefix="hypersphere-web-"))
TITLE = "</script><b>x</b> & {{data}} <!-- \"$a_1$\""
browser = Browser()


def tearDownModule():
    shutil.rmtree(FOLDER)


def cli(*words):
    return subprocess.run([PROGRAM, *map(str, words)], cwd=FOLDER, check=True, capture_output=True,
                          encoding="utf-8")


def count_near(pixels, colour):
    return int((abs(pixels - colour).max(axis=2) < 45).sum())


def data_of(name):
    text = (FOLDER / name).read_text(encoding="utf-8")
    return json.loads(re.search(r'id="data"[^>]*>(.*?)</script>', text)[1])


class Run(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.rows = parse_csv(cli("solve", "--steps", 8, "--csv", "-", "-o", "run.hsphere").stdout)
        cli("render", "run.hsphere", "--title", TITLE, "--bar-label", TITLE, "--x-label", TITLE,
            "--frame-time", 0.02, "-o", "run.html")
        browser.open(FOLDER / "run.html")

    def setUp(self):
        browser.find("#step").send_keys(Keys.HOME, Keys.END)
        browser.click("Solution")
        browser.click("Reset View")

    def tearDown(self):
        self.assertEqual(browser.complaints(), [])

    def test_the_picture_follows_keys_and_mouse(self):
        first = browser.pixels()
        self.assertGreater(count_near(first, (163, 19, 41)), 100)
        self.assertGreater(count_near(first, (144, 196, 221)), 5000)
        for move in (lambda: browser.find("canvas").send_keys(Keys.ARROW_LEFT * 3),
                     lambda: browser.find("canvas").send_keys("+"),
                     browser.actions().drag_and_drop_by_offset(browser.find("canvas"), 0,
                                                               60).perform,
                     browser.actions().scroll_from_origin(
                         ScrollOrigin.from_element(browser.find("canvas")), 0, -200).perform):
            move()
            self.assertGreater(abs(browser.pixels() - first).mean(), 3)
            browser.find("canvas").send_keys(Keys.HOME)
        self.assertLess(abs(browser.pixels() - first)[60:-4, 4:-4].mean(), 0.1)

    def test_the_stages_follow_each_other(self):
        row, after = self.rows[7], self.rows[8]
        browser.find("#step").send_keys(Keys.ARROW_LEFT)
        self.assertIn(f"Step 7 · {row['dofs']:.0f} unknowns", browser.text("#status"))
        self.assertLess(count_near(browser.pixels(), (240, 165, 25)), 20)
        browser.click("Mark")
        self.assertIn(f"{row['marked']:.0f} of {row['triangles']:.0f} triangles marked",
                      browser.text("#status"))
        self.assertGreater(count_near(browser.pixels(), (240, 165, 25)), 200)
        browser.click("Refine")
        self.assertIn(f"{after['triangles']:.0f} triangles · not solved", browser.text("#status"))
        browser.wait(lambda: count_near(browser.pixels(), (0, 149, 95)) > 100)
        browser.find("canvas").send_keys(Keys.PAGE_DOWN)
        self.assertIn(f"Step 8 · {after['dofs']:.0f} unknowns · error", browser.text("#status"))

    def test_play_starts_again_and_stops_at_the_end(self):
        browser.driver.execute_script("""window.seen = [];
            const status = document.getElementById('status');
            new MutationObserver(() => seen.push(status.textContent))
                .observe(status, {childList: true})""")
        browser.click("Play")
        browser.wait(lambda: browser.text("#play") == "Play")
        seen = browser.driver.execute_script("return seen")
        self.assertEqual([text.split(" · ")[0] for text in seen[::3]],
                         [f"Step {step}" for step in range(9)])

    def test_xi_marks_what_the_solver_would(self):
        browser.find("#step").send_keys(Keys.HOME)
        browser.find("#xi").send_keys(Keys.END, Keys.ARROW_LEFT * 5)
        marked = parse_csv(cli("solve", "--steps", 1, "--xi", 0.95, "--csv",
                               "-").stdout)[0]["marked"]
        self.assertNotEqual(marked, self.rows[0]["marked"])
        self.assertEqual(browser.text("#xi-value"), "ξ = 0.95")
        self.assertRegex(browser.text("#marked"), rf"^{marked:.0f} of 8 .* The run took ξ = 0.7")
        many = browser.pixels()
        browser.find("#xi").send_keys(Keys.HOME)
        self.assertIn("1 of 8", browser.text("#marked"))
        self.assertGreater(abs(browser.pixels() - many).mean(), 3)

    def test_the_indicators_have_their_own_colours_and_bar(self):
        browser.click("Indicators")
        self.assertIn("Residual indicator", browser.text("#bar"))
        self.assertLess(count_near(browser.pixels(), (163, 19, 41)), 20)

    def test_a_click_in_the_plot_chooses_the_step(self):
        x, y = next(point[:2] for point in data_of("run.html")["points"] if point[3] == 2)
        plot = browser.find("#plot svg")
        scale = plot.size["width"] / 340
        browser.actions().move_to_element_with_offset(
            plot, round(scale * (x - 170)), round(scale * (y - 160))).click().perform()
        self.assertIn("Step 2 ·", browser.text("#status"))

    def test_words_stay_text_and_nothing_is_asked_for(self):
        self.assertEqual((browser.text("h1"), browser.driver.title), (TITLE, TITLE))
        self.assertIn(TITLE, browser.text("#bar"))
        self.assertIn(TITLE, browser.text("#plot"))
        events = [json.loads(entry["message"])["message"]
                  for entry in browser.driver.get_log("performance")]
        addresses = {event["params"]["request"]["url"] for event in events
                     if event["method"] == "Network.requestWillBeSent"}
        self.assertEqual({address for address in addresses if not address.startswith("data:")},
                         {(FOLDER / "run.html").as_uri()})

    def test_the_address_can_choose_the_dark_theme(self):
        self.addCleanup(browser.driver.execute_script, "location.hash = 'light'")
        browser.driver.execute_script("location.hash = 'dark'")
        browser.wait(lambda: browser.pixels()[-8, 8].max() < 60)
        self.assertGreater(browser.pixels("#plot").max(), 200)


class Elsewhere(unittest.TestCase):
    def test_a_study_of_screens_on_a_phone(self):
        cli("compare", "--problem", "bowl", "--vary", "refine=uniform,residual", "--max-dofs", 60,
            "-o", "study.html")
        browser.open(FOLDER / "study.html", size=(360, 700), dark=True, phone=True)
        self.assertRegex(browser.text("#panels"), r"Uniform\n\d+ unknowns, error .*\nResidual\n")
        self.assertEqual(browser.driver.execute_script("return document.body.scrollWidth"), 360)
        first = browser.pixels()
        for half in numpy.array_split(first, 2, axis=1):
            self.assertGreater(count_near(half, (221, 227, 24)), 500)
        box = browser.find("#panels span").rect
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        browser.touch([(x, y)], [(x, y - 25)], [(x, y - 50)])
        turned = browser.pixels()
        self.assertGreater(abs(turned - first).mean(), 3)
        browser.touch(*([(x - gap, y), (x + gap, y)] for gap in (15, 30, 60)))
        self.assertGreater(abs(browser.pixels() - turned).mean(), 3)
        self.assertEqual(browser.complaints(), [])

    def test_a_body_in_a_frame_is_the_figure_s(self):
        view = ["--problem", "peanut", "--level", 2, "--steps", 0, "--view", "40,20", "--zoom", 2.5]
        cli("solve", *view, "-o", "body.html")
        (FOLDER / "slide.html").write_text(
            '<link rel="icon" href="data:,"><iframe src="body.html" width="800" height="520">')
        browser.visit((FOLDER / "slide.html").as_uri())
        browser.driver.switch_to.frame(0)
        browser.wait(lambda: browser.text("#status"))
        drawn = browser.pixels()
        cli("solve", *view, "--size", f"{drawn.shape[1]}x{drawn.shape[0]}", "--no-colour-bar",
            "-o", "body.png")
        figure = numpy.asarray(Image.open(FOLDER / "body.png").convert("RGB")).astype(int)
        self.assertLess(numpy.median(abs(drawn - figure)[60:].max(axis=2)), 4)

    def test_without_webgl_there_is_a_picture_and_the_reason(self):
        cli("solve", "--steps", 3, "-o", "small.html")
        plain = Browser("--disable-3d-apis")
        plain.open(FOLDER / "small.html")
        self.assertIn("no WebGL 2", plain.text("#why"))
        self.assertGreater(count_near(plain.pixels("#poster"), (144, 196, 221)), 5000)

    def test_a_run_to_2000_unknowns_is_under_3_megabytes(self):
        cli("solve", "--max-dofs", 2000, "-o", "usual.html")
        self.assertLess((FOLDER / "usual.html").stat().st_size, 3e6)
        self.assertGreater(data_of("usual.html")["runs"][0]["steps"][0]["unknowns"], 2000)


tap.main()
