"""Saved runs, and the files of solve -o and render."""

import subprocess

from PIL import Image

import tap
from clicase import CliCase, off, parse_csv, samples, without_time


class Outputs(CliCase):
    def pixels(self, name):
        with Image.open(self.folder / name) as image:
            return image.convert("RGBA")

    def test_a_resumed_run_prints_what_the_unbroken_one_does(self):
        self.write("z.csv", samples())
        self.write("start.off", off())
        line = "--data z.csv --mesh start.off --xi 0.5 --probe 5,5"
        unbroken = self.history(f"{line} --steps 3")
        self.succeed(f"solve {line} --steps 1 -o run.hsphere")
        (self.folder / "z.csv").unlink()
        (self.folder / "start.off").unlink()
        resumed = self.history("--resume run.hsphere --steps 2 -o run.hsphere")
        self.assertEqual(without_time(resumed), without_time(unbroken))
        self.assertEqual(self.history("--resume run.hsphere"), resumed)

    def test_a_cut_off_or_newer_run_is_refused_by_name(self):
        self.succeed("solve --steps 1 -o run.hsphere")
        saved = (self.folder / "run.hsphere").read_bytes()
        (self.folder / "cut.hsphere").write_bytes(saved[:-100])
        (self.folder / "new.hsphere").write_bytes(saved[:12] + b"\3" + saved[13:])
        self.refuse("solve --resume cut.hsphere", 1, "cut.hsphere", "cut off")
        self.refuse("render new.hsphere -o f.png", 1, "new.hsphere", "newer")
        self.refuse("render run.hsphere --step 2 -o f.png", 2, "--step", "0 to 1")

    def test_one_solve_writes_every_format(self):
        starts = {"a.png": b"\x89PNG", "a.PDF": b"%PDF", "a.svg": b"<?xml", "a.gif": b"GIF89a",
                  "a.vtu": b"<?xml", "a.msh": b"$MeshFormat", "a.off": b"OFF", "a.csv": b"step,",
                  "a.tex": b"%", "a.hsphere": b"\x89HSPHERE", "a.obj": b""}
        self.succeed("solve --steps 1 --size 200x160 " + " ".join(f"-o {n}" for n in starts))
        self.assertEqual(self.files(), sorted(starts))
        for name, start in starts.items():
            self.assertTrue((self.folder / name).read_bytes().startswith(start), name)
        self.assertEqual(self.history("--mesh a.obj --steps 0")[0]["dofs"],
                         parse_csv(self.read("a.csv"))[-1]["dofs"])

    def test_render_draws_what_solve_drew_and_options_change_the_saved_view(self):
        size = "--size 240x200"
        self.succeed(f"solve --steps 2 --view south --field eta {size} -o run.hsphere -o a.png")
        self.succeed(f"render run.hsphere {size} -o same.png")
        self.assertEqual(self.pixels("a.png"), self.pixels("same.png"))
        self.assertEqual(self.pixels("a.png").size, (240, 200))
        for change in ("--view north", "--view 30,-20", "--step 0", "--field solution"):
            self.succeed(f"render run.hsphere {size} {change} -o other.png")
            self.assertNotEqual(self.pixels("a.png"), self.pixels("other.png"), change)

    def test_the_background_is_white_or_transparent(self):
        self.succeed("solve --steps 0 --size 200x200 -o run.hsphere -o white.png")
        self.succeed("render run.hsphere --size 200x200 --transparent -o clear.png")
        self.assertEqual(self.pixels("white.png").getpixel((0, 0)), (255, 255, 255, 255))
        self.assertEqual(self.pixels("clear.png").getpixel((0, 0))[3], 0)

    def test_an_estimator_that_the_run_lacks_is_computed_for_the_figure(self):
        figure = "--field theta --size 200x160 --marks=off"
        self.succeed(f"solve --steps 1 --estimators both {figure} -o a.png")
        self.succeed(f"solve --steps 1 {figure} -o b.png -o run.hsphere")
        self.succeed(f"render run.hsphere {figure} -o c.png")
        self.assertEqual(self.pixels("a.png"), self.pixels("b.png"))
        self.assertEqual(self.pixels("a.png"), self.pixels("c.png"))

    def test_a_named_pipe_gets_the_whole_history(self):
        subprocess.run(["mkfifo", self.folder / "pipe"], check=True)
        process = self.start("solve --steps 1 --csv pipe")
        self.assertEqual(len(parse_csv(self.read("pipe"))), 2)
        self.assertEqual(process.wait(), 0)


tap.main()
