"""Make a record read-only all the way down, so that no output can change what another reads."""

import copy
from dataclasses import is_dataclass
from typing import Any, NoReturn, TypeVar

from pydantic import BaseModel

T = TypeVar("T")
_PLAIN = {str, int, float, bool, type(None)}


class FrozenDict(dict[Any, Any]):
    """Still a dict, for programs that give one to json or pandas."""

    def _refuse(self, *arguments: object, **options: object) -> NoReturn:
        raise TypeError("A study and its results are read-only. Make a copy with dict().")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenDict, (dict(self),)


def frozen(record: T) -> T:
    """A copy with tuples for its lists and `FrozenDict` for its dicts."""
    copies: dict[int, Any] = {}  # what was one object stays one

    def freeze(value: Any) -> Any:
        if type(value) in _PLAIN or type(value) is FrozenDict:
            return value
        if id(value) not in copies:
            copies[id(value)] = copy_of(value)
        return copies[id(value)]

    def copy_of(value: Any) -> Any:
        if isinstance(value, list | tuple):
            is_plain = set(map(type, value)) <= _PLAIN  # quick, for a survey's long columns
            return tuple(value if is_plain else map(freeze, value))
        if isinstance(value, dict):
            return FrozenDict({key: freeze(item) for key, item in value.items()})
        if is_dataclass(value) or isinstance(value, BaseModel):
            other = copy.copy(value)
            vars(other).update({name: freeze(item) for name, item in vars(value).items()})
            return other
        return value

    result: T = freeze(record)
    return result
