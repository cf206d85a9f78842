"""Meshes to and from meshio, and the readers and writers in a whole process."""

import math
import resource
import subprocess

import meshio
import numpy as np

import tap
from clicase import CliCase, limited, off, samples

QUICK = "--steps 0 --estimators none"

# The nodes (i, j, k) of a Lagrange triangle, as the manuals of VTK and Gmsh draw them.
NODES = {
    2: "200 020 002 110 011 101",
    3: "300 030 003 210 120 021 012 102 201 111",
    5: "500 050 005 410 320 230 140 041 032 023 014 104 203 302 401 311 131 113 221 122 212",
}


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def bernstein(index, b):
    ways = math.factorial(sum(index)) / math.prod(map(math.factorial, index))
    return ways * np.prod(b ** index, axis=-1)


class Meshio(CliCase):
    def solve(self, options, *names):
        self.rows = self.history(options + "".join(f" -o {name}" for name in names))
        formats = {".msh": "gmsh"}
        return [meshio.read(path, formats.get(path.suffix))
                for path in (self.folder / name for name in names)]

    def test_every_format_that_meshio_writes_gives_the_same_mesh(self):
        mesh, = self.solve("--mesh icosahedron --steps 1", "start.off")
        triangles = mesh.cells[0].data.astype(np.int32)
        large = meshio.Mesh(6371 * mesh.points, [("triangle", triangles)])
        cases = [("off", {}), ("obj", {})] + [
            (name, {"binary": binary})
            for name in ("ply", "stl", "gmsh22", "gmsh") for binary in (False, True)]
        for name, options in cases:
            with self.subTest(name, **options):
                large.write(self.folder / "mesh", name, **options)
                back, = self.solve(f"--mesh mesh {QUICK} --no-error", "back.off")
                self.assertEqual(len(back.points), len(mesh.points))
                np.testing.assert_allclose(back.points[back.cells[0].data], mesh.points[triangles],
                                           atol=1e-7)

    def test_all_four_formats_hold_the_same_bits(self):
        vtu, *others = self.solve("--steps 2 --estimators both", "a.vtu", "a.msh", "a.off", "a.OBJ")
        self.assertEqual(len(vtu.points), self.rows[-1]["dofs"])
        self.assertEqual(len(vtu.cells_dict["triangle"]), self.rows[-1]["triangles"])
        for other in others:
            np.testing.assert_array_equal(other.points, vtu.points)
            np.testing.assert_array_equal(other.cells_dict["triangle"], vtu.cells[0].data)
        for name in ("solution", "exact", "error", "rhs", "coefficients"):
            np.testing.assert_array_equal(others[0].point_data[name], vtu.point_data[name])
        for name in ("eta", "theta", "size"):
            np.testing.assert_array_equal(others[0].cell_data[name], vtu.cell_data[name])

    def test_the_fields_are_those_of_the_run(self):
        mesh, = self.solve("--steps 3 --estimators both", "a.vtu")
        fields = mesh.point_data
        exact = 1 / np.linalg.norm(mesh.points - [0, 0, 0.95], axis=1) - 1
        np.testing.assert_allclose(fields["exact"], exact, atol=1e-12)
        np.testing.assert_allclose(fields["error"], exact - fields["solution"], atol=1e-12)
        for name, total in (("eta", "residual"), ("theta", "hierarchical")):
            self.assert_close(np.linalg.norm(mesh.cell_data[name][0]), self.rows[-1][total], 1e-6)
        self.assertEqual(mesh.field_data["step"], 3)

    def test_a_written_mesh_starts_the_same_run(self):
        self.solve("--steps 3", "a.off", "a.obj", "a.msh")
        error = self.rows[-1]["error"]
        for name in ("a.off", "a.obj", "a.msh"):
            self.assert_close(self.history(f"--mesh {name} --steps 0")[0]["error"], error, 1e-6)

    def test_a_spline_is_recovered_from_its_coefficients(self):
        for degree, nodes in NODES.items():
            with self.subTest(degree):
                vtu, msh = self.solve(
                    f"--source 0.1,0.2,0.3 --degree {degree} {QUICK} --no-error", "a.vtu", "a.msh")
                cells = vtu.cells_dict["VTK_LAGRANGE_TRIANGLE"]
                np.testing.assert_array_equal(msh.cells_dict[f"triangle{cells.shape[1]}"], cells)
                self.assertEqual(vtu.field_data["degree"], degree)

                indices = np.array([[int(digit) for digit in node] for node in nodes.split()])
                directions = indices @ vtu.points[cells[:, :3]]
                np.testing.assert_allclose(vtu.points[cells], unit(directions), atol=1e-15)

                b = indices / np.linalg.norm(directions, axis=-1, keepdims=True)
                coefficients = vtu.point_data["coefficients"][cells]
                values = sum(coefficients[:, [n]] * bernstein(index, b)
                             for n, index in enumerate(indices))
                np.testing.assert_allclose(vtu.point_data["solution"][cells], values, atol=1e-13)


class Gravity(CliCase):
    def test_the_chosen_column_gives_the_height_on_its_own_body(self):
        """A disturbance of degree 1, g sin(lat), has the height g a³ sin(lat) / (2 GM)."""
        self.write("moon.csv", "# body: Moon\nlon,lat,old (mGal),new (um/s2)\n" + "".join(
            f"{lon},{lat},0,{100 * math.sin(math.radians(lat))}\n"
            for lat in range(-85, 90, 10) for lon in range(0, 360, 10)))
        options = f"--data moon.csv --level 3 {QUICK} --probe 0,90"
        self.refuse(f"solve {options}", 1, "--variable", "old (mGal)", "new (um/s2)")
        row, = self.history(f"{options} --variable new")
        self.assert_close(row["probe1"], 1e-4 * 1738e3 ** 3 / (2 * 4.9028e12), 0.01)


class Process(CliCase):
    def test_files_are_read_and_written_alike_in_a_locale_with_a_decimal_comma(self):
        subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.folder / "de_DE"],
                       check=True)
        german = {"LOCPATH": str(self.folder), "LC_ALL": "de_DE"}
        self.write("data.csv", samples())
        self.write("mesh.off", off().replace("\n1 0 0", "\n0.995 0.1 0"))
        line = f"solve --data data.csv --data-kind rhs --mesh mesh.off {QUICK}"
        self.succeed(f"{line} -o plain.msh")
        self.succeed(f"{line} -o german.msh", env=german)
        self.assertEqual(self.read("german.msh"), self.read("plain.msh"))

    def test_a_mesh_comes_through_standard_input(self):
        process = self.start(f"solve --mesh /dev/stdin {QUICK} -o a.off", stdin=subprocess.PIPE)
        process.communicate(off())
        self.assertEqual(self.read("a.off"), off().replace("6 8 0", "6 8 12"))

    def test_a_full_disk_leaves_the_old_file(self):
        for name in ("a.msh", "a.obj", "a.off", "a.vtu"):
            self.write(name, "old")
            result = self.call(f"solve --level 2 {QUICK} -o {name}",
                               preexec_fn=limited(resource.RLIMIT_FSIZE, 2000))
            self.assert_one_line(result, 1, name, "cannot be written")
            self.assertEqual(self.read(name), "old")
        self.assertEqual(len(self.files()), 4)


tap.main()
