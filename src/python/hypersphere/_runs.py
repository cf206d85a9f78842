"""Where steps come from and go: options, and saved runs."""

import ctypes
import os
from collections.abc import Iterable
from typing import Any, Union

import numpy as np

from ._calls import Callback, Progress, call, call_long
from ._errors import UsageError
from ._library import GPtrArray, Owned, floats, lib
from ._step import Step

FileName = Union[str, "os.PathLike[str]"]

_REPEATABLE = ("source", "probe")


def _encode(text: Union[FileName, bytes]) -> bytes:
    encoded = os.fsencode(text)
    if b"\0" in encoded:
        raise UsageError(f"There is a null character in {text!r}")
    return encoded


def _text(value: Any) -> bytes:
    """A value as the command line takes it."""
    if isinstance(value, (bool, np.bool_)):
        return b"true" if value else b"false"
    if isinstance(value, (str, bytes, os.PathLike)):
        return _encode(value)
    if np.iterable(value):
        return b",".join(map(_text, value))
    return repr(float(value)).removesuffix(".0").encode()


def _each(name: str, value: Any) -> list[Any]:
    """A repeatable option takes a list of its values, or just one."""
    several = (name in _REPEATABLE and np.iterable(value) and not isinstance(value, str)
               and all(np.iterable(item) and "," in _text(item).decode() for item in value))
    return list(value) if several else [value]


def _set_mesh(options: Owned, mesh: Any) -> None:
    if len(mesh) != 2:
        raise UsageError("mesh takes a name, a file, or (vertices, triangles)")
    vertices, numbers = floats(mesh[0]), np.asarray(mesh[1])
    if vertices.shape[1:] != (3,) or numbers.shape[1:] != (3,):
        raise UsageError("The vertices and the triangles of a mesh need three columns each, not "
                         f"the shapes {vertices.shape} and {numbers.shape}")
    triangles = np.ascontiguousarray(numbers, np.int32)
    if not np.array_equal(triangles, numbers):
        raise UsageError("The triangles of a mesh hold the numbers of vertices")
    call(lib.hs_options_set_mesh, options, len(vertices), vertices.ctypes, len(triangles),
         triangles.ctypes)


def solve(*, progress: Progress = None, **options: Any) -> Step:
    """Solves on the start mesh.

    The options are those of `hypersphere-cli solve`, with _ for -; None leaves one out. Besides:

    source, probe: a tuple, or a list of them.
    rhs, neumann, exact: a formula, or a function from an array of n points to their n values.
    mesh: a name, a file, or (vertices, triangles).
    progress: called with the name of a phase and the part of it that is done.
    """
    handle = Owned(lib.hs_options_new(), lib.hs_options_free)
    callbacks = []
    for name, value in options.items():
        option = _encode(name.replace("_", "-"))
        if callable(value):
            callbacks.append(Callback(name, value))
            call(lib.hs_options_set_function, handle, option, callbacks[-1], None, None)
        elif name == "mesh" and isinstance(value, (tuple, list)):
            _set_mesh(handle, value)
        elif value is not None:
            for item in _each(name, value):
                call(lib.hs_options_set, handle, option, _text(item))
    return Step(call_long(lib.hs_step_first, handle, free=lib.hs_step_unref, progress=progress,
                          callbacks=callbacks), callbacks)


def save(path: FileName, steps: Union[Step, Iterable[Step]]) -> None:
    """Writes steps, each refined from the one before, as a run that the window opens."""
    held = [steps] if isinstance(steps, Step) else list(steps)
    if not held:
        raise UsageError("There is no step to save")
    addresses = (ctypes.c_void_p * len(held))(*(step._handle.address for step in held))
    call_long(lib.hs_run_save, _encode(path), len(held), addresses)


def load(path: FileName) -> list[Step]:
    """The steps of a saved run."""
    owned = call_long(lib.hs_run_load, _encode(path), free=lib.g_ptr_array_unref)
    array = GPtrArray.from_address(owned.address)
    return [Step(Owned(lib.hs_step_ref(address), lib.hs_step_unref))
            for address in array.pdata[:array.len]]
