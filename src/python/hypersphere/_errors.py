"""The library's errors. A file that cannot be written raises OSError."""


class Error(Exception):
    """The base of the others."""


class UsageError(Error, ValueError):
    """A setting that is malformed, out of range or at odds with another."""


class InputError(Error, ValueError):
    """A file or data that cannot be used."""


class LimitError(Error):
    """Beyond a stated limit, or more than the memory holds."""


class NumericError(Error, ArithmeticError):
    """A value that is not finite, or a system that cannot be solved."""
