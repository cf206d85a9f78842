"""Pages, plots and animations, read back with PIL, poppler and librsvg."""

import re
import subprocess
from xml.etree import ElementTree

import numpy
import tap
from clicase import CliCase
from PIL import Image, ImageFilter, ImageSequence

PLOT = "solve --steps 6 --estimators both --plot unknowns"


def levels(image):
    return numpy.asarray(image.convert("RGB"), dtype=float)


class Pages(CliCase):
    def tool(self, line):
        return subprocess.run(line.split(), cwd=self.folder, check=True, capture_output=True,
                              encoding="utf-8").stdout

    def image(self, name):
        image = Image.open(self.folder / name)
        self.addCleanup(image.close)
        return image

    def test_width_and_resolution_are_recorded_in_every_format(self):
        self.succeed(f"{PLOT} --width 127 --dpi 200 -o a.png -o a.pdf -o a.svg")
        png = self.image("a.png")
        self.assertEqual((png.size, png.mode), ((1000, 750), "RGB"))
        self.assertAlmostEqual(png.info["dpi"][0], 200, delta=0.02)
        self.assertRegex(self.tool("pdfinfo a.pdf"), r"Page size: +360 x 270 pts")
        self.assertEqual(ElementTree.parse(self.folder / "a.svg").getroot().get("width"), "360pt")

    def test_a_plot_is_vectors_and_text_and_matches_its_png(self):
        self.succeed(f"{PLOT} --size 800x600 --title 'η < θ & 100%' -o a.png -o a.pdf -o a.svg",
                     env={"LC_ALL": "C"})
        self.assertEqual(len(self.tool("pdfimages -list a.pdf").splitlines()), 2)
        self.assertNotRegex(self.tool("pdffonts a.pdf"), r"Type 3| no +\w+ +\w+ +\d+ +\d+\n")
        svg = ElementTree.parse(self.folder / "a.svg")
        texts = ["".join(text.itertext()) for text in svg.iterfind(".//{*}text")]
        in_pdf = re.sub(r"\s", "", self.tool("pdftotext -raw a.pdf -"))
        for words in ("η < θ & 100%", "Unknowns N", "N\u2009−0.75", "Residual η", "Hierarchical θ"):
            self.assertIn(words, texts)
            self.assertIn(re.sub(r"\s", "", words), in_pdf)

        self.tool("pdftoppm -png -singlefile -scale-to-x 800 -scale-to-y 600 a.pdf pdf")
        self.tool("rsvg-convert -w 800 -h 600 -o svg.png a.svg")
        ours, *theirs = (levels(self.image(name).convert("RGB").filter(ImageFilter.GaussianBlur(4)))
                         for name in ("a.png", "pdf.png", "svg.png"))
        for other in theirs:
            self.assertLess(abs(ours - other).sum(), 0.25 * (255 - ours).sum())

    def test_a_plot_for_print_has_no_colour(self):
        self.succeed(f"{PLOT} --size 400 --print -o a.png")
        pixels = levels(self.image("a.png"))
        self.assertEqual(numpy.ptp(pixels, axis=2).max(), 0)
        self.assertEqual((pixels.min(), pixels.max()), (0, 255))

    def test_print_says_that_it_leaves_out_a_field(self):
        line = "solve --steps 1 --size 200 --print -o a.png"
        self.assert_one_line(self.call(f"{line} --field eta"), 0, "eta", "--colours grey")
        self.assertFalse(self.call(line).stderr)

    def test_transparent_edges_keep_their_colour(self):
        self.succeed(f"{PLOT} --size 400 -o white.png")
        self.succeed(f"{PLOT} --size 400 --transparent -o clear.png")
        clear = self.image("clear.png")
        self.assertEqual(clear.getpixel((0, 0))[3], 0)
        on_white = Image.alpha_composite(Image.new("RGBA", clear.size, "white"), clear)
        self.assertLessEqual(abs(levels(on_white) - levels(self.image("white.png"))).max(), 3)

    def test_the_gif_loops_through_the_numbered_frames(self):
        self.succeed("solve --steps 2 --size 300 --frame-time 0.5 -o a.gif -o f-%02d.png")
        self.assertEqual(self.files(), ["a.gif"] + [f"f-{i:02}.png" for i in range(7)])
        gif = self.image("a.gif")
        self.assertEqual((gif.n_frames, gif.info["loop"], gif.height % 2), (7, 0, 0))
        frames = [levels(self.image(f"f-{i:02}.png")) for i in range(7)]
        for i, frame in enumerate(ImageSequence.Iterator(gif)):
            self.assertEqual(frame.info["duration"], 2000 if i == 6 else 500)
            pixels = levels(frame)
            misses = [abs(pixels - png).mean() for png in frames]
            self.assertEqual(numpy.argmin(misses), i)
            self.assertLess(misses[i], 2)
            self.assertEqual(pixels[0, 0].min(), 255)

    def test_the_gif_does_not_depend_on_the_threads(self):
        for threads in "12":
            self.succeed(f"solve --steps 1 --size 400 --threads {threads} -o {threads}.gif")
        self.assertEqual((self.folder / "1.gif").read_bytes(), (self.folder / "2.gif").read_bytes())

    def test_a_page_that_cannot_be_is_refused_before_the_run(self):
        self.refuse("solve -o a.jpg", 2, "a.jpg", ".png")
        self.refuse("solve -o a.png --size 800x", 2, "--size", "800x")
        self.refuse("solve -o a.png --size 30000", 2, "--size", "20000")
        self.refuse("solve -o a.png --dpi nan", 2, "--dpi", "nan")
        self.refuse("solve -o a.png --plot steps", 2, "--plot", "unknowns|time")
        self.refuse("solve -o a.png --size 800 --dpi 300 --width 85", 2, "at most two")
        self.refuse("solve -o a.pdf --width 20 --font-size 12", 2, "12 points", "20 mm")
        self.assertEqual(self.files(), [])


if __name__ == "__main__":
    tap.main()
