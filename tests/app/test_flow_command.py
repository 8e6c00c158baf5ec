import csv
import os
import re
import shutil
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
    result = report("flow", example(), *"-o a.html -o line.txt -o a.csv".split())
    print(result["mass_imbalance"], result["enthalpy_rise"] / result["euler_work"],
          result["total_pressure_ratio"])
    assert result["converged"]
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


def test_two_ranks_start_as_one_does():
    """A few steps only, since ranks that share their cores with other tests mostly wait for each other."""
    as_root = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
    env = {**os.environ, **as_root, "OMPI_MCA_rmaps_base_oversubscribe": "1", "OMPI_MCA_btl": "self,vader"}
    first_residuals = []
    for ranks in 1, 2:
        run("flow", example(), "--ranks", ranks, "--iterations", 3, "--case", ranks, status=1, env=env)
        log = Path(str(ranks), "log.rhoSimpleFoam").read_text()
        assert "Time = 3" in log and Path(str(ranks), "processor1").is_dir() == (ranks == 2)
        first_residuals.append(float(re.search(r"Solving for Ux, Initial residual = (\S+),", log)[1]))
    assert first_residuals[1] == pytest.approx(first_residuals[0], 0.01)


def with_program(name, script):
    """An environment in which a shell script stands in for the program."""
    Path("bin").mkdir()
    Path("bin", name).write_text("#!/bin/sh\n" + script + "\n")
    Path("bin", name).chmod(0o755)
    return {**FOAM, "PATH": f"{Path('bin').resolve()}:{FOAM['PATH']}"}


def with_solver(version, script):
    return with_program("rhoSimpleFoam", f"""if [ "$1" = -help ]; then
        echo "Using: OpenFOAM-v{version} ({version}) - visit www.openfoam.com"; exit; fi\n{script}""")


def test_a_solver_that_breaks_down_is_reported():
    env = with_solver(1912, "echo Time = 1; echo Floating point exception; exit 136")
    said = run("flow", example(), status=1, env=env).stderr
    assert "broke down" in said and "Floating point" in said and "untested" not in said
    assert "Floating" in Path("example_flow/log.rhoSimpleFoam").read_text()


@pytest.mark.parametrize("name, script, ranks, cause", [
    ("rhoSimpleFoam", "echo libfiniteVolume.so: cannot open shared object file; exit 127", 1,
     "rhoSimpleFoam did not start: libfiniteVolume.so"),
    ("rhoSimpleFoam", "echo 'Using: OpenFOAM-9 (see https://openfoam.org)'", 1, "that of openfoam.org"),
    ("rhoSimpleFoam", "echo 'rhoSimpleFoam has been superseded: foamRun -solver fluid'; exit 1", 1,
     "that of openfoam.org"),
    ("rhoSimpleFoam", "echo 'Usage: something else'", 1, "does not say"),
    ("mpirun", "printf '%s\\n' ------- 'There are not enough' 'slots.' '' 'More advice' -------; exit 1", 2,
     "mpirun did not start the solver, which --ranks 1 runs without it: There are not enough slots.;"),
])
def test_a_program_that_does_not_start_is_named_with_its_cause(name, script, ranks, cause):
    assert cause in refusal("flow", example(), "--ranks", ranks, env=with_program(name, script))


def test_a_solver_that_rejects_the_case_says_why():
    env = with_solver(1912, "printf '%s\\n' '--> FOAM FATAL IO ERROR:' 'Unknown model' '' From; exit 1")
    assert "rhoSimpleFoam did not start: Unknown model; see" in refusal("flow", example(), env=env)


def test_a_solver_that_adds_the_work_of_the_frame_gets_no_heat_sources():
    def has_sources_and_scheme(case):
        return ("SemiImplicitSource" in Path(case, "constant/fvOptions").read_text(),
                "div(phiMRF,p) Gauss" in Path(case, "system/fvSchemes").read_text())

    env = with_solver(2412, f"""grep -q phiMRF system/fvSchemes && exec {shutil.which("rhoSimpleFoam")} "$@"
        echo "Entry 'div(phiMRF,p)' not found in dictionary"; exit 1""")
    said = run("flow", example(), "--case", "new", "--iterations", 2, status=1, env=env).stderr
    assert "OpenFOAM 2412 is untested" in said and "did not settle" in said
    assert has_sources_and_scheme("new") == (False, True)
    assert run("flow", example(), "--case", "old", "--case-only").stderr == ""
    assert has_sources_and_scheme("old") == (True, False) and not Path("old/1").exists()


def test_what_cannot_run_is_refused_with_the_way_out():
    assert "apt install openfoam" in refusal("flow", example(), env={"PATH": "/nowhere"})
    assert "for OpenFOAM 1912" in run("flow", example(), "--case-only", env={"PATH": "/nowhere"}).stderr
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
