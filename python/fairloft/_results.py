"""What the functions return. Lengths are in millimetres."""
from __future__ import annotations

import json
import os
import warnings
from functools import cached_property
from typing import Any

import numpy as np

from . import _core
from ._types import Array, Path
from ._words import in_python_words


def _array(values: Any) -> Array:
    return np.array(values, np.float64)


class Result:
    """Prints as the program's summary, and shows as a picture in a notebook."""

    def __init__(self, outcome: _core.Outcome) -> None:
        self._outcome = outcome

    @cached_property
    def data(self) -> dict[str, Any]:
        """All figures, as in the program's JSON files. There, points count from 1."""
        return dict(json.loads(self._outcome.json()))

    @property
    def ok(self) -> bool:
        """Whether it meets what was asked."""
        return self._outcome.is_achieved

    @property
    def notes(self) -> list[str]:
        """What a person should know about the input or the result."""
        return [in_python_words(note) for note in self._outcome.warnings()]

    def save(self, path: Path) -> None:
        """Writes the format that the extension names, whole or not at all. Warns of what it cannot hold."""
        for note in self._outcome.save(os.fspath(path)):
            warnings.warn(in_python_words(note), stacklevel=2)

    def __repr__(self) -> str:
        return self._outcome.summary().rstrip()

    def _repr_svg_(self) -> str | None:
        return self._outcome.content("picture.svg")


class Curve(Result):
    """A fair curve. Of a file with several sections, the properties tell of the first."""

    @property
    def curvature_extrema(self) -> int:
        return int(self.data["curves"][0]["curvature_extrema"])

    @property
    def least_extrema(self) -> int:
        """The curvature extrema that the points force on a plane curve; 0 in space."""
        return int(self.data["curves"][0]["least_extrema"])

    @property
    def panels(self) -> Array | None:
        """The points that `panels` asked for, in three columns."""
        curve = self.data["curves"][0]
        return _array(curve["panels"]["points"]) if "panels" in curve else None

    @property
    def inflections(self) -> int:
        return int(self.data["curves"][0]["inflections"])

    @property
    def max_distance(self) -> float:
        """From a given point."""
        return float(self.data["curves"][0]["max_distance"])

    @property
    def pieces(self) -> list[tuple[Array, Array, int]]:
        """The knots, the control points and the degree of each B-spline from corner to corner."""
        return [(_array(p["knots"]), _array(p["poles"]), p["degree"])
                for p in self.data["curves"][0]["pieces"]]

    def to_scipy(self) -> list[Any]:
        """Each piece as a scipy.interpolate.BSpline."""
        from scipy.interpolate import BSpline
        return [BSpline(*piece) for piece in self.pieces]


class Arcs(Curve):
    """Tangent arcs along a fair curve."""

    @property
    def joints(self) -> Array:
        """One more than there are arcs."""
        arcs = self.data["curves"][0]["arcs"]
        return _array([arcs[0]["start"], *(arc["end"] for arc in arcs)])

    @property
    def curvatures(self) -> Array:
        """Positive to the left."""
        return _array([arc["curvature"] for arc in self.data["curves"][0]["arcs"]])

    @property
    def contour_error(self) -> float:
        """How far they lie from the fair curve."""
        return float(self.data["contour_error"])


class Analysis(Result):
    """What points allow."""

    @property
    def radii(self) -> Array:
        """Of the circle through each point and its neighbours; NaN where there is none."""
        return _array([point["radius"] for point in self.data["curves"][0]["points"]])

    @property
    def widths(self) -> Array:
        """How uncertain the original is between each point and the next; NaN where there is no bound."""
        return _array([span["width"] for span in self.data["curves"][0]["spans"]])


class _Surfaces(Result):
    @property
    def volume(self) -> float:
        return float(self.data["volume"])

    @property
    def max_distance(self) -> float:
        """From a given point."""
        return float(self.data["max_distance"])

    def _parts(self) -> list[dict[str, Any]]:
        return [self.data]

    @property
    def faces(self) -> list[tuple[tuple[Array, Array], Array, tuple[int, int]]]:
        """The knots, the control points and the degrees of each face; u, along the sections, is first."""
        return [((_array(f["knots_u"]), _array(f["knots_v"])), _array(f["poles"]).transpose(1, 0, 2),
                 (f["degree_u"], f["degree_v"])) for part in self._parts() for f in part.get("faces", [])]

    def to_scipy(self) -> list[list[Any]]:
        """For each face, its x, y and z as scipy.interpolate.BivariateSpline."""
        from scipy.interpolate import BivariateSpline
        return [[BivariateSpline._from_tck((*knots, poles[..., k].ravel(), *degrees)) for k in range(3)]
                for knots, poles, degrees in self.faces]


class Loft(_Surfaces):
    """A lofted surface or solid."""

    @property
    def creases(self) -> list[list[int | None]]:
        """For each crease and each section, the index of its point; None where it has faded."""
        return [[None if number is None else number - 1 for number in crease]
                for crease in self.data.get("creases", [])]

    @property
    def kinks(self) -> list[int]:
        """The indices of the sections at which the surface folds."""
        return [number - 1 for number in self.data.get("kinks", [])]

    @property
    def doubts(self) -> list[str]:
        """What the points leave open or do not explain. With any, `ok` is False."""
        return list(self.data.get("doubts", []))


class Stack(_Surfaces):
    """The solids that a table describes. The volume and the faces are those of all."""

    def _parts(self) -> list[dict[str, Any]]:
        return list(self.data["parts"])

    @property
    def conventions(self) -> list[str]:
        """How the table was understood, where its numbers leave that open."""
        return list(self.data["conventions"])


class Slices(Result):
    """Sections cut from a cloud, a mesh or a model."""

    @property
    def sections(self) -> list[Array]:
        """The points of each, in their order."""
        return [_array(section["points"]) for section in self.data["sections"]]

    @property
    def point_tol(self) -> float:
        """The point tolerance that suits their scatter, for loft()."""
        return float(self.data["point_tolerance"])


class ProbePlan(Result):
    """The fewest points found to measure."""

    @property
    def points(self) -> list[Array]:
        """For each section."""
        return [_array(section["points"]) for section in self.data["sections"]]

    @property
    def normals(self) -> list[Array]:
        """Outward, at those points."""
        return [_array(section["normals"]) for section in self.data["sections"]]


class Inspection(Result):
    """Measured points against a nominal."""

    @cached_property
    def _rows(self) -> Array:
        return self._outcome.point_rows().reshape(-1, 6)

    @property
    def points(self) -> Array:
        """Aligned, in the order given."""
        return self._rows[:, :3]

    @property
    def deviations(self) -> Array:
        """Positive where there is too much material; NaN for outliers and points beyond the nominal."""
        return np.where(self._rows[:, 5] == 0, self._rows[:, 3], np.nan)

    @property
    def max_deviation(self) -> float:
        return float(self.data["max_deviation"])


class Wheel(Result):
    """A whole wheel as one solid."""

    @property
    def blade_count(self) -> int:
        """Of the main blades."""
        return int(self.data["blade_count"])

    @property
    def diameter(self) -> float:
        return float(self.data["diameter"])

    @property
    def volume(self) -> float:
        return float(self.data["volume"])


class Channel(Result):
    """The passage between two blades."""

    @property
    def areas(self) -> Array:
        return _array(self.data["areas"])

    @property
    def optimized_areas(self) -> Array | None:
        """With the corrected hub, if one was asked for."""
        return _array(self.data["optimized_areas"]) if "optimized_areas" in self.data else None


class Flow(Result):
    """The flow through a passage. Its figures are None unless the run converged."""

    @property
    def total_pressure_ratio(self) -> float | None:
        return self.data.get("total_pressure_ratio")

    @property
    def efficiency(self) -> float | None:
        return self.data.get("efficiency")

    @property
    def mass_flow(self) -> float | None:
        """Of the whole wheel, in kg/s."""
        return self.data.get("mass_flow")

    def _repr_svg_(self) -> None:
        """It has no picture but its report."""
