"""The commands on curves."""
from __future__ import annotations

from typing import Any, Literal, Mapping, Sequence

from ._results import Analysis, Arcs, Curve
from ._running import run
from ._types import Corners, Form, Length, Numbers, Path, Plane, Points


def curve(points: Points, point_tol: Length | None = None, *, closed: bool | None = None,
          corners: Corners | None = None, pins: Sequence[int] | None = None,
          tangents: Mapping[int, Numbers] | None = None, curvatures: Mapping[int, float] | None = None,
          max_poles: int | None = None, panels: int | None = None, te_thickness: Length | None = None,
          form: Form | None = None, tol: Length | None = None, through_points: bool = False,
          levels: int | None = None, digits: int | None = None, feed: float | None = None,
          gcode_units: Literal["mm", "in"] | None = None, plane: Plane | None = None,
          show_cubic: bool = False, units: str | None = None, scale: float | None = None,
          columns: str | None = None, threads: int | None = None, **options: Any) -> Curve:
    """The curve with the fewest curvature extrema found. help(fairloft) has the common arguments.

    Args:
        points: In their order along the curve.
        closed: Whether the last point joins the first. Default: as they look.
        corners: The points at which the tangent may jump. Default: they are found.
        pins: Points to pass through exactly.
        tangents: The direction of travel at a point, as in {0: (1, 0)}.
        curvatures: The curvature at a point, positive to the left, as in {0: 0.05}.
        max_poles: The most control points, even if points are missed.
        panels: The number of points that a file of points gets, closer at tight places.
        te_thickness: The thickness of an airfoil's trailing edge, or text such as "0.5%" of the chord.
        form: What save() writes. Default: "bspline".
        through_points: Gives arcs or Béziers a joint at each point.
        levels: Halves each span this often, instead of meeting `tol`.
        digits: The decimals of G-code. Default: 4, or 5 for inches.
        feed: Of G-code, for each minute. Default: 300 mm or 12 in.
        gcode_units: Default: "mm".
        plane: The machine's axes for the curve's x and y.
        show_cubic: Draws the ordinary cubic spline too.
    """
    return run(Curve, "curve", locals(), "points")


def arcs(points: Points, point_tol: Length | None = None, *, tol: Length | None = None,
         closed: bool | None = None, corners: Corners | None = None, pins: Sequence[int] | None = None,
         tangents: Mapping[int, Numbers] | None = None, curvatures: Mapping[int, float] | None = None,
         te_thickness: Length | None = None, through_points: bool = False, levels: int | None = None,
         digits: int | None = None, feed: float | None = None, gcode_units: Literal["mm", "in"] | None = None,
         plane: Plane | None = None, units: str | None = None, scale: float | None = None,
         columns: str | None = None, threads: int | None = None, **options: Any) -> Arcs:
    """The fewest tangent arcs found within `tol` of the fair plane curve. The arguments are curve()'s."""
    return run(Arcs, "curve", {**locals(), "options": {"as": "arcs", **options}}, "points")


def analyze(points: Points, point_tol: Length | None = None, *, tol: Length | None = None,
            closed: bool | None = None, corners: Corners | None = None, pins: Sequence[int] | None = None,
            tangents: Mapping[int, Numbers] | None = None, curvatures: Mapping[int, float] | None = None,
            units: str | None = None, scale: float | None = None, columns: str | None = None,
            threads: int | None = None, **options: Any) -> Analysis:
    """What the points allow: the extrema that they force, how far the original can lie, and suspect points.

    Args:
        tol: Spans that leave the original more open than this are named.

    The other arguments are curve()'s.
    """
    return run(Analysis, "analyze", locals(), "points")


def design(file: Path, *, form: Form | None = None, tol: Length | None = None, through_points: bool = False,
           levels: int | None = None, digits: int | None = None, feed: float | None = None,
           gcode_units: Literal["mm", "in"] | None = None, plane: Plane | None = None,
           point_tol: Length | None = None, units: str | None = None, scale: float | None = None,
           threads: int | None = None, **options: Any) -> Curve:
    """Meridional contours and camber lines from their design parameters.

    Args:
        file: A design file, in TOML.

    The other arguments are curve()'s.
    """
    return run(Curve, "design", locals(), "file")
