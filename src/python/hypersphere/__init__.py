"""Adaptive boundary elements for the hypersingular integral equation, with spherical splines.

    step = hypersphere.solve(problem="f2", xi=0.5)
    while not step.is_last:
        step = step.next()
"""

from ._errors import Error, InputError, LimitError, NumericError, UsageError
from ._operator import Operator
from ._runs import load, save, solve
from ._step import Step

__all__ = ["Error", "InputError", "LimitError", "NumericError", "Operator", "Step", "UsageError",
           "load", "save", "solve"]
