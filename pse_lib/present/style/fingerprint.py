"""A figure's key in the cache: the name of the function that draws it, and the data drawn."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from functools import partial
from types import FunctionType, MethodType


def fingerprint(value: object) -> str | None:
    """None unless it is all plain data and our own functions."""
    try:
        text = json.dumps(value, default=_as_data)
    except TypeError:
        return None
    return hashlib.sha256(text.encode()).hexdigest()


def _as_data(value: object) -> object:
    if isinstance(value, partial):
        return [value.func, value.args, value.keywords]
    if isinstance(value, MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, Mapping):
        return list(value.items())
    if isinstance(value, FunctionType | type):
        # The cache notices a change to our code, but not to a user's, nor to what a closure holds.
        name = f"{value.__module__}.{value.__qualname__}"
        if name.startswith("pse_lib.") and "<" not in name:  # as in <lambda> and <locals>
            return name
    elif is_dataclass(value):
        return [type(value), *(getattr(value, field.name) for field in fields(value))]
    raise TypeError(f"{type(value)} is not plain data.")
