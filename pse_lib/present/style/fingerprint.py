"""A key for a drawing: the function that draws it, with all the data that it closes over."""

import hashlib
import io
import pickle
import sys
from types import FunctionType
from typing import Any

# A change to any of these changes the cache's `code_version`. A user's own code does not.
_VERSIONED = {"pse_lib", "numpy", "pydantic", *sys.stdlib_module_names}


class _ByContent(pickle.Pickler):
    def persistent_id(self, value: object) -> object:
        if isinstance(value, FunctionType | type):
            if value.__module__.partition(".")[0] not in _VERSIONED:
                raise pickle.PicklingError(value)
        elif isinstance(value, set | frozenset):  # their order differs from run to run
            return sorted(value)
        return _parts(value) if isinstance(value, FunctionType) else None


def _parts(function: FunctionType) -> list[Any]:
    code, cells = function.__code__, [cell.cell_contents for cell in function.__closure__ or ()]
    name = (function.__module__, code.co_qualname, list(code.co_positions()))  # as for lambdas
    return [name, function.__defaults__, function.__kwdefaults__, cells]


def fingerprint(value: object) -> str | None:
    """None where a part of it cannot be told by its content."""
    out = io.BytesIO()
    pickler = _ByContent(out, protocol=4)
    pickler.fast = True  # equal values must give equal bytes, whether or not they are one object
    try:
        pickler.dump(value)
    except (pickle.PicklingError, TypeError, ValueError, AttributeError, RecursionError):
        return None
    return hashlib.sha256(out.getvalue()).hexdigest()
