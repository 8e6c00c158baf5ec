"""The commands on whole wheels."""
from __future__ import annotations

from typing import Any, Literal, Sequence

from ._results import Channel, Flow, Wheel
from ._running import run
from ._types import Axis, Length, Numbers, Path, Points


def impeller(machine: Path, *, parts: Sequence[Literal["wheel", "shroud", "passage"]] | None = None,
             tip_clearance: Length | None = None, root_fillet: Length | None = None,
             bore: Length | None = None, tol: Length | None = None, point_tol: Length | None = None,
             units: str | None = None, scale: float | None = None, threads: int | None = None,
             **options: Any) -> Wheel:
    """The whole wheel as one solid. help(fairloft) has the common arguments.

    Args:
        machine: A machine file in TOML, a TurboGrid .inf or a .geomTurbo.
        parts: What save() writes. Default: the wheel.
        tip_clearance: Overrides the machine file.
        root_fillet: Its radius; overrides the machine file.
        bore: Its diameter; overrides the machine file.
    """
    return run(Wheel, "impeller", locals(), "machine")


def reverse(wheel: Points, tol: Length | None = None, *, axis: Axis | Numbers | None = None,
            blades: int | None = None, splitters: int | None = None, sections: int | None = None,
            hub: Points | None = None, shroud: Points | None = None,
            inlet: Literal["low", "high"] | None = None,
            edges: Literal["round", "blunt"] | Sequence[Literal["round", "blunt"]] | None = None,
            root_fillet: Length | None = None, bore: Length | None = None,
            back_thickness: Length | None = None, keep_damaged: bool = False, point_tol: Length | None = None,
            units: str | None = None, scale: float | None = None, columns: str | None = None,
            threads: int | None = None, **options: Any) -> Wheel:
    """The CAD model of a whole wheel, from its scan. What is not given is found.

    Args:
        wheel: Points in any order and place, or the file of a cloud, a mesh or a CAD model.
        tol: How far 95% of the hub and the blades may lie from the result. Default: 0.3% of the diameter.
        axis: A letter, or the six numbers of a point and a direction, in the input's frame.
        blades: The number of main blades.
        splitters: The number between two main blades.
        sections: The number on each blade, at even spans.
        hub: Its meridian in the result's frame: rows of the place along the axis and the radius.
        shroud: The same for the tips' envelope.
        inlet: Of an axial wheel: at which end of the result's axis it is.
        edges: One word for both, or the leading and the trailing edge's.
        root_fillet: Its radius.
        bore: Its diameter.
        back_thickness: From the hub's rearmost point to the back face.
        keep_damaged: Counts a blade that lies far from the others.
        point_tol: How far the wheel may pass from the mean blade's sections. Default: by the input's noise.
    """
    return run(Wheel, "reverse", locals(), "wheel", "hub", "shroud")


def channel(machine: Path, *, stations: int | None = None, optimize: bool = False, law: Numbers | None = None,
            streamline: Points | None = None, tol: Length | None = None, point_tol: Length | None = None,
            units: str | None = None, scale: float | None = None, threads: int | None = None,
            **options: Any) -> Channel:
    """The areas of the passage between two blades. help(fairloft) has the common arguments.

    Args:
        machine: As for impeller().
        stations: The number of sections from inlet to outlet. Default: 9.
        optimize: Also moves the hub so that the areas follow a smooth monotone law.
        law: Areas at even steps to follow instead, in the input's unit.
        streamline: Points along which the passage is cut, instead of its middle line.
    """
    return run(Channel, "channel", locals(), "machine", "streamline")


def flow(machine: Path, *, mesh: Literal["coarse", "medium", "fine"] | None = None, case: Path | None = None,
         case_only: bool = False, compare: Path | None = None, ranks: int | None = None,
         iterations: int | None = None, stations: int | None = None, tol: Length | None = None,
         point_tol: Length | None = None, units: str | None = None, scale: float | None = None,
         threads: int | None = None, **options: Any) -> Flow:
    """The flow through one passage, by OpenFOAM. help(fairloft) has the common arguments.

    Args:
        machine: A machine file in TOML with a table [flow].
        mesh: Default: "coarse".
        case: A new folder for the case. Default: the machine's name with _flow.
        case_only: Writes the case, and does not run it. That needs no OpenFOAM.
        compare: Another machine to run; its figures are in data["other"].
        ranks: Processes of MPI. Default: 1.
        iterations: The most. Default: 4000.
        stations: The number of sections on which the pressure is read. Default: 9.
    """
    return run(Flow, "flow", locals(), "machine")
