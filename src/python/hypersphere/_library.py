"""libhypersphere through ctypes: its functions, and arrays to and from them."""

import ctypes
import weakref
from collections.abc import Callable
from ctypes import CFUNCTYPE, c_bool, c_char_p, c_double, c_int32, c_size_t, c_uint32, c_void_p
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

Floats = NDArray[np.float64]

PointFunc = CFUNCTYPE(None, c_size_t, c_void_p, c_void_p, c_void_p)
ProgressFunc = CFUNCTYPE(None, c_char_p, c_double, c_void_p)
NoteFunc = CFUNCTYPE(None, c_char_p, c_void_p)


class GError(ctypes.Structure):
    _fields_ = [("domain", c_uint32), ("code", ctypes.c_int), ("message", c_char_p)]


class GPtrArray(ctypes.Structure):
    _fields_ = [("pdata", ctypes.POINTER(c_void_p)), ("len", ctypes.c_uint)]


_P = c_void_p

# The result, then the arguments. GLib's functions are found through the library that links them.
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "g_cancellable_cancel": (None, _P),
    "g_error_free": (None, _P),
    "g_free": (None, _P),
    "g_object_unref": (None, _P),
    "g_ptr_array_unref": (None, _P),
    "hs_error_quark": (c_uint32,),
    "hs_monitor_new": (_P, ProgressFunc, NoteFunc, _P),
    "hs_options_free": (None, _P),
    "hs_options_new": (_P,),
    "hs_options_set": (c_bool, _P, c_char_p, c_char_p, _P),
    "hs_options_set_function": (c_bool, _P, c_char_p, PointFunc, _P, _P, _P),
    "hs_options_set_mesh": (c_bool, _P, c_int32, _P, c_int32, _P, _P),
    "hs_product_apply": (None, _P, _P, _P),
    "hs_product_free": (None, _P),
    "hs_product_new": (_P, _P, _P, _P),
    "hs_run_load": (_P, c_char_p, _P, _P),
    "hs_run_save": (c_bool, c_char_p, c_size_t, _P, _P, _P),
    "hs_step_coefficients": (_P, _P, _P, _P),
    "hs_step_dofs": (c_int32, _P),
    "hs_step_energy": (c_double, _P),
    "hs_step_error": (c_double, _P),
    "hs_step_estimate": (c_double, _P),
    "hs_step_evaluate": (None, _P, c_size_t, _P, _P),
    "hs_step_first": (_P, _P, _P, _P),
    "hs_step_indicators": (_P, _P),
    "hs_step_is_last": (c_bool, _P),
    "hs_step_load": (_P, _P, _P, _P),
    "hs_step_matrix": (_P, _P, _P, _P),
    "hs_step_next": (_P, _P, _P, _P),
    "hs_step_next_by_indicators": (_P, _P, _P, _P, _P),
    "hs_step_next_by_marks": (_P, _P, _P, _P, _P),
    "hs_step_potential": (c_bool, _P, c_size_t, _P, _P, _P, _P),
    "hs_step_probes": (_P, _P, _P),
    "hs_step_ref": (_P, _P),
    "hs_step_statistic": (c_double, _P, c_char_p),
    "hs_step_triangles": (_P, _P, _P),
    "hs_step_screen": (_P, _P),
    "hs_step_unref": (None, _P),
    "hs_step_vertices": (_P, _P, _P),
}


def _open() -> ctypes.CDLL:
    """A wheel holds the library, and an installed package a link to it."""
    beside = Path(__file__).with_name("libhypersphere.so")
    library = ctypes.CDLL(str(beside) if beside.exists() else "libhypersphere.so.0")
    for name, (result, *arguments) in _SIGNATURES.items():
        function = getattr(library, name)
        function.restype, function.argtypes = result, arguments
    return library


lib = _open()


class Owned:
    """A pointer of the library's, freed with the last reference to this. It passes for itself."""

    def __init__(self, address: int, free: Callable[[int], None]) -> None:
        self.address = address
        self._as_parameter_ = c_void_p(address)
        # At exit a daemon thread may still be computing with it.
        weakref.finalize(self, free, address).atexit = False

    def __reduce__(self) -> str:
        raise TypeError("Steps and operators cannot be pickled; use hypersphere.save")


def view(address: int, shape: tuple[int, ...], dtype: DTypeLike = np.float64,
         owner: object = None) -> NDArray[Any]:
    """The memory at an address as an array, which keeps its owner alive."""
    size = int(np.prod(shape)) * np.dtype(dtype).itemsize
    if size == 0:
        return np.empty(shape, dtype)
    memory = (ctypes.c_char * size).from_address(address)
    setattr(memory, "owner", owner)
    return np.frombuffer(memoryview(memory), dtype).reshape(shape)


def floats(values: ArrayLike) -> Floats:
    """As the library reads them. Complex numbers and text are refused."""
    return np.asarray(values).astype(np.float64, order="C", casting="same_kind", copy=False)
