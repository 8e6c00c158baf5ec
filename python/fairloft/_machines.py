"""The commands on whole wheels."""
from __future__ import annotations

from typing import Any, Literal, Sequence

from ._results import Channel, Flow, Result
from ._running import run
from ._types import Length, Numbers, Path, Points


def impeller(machine: Path, *, parts: Sequence[Literal["wheel", "shroud", "passage"]] | None = None,
             tip_clearance: Length | None = None, root_fillet: Length | None = None,
             bore: Length | None = None, tol: Length | None = None, point_tol: Length | None = None,
             units: str | None = None, scale: float | None = None, threads: int | None = None,
             **options: Any) -> Result:
    """The whole wheel as one solid. help(fairloft) has the common arguments.

    Args:
        machine: A machine file in TOML, a TurboGrid .inf or a .geomTurbo.
        parts: What save() writes. Default: the wheel.
        tip_clearance: Overrides the machine file.
        root_fillet: Its radius; overrides the machine file.
        bore: Its diameter; overrides the machine file.
    """
    return run(Result, "impeller", locals(), "machine")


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
