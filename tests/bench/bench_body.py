"""Time, memory and iterations on the ellipsoid, beside the sphere."""

import csv
import os
import subprocess
import sys
import time

ALONE = ["--steps", "0", "--estimators", "none", "--no-error"]


def solve(*options):
    """The rows, the seconds of the whole process, and its megabytes."""
    start = time.monotonic()
    with subprocess.Popen([sys.argv[1], "solve", *options, "--csv", "-"], text=True,
                          stdout=subprocess.PIPE) as process:
        rows = list(csv.DictReader(process.stdout))
        usage = os.wait4(process.pid, 0)[2]
    return rows, time.monotonic() - start, usage.ru_maxrss / 1000


steps = solve("--problem", "ellipsoid", "--level", "2", "--steps", "2", "--refine", "uniform",
              "--estimators", "residual")[0]
click = float(steps[-1]["seconds"]) - float(steps[-2]["seconds"])
print(f"ellipsoid: a click at {steps[-1]['dofs']} unknowns takes {click:.2f} s", flush=True)
for level in "678":
    for problem in ("f1", "ellipsoid"):
        (row,), seconds, megabytes = solve("--problem", problem, "--level", level, *ALONE)
        print(f"{problem}: {row['dofs']} unknowns, {seconds:.2f} s, {megabytes:.0f} MB, "
              f"{row['iterations']} iterations", flush=True)
