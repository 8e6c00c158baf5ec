"""Fair curves and lofted surfaces through points.

Each function runs the program's command of its name, and has its options as keywords.

    Curves:    curve, arcs, analyze, design
    Surfaces:  loft, stack
    Blades:    slice, probe, rebuild, inspect
    Machines:  impeller, reverse, channel, flow

Points are an array with a row of 2 or 3 coordinates for each, or the path of a file. Sections are a list of
those, or one file with all. Indices count from 0. A length is a number in the input's unit, or text such as
"0.01mm". None leaves the choice to the command. Results are in millimetres.

Bad input raises Error. A result that misses what was asked has `ok` false, and warns.

These arguments mean the same everywhere:

    point_tol: How far the result may pass from each point. "auto" takes it from their rounding or their
        scatter, and "digits" from their rounding alone. Default: "auto" for files, and 0 for arrays.
    tol: How far saved arcs, Béziers, points or meshes may lie from the fair shape.
    units: The input's unit, such as "m" or "in". Default: what the file says, else "mm".
    scale: Multiplies the input, as by an airfoil's chord.
    columns: The role of each column of a file, such as "_,x,y".
    threads: Default: one for each core.
    options: Any option as the program spells it, with _ for -. There, points count from 1.
"""
from ._blades import inspect, probe, rebuild
from ._blades import slice as slice  # noqa: F401
from ._core import Error, version as __version__
from ._curves import analyze, arcs, curve, design
from ._machines import channel, flow, impeller, reverse
from ._results import (Analysis, Arcs, Channel, Curve, Flow, Inspection, Loft, ProbePlan, Result, Slices,
                       Stack, Wheel)
from ._surfaces import loft, stack

# Without slice, so that `from fairloft import *` leaves Python's own.
__all__ = ["Analysis", "Arcs", "Channel", "Curve", "Error", "Flow", "Inspection", "Loft", "ProbePlan",
           "Result", "Slices", "Stack", "Wheel", "__version__",
           "analyze", "arcs", "channel", "curve", "design", "flow", "impeller", "inspect", "loft", "probe",
           "rebuild", "reverse", "stack"]
