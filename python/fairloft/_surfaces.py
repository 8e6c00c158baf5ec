"""The commands that loft."""
from __future__ import annotations

from typing import Any, Literal, Sequence

from ._results import Loft
from ._running import run
from ._types import Axis, Corners, Length, Sections


def loft(sections: Sections, point_tol: Length | None = None, *, guides: Sections | None = None,
         closed: bool | None = None, corners: Corners | None = None,
         kinks: Sequence[int] | Literal["auto", "none"] | None = None,
         span: Literal["fair", "straight"] | None = None, tip: Literal["flat", "round"] | None = None,
         mirror: Axis | None = None, surface: bool = False, max_poles: int | None = None,
         tol: Length | None = None, units: str | None = None, scale: float | None = None,
         columns: str | None = None, threads: int | None = None, **options: Any) -> Loft:
    """The surface through sections; a solid if they are closed. help(fairloft) has the common arguments.

    Args:
        sections: In their order along the span.
        guides: Points of curves along the span that the surface must follow.
        closed: Whether each section's last point joins its first. Default: as most look.
        corners: The points of every section that creases run through. Default: they are found.
        kinks: The sections at which the surface may fold. Default: they are found.
        span: "straight" joins the sections by ruled faces. Default: "fair".
        tip: "round" adds a dome beyond the last section. Default: "flat".
        mirror: The sections are halves, and this coordinate changes sign.
        surface: Leaves closed sections without caps.
        max_poles: The most control points of a section, even if points are missed.
    """
    return run(Loft, "loft", "sections", locals())
