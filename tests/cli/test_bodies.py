"""Bodies: their problems, their files and pictures, and what is refused."""

import math
import subprocess

import meshio
import numpy
import tap
from clicase import CliCase, without_time
from PIL import Image
from shapes import OCTAHEDRON, SPINDLE, blocks, obj

QUICK = "--steps 0 --estimators none --no-error"
ELL = blocks((0, 0, 0), (1, 0, 0), (0, 1, 0))
HORSESHOE = blocks((0, 0, 0), (1, 0, 0), (2, 0, 0), (0, 1, 0), (2, 1, 0))


class Bodies(CliCase):
    def energy(self, model, options=""):
        self.write("model.obj", model)
        return self.history(f"--surface model.obj --level 1 {QUICK} {options}")[0]["energy"]

    def test_turning_and_scaling_a_model_change_the_energy_as_they_should(self):
        vertices, faces = SPINDLE
        energy = self.energy(obj(vertices, faces))
        turn, _ = numpy.linalg.qr([[1, 2, 3], [0, 1, -4], [5, 1, 1]])
        flow = ",".join(map(repr, map(float, turn[:, 2])))
        self.assert_close(self.energy(obj(vertices @ turn.T, faces), f"--flow {flow}"), energy,
                          1e-6)
        for scale in (1e-4, 2500):
            self.assert_close(self.energy(obj(scale * vertices, faces)), scale**3 * energy, 1e-6)

    def test_a_model_far_from_the_origin_gets_a_centre(self):
        vertices, faces = SPINDLE
        options = f"--level 1 {QUICK} --probe 0,90 --probe 0,0,2"
        self.write("near.obj", obj(vertices, faces))
        self.write("far.obj", obj(vertices + (30, -40, 5), faces))
        near, far = (self.history(f"--surface {name}.obj {options} -o {name}.off")[0]
                     for name in ("near", "far"))
        self.assert_close(far["added_mass"], near["added_mass"], 1e-6)
        for probe in ("probe1", "probe2"):
            self.assertAlmostEqual(far[probe], near[probe] + 5, delta=1e-5)
        numpy.testing.assert_allclose(meshio.read(self.folder / "far.off").points.mean(axis=0),
                                      (30, -40, 5))
        self.assertIn("count from (30, -40, 5)",
                      self.call(f"solve --surface far.obj {QUICK}").stderr)

    def test_models_as_people_save_them(self):
        vertices, faces = OCTAHEDRON
        energy = self.energy(obj(vertices, faces))
        apart = obj(vertices[numpy.ravel(faces)], numpy.arange(24).reshape(8, 3))
        for model in (obj(vertices, faces, first=0), obj(vertices, [f[::-1] for f in faces]), apart,
                      obj(vertices + 9, [f[::-1] for f in faces[:3]] + faces[3:])):
            self.assert_close(self.energy(model), energy, 1e-6)

    def test_a_concave_model_is_seen_from_its_corner(self):
        self.write("ell.obj", obj(*ELL))
        row, = self.history(f"--surface ell.obj {QUICK}")
        self.assert_close(row["energy"] - row["added_mass"], 3, 1e-9)

    def test_what_is_no_body_is_refused_with_the_reason(self):
        self.write("horseshoe.obj", obj(*HORSESHOE))
        self.write("open.obj", obj(OCTAHEDRON[0], OCTAHEDRON[1][1:]))
        self.write("points.csv", "1,0,0\n0,1,0\n0,0,1\n-1,-1,-1\n")
        self.write("spindle.obj", obj(*SPINDLE))
        for options, reason in [("horseshoe.obj", r"Triangle \d+ .* overhangs"),
                                ("open.obj", "Triangle"),
                                ("points.csv", "no faces"), ("missing.obj", "missing.obj")]:
            result = self.call("solve --surface " + options)
            self.assertEqual(result.returncode, 1)
            self.assertRegex(result.stderr, reason)
        self.refuse("solve --surface spindle.obj -o spindle.obj", 2, "spindle.obj")
        self.assertIn("shape model", self.call("solve --mesh spindle.obj").stderr)
        for options, reason in [("--surface 1,2", "three semi-axes"),
                                ("--surface cub", "three semi-axes"),
                                ("--surface 1,0,1", "positive"), ("--surface 1,1,100", "slender"),
                                ("--surface 1e20,1e20,1e20", "another unit"),
                                ("--surface-formula z", "must be positive"),
                                ("--surface-formula dist(12,34)/90", "must stay positive"),
                                ("--surface-formula 1+0.01*(lat>17)", "jumps by 0.01"),
                                ("--surface-formula 2+lon/1000", "jumps"),
                                ("--surface-formula 1+sqrt(z)", "undefined"),
                                ("--surface-formula 1+", "In the surface"),
                                ("--surface cube --surface-formula 1", "give one"),
                                ("--surface cube --problem earth", "stays on the sphere"),
                                ("--surface cube --source 0,0,0.6", "outside the surface"),
                                ("--surface cube --screen z>0", "part of the sphere"),
                                ("--surface cube --mesh icosahedron", "cuts across"),
                                ("--surface cube --rhs z --probe 0,0,2", "only on the surface"),
                                ("--surface 1e4,1e4,1e4 --rhs z", "give about 1e-06"),
                                ("--problem cube --degree 5 --smoothness 1", "smoothness 0")]:
            self.refuse("solve " + options, 2, reason)

    def test_formulas_know_the_point_and_the_normal(self):
        for surface in ("--surface cube", "--surface 2,1.5,1"):
            flow, rhs = (self.history(f"{surface} {problem} --degree 2 {QUICK}")[0]["energy"]
                         for problem in ("--flow 1,0,2", "--rhs nx+2*nz"))
            self.assert_close(rhs, flow, 1e-6)
        # Constants have only the ω term: u = f / (ω² area), and the area of this cube is 6.
        row, = self.history(f"--surface cube --rhs 24*max(x^2,y^2,z^2) --degree 2 {QUICK} "
                            "--probe 10,20")
        self.assert_close(row["probe1"], 1, 1e-5)

    def test_the_sphere_is_no_body(self):
        self.assertEqual(without_time(self.history("--surface sphere --steps 2")),
                         without_time(self.history("--steps 2")))

    def test_a_saved_model_needs_its_file_no_more(self):
        self.write("model.obj", obj(SPINDLE[0] + 7, SPINDLE[1]))
        for surface in ("--surface-formula 1+z/5", "--surface model.obj"):
            whole = self.history(f"{surface} --steps 2 --probe 0,0,2")
            self.history(f"{surface} --steps 1 --probe 0,0,2 -o run.hsphere")
            if "obj" in surface:
                (self.folder / "model.obj").unlink()
            self.assertEqual(without_time(self.history("--resume run.hsphere --steps 1")),
                             without_time(whole))
        self.assertIn("surface cannot change",
                      self.call("solve --resume run.hsphere --surface cube").stderr)

    def test_mesh_files_lie_on_the_body(self):
        self.history(f"--surface 3,2,1 --degree 2 {QUICK} -o body.vtu -o body.msh -o body.obj")
        for name in ("body.vtu", "body.msh", "body.obj"):
            points = meshio.read(self.folder / name).points
            numpy.testing.assert_allclose(numpy.linalg.norm(points / (3, 2, 1), axis=1), 1)

    def test_vector_figures_hide_what_pictures_hide(self):
        self.write("ell.obj", obj(*ELL))
        self.history(f"--surface ell.obj --level 1 {QUICK} --view 20,25 --print "
                     "-o ell.png -o ell.pdf")
        picture = Image.open(self.folder / "ell.png").convert("L")
        subprocess.run(["pdftoppm", "-gray", "-singlefile", "-scale-to-x", str(picture.width),
                        "-scale-to-y",
                        str(picture.height), "ell.pdf", "page"], cwd=self.folder, check=True)
        coarse = [numpy.asarray(image.resize((60, 60), Image.BOX), dtype=float)
                  for image in (picture, Image.open(self.folder / "page.pgm"))]
        self.assertGreater((coarse[0] < 250).mean(), 0.15)
        self.assertLess(abs(coarse[0] - coarse[1]).max(), 25)

    def test_a_body_has_its_outline_unless_the_sphere_is_asked_for(self):
        shares = []
        for morph in ("off", "on"):
            self.history(f"--surface 1,1,0.5 {QUICK} --view equator --no-colour-bar --arrow off "
                         f"--parameter-sphere {morph} -o body.png")
            pixels = numpy.asarray(Image.open(self.folder / "body.png").convert("RGB"))
            shares.append((pixels.min(axis=2) < 250).mean())
        self.assertTrue(math.isclose(shares[0] / shares[1], 0.5, rel_tol=0.03), shares)


tap.main()
