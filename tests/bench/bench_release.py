"""How many times faster this build is than the first release, from runs that alternate.

Its arguments are the program, the source tree with its history, and a folder to build the release
in. Any more choose cases, by a part of their options.
"""

import statistics
import subprocess
import sys
from pathlib import Path

from timing import ALONE, solve

RELEASE = "d677b13"

# The options, and the rounds.
CASES = [
    (["--degree", "2", "--max-dofs", "1200"], 7),
    (["--degree", "3", "--max-dofs", "2600"], 7),
    (["--degree", "6", "--max-dofs", "14000"], 3),
    (["--problem", "earth", "--max-dofs", "800"], 7),
    (["--max-dofs", "30000"], 7),
    (["--level", "7", *ALONE], 7),
    (["--level", "9", *ALONE], 3),
]


def build_release(source, folder):
    if not (folder / "meson.build").exists():
        archive = subprocess.run(["git", "-C", source, "archive", RELEASE], check=True,
                                 stdout=subprocess.PIPE).stdout
        folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    build, program = folder / "build", "src/cli/hypersphere-cli"
    if not (build / "build.ninja").exists():
        subprocess.run(["meson", "setup", build, folder], check=True, stdout=subprocess.DEVNULL)
    subprocess.run(["ninja", "-C", build, program], check=True, stdout=subprocess.DEVNULL)
    return build / program


def describe(runs):
    last = runs[0].rows[-1]
    error = f", error {float(last['relative_error']):.2e}" if last["relative_error"] else ""
    return (f"{statistics.median(run.seconds for run in runs):.2f} s, "
            f"{max(run.megabytes for run in runs):.0f} MB, {last['dofs']} unknowns{error}")


def main(program, source, folder, *chosen):
    release = build_release(source, Path(folder))
    for options, rounds in CASES:
        if chosen and not any(part in " ".join(options) for part in chosen):
            continue
        pairs = [(solve(release, *options), solve(program, *options)) for _ in range(rounds)]
        ratios = [old.seconds / new.seconds for old, new in pairs]
        old_runs, new_runs = zip(*pairs)
        print(f"{' '.join(options)}: {statistics.median(ratios):.2f} times faster "
              f"({min(ratios):.2f} to {max(ratios):.2f} in {rounds} rounds)\n"
              f"    {RELEASE}: {describe(old_runs)}\n    now:     {describe(new_runs)}", flush=True)


main(*sys.argv[1:])
