"""The checks of CI fail when they should."""

import json
import subprocess
import tempfile
from pathlib import Path

import tap
from clicase import ROOT, CliCase


class Scripts(CliCase):
    def script(self, name, *arguments):
        return subprocess.run([ROOT / "scripts" / name, *arguments], cwd=self.folder,
                              capture_output=True, text=True)

    def count(self, programs, *failed_checks):
        self.write("log.json", "".join(json.dumps({"name": "p", "result": result, "stdout": out})
                                       + "\n" for result, out in programs))
        result = self.script("count_tests.py", "log.json", *failed_checks)
        return result.returncode, result.stdout.splitlines()[-1]

    def test_cases_are_counted_and_a_crash_or_a_failed_check_is_a_failure(self):
        good = [("OK", "1..3\nok 1 a\nok 2 b\nok 3 c # SKIP why\n"), ("OK", "no cases")]
        self.assertEqual(self.count(good), (0, "3 passed, 0 failed"))
        self.assertEqual(self.count(good, "lint"), (1, "3 passed, 1 failed"))
        self.assertEqual(self.count([("ERROR", "1..2\nok 1 a\n")]), (1, "1 passed, 1 failed"))
        self.assertEqual(self.count([("FAIL", "not ok 1\nnot ok 2\n")]), (1, "0 passed, 2 failed"))
        self.assertEqual(self.count([]), (1, "0 passed, 0 failed"))

    def faults(self, sources):
        top = Path(tempfile.mkdtemp(dir=self.folder))
        for name, text in sources.items():
            (top / name).parent.mkdir(parents=True, exist_ok=True)
            (top / name).write_text(text)
        result = self.script("check_layers.py", top)
        self.assertEqual(result.returncode, bool(result.stderr))
        return result.stderr

    def test_a_folder_may_include_only_those_above_it(self):
        for folder, header, allowed in [
            ("io", '"mesh/mesh.h"', True), ("mesh", '"io/output.h"', False),
            ("mesh", '"../io/output.h"', False), ("cli", '"app/window.h"', False),
            ("render", "<cairo.h>", True), ("adapt", "<cairo.h>", False),
            ("app", "<gtk/gtk.h>", True), ("render", "<gtk/gtk.h>", False),
        ]:
            faults = self.faults({f"{folder}/a.c": f"#include {header}\n"})
            self.assertEqual(not faults, allowed, (folder, header))

    def test_subfolders_and_the_window_s_modules_may_not_include_each_other(self):
        self.assertIn("each other: io", self.faults({
            "io/a.h": '#include "io/data/b.h"\n', "io/data/b.h": "", "io/c.h": "",
            "io/data/d.c": '#include "io/c.h"\n'}))
        self.assertIn("each other: app/", self.faults({
            "app/a.c": '#include "app/b.h"\n', "app/b.c": '#include "app/a.h"\n',
            "app/a.h": "", "app/b.h": ""}))

    def test_a_type_name_has_one_meaning(self):
        first = {"io/a.h": "typedef struct HsA HsA;\n", "io/a.c": "struct HsA {\n};\n"}
        self.assertEqual(self.faults(first), "")
        for other in "typedef enum {\n} HsA;\n", "typedef int HsA;\n", "struct _HsA {\n};\n":
            self.assertIn("HsA is defined in", self.faults({**first, "mesh/b.h": other}))


tap.main()
