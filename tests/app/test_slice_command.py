import numpy as np
import pytest
from blades import real_blade
from program import load, refusal, report, run, save_sections, to_polyline
from scans import save_ply, scan, spoiled, thin_blade


def sliced(*arguments):
    run("slice", *arguments, "-o", "cut.json", "-o", "cut.txt")
    result = load("cut.json")
    return result, [np.array(section["points"]) for section in result["sections"]]


def truth(z):
    return thin_blade(2 * 80 + 1, 4000)[round(2 * z)][np.r_[:4000, 0]]


@pytest.fixture
def blade():
    save_sections("blade.txt", thin_blade(9))
    return report("loft", "blade.txt", "--point-tol", 1e-3, "-o", "blade.json", "-o", "blade.stl", "-o",
                  "blade.igs")


def test_shuffled_layers_come_back_in_order_without_their_outliers():
    random = np.random.default_rng(1)
    # At the edges and amid the sides alike, points are farther apart than the blade is thick.
    sections = thin_blade(5, 40)
    tilt = np.array([[1, 0, 0], [0, 0.8, 0.6], [0, -0.6, 0.8]])
    for turn in (np.eye(3), tilt):
        cloud = np.vstack([*sections, [[60, 9, 10], [-3, 40, 33]]]) @ turn
        np.savetxt("cloud.xyz", random.permutation(cloud))
        result, found = sliced("cloud.xyz")
        assert (result["by"], result["outliers"], len(found)) == ("layers", 2, 5)
        for section, loop in zip(sections, found):
            order = np.linalg.norm(loop[:, None] - section @ turn, axis=2).argmin(1)
            assert len(loop) == 41 and set(np.diff(order) % 40) in ({1}, {39})
    assert len(sliced("cloud.xyz", "--sections", 3)[1]) == 3


@pytest.mark.parametrize("source", ["scan.ply", "blade.stl", "blade.igs"])
def test_a_scan_a_mesh_and_a_model_give_the_true_sections(blade, source):
    random = np.random.default_rng(2)
    points, stray = spoiled(scan("blade.json", 200_000, random)[0], random, 0.01)
    save_ply("scan.ply", points)
    result, found = sliced(source, "--at", "5,32.5,70")
    for z, loop in zip((5, 32.5, 70), found):
        misses = to_polyline(loop, truth(z))[0]
        # The trailing edge is only twice as thick as the noise.
        assert np.allclose(loop[:, 2], z) and np.quantile(misses, 0.9) < 0.012 and misses.max() < 0.1
        assert to_polyline(truth(z)[::5], loop)[0].max() < 0.1
    assert result["outliers"] == (pytest.approx(0.7 * stray.sum(), rel=0.4) if source == "scan.ply" else 0)
    result, found = sliced(source)
    solid = report("loft", "cut.txt")
    assert len(found) == 9 and solid["point_tolerance"] == pytest.approx(result["point_tolerance"], 0.01)
    assert solid["volume"] == pytest.approx(blade["volume"] * np.ptp(result["levels"]) / 80, 0.01)
    assert solid["section_extrema"] <= 9 * 10


def test_cylinders_and_span_fractions_keep_to_their_surfaces():
    save_sections("blade.txt", [section + [0, 0, 200] for section in thin_blade()])
    run("loft", "blade.txt", "--point-tol", 1e-3, "-o", "blade.stl")
    result, found = sliced("blade.stl", "--by", "cylinder", "--axis", "x", "--sections", 4)
    for radius, loop in zip(result["levels"], found):
        assert np.allclose(np.hypot(loop[:, 1], loop[:, 2]), radius) and np.ptp(loop[:, 0]) > 33
    np.savetxt("hub.txt", [[-60, 200], [60, 212]])
    np.savetxt("shroud.txt", [[-60, 270], [60, 282]])
    loop, = sliced("blade.stl", "--hub", "hub.txt", "--shroud", "shroud.txt", "--axis", "x", "--at", 0.5)[1]
    assert np.allclose(np.hypot(loop[:, 1], loop[:, 2]), 241 + loop[:, 0] / 10, atol=1e-4)


def test_what_is_not_one_whole_blade_is_refused(blade):
    random = np.random.default_rng(3)
    points, normals = scan("blade.json", 30_000, random)
    layers = np.vstack(thin_blade())
    for cloud, cause in ((np.vstack([points, points + [0, 40, 0]]), "blades"),
                         (np.vstack([layers, layers + [0, 40, 0]]), "blades"),
                         (points[:500], "too few"), (points[:5], "too few"),
                         (spoiled(points[normals[:, 1] > 0.5], random, 0.01)[0], "two sides")):
        np.savetxt("cloud.xyz", cloud)
        assert cause in refusal("slice", "cloud.xyz")
    assert "misses it" in refusal("slice", "blade.stl", "--at", 99)
    assert "--hub" in refusal("slice", "blade.stl", "--by", "span")


@pytest.mark.parametrize("name, chord",
                         [("Aachen_3D_MoveSurface.txt", 67), ("NASA_R67_MoveSurface_NASA_R67.txt", 92)])
def test_real_mesh_nodes_slice_and_loft(corpus, judge, name, chord):
    path = corpus / "unordered" / name
    run("slice", path, "--units", "m", "-o", "cut.txt")
    run("loft", "cut.txt", "-o", "a.step")
    measured = judge.judge_solid("a.step", 1000 * np.loadtxt(path)[::7, 1:])
    print(name, f"{100 * measured['max_distance'] / chord:.4f}% of the chord")
    assert measured["valid"] and measured["solids"] == 1 and measured["max_distance"] < 1e-3 * chord


def test_real_plane_mesh_nodes_give_a_loop_that_does_not_cross_itself(corpus):
    for path in (corpus / "cascades2d").glob("*MoveSurface*"):
        assert len(sliced(path, "--units", "m")[1]) == 1
        assert "crosses" not in run("curve", "cut.txt").stderr


def test_a_scan_of_a_radial_blade_is_cut_at_span_fractions(corpus):
    run("loft", *real_blade(corpus, "main")[0], "--point-tol", "0.005mm", "-o", "blade.json", "-o",
        "blade.step")
    random = np.random.default_rng(4)
    save_ply("scan.ply", spoiled(scan("blade.json", 300_000, random)[0], random, 0.01)[0] / 25.4)
    hub, shroud = sorted((corpus / "impeller/hecc_hot").glob("*flowpath*"))
    found = sliced("scan.ply", "--units", "in", "--hub", hub, "--shroud", shroud, "--axis", "x", "--sections",
                   5)[1]
    assert not report("loft", "cut.txt")["self_intersects"]
    np.savetxt("found.xyz", np.random.default_rng(5).permutation(np.vstack(found)))
    assert report("inspect", "found.xyz", "--nominal", "blade.step", "--align", "none")["p95"] < 0.02


def test_noise_at_a_thin_edge_does_not_spoil_a_cut(blade):
    for seed in range(5, 12, 2):
        random = np.random.default_rng(seed)
        save_ply("scan.ply", spoiled(scan("blade.json", 200_000, random)[0], random, 0.01)[0])
        assert len(sliced("scan.ply")[1]) == 9


def test_a_hole_in_a_scan_is_named_or_refused(blade):
    random = np.random.default_rng(6)
    points, normals = scan("blade.json", 100_000, random)

    def save_with_hole(radius):
        kept = (normals[:, 1] < 0) | (np.linalg.norm(points - [0, 0, 40], axis=1) > radius)
        save_ply("scan.ply", spoiled(points[kept], random, 0.01)[0])

    save_with_hole(0)
    assert run("slice", "scan.ply", "--at", 40).stderr == ""
    save_with_hole(4)
    assert "hole in the scan" in run("slice", "scan.ply", "--at", 40).stderr
    save_with_hole(12)
    assert "cover both" in refusal("slice", "scan.ply", "--at", 40)
