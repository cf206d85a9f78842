"""Times whole runs of a command-line program."""

import csv
import os
import subprocess
import time
from typing import NamedTuple

ALONE = ["--steps", "0", "--estimators", "none", "--no-error"]


class Run(NamedTuple):
    rows: list[dict[str, str]]
    seconds: float
    megabytes: float


def solve(program, *options):
    start = time.monotonic()
    with subprocess.Popen([program, "solve", *options, "--csv", "-"], text=True,
                          stdout=subprocess.PIPE) as process:
        rows = list(csv.DictReader(process.stdout))
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{program} solve {' '.join(options)} failed")
    return Run(rows, time.monotonic() - start, usage.ru_maxrss / 1000)
