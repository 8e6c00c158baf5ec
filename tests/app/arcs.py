"""Arcs as other programs read them, and a plain way of fitting them to compare with."""
import re
import subprocess

import numpy as np
from program import dense
from scipy.spatial import cKDTree


def distances(points, curves):
    """From points to the nearest of some splines."""
    best = np.full(len(points), np.inf)
    for curve in curves:
        knots = np.unique(curve.t)
        grid = np.interp(np.arange((len(knots) - 1) * 40 + 1) / 40, range(len(knots)), knots)
        u = grid[cKDTree(dense(curve, 40)).query(points, k=24)[1]]
        for _ in range(6):
            tangent = curve(u, 1)
            step = ((points[:, None] - curve(u)) * tangent).sum(-1) / (tangent**2).sum(-1)
            u = np.clip(u + step, knots[0], knots[-1])
        best = np.minimum(best, np.linalg.norm(curve(u) - points[:, None], axis=-1).min(1))
    return best


def points_on(arcs, count=24):
    """On the arcs of one of our JSON files, which lie in the XY plane."""
    points = []
    for arc in arcs:
        s = np.linspace(0, arc["length"], count)
        half = arc["curvature"] * s / 2
        chord = complex(*arc["tangent"][:2]) * s * np.sinc(half / np.pi) * np.exp(1j * half)
        points.extend(complex(*arc["start"][:2]) + chord)
    return np.c_[np.real(points), np.imag(points), np.zeros(len(points))]


@np.errstate(all="ignore")  # A closed curve has no biarc, and is halved.
def arcs_by_bisection(curve, tolerance, start=None, end=None):
    """How many arcs it takes to halve the curve until each part is within tolerance of its biarc."""
    start, end = (curve.t[0], curve.t[-1]) if start is None else (start, end)
    z = curve(np.linspace(start, end, 41))[:, :2] @ [1, 1j]
    first, last = (t / abs(t) for t in curve([start, end], 1)[:, :2] @ [1, 1j])
    chord = z[-1] - z[0]
    joint = z[0] + chord / 2 * (1 + 1j * np.tan(np.angle(first / last) / 4))
    errors = []
    for origin, tangent in ((z[0], first), (z[-1], last)):
        via, local = (joint - origin) / tangent, (z - origin) / tangent
        curvature = 2 * via.imag / abs(via) ** 2
        power = 2 * local.imag - curvature * abs(local) ** 2
        errors.append(abs(power) / (1 + np.sqrt(np.maximum(1 - curvature * power, 0))))
    is_first = ((z - joint) / chord).real < 0
    if np.where(is_first, *errors).max() <= tolerance:
        return 2
    middle = (start + end) / 2
    return sum(arcs_by_bisection(curve, tolerance, *half) for half in ((start, middle), (middle, end)))


def run_gcode(path):
    """The moves that LinuxCNC's interpreter makes: (start, end, centre or None, turn), in the plane."""
    said = subprocess.run(["rs274", "-g", path], capture_output=True, text=True, stdin=subprocess.DEVNULL)
    assert said.returncode == 0, said.stderr
    moves, here, axes = [], None, (0, 1)
    for name, words in re.findall(r"(SELECT_PLANE|STRAIGHT_\w+|ARC_FEED)\((.*)\)", said.stdout):
        if name == "SELECT_PLANE":
            axes = {"XY": (0, 1), "XZ": (2, 0), "YZ": (1, 2)}[words[-2:]]
            continue
        values = [float(word) for word in words.split(",")]
        end = complex(*values[:2]) if name == "ARC_FEED" else complex(*(values[k] for k in axes))
        if name == "ARC_FEED":
            moves.append((here, end, complex(*values[2:4]), values[4]))
        elif name == "STRAIGHT_FEED":
            moves.append((here, end, None, 0))
        here = end
    return moves


def path_of(moves):
    """Points along the moves. An arc runs the way that it was told to, however far round that is."""
    shares, points = np.linspace(0, 1, 17), []
    for start, end, centre, turn in moves:
        if centre is None:
            points.extend(start + shares * (end - start))
            continue
        sweep = (turn * np.angle((end - centre) / (start - centre))) % (2 * np.pi) or 2 * np.pi
        growth = 1 + shares * (abs(end - centre) / abs(start - centre) - 1)
        points.extend(centre + (start - centre) * growth * np.exp(1j * turn * sweep * shares))
    return np.c_[np.real(points), np.imag(points), np.zeros(len(points))]
