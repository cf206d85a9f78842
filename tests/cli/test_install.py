"""What `meson install` puts in place works from there."""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import tap
from clicase import ROOT

BUILD = os.environ["HYPERSPHERE_BUILD"]
ID = "org.hypersphere.Hypersphere"


class Install(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        subprocess.run(["meson", "install", "-C", BUILD, "--no-rebuild", "--quiet",
                        "--destdir", cls.folder], check=True, stdout=subprocess.DEVNULL)
        options = json.loads(Path(BUILD, "meson-info/intro-buildoptions.json").read_text())
        values = {option["name"]: option["value"] for option in options}
        cls.prefix = cls.folder / values["prefix"].lstrip("/")
        cls.share = cls.prefix / values["datadir"]
        cls.library = cls.prefix / values["libdir"]

    def shell(self, script, **env):
        path = f"{self.prefix / 'bin'}:{os.environ['PATH']}"
        result = subprocess.run(["bash", "-ec", script], cwd=self.folder, text=True,
                                env={**os.environ, "PATH": path, "S": str(self.share), **env},
                                capture_output=True)
        self.assertEqual((result.returncode, result.stderr), (0, ""), result.stdout)
        return result.stdout

    def test_both_programs_run_from_there(self):
        self.assertIn("--xi", self.shell("hypersphere --help-all"))
        self.shell("hypersphere-cli solve --problem earth --max-degree 4 --steps 0 -o earth.svg")
        self.assertIn("Geoid height", (self.folder / "earth.svg").read_text())

    def test_the_c_example_builds_against_the_installed_library(self):
        source = shlex.quote(str(ROOT / "examples/adapt.c"))
        package = self.library / "pkgconfig/hypersphere.pc"
        package.write_text(package.read_text().replace("prefix=", f"prefix={self.folder}", 1))
        flags = "--cflags --libs hypersphere"
        printed = self.shell(f"cc -Wall -Wextra {source} $(pkg-config {flags}) -o adapt; ./adapt",
                             PKG_CONFIG_PATH=str(self.library / "pkgconfig"),
                             LD_LIBRARY_PATH=str(self.library))
        steps = re.findall(r"(\d+) unknowns: error ([\d.]+)", printed)
        self.assertEqual(steps[0], ("6", "7.0347"))
        self.assertTrue(int(steps[-1][0]) >= 300 and float(steps[-1][1]) < 0.74, steps)

    def test_the_python_package_is_where_python_looks_and_finds_its_library(self):
        package, = self.prefix.glob("lib*/python*/*-packages/hypersphere")
        searched = self.shell(f"{sys.executable} -c 'import site; print(site.getsitepackages())'")
        self.assertIn(repr(f"/{package.parent.relative_to(self.folder)}"), searched)
        link = os.readlink(package / "libhypersphere.so")
        self.assertTrue((self.folder / link.lstrip("/")).exists())
        script = "import hypersphere as h; print(h.solve().dofs)"
        printed = self.shell(f"{sys.executable} -c '{script}'",
                             PYTHONPATH=str(package.parent), LD_LIBRARY_PATH=str(self.library))
        self.assertEqual(printed, "6\n")

    def test_the_manual_shows_that_example(self):
        self.assertIn((ROOT / "examples/adapt.c").read_text(),
                      (ROOT / "docs/library.md").read_text())

    def test_the_library_needs_no_toolkit_and_exports_only_its_own_names(self):
        library = self.library / "libhypersphere.so"
        self.assertNotRegex(self.shell(f"ldd {library}"), "gtk|epoxy|libGL|cairo")
        names = self.shell(f"nm -D --defined-only --format=just-symbols {library}").split()
        headers = "".join(h.read_text() for h in (self.prefix / "include/hypersphere").iterdir())
        self.assertEqual([n for n in names if n.isidentifier() and n not in headers], [])

    def test_the_desktop_entry_and_its_icons_are_valid(self):
        self.assertEqual(self.shell(f'desktop-file-validate "$S/applications/{ID}.desktop"'), "")
        for icon in (f"scalable/apps/{ID}.svg", f"symbolic/apps/{ID}-symbolic.svg"):
            self.shell(f'rsvg-convert "$S/icons/hicolor/{icon}" -o icon.png')

    def test_the_appstream_data_lack_only_a_homepage(self):
        report = self.shell(f'appstreamcli validate --no-net "$S/metainfo/{ID}.metainfo.xml" || :')
        self.assertIn("Validation", report)
        faults = set(re.findall(r"^[EW]: \S+ (\S+)", report, re.M))
        self.assertLessEqual(faults, {"url-homepage-missing"})

    def test_the_licences_are_installed(self):
        self.assertIn("The Hypersphere authors", self.shell('cat "$S/doc/hypersphere/LICENSE"'))
        self.assertIn("GPL", self.shell('cat "$S/doc/hypersphere/licences.md"'))

    def test_a_saved_run_is_recognised_by_name_and_by_content(self):
        found = self.shell('update-mime-database "$S/mime"; '
                           "hypersphere-cli solve --steps 0 -o a.hsphere >/dev/null; "
                           "cp a.hsphere nameless; "
                           "gio info -a standard::content-type a.hsphere nameless",
                           XDG_DATA_DIRS=str(self.share))
        self.assertEqual(found.count("application/x-hypersphere-run"), 2)

    def test_the_man_pages_format_without_warnings(self):
        pages = [self.shell(f'groff -man -Tutf8 -P-cbou -ww "$S/man/man1/{name}.1"')
                 for name in ("hypersphere", "hypersphere-cli")]
        self.assertIn("hypersphere-cli(1)", pages[0])
        for option in re.findall(r"--[a-z-]+", self.shell("hypersphere-cli solve --help")):
            self.assertIn(option, pages[1])

    def complete(self, line):
        words = line.split(" ")
        return self.shell(f'source "$S/bash-completion/completions/{words[0]}"; '
                          f"COMP_WORDS=({shlex.join(words)}); COMP_CWORD={len(words) - 1}; "
                          f"set +e; _hypersphere {shlex.join([words[0], words[-1], words[-2]])}; "
                          'echo "${COMPREPLY[@]}"').split()

    def test_bash_completes_commands_options_and_choices(self):
        for line, expected in [
            ("hypersphere-cli r", "render"), ("hypersphere-cli solve --ref", "--refine"),
            ("hypersphere-cli solve --refine ",
             "uniform residual hierarchical h-h2 averaging goal"),
            ("hypersphere-cli solve --method = d", "dense"), ("hypersphere-cli paper --o", "--out"),
            ("hypersphere-cli render a --field th", "theta"), ("hypersphere-cli solve --data ", ""),
            ("hypersphere --sob", "--sobolev"), ("hypersphere --problem f", "f1 f2"),
        ]:
            self.assertEqual(self.complete(line), expected.split(), line)


tap.main()
