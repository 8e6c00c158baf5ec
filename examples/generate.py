"""Writes the examples that come from formulas into this folder."""
import math
import random
import struct
from pathlib import Path

FOLDER = Path(__file__).parent


def airfoil(camber: float, thickness: float, steps: int) -> list[complex]:
    """A parabolic camber line under the four-digit thickness law, of unit chord, with a blunt edge."""
    points = []
    for i in range(2 * steps + 1):
        x = (1 + math.cos(math.pi * i / steps)) / 2
        law = 0.2969 * math.sqrt(x) + x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1015 * x)))
        tangent = complex(1, 4 * camber * (1 - 2 * x))
        across = 1j * tangent / abs(tangent) * (1 if i < steps else -1)
        points.append(complex(x, 4 * camber * x * (1 - x)) + 5 * thickness * law * across)
    return points


def blade_section(span: float, steps: int) -> list[complex]:
    """Of a tapered, twisted and swept fan blade in millimetres, which is 180 high."""
    stagger = math.radians(20 + 45 * span - 12 * span**2)
    chord = (60 + 40 * span - 45 * span**2) * complex(math.cos(stagger), math.sin(stagger))
    points = airfoil(0.08 - 0.05 * span, 0.16 - 0.08 * span, steps)
    return [(point - 0.4) * chord + 12 * span**2 for point in points]


def blade(sections: int = 7, steps: int = 20, scatter: float = 0) -> str:
    """`scatter` is the standard deviation of a simulated measurement."""
    noise = random.Random(1)
    lines = []
    for j in range(sections):
        span = j / (sections - 1)
        lines.append(f"# section {j + 1}")
        for point in blade_section(span, steps):
            point += complex(noise.gauss(0, scatter), noise.gauss(0, scatter))
            lines.append(f"{point.real:.3f} {point.imag:.3f} {180 * span:.3f}")
    return "\n".join(lines) + "\n"


def dinghy() -> str:
    """Half stations from the keel over a chine to the sheer, from the transom to a stem that is a line."""
    lines = ["section,x_mm,y_mm,z_mm"]
    for j in range(9):
        along = j / 8
        beam = 700 * (1 - along) * (0.72 + 1.5 * along + 0.5 * along**2)
        keel = complex(0, 520 * (along - 0.42) ** 2)
        chine = complex(0.8 * beam, 110 + 640 * (along - 0.36) ** 2)
        sheer = complex(beam, 480 + 380 * (along - 0.3) ** 2)
        points = [keel]
        for start, end in (keel, chine), (chine, sheer):
            bulge = -0.2j * beam / 700
            points += [start + (end - start) * i / 6 * (1 + bulge * (1 - i / 6)) for i in range(1, 7)]
        lines += [f"{j + 1},{3600 * along:.1f},{point.real:.1f},{point.imag:.1f}" for point in points]
    return "\n".join(lines) + "\n"


def rib_drawing() -> str:
    """A DXF file of a wing rib: a polyline on an airfoil, a square hole, a round one and a slot."""
    def polyline(*vertices: tuple[complex, float]) -> str:
        rows = [f"10 {point.real:.2f} 20 {point.imag:.2f} 42 {bulge}" for point, bulge in vertices]
        return " ".join([f"0 LWPOLYLINE 8 RIB 90 {len(rows)} 70 1", *rows])

    entities = [polyline(*((200 * point, 0) for point in airfoil(0.04, 0.15, 30))),
                polyline((44 + 0j, 0), (58 + 0j, 0), (58 + 14j, 0), (44 + 14j, 0)),
                "0 CIRCLE 8 RIB 10 24 20 3.5 40 7",
                polyline((80 + 1j, 0), (120 + 2j, 1), (119.7 + 14j, 0), (79.7 + 13j, 1))]
    words = " ".join(["0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 ENTITIES", *entities])
    return "\n".join([*words.split(), "0", "ENDSEC", "0", "EOF"]) + "\n"


def selig() -> str:
    rows = [f"{point.real:.4f} {point.imag:7.4f}" for point in airfoil(0.04, 0.12, 30)]
    return "\n".join(["Example airfoil", *rows]) + "\n"


def meridian(along: float, span: float) -> complex:
    """The axial place and the radius between two quarter ellipses, which run on straight at both ends."""
    turn = min(max(along, 0), 1) * math.pi / 2
    depth, rise = 45 - 11 * span, 60 - 28 * span
    place = complex(depth * math.sin(turn), 80 - rise * math.cos(turn))
    return place + complex(60 * min(along, 0), 60 * max(along - 1, 0))


def wall(span: float, bump: float) -> str:
    lines = ["x r"]
    for i in range(-20, 71):
        along = i / 50
        height = bump * math.exp(-(((along - 0.5) / 0.13) ** 2))
        step = meridian(along + 1e-6, span) - meridian(along - 1e-6, span)
        point = meridian(along, span) + 1j * height * step / abs(step)
        lines.append(f"{point.real:.3f} {point.imag:.3f}")
    return "\n".join(lines) + "\n"


def impeller_blade() -> str:
    """A backswept blade, 1.6 mm thick, with elliptical edges."""
    lines = []
    for j in range(4):
        lines.append(f"# section {j + 1}")
        for i in range(80):
            along = (1 - math.cos(math.pi * i / 40)) / 2
            point = meridian(0.04 + 0.94 * along, j / 3)
            edges = math.sqrt(math.tanh(25 * along) * math.tanh(25 * (1 - along)))
            angle = -0.95 * along + 0.4 * along**2 - 0.15 * along**3
            angle += (0.8 if i < 40 else -0.8) * edges / point.imag
            x, y = point.imag * math.cos(angle), point.imag * math.sin(angle)
            lines.append(f"{x:.3f} {y:.3f} {point.real:.3f}")
    return "\n".join(lines) + "\n"


def impeller_surface(chance: random.Random) -> tuple[complex, float]:
    """A point on the impeller, evenly by area: its axial place and radius, and its angle."""
    while True:
        part, a, b, angle = chance.random(), chance.random(), chance.random(), chance.uniform(0, 2 * math.pi)
        along = 0.04 + 0.94 * a if part < 0.5 else a
        step = meridian(along + 1e-3, 0) - meridian(along - 1e-3, 0)
        hub = meridian(along, 0) + 2.5j * math.exp(-(((along - 0.5) / 0.13) ** 2)) * step / abs(step)
        camber = -0.95 * a + 0.4 * a**2 - 0.15 * a**3 + chance.randrange(11) * 2 * math.pi / 11
        half = 0.8 * math.sqrt(math.tanh(25 * a) * math.tanh(25 * (1 - a)))
        if part < 0.47:
            point = meridian(along, b)
            if ((point - hub) / step).imag > 0 and chance.random() < abs(meridian(along, 1) - hub) / 29:
                return point, camber + chance.choice([-half, half]) / point.imag
        elif part < 0.48:
            return meridian(along, 1), camber + (2 * b - 1) * half / meridian(along, 1).imag
        elif part < 0.8:
            if b < hub.imag / 80:
                return hub, angle
        elif part < 0.95:
            return complex(48, math.sqrt(6**2 + b * (80**2 - 6**2))), angle
        elif part < 0.97:
            return complex(48 * b, 8 if angle < 0.6 else 6), angle
        else:
            return complex(45 + 3 * b, 80) if part < 0.985 else complex(0, 6 + 14 * b), angle


def impeller_scan(count: int) -> bytes:
    """A simulated scan of it with a key slot: tilted, with 0.02 mm of noise, outliers and a hole."""
    chance = random.Random(1)
    rows: list[bytes] = []
    while len(rows) < count:
        place, angle = impeller_surface(chance)
        x, y, z = place.imag * math.cos(angle), place.imag * math.sin(angle), place.real
        noise = 3 if chance.random() < 0.005 else 0.02
        if math.dist((x, y, z), (45, 0, 25)) > 15:
            placed = x + 120, 0.8 * y - 0.6 * z - 40, 0.6 * y + 0.8 * z + 75
            rows.append(struct.pack("<3f", *(chance.gauss(value, noise) for value in placed)))
    properties = "".join(f"property float {axis}\n" for axis in "xyz")
    head = f"ply\nformat binary_little_endian 1.0\nelement vertex {count}\n{properties}end_header\n"
    return head.encode() + b"".join(rows)


def wing() -> str:
    """A glider's wing with a straight inner panel, washout, and an airfoil that changes toward the tip."""
    lines = ["span [mm],chord [mm],twist [deg],sweep [mm],dihedral [mm],airfoil"]
    for span, name in (0, "airfoil.dat"), (350, "airfoil.dat"), (750, "NACA 2410"):
        outer = max(span - 350, 0) / 400
        lines.append(f"{span},{200 - 80 * outer:g},{2 - 3 * outer:g},{25 * outer:g},{35 * outer:g},{name}")
    return "\n".join(lines) + "\n"


def propeller() -> str:
    """A ship's propeller with a round tip, and with skew that grows outward."""
    lines = ["r/R,c/D,P/D,skew [deg],rake/D,t/D,f/c"]
    for radius in 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1:
        chord = (0.16 + 0.42 * radius) * math.sqrt(1 - radius**3)
        thickness = (0.041 - 0.033 * radius) * math.sqrt(1 - radius**8)
        lines.append(f"{radius:.2f},{chord:.4f},{1.1 - 0.5 * (radius - 0.6) ** 2:.4f},"
                     f"{35 * (radius - 0.2) ** 2:.2f},0,{thickness:.4f},{0.03 - 0.018 * radius:.4f}")
    return "\n".join(lines) + "\n"


def offsets() -> str:
    """The half-breadths of a launch with a transom and a plumb stem, in millimetres."""
    heights = range(0, 801, 100)
    lines = [",".join(["station [mm]", *map(str, heights)])]
    for station in range(0, 6001, 500):
        along = station / 6000
        deck = 900 * (1 - along**3) * (0.8 + 0.55 * along)
        fullness = 5 - 3.4 * along
        breadths = [deck * (1 - (1 - height / 1000) ** fullness) for height in heights]
        lines.append(",".join([str(station), *(f"{breadth:.1f}" for breadth in breadths)]))
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    (FOLDER / "blade.txt").write_text(blade())
    (FOLDER / "blade_measured.txt").write_text(blade(19, 40, 0.005))
    (FOLDER / "dinghy.csv").write_text(dinghy())
    (FOLDER / "rib.dxf").write_text(rib_drawing())
    (FOLDER / "airfoil.dat").write_text(selig())
    (FOLDER / "wing.csv").write_text(wing())
    (FOLDER / "propeller.csv").write_text(propeller())
    (FOLDER / "offsets.csv").write_text(offsets())
    (FOLDER / "impeller_hub.txt").write_text(wall(0, 2.5))
    (FOLDER / "impeller_shroud.txt").write_text(wall(1, 0))
    (FOLDER / "impeller_blade.txt").write_text(impeller_blade())
    (FOLDER / "impeller_scan.ply").write_bytes(impeller_scan(40000))
