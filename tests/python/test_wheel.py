"""`pip install` from a git URL, on a system that has no GTK."""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import tap

ROOT = Path(__file__).resolve().parents[2]


class Wheel(unittest.TestCase):
    def test_pip_builds_a_package_that_holds_its_library(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        env = {name: value for name, value in os.environ.items()
               if name not in ("PYTHONPATH", "LD_LIBRARY_PATH")}

        def run(*command, cwd=folder, **more):
            result = subprocess.run(command, cwd=cwd, env={**env, **more}, text=True,
                                    capture_output=True)
            self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
            return result.stdout + result.stderr

        source = folder / "source"
        shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "build", "build-*"))
        run("sh", "-c", "git init -q && git add . && "
            "git -c user.name=Test -c user.email=test@example.invalid commit -qm Test", cwd=source)
        # The quickest build, since what is tested is the packaging. Debian 12's pip passes on
        # only one setting.
        log = run(sys.executable, "-m", "pip", "install", "-v", "--no-build-isolation", "--no-deps",
                  "--no-index", "--no-cache-dir", "--target", "site",
                  "--config-settings=setup-args=-Davx=false", f"git+{source.as_uri()}",
                  CFLAGS="-O0")
        self.assertIn("dependency gio-2.0", log)
        self.assertNotRegex(log, "dependency (gtk|libadwaita|cairo|pango|epoxy)")
        shutil.rmtree(source)
        printed = run(sys.executable, "-c", "import hypersphere; print(hypersphere.solve().error)",
                      PYTHONPATH="site")
        self.assertAlmostEqual(float(printed), 4.866116, delta=1e-4)
        self.assertTrue((folder / "site/hypersphere/py.typed").exists())


tap.main()
