"""The example of release 0.1.0's manual, and then each of its functions, keywords and properties."""
import numpy as np

import fairloft

angles = np.linspace(0, 2 * np.pi, 40, endpoint=False)
ellipse = np.c_[30 * np.cos(angles), 10 * np.sin(angles)].round(2)

curve = fairloft.curve(ellipse, point_tol=0.01)
print(curve.curvature_extrema, curve.max_distance)
[spline] = curve.to_scipy()

blade = fairloft.loft("examples/blade.txt", point_tol=0.01)
blade.save("blade.step")
blade.save("blade.html")

names = {}
exec("from fairloft import *", names)
assert "slice" not in names and issubclass(names["Error"], ValueError) and fairloft.__version__
assert isinstance(curve, fairloft.Curve) and isinstance(curve, fairloft.Result)
assert (curve.ok, curve.notes, curve.curvature_extrema, curve.inflections) == (True, [], 4, 0)
assert curve.data["format"] == "fairloft.curve" and curve.pieces[0][1].shape[1] == 3
assert isinstance(blade, fairloft.Loft) and len(blade.to_scipy()) == len(blade.faces)
assert blade.max_distance <= 0.01 < blade.volume

# Keywords that were the program's options count points from 1.
wave = np.c_[np.arange(9), np.sin(np.arange(9) / 3) + 0.05 * (np.arange(9) == 4)]
for pin in (1, 5), [1, 5], 5, "1,5":
    [spline] = fairloft.curve(points=wave, point_tol=0.1, pin=pin, open=True).to_scipy()
    along = spline(np.linspace(spline.t[0], spline.t[-1], 20001))[:, :2]
    assert np.linalg.norm(along - wave[4], axis=1).min() < 1e-3
[spline] = fairloft.curve(wave, "0.1in", units="in", tangent=["1:1,0"], curvature="9:0").to_scipy()
assert abs(spline(spline.t[0], 1)[1]) < 1e-6 and np.isclose(spline(spline.t[-1])[0], 8 * 25.4)
assert len(fairloft.curve(wave, closed=False, corners=[4]).pieces) == 2
beziers = fairloft.curve("examples/spiral.txt", columns=("x", "y"), scale=2, threads=1, **{"as": "bezier"})
assert beziers.data["curves"][0]["beziers"]

arcs = fairloft.arcs(points=ellipse, point_tol=0.01, tol=0.01, closed=True, corners=[], digits=3, feed=100)
assert isinstance(arcs, fairloft.Arcs) and arcs.contour_error <= 0.01
assert len(arcs.joints) == len(arcs.curvatures) + 1
analysis = fairloft.analyze(points=wave, point_tol=0.1, closed=False, corners=None, tol=0.1)
assert isinstance(analysis, fairloft.Analysis) and (len(analysis.radii), len(analysis.widths)) == (9, 8)

tube = [np.c_[ellipse, np.full(40, z)] for z in (0, 10, 20)]
guide = np.array([[30, 0, z] for z in (0, 5, 10, 15, 20)])
np.savetxt("guide.txt", guide)
for keywords in {"guides": [guide]}, {"guide": "guide.txt"}, {"guide": ["guide.txt"]}:
    data = fairloft.loft(sections=tube, point_tol=0.01, closed=True, corners="none", **keywords).data
    assert data["follows_guides"] and data["solid"] and len(data["inputs"]) == 2
assert not fairloft.loft(tube, 0.01, surface=True, corners="auto").data["solid"]

plan = fairloft.probe(nominal=tube, tol=0.1, paired=True, corners="none", point_tol=0.01)
assert isinstance(plan, fairloft.ProbePlan) and plan.points[0].shape == plan.normals[2].shape
rebuilt = fairloft.rebuild(measured=plan.points, point_tol=0.01, flow_axis="x", lift=0.8,
                           flow_angles=(20, 60))
assert np.isclose(rebuilt.volume, np.pi * 30 * 10 * 20, 0.02)
inspection = fairloft.inspect(measured=np.vstack(tube), nominal=tube, tol=0.05, align="none", blades=None)
assert isinstance(inspection, fairloft.Inspection) and inspection.ok and inspection.max_deviation < 0.05
assert inspection.points.shape == (120, 3) and inspection.deviations.shape == (120,)

wheel = fairloft.impeller(machine="written/better.toml", parts=("wheel", "shroud"), root_fillet=0)
assert wheel.data["blade_count"] == 11
channel = fairloft.channel(machine="written/better.toml", stations=5, optimize=False, law=None,
                           streamline=None)
assert isinstance(channel, fairloft.Channel) and len(channel.areas) == 5 and channel.optimized_areas is None
