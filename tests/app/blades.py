"""The real blades in millimetres, and Open CASCADE's own loft through them to compare with."""
import subprocess
from pathlib import Path

import numpy as np


def parted(path, scale):
    blocks = [block.splitlines()[1:] for block in Path(path).read_text().split("#")[1:]]
    return [scale * np.loadtxt(block) for block in blocks if block]


def wrapped(path):
    """From the columns X, R*THETA and R in inches."""
    x, arc, radius = 25.4 * np.loadtxt(path.read_text().replace(",", " ").splitlines()[1:]).T
    return np.c_[x, radius * np.cos(arc / radius), radius * np.sin(arc / radius)]


def real_blade(corpus, name):
    """The arguments that loft it, and its sections."""
    patterns = {"main": "hecc_hot/*impeller_main*", "splitter": "hecc_hot/*impeller_splitter*",
                "cold": "hecc_cold_fillets/*"}
    if name in patterns:
        paths = sorted((corpus / "impeller").glob(patterns[name]))
        return [*paths, "--units", "in"], [wrapped(path) for path in paths]
    if name == "rotor37":
        path = corpus / "blades3d/rotor37_turbogrid/profile.curve"
        return [path, "--units", "cm"], parted(path, 10)
    path = corpus / f"blades3d/hannover_4stage_turbogrid/{name}.crv"
    return [path], parted(path, 1)


def kernel_loft(sections, path):
    script = ["pload MODELING XSDRAW"]
    for j, section in enumerate(sections):
        loop = section if (section[0] == section[-1]).all() else np.vstack([section, section[0]])
        np.savetxt(f"kernel{j}.txt", loop, header=f"{len(loop)} 3d", comments="")
        script.append(f"interpol c{j} kernel{j}.txt; mkedge e{j} c{j}; wire w{j} e{j}")
    wires = " ".join(f"w{j}" for j in range(len(sections)))
    script.append(f"thrusections s 0 0 {wires}; testwritestep {path} s")
    script.append(f"compound {wires} all; testwritestep sections_{path} all")
    subprocess.run(["occt-draw", "-b", "-c", "; ".join(script)], capture_output=True, check=True)
