#!/usr/bin/python3
"""Draws the application icon: an octahedron, bisected by longest edges toward one point."""

import math
from pathlib import Path

Point = tuple[float, ...]
Triangle = tuple[Point, ...]

NAME = "org.hypersphere.Hypersphere"
POLE = (0.0, 0.0, 1.0)
TURN, TILT = math.radians(24), math.radians(60)
# By the number of bisections, from coarse to fine.
COLOURS = ["#2b2a80", "#2b2a80", "#2f479e", "#1f72b3", "#1a9aa8", "#36bb84", "#8ed645", "#f3e430",
           "#fff6a8"]


def between(a: Point, b: Point, t: float = 0.5) -> Point:
    """A point of the arc from a to b."""
    chord = [(1 - t) * p + t * q for p, q in zip(a, b)]
    return tuple(c / math.hypot(*chord) for c in chord)


def make_mesh(deepest: int, reach: float) -> dict[Triangle, int]:
    """Triangles, each with its longest edge first, and how often they were bisected."""
    ring = [(1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (-1.0, 0.0, 0.0), (0.0, -1.0, 0.0)]
    mesh: dict[Triangle, int] = {
        (ring[i - 1], ring[i], (0.0, 0.0, z)): 0 for i in range(4) for z in (1.0, -1.0)}
    while True:
        nodes = {corner for triangle in mesh for corner in triangle}
        marked = [
            t for t, depth in mesh.items()
            if depth < 2 or any(between(t[i - 1], t[i]) in nodes for i in range(3))
            or (depth < deepest
                and min(math.dist(c, POLE) for c in t) < reach * 0.62 ** depth)]
        if not marked:
            return mesh
        for a, b, c in marked:
            mesh[c, a, between(a, b)] = mesh[b, c, between(a, b)] = mesh.pop((a, b, c)) + 1


def project(point: Point) -> Point:
    """Right, down and toward the eye. What is behind the sphere goes to its outline."""
    x = point[0] * math.cos(TURN) - point[1] * math.sin(TURN)
    y = point[0] * math.sin(TURN) + point[1] * math.cos(TURN)
    up = y * math.sin(TILT) + point[2] * math.cos(TILT)
    near = point[2] * math.sin(TILT) - y * math.cos(TILT)
    length = 1 if near > 0 else math.hypot(x, up)
    return x / length, -up / length, near


def outline(triangle: Triangle) -> str:
    """SVG path data on a sphere of radius 56, or nothing for a hidden triangle."""
    points = []
    for a, b in zip(triangle, triangle[1:] + triangle[:1]):
        pieces = math.ceil(8 * math.dist(a, b))
        points += [project(between(a, b, i / pieces)) for i in range(pieces)]
    if all(near <= 0 for _, _, near in points):
        return ""
    return "M" + " ".join(f"{64 + 56 * x:.1f},{64 + 56 * y:.1f}" for x, y, _ in points) + "Z"


def full_colour() -> str:
    mesh = make_mesh(len(COLOURS) - 1, 3.0)
    layers = ""
    for depth, colour in enumerate(COLOURS):
        data = "".join(outline(t) for t in mesh if mesh[t] == depth)
        if data:
            width = 1.5 - 0.13 * depth
            layers += f'<path fill="{colour}" stroke-width="{width:.2f}" d="{data}"/>\n'
    return f"""<svg xmlns="http://www.w3.org/2000/svg" width="128" height="128">
<radialGradient id="light" cx="0.4" cy="0.3" r="0.75">
<stop offset="0" stop-color="#fff" stop-opacity="0.14"/>
<stop offset="0.5" stop-color="#0b0a33" stop-opacity="0"/>
<stop offset="1" stop-color="#0b0a33" stop-opacity="0.55"/>
</radialGradient>
<circle cx="64" cy="64" r="56" fill="{COLOURS[0]}"/>
<g stroke="#fff" stroke-opacity="0.85" stroke-linejoin="round">
{layers}</g>
<circle cx="64" cy="64" r="56" fill="url(#light)" stroke="#232168" stroke-width="2.4"/>
</svg>
"""


def main() -> None:
    path = Path(__file__).resolve().parent.parent / "resources" / "icons" / f"{NAME}.svg"
    path.write_text(full_colour(), encoding="utf-8")


if __name__ == "__main__":
    main()
