"""A small depth-buffer renderer: matplotlib's own cannot hide faces rightly or shade each pixel."""
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from canvas import INK, bare
from results import Array, places
from scipy.interpolate import BSpline
from scipy.ndimage import minimum_filter

PIXELS = 1300
STEEL = np.array([0.62, 0.72, 0.82])


@dataclass
class Mesh:
    """Both are by triangle, corner and coordinate."""
    corners: Array
    normals: Array


def unit(vectors: Any) -> Array:
    return np.array(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300))


def faceted(corners: Array) -> Mesh:
    """The triangles at a vertex share their mean normal, except across an edge."""
    own = np.repeat(unit(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])), 3, 0)
    vertex = np.unique(corners.reshape(-1, 3), axis=0, return_inverse=True)[1].ravel()
    sums = np.zeros_like(own)
    np.add.at(sums, vertex, own)
    shared = unit(sums[vertex])
    on_edge = np.isin(vertex, vertex[(shared * own).sum(1) < 0.94])
    return Mesh(corners, np.where(on_edge[:, None], own, shared).reshape(-1, 3, 3))


def face_grid(face: Any, u: Any, v: Any, order_u: int = 0, order_v: int = 0) -> Array:
    """Points or derivatives of a face of the JSON, by v and u."""
    rows = BSpline(face["knots_v"], face["poles"], face["degree_v"])(v, order_v)
    return np.array(BSpline(face["knots_u"], rows, face["degree_u"], axis=1)(u, order_u))


def tessellated(faces: Any, count: int = 120) -> Mesh:
    """With the exact normal at each vertex."""
    def triangles(grid: Array) -> Array:
        a, b, c, d = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
        return np.array([np.stack([a, b, c], 2), np.stack([a, c, d], 2)]).reshape(-1, 3, 3)

    corners, normals = [], []
    for face in faces:
        u, v = places(face["knots_u"], 2 * count), places(face["knots_v"], count)
        corners.append(triangles(face_grid(face, u, v)))
        normals.append(triangles(unit(np.cross(face_grid(face, u, v, 1, 0), face_grid(face, u, v, 0, 1)))))
    return Mesh(np.concatenate(corners), np.concatenate(normals))


def lit(normals: Array, colours: Any = STEEL) -> Array:
    """The normals are in the camera's frame: right, up and toward the eye."""
    light = np.clip(normals @ unit(np.array([-0.4, 0.6, 0.7])), 0, 1)[:, None]
    return np.array(np.clip(colours * (0.5 + 0.6 * light) + 0.12 * light**30, 0, 1))


def counting(counts: Any) -> tuple[Any, Any]:
    """For counts 2 and 3, the owners 0 0 1 1 1 and the steps 0 1 0 1 2."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]


def cover(corners: Array) -> tuple[Any, Any, Any, Array]:
    """The triangle, column, row and weights of the corners for each pixel in each triangle."""
    x, y = corners[..., 0], corners[..., 1]
    lowest = np.ceil(y.min(1)).astype(int)
    triangle, step = counting(np.ceil(y.max(1)).astype(int) - lowest)
    row = lowest[triangle] + step
    x, y = x[triangle], y[triangle] - row[:, None]
    next_x, next_y = np.roll(x, 1, 1), np.roll(y, 1, 1)
    crosses = (y <= 0) != (next_y <= 0)
    at = x + (next_x - x) * y / np.where(crosses, y - next_y, 1)
    left = np.ceil(np.where(crosses, at, np.inf).min(1)).astype(int)
    line, step = counting(np.ceil(np.where(crosses, at, -np.inf).max(1)).astype(int) - left)
    column = left[line] + step
    x, y = x[line] - column[:, None], y[line]
    areas = np.abs(np.roll(x, 1, 1) * np.roll(y, 2, 1) - np.roll(x, 2, 1) * np.roll(y, 1, 1)) + 1e-12
    return triangle[line], column, row[line], areas / areas.sum(1, keepdims=True)


class View:
    """A mesh in parallel projection, seen from the direction `eye`."""

    def __init__(self, axes: Any, mesh: Mesh, eye: Any, up: Any = (0, 0, 1), title: str = "") -> None:
        toward = unit(np.array(eye, float))
        right = unit(np.cross(up, toward))
        self.axes, self.frame = axes, np.column_stack([right, np.cross(toward, right), toward])
        turned = mesh.corners.reshape(-1, 3) @ self.frame
        self.pixel = np.ptp(turned[:, :2], axis=0).max() / PIXELS
        self.origin = turned.min(0) - 12 * self.pixel
        corners = self.project(mesh.corners)
        triangle, column, row, weights = cover(corners)
        depth = np.einsum("pk,pk->p", weights, corners[triangle, :, 2])
        width, height = corners.max((0, 1))[:2].astype(int) + 12
        order = np.argsort(-depth)
        nearest = order[np.unique((row * width + column)[order], return_index=True)[1]]
        self.seen = row[nearest], column[nearest]
        self.depth = np.zeros((height, width))
        self.depth[self.seen] = depth[nearest]
        self.triangle, self.weights = triangle[nearest], weights[nearest]
        normals = unit(self.blend(mesh.normals)) @ self.frame
        self.normals = normals * np.where(normals[:, 2:] < 0, -1, 1)
        bare(axes, title)
        axes.set(anchor="N", xlim=(0, width), ylim=(0, height))

    def project(self, points: Any) -> Array:
        return np.array((np.asarray(points) @ self.frame - self.origin) / self.pixel)

    def blend(self, at_corners: Array) -> Array:
        """Values at the triangles' corners, for each pixel that is seen."""
        return np.array(np.einsum("pk,pk...->p...", self.weights, at_corners[self.triangle]))

    def paint(self, shade: Callable[[Array], Array] = lit) -> "View":
        """Outlines go where the depth jumps or the surface folds."""
        image, normals = np.ones((*self.depth.shape, 3)), np.zeros((*self.depth.shape, 3))
        image[self.seen], normals[self.seen] = shade(self.normals), self.normals
        for axis in 0, 1:
            jump = np.abs(np.roll(self.depth, 1, axis) + np.roll(self.depth, -1, axis) - 2 * self.depth)
            fold = np.linalg.norm(np.roll(normals, 1, axis) - normals, axis=2)
            image[(jump > 12) | (fold > 0.6)] = 0.2
        self.axes.imshow(image, origin="lower", interpolation="antialiased")
        return self

    def plot(self, points: Any, style: str = "-", color: str = INK, **options: Any) -> None:
        """Those of the points that the mesh does not hide."""
        at = self.project(points)
        column, row = np.clip(np.rint(at[:, :2]).astype(int), 0, np.array(self.depth.shape)[::-1] - 1).T
        at[at[:, 2] < minimum_filter(self.depth, 3)[row, column] - 4] = np.nan
        self.axes.plot(at[:, 0], at[:, 1], style, color=color, **options)
