"""A step of the adaptive loop."""

import ctypes
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._calls import Callback, Progress, call_long
from ._errors import UsageError
from ._library import Floats, Owned, floats, lib, view
from ._operator import Operator


def _points(points: ArrayLike) -> Floats:
    points = floats(points)
    if points.shape[-1:] != (3,):
        raise UsageError(f"Points have x, y and z along their last axis, not shape {points.shape}")
    return points


class Step:
    """A mesh, the solution on it, and what that is worth. Made by solve, load and next.

    It never changes, and the arrays that are its attributes are read-only.
    """

    def __init__(self, handle: Owned, callbacks: Sequence[Callback] = ()) -> None:
        self._handle, self._callbacks = handle, callbacks

    def __repr__(self) -> str:
        return (f"<Step {self.statistic('step'):.0f}: {self.dofs} unknowns, "
                f"error {self.error:.3g}, estimate {self.estimate:.3g}>")

    def _call(self, function: Callable[..., Any], *arguments: object,
              free: Optional[Callable[[int], None]] = None, progress: Progress = None) -> Any:
        return call_long(function, self._handle, *arguments, free=free, progress=progress,
                         callbacks=self._callbacks)

    def _borrow(self, address: int, shape: tuple[int, ...],
                dtype: DTypeLike = np.float64) -> NDArray[Any]:
        array = view(address, shape, dtype, self._handle)
        array.flags.writeable = False
        return array

    def _compute(self, function: Callable[..., Any], *shape: int) -> Floats:
        owned = self._call(function, free=lib.g_free)
        return view(owned.address, shape, owner=owned)

    @property
    def dofs(self) -> int:
        """The number of unknowns."""
        return int(lib.hs_step_dofs(self._handle))

    @property
    def error(self) -> float:
        """In the energy norm; NaN where the exact solution is not known."""
        return float(lib.hs_step_error(self._handle))

    @property
    def estimate(self) -> float:
        """The root of the sum of the squared indicators, or NaN."""
        return float(lib.hs_step_estimate(self._handle))

    @property
    def energy(self) -> float:
        """a(u_h, u_h)"""
        return float(lib.hs_step_energy(self._handle))

    @property
    def is_last(self) -> bool:
        """Whether the step meets a stopping rule, or leaves nothing to refine."""
        return bool(lib.hs_step_is_last(self._handle))

    def statistic(self, name: str) -> float:
        """Any number of the step's row in the CSV, by its heading; NaN if there is none."""
        return float(lib.hs_step_statistic(self._handle, name.encode()))

    @cached_property
    def vertices(self) -> Floats:
        """Points of the surface, a row each."""
        n = ctypes.c_int32()
        return self._borrow(lib.hs_step_vertices(self._handle, ctypes.byref(n)), (n.value, 3))

    @cached_property
    def triangles(self) -> NDArray[np.int32]:
        """The numbers of three vertices in each row, counter-clockwise seen from outside."""
        n = ctypes.c_int32()
        address = lib.hs_step_triangles(self._handle, ctypes.byref(n))
        return self._borrow(address, (n.value, 3), np.int32)

    @cached_property
    def screen(self) -> Optional[NDArray[np.bool_]]:
        """Whether each triangle is on the screen; None on the whole sphere."""
        address = lib.hs_step_screen(self._handle)
        return self._borrow(address, (len(self.triangles),), np.bool_) if address else None

    @cached_property
    def indicators(self) -> Optional[Floats]:
        """One for each triangle; None if no estimator was computed."""
        address = lib.hs_step_indicators(self._handle)
        return self._borrow(address, (len(self.triangles),)) if address else None

    @cached_property
    def probes(self) -> Floats:
        """The potential at each probe of the options."""
        n = ctypes.c_size_t()
        return self._borrow(lib.hs_step_probes(self._handle, ctypes.byref(n)), (n.value,))

    @cached_property
    def coefficients(self) -> Floats:
        """The solution of matrix() @ c = load(). In degree 1, the values at the vertices."""
        coefficients = self._compute(lib.hs_step_coefficients, self.dofs)
        coefficients.flags.writeable = False
        return coefficients

    def load(self) -> Floats:
        """The integral of the right-hand side against each basis function."""
        return self._compute(lib.hs_step_load, self.dofs)

    def matrix(self) -> Floats:
        """The dense Galerkin matrix, with the ω term."""
        return self._compute(lib.hs_step_matrix, self.dofs, self.dofs)

    def operator(self) -> Operator:
        """That matrix as the solver holds it, in memory that grows like the unknowns."""
        return Operator(self._call(lib.hs_product_new, free=lib.hs_product_free), self.dofs)

    def evaluate(self, points: ArrayLike) -> Floats:
        """The solution in the directions of points of shape (..., 3)."""
        points = _points(points)
        values = np.empty(points.shape[:-1])
        lib.hs_step_evaluate(self._handle, values.size, points.ctypes, values.ctypes)
        return values

    def potential(self, points: ArrayLike) -> Floats:
        """The potential at points of shape (..., 3) in space; NaN on the problem's wrong side."""
        points = _points(points)
        values = np.empty(points.shape[:-1])
        self._call(lib.hs_step_potential, values.size, points.ctypes, values.ctypes)
        return values

    def _per_triangle(self, name: str, values: NDArray[Any]) -> object:
        if values.shape != (len(self.triangles),):
            raise UsageError(f"{name} needs a value for each of the {len(self.triangles)} "
                             f"triangles, not shape {values.shape}")
        return values.ctypes

    def next(self, *, marked: Optional[ArrayLike] = None, indicators: Optional[ArrayLike] = None,
             progress: Progress = None) -> "Step":
        """Marks, refines and solves again.

        marked: a boolean for each triangle, in place of marking.
        indicators: a number for each triangle, not squared, in place of the estimator's.
        progress: called with the name of a phase and the part of it that is done.
        """
        how: tuple[Any, ...] = (lib.hs_step_next,)
        if marked is not None and indicators is not None:
            raise UsageError("Give marked or indicators, not both")
        if marked is not None:
            mask = np.ascontiguousarray(marked)
            if not np.isin(mask, (0, 1)).all():
                raise UsageError("marked is a mask of booleans, not a list of triangles")
            how = lib.hs_step_next_by_marks, self._per_triangle("marked", mask.astype(np.uint8))
        if indicators is not None:
            how = (lib.hs_step_next_by_indicators,
                   self._per_triangle("indicators", floats(indicators)))
        return Step(self._call(*how, free=lib.hs_step_unref, progress=progress), self._callbacks)
