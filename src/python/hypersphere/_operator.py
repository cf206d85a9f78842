"""The Galerkin matrix without its entries."""

import numpy as np
from numpy.typing import ArrayLike

from ._errors import UsageError
from ._library import Floats, Owned, floats, lib


class Operator:
    """A symmetric matrix that can only be multiplied by: with @, or in SciPy's solvers."""

    dtype = np.dtype(np.float64)
    __array_ufunc__ = None  # so that NumPy leaves `x @ operator` to this class

    def __init__(self, product: Owned, size: int) -> None:
        self._product = product
        self.shape = (size, size)

    def __matmul__(self, x: ArrayLike) -> Floats:
        """The product with a vector, or with each column of a matrix."""
        x = floats(x)
        if x.ndim not in (1, 2) or len(x) != self.shape[1]:
            raise UsageError(f"An operator of shape {self.shape} cannot multiply one of {x.shape}")
        columns = floats(np.atleast_2d(x.T))
        products = np.empty_like(columns)
        for column, product in zip(columns, products):
            lib.hs_product_apply(self._product, column.ctypes, product.ctypes)
        return products.T.reshape(x.shape)

    def __rmatmul__(self, x: ArrayLike) -> Floats:
        return (self @ floats(x).T).T

    matvec = rmatvec = __matmul__
