"""The commands on measured blades."""
from __future__ import annotations

from typing import Any, Literal

from ._results import Inspection, Loft, ProbePlan, Slices
from ._running import run
from ._types import Axis, Cuts, Direction, Length, Numbers, Points, Sections


def slice(cloud: Sections, *, sections: int | None = None, at: Numbers | None = None, by: Cuts | None = None,
          axis: Axis | Numbers | None = None, hub: Points | None = None, shroud: Points | None = None,
          tol: Length | None = None, point_tol: Length | None = None, units: str | None = None,
          scale: float | None = None, columns: str | None = None, threads: int | None = None,
          **options: Any) -> Slices:
    """Ordered sections of one part, for loft(). help(fairloft) has the common arguments.

    Args:
        cloud: Points in any order, or the file of a cloud, a mesh or a CAD model.
        sections: Their number. Default: the cloud's own layers, or 9 and more as the shape needs.
        at: The heights, radii or span fractions to cut at.
        by: The surfaces to cut on.
        axis: A letter or a direction: across the planes, or the axis of rotation. Default: the span, or z.
        hub: The hub line, for span fractions.
        shroud: The shroud line.
        tol: Adds sections until their loft lies this near to the input.
    """
    return run(Slices, "slice", locals(), "cloud", "hub", "shroud")


def probe(nominal: Sections, tol: Length | None = None, *, paired: bool = False,
          corners: Literal["auto", "none"] | None = None, sections: int | None = None,
          at: Numbers | None = None, by: Cuts | None = None, axis: Axis | Numbers | None = None,
          hub: Points | None = None, shroud: Points | None = None, point_tol: Length | None = None,
          units: str | None = None, scale: float | None = None, columns: str | None = None,
          threads: int | None = None, **options: Any) -> ProbePlan:
    """The fewest points found to measure, from which rebuild() gives the blade.

    Args:
        nominal: Closed sections, or the file of a mesh or a CAD model.
        tol: How far the rebuilt sections may lie from the nominal. Default: 0.05 mm.
        paired: The same places on all sections: a rectangular grid.
        corners: Whether edges may be sharp or blunt. Default: "none".
        point_tol: That of the rebuild. Default: 0.01 mm, or a fifth of `tol` if that is less.

    The other arguments are slice()'s.
    """
    return run(ProbePlan, "probe", locals(), "nominal", "hub", "shroud")


def rebuild(measured: Sections, point_tol: Length | None = None, *,
            corners: Literal["auto", "none"] | None = None, probe_radius: Length | None = None,
            flow_axis: Direction | None = None, pitch: Length | None = None, blades: int | None = None,
            lift: Numbers | None = None, flow_angles: tuple[float, float] | None = None,
            tol: Length | None = None, units: str | None = None, scale: float | None = None,
            columns: str | None = None, threads: int | None = None, **options: Any) -> Loft:
    """A blade from few points on each section. help(fairloft) has the common arguments.

    Args:
        measured: The sections, each in its order.
        point_tol: How far the blade may pass from a point. Default: 0.01 mm.
        corners: Whether edges may be sharp or blunt. Default: "none".
        probe_radius: The points are centres of a ball of this radius.
        flow_axis: Downstream.
        pitch: From blade to blade, for the throat.
        blades: Their number, for the pitch.
        lift: Zweifel's lift coefficient, for the pitch; several run from hub to tip.
        flow_angles: At the inlet and the outlet, in degrees from the axis. `lift` needs them.
    """
    return run(Loft, "rebuild", locals(), "measured")


def inspect(measured: Sections, nominal: Sections, tol: Length | None = None, *,
            align: Literal["none", "best", "section"] | None = None, nominal_units: str | None = None,
            sections: int | None = None, at: Numbers | None = None, by: Cuts | None = None,
            axis: Axis | Numbers | None = None, hub: Points | None = None, shroud: Points | None = None,
            flow_axis: Direction | None = None, pitch: Length | None = None, blades: int | None = None,
            lift: Numbers | None = None, flow_angles: tuple[float, float] | None = None,
            point_tol: Length | None = None, units: str | None = None, scale: float | None = None,
            columns: str | None = None, threads: int | None = None, **options: Any) -> Inspection:
    """The deviations of a part from its nominal. `ok` means pass, and a failure does not warn.

    Args:
        measured: A cloud, sections, or the file of a mesh or a CAD model.
        nominal: Sections, or the file of a mesh or a CAD model.
        tol: The greatest deviation that passes.
        align: The rigid fit: none, one for the part, or then one for each section. Default: "best".
        nominal_units: Default: what the nominal says, else `units`.
        point_tol: How far the nominal may pass from the points of its sections.

    The other arguments are slice()'s and rebuild()'s.
    """
    return run(Inspection, "inspect", locals(), "measured", "nominal", "hub", "shroud")
