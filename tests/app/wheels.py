"""Whole wheels from formulas, as triangles, and simulated scans of them."""
import numpy as np
from scans import placed_anyhow, save_ply, scan_of_triangles, spoiled, triangles_between
from scipy.spatial import cKDTree


def polar(z, radius, angle):
    return np.stack(np.broadcast_arrays(radius * np.cos(angle), radius * np.sin(angle), z), -1)


def revolved(profile, radius_at=lambda radius, angle: radius, sides=240):
    """The solid of a closed section of (z, r). `radius_at` may add slots and flats."""
    angle = np.linspace(0, 2 * np.pi, sides, endpoint=False)
    return triangles_between([polar(z, radius_at(r, angle), angle) for z, r in [*profile, profile[0]]])


def lofted(loops):
    """The solid through loops whose points face each other in pairs, the first and the last and so on."""
    loops = np.array(loops)
    half = loops.shape[1] // 2
    caps = []
    for loop in loops[0], loops[-1]:
        a, b = loop[:half], loop[:half - 1:-1]
        caps += [np.stack([a[:-1], a[1:], b[1:]], 1), np.stack([a[:-1], b[1:], b[:-1]], 1)]
    return np.vstack([triangles_between(loops), *caps])


def turned(points, angle):
    cos, sin = np.cos(angle), np.sin(angle)
    return points @ np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])


def around(triangles, count):
    return np.vstack([turned(triangles, 2 * np.pi * k / count) for k in range(count)])


def vane(camber, thickness, floor, top):
    """A wall of box section on a line in the plane, up to a height or a function of the radius."""
    across = 0.5j * thickness * np.gradient(camber) / abs(np.gradient(camber))
    loop = np.r_[camber - across, (camber + across)[::-1]]
    heights = floor, top(abs(loop)) if callable(top) else top
    return lofted([np.c_[loop.real, loop.imag, 0 * loop.real + z] for z in heights])


def spiral(first, last, degrees, steps=60):
    radius = np.geomspace(first, last, steps)
    return radius * np.exp(1j * np.log(radius / first) / np.tan(np.radians(degrees)))


PUMP_HUB = [(-4, 6), (-4, 60), (0, 60), (0, 12), (16, 12), (16, 6)]


def straight_pump():
    """Six radial vanes, 3 thick and 12 high, on a disc with a boss and a bore of 12."""
    return np.vstack([revolved(PUMP_HUB), around(vane(np.linspace(20, 58, 2) + 0j, 3, -1, 12), 6)])


def curved_pump():
    """Seven spiral vanes that get lower toward the rim, and a bore of 12 with a key slot."""
    hub = revolved(PUMP_HUB, lambda r, angle: r + 2.5 * (r == 6) * (abs(angle - 1) < 0.3))
    return np.vstack([hub, around(vane(spiral(20, 58, 28), 3, -1, lambda r: 17 - 0.15 * r), 7)])


def closed_pump():
    cover = [(10, 22), (10, 60), (13, 60), (13, 25), (22, 25), (22, 22)]
    return np.vstack([revolved(PUMP_HUB), revolved(cover), around(vane(spiral(26, 58, 30), 3, -1, 11), 5)])


def axial_blade(radii, chord, pitch, thickness, skew=lambda r: 0, camber=0.03, steps=40):
    """Airfoils on cylinders. The other arguments are functions of the radius; `pitch` is an angle."""
    x = (1 - np.cos(np.linspace(0.03, np.pi, steps))) / 2
    half = 5 * (0.2969 * x**0.5 - 0.126 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1015 * x**4)
    loops = []
    for r in radii:
        middle = chord(r) * (x - 0.5 + 4j * camber * x * (1 - x))
        flat = np.r_[middle - 1j * thickness(r) * half, (middle + 1j * thickness(r) * half)[::-1]]
        flat = (flat + skew(r)) * np.exp(1j * pitch(r))
        loops.append(polar(flat.imag, r, flat.real / r))
    return lofted(loops)


def propeller(count=3):
    """Skewed blades with round tips, 200 across, on a barrel with a cap and a shaft."""
    def chord(r):
        return (42 + 0.45 * r) * np.sqrt(1.0005 - ((r - 40) / 60) ** 2) * 0.75

    blade = axial_blade(15 + 85 * np.sin(np.linspace(0, np.pi / 2, 40)), chord, lambda r: np.arctan(30 / r),
                        lambda r: 7.5 - 0.068 * r, lambda r: 0.002 * r**2)
    barrel = [(z, 20 - 0.004 * z**2) for z in np.linspace(-25, 25, 21)]
    return np.vstack([revolved([(-90, 0), (-90, 8), (-25, 8), *barrel, (45, 0)]), around(blade, count)])


def pump_points(triangles, count, seed):
    """On a pump, without the parts of its vanes that lie inside its disc."""
    points = scan_of_triangles(triangles, count, np.random.default_rng(seed))[0]
    radii, heights = np.hypot(points[:, 0], points[:, 1]), points[:, 2]
    return points[~((heights < -1e-6) & (heights > -1.5) & (radii > 10) & (radii < 59.9))]


def save_scan(path, points, seed, noise=0.02):
    """With outliers, a tenth missing in patches, and placed anyhow. Returns the direction of z there."""
    random = np.random.default_rng(seed)
    gaps = cKDTree(points[random.choice(len(points), 40)]).query(points)[0]
    points = spoiled(points[gaps > np.quantile(gaps, 0.1)], random, noise)[0]
    placed = placed_anyhow(np.vstack([points, [0, 0, 0], [0, 0, 1]]), random)
    save_ply(path, placed[:-2])
    return placed[-1] - placed[-2]
