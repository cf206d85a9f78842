"""Refines by an indicator of its own, how far the solution bends along each edge, and saves the
run for the window: hypersphere bends.hsphere"""

import numpy as np
from numpy.typing import NDArray

import hypersphere as hs


def bends(step: hs.Step) -> NDArray[np.float64]:
    """h^(1/2) times the second differences of the solution across a triangle's edges."""
    corners = step.vertices[step.triangles]
    centres = corners.mean(axis=1, keepdims=True)
    middles = (corners + np.roll(corners, 1, axis=1)) / 2
    beyond = 2 * middles - centres
    second = step.evaluate(beyond) - 2 * step.evaluate(middles) + step.evaluate(centres)
    sizes = np.linalg.norm(corners - centres, axis=2).max(axis=1)
    return np.asarray(np.sqrt(sizes * (second**2).sum(axis=1)))


steps = [hs.solve(problem="f1", level=1, xi=0.6)]
while steps[-1].dofs < 500:
    steps.append(steps[-1].next(indicators=bends(steps[-1])))

for step in steps:
    print(f"{step.dofs:5} unknowns: error {step.error:.4f}")
hs.save("bends.hsphere", steps)
