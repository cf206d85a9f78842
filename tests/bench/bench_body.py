"""Time, memory and iterations on the ellipsoid, beside the sphere."""

import sys

from timing import ALONE, solve

steps = solve(sys.argv[1], "--problem", "ellipsoid", "--level", "2", "--steps", "2",
              "--refine", "uniform", "--estimators", "residual").rows
click = float(steps[-1]["seconds"]) - float(steps[-2]["seconds"])
print(f"ellipsoid: a click at {steps[-1]['dofs']} unknowns takes {click:.2f} s", flush=True)
for level in "678":
    for problem in ("f1", "ellipsoid"):
        (row,), seconds, megabytes = solve(sys.argv[1], "--problem", problem, "--level", level,
                                           *ALONE)
        print(f"{problem}: {row['dofs']} unknowns, {seconds:.2f} s, {megabytes:.0f} MB, "
              f"{row['iterations']} iterations", flush=True)
