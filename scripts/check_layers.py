#!/usr/bin/python3
"""Checks that each of the given C files includes only its own folder and those above it."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

LAYERS = ["base", "harmonics", "formula", "mesh", "hmatrix", "spline", "quadrature", "samples",
          "geodesy", "operator", "solver", "potential", "problem", "adapt", "io", "api", "render",
          "app", "cli"]

# Libraries that only some folders may use: the library draws nothing, and only the window has GTK.
RESERVED = {
    re.compile(r"(gtk|gdk|gsk)/|adwaita"): {"app"},
    re.compile(r"epoxy/|EGL/|GL/|cairo|pango/"): {"render", "app", "cli"},
}

INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def may_include(layer: str, header: str) -> bool:
    """Whether a file of src/<layer> may include the header."""
    folder = header.split("/")[0]
    if folder == ".." or (layer, folder) == ("cli", "app"):
        return False
    if folder in LAYERS:
        return LAYERS.index(folder) <= LAYERS.index(layer)
    return all(layer in users for library, users in RESERVED.items() if library.match(header))


def faults(path: Path) -> Iterator[str]:
    """What is wrong with a file under src/."""
    layer = path.parts[1]
    if layer not in LAYERS:
        yield f"{path}: src/{layer} has no place in the order of the folders"
        return
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        match = INCLUDE.match(line)
        if match and not may_include(layer, match[1]):
            yield f"{path}:{number}: src/{layer} may not include {match[1]}"


def main() -> int:
    paths = [path for path in map(Path, sys.argv[1:]) if path.parts[0] == "src"]
    found = [fault for path in paths for fault in faults(path)]
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
