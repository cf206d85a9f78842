"""The time of a step on the bowl, over that of a step on f1 with as many unknowns."""

import math
import sys

import numpy
from timing import solve

CASES = [("residual", 1, 10000), ("hierarchical", 1, 10000), ("uniform", 1, 7000),
         ("residual", 2, 1500)]
ROUNDS = 3


def steps(problem, strategy, degree, size):
    """The unknowns of each step after the first, and its seconds."""
    rows = solve(sys.argv[1], "--problem", problem, "--refine", strategy, "--degree", str(degree),
                 "--max-dofs", str(size)).rows
    return ([int(row["dofs"]) for row in rows[1:]],
            numpy.diff([float(row["seconds"]) for row in rows]))


for case in CASES:
    runs = [[steps(problem, *case) for problem in ("bowl", "f1")] for _ in range(ROUNDS)]
    (bowl_dofs, _), (sphere_dofs, _) = runs[0]
    bowl, sphere = (numpy.min([run[i][1] for run in runs], axis=0) for i in range(2))
    for dofs, seconds in zip(bowl_dofs, bowl):
        if 500 <= dofs <= sphere_dofs[-1]:
            like = math.exp(numpy.interp(math.log(dofs), numpy.log(sphere_dofs), numpy.log(sphere)))
            print(f"{case[0]}, degree {case[1]}, {dofs} unknowns: {seconds:.3f} s, "
                  f"{seconds / like:.2f} times the sphere's", flush=True)
