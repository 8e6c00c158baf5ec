"""Closed forms of wings and propellers, and measures of what `stack` writes."""
from pathlib import Path

import numpy as np
from program import load, run
from scipy.interpolate import BSpline

# The area of a NACA four-digit section of unit chord and unit thickness.
NACA_AREA = 10 * (0.2969 * 2 / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1015 / 5)
# Its formula is a little thicker than it says.
NACA_THICKNESS = 1.00029


def write(name, text):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text)
    return name


def naca_points(thickness=0.12, camber=0.0, steps=30):
    """A section with a sharp edge, whose thickness is laid off across the chord from a parabola."""
    turn = np.linspace(0, 2 * np.pi, 2 * steps + 1)
    x = (1 + np.cos(turn)) / 2
    half = 5 * thickness * (0.2969 * x**0.5 + x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1036 * x))))
    return np.c_[x, 4 * camber * x * (1 - x) + np.sign(np.pi - turn) * half].round(6)


def rows(points):
    return "".join(f"{x:.6f} {y:.6f}\n" for x, y in points)


def sections_in(path):
    text = Path(path).read_text()
    return [np.loadtxt(part.splitlines()[1:], ndmin=2) for part in text.split("# section")[1:]]


def placed(*arguments):
    """The sections that a table gives, in its own unit."""
    run("stack", *arguments, "-o", "placed.txt")
    return sections_in("placed.txt")


def edges(section):
    """The nose and the middle of the trailing edge of a placed section with a blunt edge."""
    return section[len(section) // 2 - 1], (section[0] + section[-2]) / 2


def cut(path, level_of, level, part=0):
    """Dense points of each face where a function of position, which rises along the span, has that level."""
    curves = []
    for face in load(path)["parts"][part]["faces"]:
        u = np.linspace(face["knots_u"][0], face["knots_u"][-1], 600)
        columns = BSpline(face["knots_u"], np.swapaxes(face["poles"], 0, 1), face["degree_u"])(u)
        weights = BSpline(face["knots_v"], np.eye(columns.shape[1]), face["degree_v"])
        low, high = np.full(len(u), face["knots_v"][0]), np.full(len(u), face["knots_v"][-1])
        for _ in range(34):
            middle = (low + high) / 2
            points = np.einsum("uv,uvk->uk", weights(middle), columns)
            is_below = level_of(points) < level
            low, high = np.where(is_below, middle, low), np.where(is_below, high, middle)
        curves.append(points)
    return curves


def chord_of(flat_faces):
    """From the nose to the middle of the blunt edge, which is the shortest face, as complex numbers."""
    base = min(flat_faces, key=lambda face: abs(np.diff(face)).sum())
    tail = (base[0] + base[-1]) / 2
    points = np.concatenate(flat_faces)
    reach = abs(points - tail)
    near = points[reach > reach.max() * (1 - 2e-3)]
    # The nose's direction, from a parabola through its tip.
    turn = near[abs(near - tail).argmax()] - tail
    local = (near - tail) / turn
    curve = np.polynomial.Polynomial.fit(np.angle(local), abs(local), 4)
    angles = np.linspace(*curve.domain, 2001)
    best = angles[curve(angles).argmax()]
    return tail + turn * curve(best) * np.exp(1j * best), tail
