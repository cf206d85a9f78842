"""Calls into the library and back: errors as exceptions, progress, and Ctrl-C."""

import ctypes
import logging
import threading
from collections.abc import Callable, Sequence
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike

from ._errors import InputError, LimitError, NumericError, UsageError
from ._library import (Floats, GError, NoteFunc, Owned, PointFunc, ProgressFunc, floats, lib, view)

Function = Callable[[Floats], ArrayLike]
Progress = Optional[Callable[[str, float], object]]

_log = logging.getLogger("hypersphere")


class Callback:
    """A function of points for the library to call. Its exception waits until that has returned."""

    def __init__(self, name: str, function: Function) -> None:
        self.name, self.function = name, function
        self.failure: Optional[BaseException] = None
        self._as_parameter_ = PointFunc(self._fill)

    def _evaluate(self, points: Floats) -> Floats:
        values = floats(self.function(points))
        if values.shape not in ((), (len(points),)):
            raise UsageError(f"{self.name} must return a value for each of its {len(points)} "
                             f"points, not an array of shape {values.shape}")
        return values

    def _fill(self, n: int, points: int, values: int, _: object) -> None:
        results = view(values, (n,))
        results[:] = np.nan
        try:
            if n and not self.failure:
                results[:] = self._evaluate(view(points, (n, 3)).copy())
        except BaseException as failure:
            self.failure = self.failure or failure


def call(function: Callable[..., Any], *arguments: object) -> Any:
    """Calls a function whose last argument is its GError."""
    error = ctypes.POINTER(GError)()
    result = function(*arguments, ctypes.byref(error))
    if not error:
        return result
    own = error.contents.domain == lib.hs_error_quark()
    kinds = (UsageError, InputError, LimitError, NumericError)
    kind = kinds[error.contents.code] if own else OSError
    message = error.contents.message.decode(errors="replace")
    lib.g_error_free(error)
    raise kind(message)


def call_long(function: Callable[..., Any], *arguments: object,
              free: Optional[Callable[[int], None]] = None, progress: Progress = None,
              callbacks: Sequence[Callback] = ()) -> Any:
    """Calls a function that ends in a cancellable and a GError. With `free` its result is Owned.

    It runs on a thread of its own, since Python sees Ctrl-C only between its own instructions.
    """
    results: list[Any] = []
    failures: list[BaseException] = []
    done = threading.Event()

    def report(phase: bytes, fraction: float, _: object) -> None:
        try:
            if progress and not failures:
                progress(phase.decode(), fraction)
        except BaseException as failure:
            failures.append(failure)
            lib.g_cancellable_cancel(monitor)

    def work() -> None:
        try:
            result = call(function, *arguments, monitor)
            results.append(Owned(result, free) if free else result)
        except BaseException as failure:
            failures.append(failure)
        done.set()

    on_progress = ProgressFunc(report) if progress else ProgressFunc(0)
    on_note = NoteFunc(lambda note, _: _log.warning("%s", note.decode(errors="replace")))
    monitor = Owned(lib.hs_monitor_new(on_progress, on_note, None), lib.g_object_unref)
    for callback in callbacks:
        callback.failure = None
    # The thread holds the functions that the monitor calls, should a second Ctrl-C leave it behind.
    thread = threading.Thread(target=lambda *_: work(), args=(on_progress, on_note), daemon=True)
    try:
        thread.start()
        while not done.wait(0.1):
            pass
    except BaseException:
        lib.g_cancellable_cancel(monitor)
        if thread.is_alive():
            done.wait()
        raise
    for failure in [callback.failure for callback in callbacks if callback.failure] + failures:
        raise failure
    return results[0]
