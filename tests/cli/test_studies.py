"""Studies on the command line: computing, saving, matching, and their figures and tables."""

import csv
import subprocess
import xml.etree.ElementTree as ElementTree

import tap
from clicase import CliCase
from PIL import Image

STUDY = "compare --vary refine=uniform,residual --max-dofs 60"


class Studies(CliCase):
    def rows(self, line):
        return [{**row, "seconds": None}
                for row in csv.DictReader(self.succeed(f"{line} --csv -").splitlines())]

    def words(self, line):
        self.succeed(f"{line} -o page.svg")
        root = ElementTree.parse(self.folder / "page.svg").getroot()
        return ["".join(text.itertext()) for text in root.iter("{http://www.w3.org/2000/svg}text")]

    def test_each_run_is_what_solve_gives(self):
        for option, values, separator in (("xi", ["0.3", "0.9"], ","), ("degree", ["1", "2"], ","),
                                          ("mesh", ["octahedron", "icosahedron"], ","),
                                          ("source", ["0,0,0.5", "0.1,0,0"], ";")):
            rows = self.rows(f"compare --vary '{option}={separator.join(values)}' --steps 2")
            self.assertEqual(list(rows[0])[0], "run")
            self.assertEqual(rows, [{"run": f"{option}={value}", **row} for value in values
                                    for row in self.rows(f"solve --{option} {value} --steps 2")])

    def test_a_saved_study_is_whole_and_goes_on(self):
        self.succeed("compare --vary xi=0.4,0.8 --steps 1 -o study.hsphere -o before.csv")
        self.succeed("render study.hsphere -o after.csv")
        self.assertEqual(self.read("after.csv"), self.read("before.csv"))
        self.assertEqual(self.rows("compare --resume study.hsphere --steps 2"),
                         self.rows("compare --vary xi=0.4,0.8 --steps 3"))
        self.succeed("render study.hsphere --run xi=0.8 -o one.hsphere -o one.off")
        self.assertEqual(self.rows("solve --resume one.hsphere --steps 1"),
                         self.rows("solve --xi 0.8 --steps 2"))
        self.refuse("solve --resume study.hsphere", 2, "is a study")
        self.refuse("render study.hsphere --run 3 -o a.png", 2, "xi=0.4")
        self.refuse("render study.hsphere -o a.off", 2, "--run")

    def test_runs_are_matched_by_error_or_size(self):
        self.succeed(f"{STUDY} -o study.hsphere")
        for match, sizes in (("", [66, 41]), ("--match error=4", [18, 33]),
                             ("--match size", [66, 65]), ("--match size=15", [18, 18])):
            shown = [word for word in self.words(f"render study.hsphere {match}")
                     if word.endswith(" unknowns")]
            self.assertEqual(shown, [f"{size} unknowns" for size in sizes], match)

    def test_steps_are_panels_on_one_colour_bar(self):
        self.succeed("solve --steps 6 -o run.hsphere")
        words = self.words("render run.hsphere --step 0,3,6 --with-plot")
        for word in ("(a) Step 0", "(b) Step 3", "(c) Step 6", "(d)", "Solution, symlog scale",
                     "Energy-norm error"):
            self.assertEqual(words.count(word), 1, word)
        self.refuse("render run.hsphere --step 0,7 -o a.png", 2, "0 to 6")

    def test_the_authors_words_stay_text(self):
        own = "<b>&amp;"
        labels = " ".join(f"--{name} '{name}{own}'"
                          for name in ("caption", "bar-label", "x-label", "y-label", "legend"))
        words = self.words(f"{STUDY} --with-plot --no-slopes --no-guides {labels}")
        for word in ("(a) caption", "bar-label", "x-label", "y-label", "legend"):
            self.assertIn(word + own, words)
        self.assertIn("Residual", words)
        self.assertFalse([word for word in words if "slope" in word or word.startswith("N")])

    def test_saved_runs_join_under_their_names(self):
        self.succeed("solve --steps 1 -o '=a_b,50%.hsphere'")
        rows = self.rows(f"{STUDY} '=a_b,50%.hsphere' '=a_b,50%.hsphere' -o all.tex")
        self.assertEqual([row["run"] for row in rows[-3:-1]], ["'=a_b,50%", "'=a_b,50% (2)"])
        self.assertIn(r"{=a\_b,50\%}", self.read("all.tex"))
        self.assertEqual(self.read("all.tex").count(r"\midrule"), 4)

    def test_other_plots(self):
        self.succeed("compare --vary xi=0.5,0.9 --max-dofs 40 --method fast -o study.hsphere")
        for options, word in (("cumulative", "Cumulative unknowns"),
                              ("time --quantity iterations", "CG iterations"),
                              ("unknowns --quantity effectivity", "Estimate / energy-norm error")):
            words = self.words(f"render study.hsphere --plot {options}")
            self.assertIn(word, words)
            self.assertTrue(any(word.startswith("ξ = 0.9") for word in words), words)

    def test_an_animation_has_a_frame_for_each_step_of_the_lead(self):
        self.succeed(f"{STUDY} --size 400 -o study.gif")
        self.assertEqual(Image.open(self.folder / "study.gif").n_frames, 3)

    def test_latin_modern_is_the_only_font(self):
        self.succeed(f"{STUDY} --with-plot --font latin-modern -o study.pdf")
        fonts = subprocess.run(["pdffonts", self.folder / "study.pdf"], capture_output=True,
                               text=True, check=True).stdout.splitlines()[2:]
        self.assertTrue(fonts and all("+LM" in font or "+LatinModern" in font for font in fonts),
                        fonts)
        self.refuse("solve --font 'No Such Face' -o a.pdf", 2, "not installed")

    def test_the_graticule_has_degrees(self):
        words = self.words("solve --steps 0 --graticule on --projection map")
        self.assertTrue({"60°N", "30°S", "0°"} <= set(words), words)

    def test_slips_are_named(self):
        for options, word in (("", "--vary"), ("--vary xi", "xi=0.3"), ("--vary xi=0.5", "2 to 6"),
                              ("--vary level=0,1,2,3,4,5,6", "2 to 6"),
                              ("--vary xi=0.5,0.5", "twice"), ("--vary xi=0.5,", "empty"),
                              ("--vary xi=0.5,2", "xi=2"), ("--vary colour=a,b", "colour"),
                              ("--vary degree=1,2 --refine hierarchical", "degree=2"),
                              ("--vary xi=0.3,0.5 --match speed", "--match"),
                              ("--vary xi=0.3,0.5 -o a.vtu", "one run")):
            self.refuse("compare " + options, 2, word)


tap.main()
