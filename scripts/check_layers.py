#!/usr/bin/python3
"""Checks the structure of src/: the order of its folders, and that no type has two meanings."""

import re
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

LAYERS = ["base", "harmonics", "formula", "mesh", "hmatrix", "spline", "quadrature", "surface",
          "element", "samples", "geodesy", "operator", "solver", "potential", "problem",
          "estimator", "adapt", "options", "io", "api", "render", "app", "cli"]

# Libraries that only some folders may use: the library draws nothing, and only the window has GTK.
RESERVED = {
    re.compile(r"(gtk|gdk|gsk)/|adwaita"): {"app"},
    re.compile(r"epoxy/|EGL/|GL/|cairo|pango/"): {"render", "app", "cli"},
}

INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', re.MULTILINE)

# "} HsName;", "struct HsName {", "typedef int HsName;" and "typedef void (*HsName)(".
DEFINITION = re.compile(r"^(?:} (Hs\w+);|struct _?(Hs\w+) {|typedef (?!struct)[\w *]+ \*?(Hs\w+)\b"
                        r"|typedef [\w *]+\(\*(Hs\w+)\))", re.MULTILINE)

Sources = dict[Path, str]


def may_include(layer: str, header: str) -> bool:
    """Whether a file of src/<layer> may include the header."""
    folder = header.split("/")[0]
    if folder == ".." or (layer, folder) == ("cli", "app"):
        return False
    if folder in LAYERS:
        return LAYERS.index(folder) <= LAYERS.index(layer)
    return all(layer in users for library, users in RESERVED.items() if library.match(header))


def disorder(sources: Sources) -> Iterator[str]:
    for path, text in sources.items():
        layer = path.parts[0]
        if layer not in LAYERS:
            yield f"src/{path}: src/{layer} has no place in the order of the folders"
            continue
        for header in INCLUDE.findall(text):
            if not may_include(layer, header):
                yield f"src/{path}: src/{layer} may not include {header}"


def folder_of(path: Path) -> str:
    return str(path.parent)


def module_of(path: Path) -> str:
    """A source file with its headers."""
    return str(path.with_suffix("")).removesuffix("-private")


def cycles(sources: Sources, unit: Callable[[Path], str]) -> Iterator[str]:
    uses = defaultdict(set)
    for path, text in sources.items():
        for header in map(Path, INCLUDE.findall(text)):
            if header in sources and unit(header) != unit(path):
                uses[unit(path)].add(unit(header))
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        yield "These include each other: " + " <- ".join(error.args[1])


def homonyms(sources: Sources) -> Iterator[str]:
    homes = defaultdict(set)
    for path, text in sources.items():
        for match in DEFINITION.finditer(text):
            homes["".join(match.groups(""))].add(f"src/{path}")
    for name, paths in homes.items():
        if len(paths) > 1:
            yield f"{name} is defined in " + " and in ".join(sorted(paths))


def main() -> int:
    """The argument is the folder src."""
    top = Path(sys.argv[1])
    sources = {path.relative_to(top): path.read_text(encoding="utf-8")
               for path in sorted(top.rglob("*.[ch]"))}
    # Below the window, a handle's source file may use modules that take the handle.
    window = {path: text for path, text in sources.items() if path.parts[0] == "app"}
    faults = [*disorder(sources), *cycles(sources, folder_of), *cycles(window, module_of),
              *homonyms(sources)]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
