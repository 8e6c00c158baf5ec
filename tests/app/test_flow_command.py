import csv
import os
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from browser import start
from machines import annular, example
from program import PROGRAM, load, refusal, report, run
from test_reports import check_page

FOAM = {"WM_PROJECT_DIR": "/usr/share/openfoam", **os.environ}
DUCT = {"shroud": "[[-60, 80], [0, 80], [10, 79.3], [20, 77.4], [30, 75], "
                  "[40, 72.6], [50, 70.7], [60, 70], [120, 70]]",
        "more": "blade_count = 12\n[flow]\nrpm = 0\nviscosity = 0\noutlet_pressure = 80000"}


def mesh_is_sound(machine, *options):
    result = report("flow", machine, "--case-only", *options)
    said = subprocess.run(["checkMesh", "-case", result["case"]], capture_output=True, text=True,
                          env=FOAM).stdout
    return not result["converged"] and "Mesh OK." in said


def test_a_still_converging_duct_follows_the_isentropic_area_relation():
    def mach(pressure):
        return np.sqrt(5 * ((101325 / pressure) ** (2 / 7) - 1))

    def area(m):
        return ((1 + 0.2 * m**2) / 1.2) ** 3 / m

    Path("my cäses").mkdir()
    result = report("flow", annular(**DUCT), "--case", "my cäses/duct")
    ratio = area(mach(result["inlet_pressure"])) / area(mach(result["outlet_pressure"]))
    choked = 101325 * np.sqrt(1.4 / (287.05 * 288.15)) / 1.2**3 * np.pi * (70**2 - 50**2) * 1e-6
    print(ratio / ((80**2 - 50**2) / (70**2 - 50**2)), result["mass_flow"] / (choked / area(mach(80000))))
    assert result["converged"] and result["efficiency"] is None and len(result["pressure_falls"]) >= 6
    assert ratio == pytest.approx((80**2 - 50**2) / (70**2 - 50**2), 0.02)
    assert result["mass_flow"] == pytest.approx(choked / area(mach(80000)), 0.02)


def test_a_turning_impeller_balances_its_mass_and_its_work():
    as_root = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
    env = {**os.environ, **as_root, "OMPI_MCA_rmaps_base_oversubscribe": "1", "OMPI_MCA_btl": "self,vader"}
    result = report("flow", example(), "--ranks", 2, *"-o a.html -o line.txt -o a.csv".split(), env=env)
    print(result["mass_imbalance"], result["enthalpy_rise"] / result["euler_work"],
          result["total_pressure_ratio"])
    assert result["converged"] and Path(result["case"], "processor1").is_dir()
    assert abs(result["mass_imbalance"]) < 0.005 and result["mass_flow"] == pytest.approx(0.45, 1e-3)
    assert result["enthalpy_rise"] == pytest.approx(result["euler_work"], 0.03)
    assert 0.8 < result["efficiency"] < 1
    assert all(s["min_pressure"] < s["mean_pressure"] < s["max_pressure"] for s in result["sections"])
    areas = report("channel", example(), "--streamline", "line.txt")["areas"]
    assert areas == pytest.approx(report("channel", example())["areas"], 0.12)
    with start() as browser:
        check_page(browser, "a.html", result)


def test_a_run_that_does_not_settle_keeps_its_case_and_gives_no_figures():
    result = run("flow", example(), "--iterations", 5, *"-o a.json -o a.html -o a.csv".split(), status=1)
    assert "did not settle" in result.stderr and "pressure ratio" not in result.stdout
    assert not load("a.json")["converged"] and load("a.json")["total_pressure_ratio"] is None
    assert "Time = 5" in Path("example_flow/log.rhoSimpleFoam").read_text()
    assert "never overwritten" in refusal("flow", example(), "--case", "example_flow")


def test_a_solver_that_breaks_down_is_reported():
    Path("bin").mkdir()
    Path("bin/rhoSimpleFoam").write_text("#!/bin/sh\necho Floating point exception\nexit 136\n")
    Path("bin/rhoSimpleFoam").chmod(0o755)
    said = run("flow", example(), status=1,
               env={**FOAM, "PATH": f"{Path('bin').resolve()}:{FOAM['PATH']}"}).stderr
    assert "broke down" in said and "Floating" in Path("example_flow/log.rhoSimpleFoam").read_text()


def test_what_cannot_run_is_refused_with_the_way_out():
    assert "apt install openfoam" in refusal("flow", example(), env={"PATH": "/nowhere"})
    run("flow", example(), "--case-only", env={"PATH": "/nowhere"})
    assert "[flow]" in refusal("flow", annular())
    assert "chokes at" in refusal("flow", example("mass_flow = 0.45", "mass_flow = 45"))


def test_a_scale_also_applies_to_the_ducts():
    run("impeller", example("[flow]", "[flow]\ninlet_length = 12"), "--scale", 2, "-o", "large.toml")
    assert "inlet_length = 24\n" in Path("large.toml").read_text()


def test_an_interrupt_stops_the_solver():
    def solvers():
        found = []
        for process in Path("/proc").glob("[0-9]*"):
            try:
                found += [process] * ((process / "cwd").resolve() == Path("example_flow").resolve())
            except OSError:
                pass
        return found

    def wait_until(condition):
        deadline = time.monotonic() + 120
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.05)

    log = Path("example_flow/log.rhoSimpleFoam")
    with subprocess.Popen([PROGRAM, "flow", example()]) as program:
        wait_until(lambda: log.exists() and "Time = 2" in log.read_text())
        assert solvers()
        program.send_signal(signal.SIGINT)
    wait_until(lambda: not solvers())
    assert not Path("example_flow/100").exists()


def test_the_finest_mesh_of_the_example_is_sound():
    assert mesh_is_sound(example(), "--mesh", "fine")


def test_the_mesh_of_rotor37_is_sound(corpus):
    run("impeller", corpus / "blades3d/rotor37_turbogrid/BladeGen.inf", "-o", "a.toml")
    Path("a.toml").write_text(Path("a.toml").read_text() + "[flow]\nrpm = 17189\nmass_flow = 20.2\n")
    assert mesh_is_sound("a.toml")


def test_hecc_reaches_the_pressure_ratio_of_its_rig(corpus):
    folder = corpus / "impeller"
    with open(folder / "hecc_vaneless/rig_readings.csv", encoding="utf-8-sig") as file:
        rig = next(row for row in csv.DictReader(file) if row["RDG"] == "1764")
    walls = str(folder / "hecc_vaneless/HECCvanelessCoordinates_flowpathCoordinates_")
    # The outlet is at the rig's rakes.
    Path("a.toml").write_text(f"""units = "in"\naxis = "x"\nblade_count = 15
        hub = "{walls}hub.txt"\nshroud = "{walls}shroud.txt"
        blade = "{folder}/hecc_hot/*impeller_main*"\nsplitter = "{folder}/hecc_hot/*impeller_splitter*"
        [flow]\nrpm = {rig["NMECH"]}\nmass_flow = {float(rig["MDOT"]) * 0.45359237}\noutlet_length = 0.62
        inlet_total_pressure = {float(rig["P00"]) * 6894.757}
        inlet_total_temperature = {float(rig["T00"]) / 1.8}""")
    result = report("flow", "a.toml")
    print(result["total_pressure_ratio"], rig["TPR30"], result["total_temperature_ratio"] - 1, rig["TTR70"],
          result["enthalpy_rise"] / result["euler_work"], result["efficiency"], result["iterations"])
    assert result["total_pressure_ratio"] == pytest.approx(float(rig["TPR30"]), 0.1)
