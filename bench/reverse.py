"""Simulated scans of HECC and Rotor 37 against their true shapes, and three public wheels.

Give the program's path, the folder of real data, and a folder in which to keep the true wheels. Meshing
those within 0.004 mm takes some minutes, once.
"""
import json
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import BSpline
from scipy.spatial import cKDTree
from scipy.spatial.transform import Rotation

Array = NDArray[np.float64]
# The machine, its axis, and the root fillet and the bore that it is given.
WHEELS = {"hecc": ("impeller/hecc.toml", 0, 1.5, 30),
          "r37": ("blades3d/rotor37_turbogrid/BladeGen.inf", 2, 2.5, 200)}


def triangles_of(path: Path) -> Array:
    rows = np.fromfile(path, [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")], offset=84)
    return np.array(rows["corners"], float)


def points_on(triangles: Array, count: int, random: np.random.Generator) -> Array:
    sides = triangles[:, 1:] - triangles[:, :1]
    areas = np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1)
    picks = np.repeat(np.arange(len(areas)), random.multinomial(count, areas / areas.sum()))
    return random.permutation(np.einsum("pk,pkc->pc", random.dirichlet([1, 1, 1], count), triangles[picks]))


def save_scan(path: Path, triangles: Array, count: int, seed: int) -> tuple[Array, Array]:
    """With 0.02 mm of noise, 0.5% outliers and a tenth missing in patches. Returns its turn and shift."""
    random = np.random.default_rng(seed)
    points = points_on(triangles, round(count / 0.9), random)
    gaps = cKDTree(points[:40]).query(points)[0]
    points = points[gaps > np.quantile(gaps, 0.1)]
    points += random.normal(0, 0.02, points.shape)
    points[::200] += random.uniform(-5, 5, points[::200].shape)
    turn, shift = Rotation.random(random_state=random).as_matrix(), random.uniform(-200, 200, 3)
    head = f"ply\nformat binary_little_endian 1.0\nelement vertex {len(points)}\n"
    head += "".join(f"property double {axis}\n" for axis in "xyz") + "end_header\n"
    path.write_bytes(head.encode() + (points @ turn.T + shift).astype("<f8").tobytes())
    return turn, shift


def off_meridian(points: Array, line: list[list[float]]) -> Array:
    """The distances from a wall's polyline, whose end sides run on."""
    corners = np.array(line) @ [1, 1j]
    own = points[:, 2] + 1j * np.hypot(points[:, 0], points[:, 1])
    side = abs(own[:, None] - (corners[1:] + corners[:-1]) / 2).argmin(1)
    along = np.diff(corners)[side]
    return np.array(abs(((own - corners[side]) / along).imag * abs(along)))


def off_blades(points: Array, result: dict[str, Any]) -> Array:
    """The distances from the written surfaces of the blades, or from the faces at their tips."""
    places, normals = [], []
    for face in (face for blade in result["surfaces"] for face in blade["faces"]):
        us, vs = (np.interp(np.linspace(0, len(knots) - 1, size), range(len(knots)), knots)
                  for knots, size in ((np.unique(face["knots_u"]), 2500), (np.unique(face["knots_v"]), 200)))
        rows = BSpline(face["knots_v"], face["poles"], face["degree_v"])(vs)
        net = BSpline(face["knots_u"], rows.transpose(1, 0, 2), face["degree_u"])(us)
        places.append(net.reshape(-1, 3))
        normals.append(np.cross(np.gradient(net, axis=0), np.gradient(net, axis=1)).reshape(-1, 3))
    place, normal = np.vstack(places), np.vstack(normals)
    tree, count = cKDTree(place, balanced_tree=False), result["blade_count"]
    distances = np.full(len(points), np.inf)
    for k in range(count):
        turned = Rotation.from_rotvec([0, 0, 2 * np.pi * k / count]).apply(points)
        gaps, nearest = tree.query(turned, distance_upper_bound=3)
        found = np.isfinite(gaps)
        across = normal[nearest[found]] / np.linalg.norm(normal[nearest[found]], axis=1)[:, None]
        off = abs(((turned[found] - place[nearest[found]]) * across).sum(1))
        distances[found] = np.minimum(distances[found], off)
    return np.minimum(distances, off_meridian(points, result["shroud"]))


def answer(program: str, *arguments: object) -> Any:
    command = [program, *map(str, arguments), "--json"]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def check(program: str, corpus: Path, folder: Path, name: str) -> None:
    machine, axis, fillet, bore = WHEELS[name]
    mesh, scan, copy = (folder / f"{name}{end}" for end in (".stl", "_scan.ply", "_copy"))
    if not mesh.exists():
        answer(program, "impeller", corpus / machine, "--root-fillet", f"{fillet}mm", "--bore", f"{bore}mm",
               "--tol", "0.004mm", "-o", mesh)
    triangles, areas = triangles_of(mesh), np.array(answer(program, "channel", corpus / machine)["areas"])
    truth = points_on(triangles, 60000, np.random.default_rng(0))
    for seed in range(1, 6):
        turn, shift = save_scan(scan, triangles, 2_000_000, seed)
        start = time.perf_counter()
        answer(program, "reverse", scan, "-o", f"{copy}.json", "-o", f"{copy}.toml")
        seconds = time.perf_counter() - start
        result = json.loads(Path(f"{copy}.json").read_text())
        tilt = np.degrees(np.linalg.norm(np.cross(result["axis"]["direction"], turn[:, axis])))
        motion = result["alignment"]
        points = (truth @ turn.T + shift) @ np.array(motion["rotation"]).T + motion["translation"]
        outline = np.array(result["body"])
        is_blade = off_meridian(points, result["hub"]) > 2 * fillet
        for side in zip(outline, outline[1:]):
            is_blade &= off_meridian(points, [list(end) for end in side]) > 0.5
        miss = np.quantile(off_blades(points[is_blade], result), 0.95)
        change = abs(answer(program, "channel", f"{copy}.toml")["areas"] / areas - 1).max()
        print(f"{name} seed {seed}: {result['blade_count']} blades, splitters: {result['splitters']},"
              f" axis {tilt:.5f} degrees off, 95% of the blades within {miss:.4f} mm,"
              f" fillet {result['root_fillet']:.3f} mm, areas within {change:.2%}, {seconds:.1f} s",
              flush=True)


def check_public(program: str, path: Path, folder: Path) -> None:
    result = answer(program, "reverse", path, "-o", folder / "copy.step")
    script = f"pload MODELING XSDRAW; testreadstep {{{folder / 'copy.step'}}} s; puts [checkshape s]"
    said = subprocess.run(["occt-draw", "-b", "-c", script], capture_output=True, text=True).stdout
    share = result["deviation"]["hub_and_blades"]["p95"] / result["diameter"]
    print(f"{path.name}: {result['blade_count']} blades, splitters: {result['splitters']}, 95% within"
          f" {share:.3%} of the diameter, {'valid' if 'seems to be valid' in said else 'NOT VALID'}")


if __name__ == "__main__":
    for file in "compressor_11_solids.step", "compressor_coarse.stl", "propeller_and_shaft.stl":
        check_public(sys.argv[1], Path(sys.argv[2]).parent / "cases/real" / file, Path(sys.argv[3]))
    for wheel in WHEELS:
        check(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]), wheel)
