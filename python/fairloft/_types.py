"""The kinds of arguments."""
import os
from typing import Literal, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Path = Union[str, os.PathLike[str]]
Points = Union[ArrayLike, Path]
Sections = Union[Points, Sequence[Points]]
Length = Union[float, str]
Numbers = Union[float, Sequence[float], Array]
Corners = Union[Sequence[int], Literal["auto", "none", "all"]]
Axis = Literal["x", "y", "z"]
Direction = Literal["x", "y", "z", "-x", "-y", "-z"]
Cuts = Literal["plane", "cylinder", "span"]
Form = Literal["bspline", "arcs", "bezier", "points"]
Plane = Literal["xy", "xz", "yz"]
