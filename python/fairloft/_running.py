"""Turns Python's arguments into those of a command."""
from __future__ import annotations

import operator
import os
import warnings
from numbers import Number
from typing import Any, Callable, Mapping, TypeVar

import numpy as np

from . import _core
from ._results import Inspection, Result
from ._types import Array
from ._words import OPTION_OF, in_python_words

AnyResult = TypeVar("AnyResult", bound=Result)


def _text(value: Any) -> str:
    if isinstance(value, os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, (list, tuple, range, np.ndarray)) and np.ndim(value) > 0:
        return ",".join(map(_text, value))
    return str(value)


def _from_one(indices: Any) -> str:
    if isinstance(indices, str):
        return indices
    numbers = [operator.index(index) + 1 for index in indices]
    if any(number < 1 for number in numbers):
        raise ValueError("one is negative")
    return _text(numbers)


def _at_points(values: Mapping[int, Any]) -> list[str]:
    return [f"{_from_one([index])}:{_text(value)}" for index, value in values.items()]


# Arguments that name points or sections, which the program counts from 1.
_INDEXED: dict[str, Callable[[Any], Any]] = {
    "corners": lambda indices: _from_one(indices) or "none",
    "kinks": lambda indices: _from_one(indices) or "none",
    "pins": lambda indices: _from_one(indices) or None,
    "tangents": _at_points,
    "curvatures": _at_points,
}


class _Line:
    """A command line, and the arrays that stand in for files in it."""

    def __init__(self) -> None:
        self.words: list[str] = []
        self.arrays: dict[str, list[Array]] = {}

    def inputs(self, name: str, given: Any) -> list[str]:
        """The paths of files, or the name under which arrays are passed."""
        if isinstance(given, (str, os.PathLike)):
            return [os.fspath(given)]
        try:
            if len(given) > 0 and all(isinstance(item, (str, os.PathLike)) for item in given):
                return [os.fspath(item) for item in given]
            parts = given if len(given) > 0 and np.ndim(given[0]) == 2 else [given]
            self.arrays[f"<{name}>"] = [np.ascontiguousarray(part, np.float64) for part in parts]
        except (TypeError, ValueError, KeyError) as error:
            raise _core.Error(f"{name}: give a path, or rows of 2 or 3 numbers ({error})") from None
        return [f"<{name}>"]

    def add_option(self, name: str, given: Any) -> None:
        """None and False leave it out, a list of texts repeats it, and commas join other sequences."""
        flag = "--" + name.replace("_", "-")
        repeats = isinstance(given, list) and not all(isinstance(item, Number) for item in given)
        for value in given if repeats else [given]:
            if isinstance(value, (bool, np.bool_)):
                self.words += [flag] if value else []
            elif value is not None:
                # An empty value after = would take the next word instead.
                self.words += [f"{flag}={_text(value)}"] if _text(value) else []

    def add_argument(self, name: str, given: Any) -> None:
        if name == "closed":
            name, given = "closed" if given else "open", True
        elif name in _INDEXED:
            try:
                given = _INDEXED[name](given)
            except (TypeError, ValueError, AttributeError) as error:
                raise _core.Error(f"{name}: give whole indices from 0, as help() shows ({error})") from None
        self.add_option(OPTION_OF.get(name, name), given)


def run(kind: type[AnyResult], command: str, arguments: Mapping[str, Any], source: str,
        *of_points: str) -> AnyResult:
    """`arguments` are all of a public function's. `source` names its input, and `of_points` the others that
    may be arrays.
    """
    named = {name: value for name, value in arguments.items() if value is not None}
    for name in source, "options":
        named.pop(name, None)
    line = _Line()
    inputs = line.inputs("points", arguments[source])
    for name, value in named.items():
        line.add_argument(name, line.inputs(name, value) if name in of_points else value)
    if {"output", "out_dir"} & arguments["options"].keys():
        warnings.warn("output and out_dir write nothing here; call save() on the result", stacklevel=3)
    for name, value in arguments["options"].items():
        line.add_option(name, value)
    try:
        result = kind(_core.run([command, *line.words, "--", *inputs], line.arrays))
    except _core.Error as error:
        raise _core.Error(in_python_words(str(error))) from None
    if not result.ok and kind is not Inspection:
        warnings.warn("the result misses what was asked: " + "; ".join(result.notes), stacklevel=3)
    return result
