"""Turns Python's arguments into those of a command."""
from __future__ import annotations

import os
import re
from typing import Any, Mapping, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core

Array = NDArray[np.float64]
Path = Union[str, "os.PathLike[str]"]
Points = Union[ArrayLike, Path]
Sections = Union[Points, Sequence[Points]]
Length = Union[float, str]


class Command:
    def __init__(self, name: str) -> None:
        self._name = name
        self._arrays: dict[str, list[Array]] = {}

    def inputs(self, name: str, given: Any) -> list[str]:
        """The paths of files, or the name under which arrays are passed."""
        if isinstance(given, (str, os.PathLike)):
            return [os.fspath(given)]
        try:
            if len(given) > 0 and all(isinstance(item, (str, os.PathLike)) for item in given):
                return [os.fspath(item) for item in given]
            parts = given if len(given) > 0 and np.ndim(given[0]) == 2 else [given]
            self._arrays[f"<{name}>"] = [np.ascontiguousarray(part, np.float64) for part in parts]
        except (TypeError, ValueError, KeyError) as error:
            raise _core.Error(f"{name}: give a path, or rows of 2 or 3 numbers ({error})") from None
        return [f"<{name}>"]

    def run(self, inputs: list[str], options: Mapping[str, Any]) -> _core.Outcome:
        """None and False leave an option out, a list repeats it, and a tuple is one value with commas."""
        arguments = [self._name]
        for key, given in options.items():
            flag = "--" + key.replace("_", "-")
            for value in given if isinstance(given, list) else [given]:
                if value is True:
                    arguments.append(flag)
                elif value is not None and value is not False:
                    parts = value if isinstance(value, tuple) else [value]
                    arguments.append(f"{flag}={','.join(map(str, parts))}")
        try:
            return _core.run([*arguments, "--", *inputs], self._arrays)
        except _core.Error as error:
            raise _core.Error(in_python_words(str(error))) from None


def in_python_words(message: str) -> str:
    message = re.sub(r"(<\w+>, )line(s?) ", r"\1point\2 ", message.removesuffix("; see fairloft --help"))
    return re.sub(r"(?<![\w-])--([a-z-]+)", lambda flag: flag[1].replace("-", "_"), message)
