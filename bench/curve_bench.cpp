// The reference airfoils within 1e-4 of the chord, on one thread. A time is that of one airfoil.
#include <Geom2dAPI_PointsToBSpline.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <TColgp_Array1OfPnt2d.hxx>

extern "C" {
#include <spiroentrypoints.h>
}

#include "corpus.h"
#include "curve/profile.h"
#include "fairloft/curve.h"
#include "geometry/polyline.h"
#include "solver/parallel.h"

namespace fairloft::bench {
namespace {

constexpr double kAirfoilTolerance = 1e-4;

using Fitter = BSplineCurve (*)(const std::vector<Point3>&);

BSplineCurve by_fairloft(const std::vector<Point3>& points) {
  return fair_curve(points, {kAirfoilTolerance, Closure::kOpen, std::vector<size_t>{}}).pieces.front();
}

BSplineCurve by_open_cascade(const std::vector<Point3>& points) {
  TColgp_Array1OfPnt2d given(1, count_of(points));
  for (int i = 0; i < count_of(points); ++i) given(i + 1) = {points[i].x, points[i].y};
  // Its default degree of up to 8 is more than our measure takes.
  const Handle(Geom2d_BSplineCurve) fit =
      Geom2dAPI_PointsToBSpline(given, 3, kMaxDegree, GeomAbs_C2, kAirfoilTolerance).Curve();
  BSplineCurve curve{fit->Degree(), {fit->KnotSequence().begin(), fit->KnotSequence().end()}, {}};
  for (const gp_Pnt2d& pole : fit->Poles()) curve.poles.push_back({pole.X(), pole.Y()});
  return curve;
}

/// Its clothoids, as the cubic Beziers that it hands on.
BSplineCurve by_spiro(const std::vector<Point3>& points) {
  struct Sink : bezctx {
    BSplineCurve curve{3, {0, 0, 0, 0}, {}};

    void add(Point3 a, Point3 b, Point3 c) {
      curve.poles.insert(curve.poles.end(), {a, b, c});
      curve.knots.insert(curve.knots.end(), 3, curve.knots.back() + 1);
    }
  } sink{};
  sink.moveto = [](bezctx* own, double x, double y, int) { static_cast<Sink*>(own)->curve.poles = {{x, y}}; };
  sink.lineto = [](bezctx* own, double x, double y) {
    const Point3 from = static_cast<Sink*>(own)->curve.poles.back();
    static_cast<Sink*>(own)->add(mix(from, {x, y}, 1.0 / 3), mix(from, {x, y}, 2.0 / 3), {x, y});
  };
  sink.curveto = [](bezctx* own, double a, double b, double c, double d, double x, double y) {
    static_cast<Sink*>(own)->add({a, b}, {c, d}, {x, y});
  };
  sink.mark_knot = [](bezctx*, int) {};
  std::vector<spiro_cp> knots;
  for (const Point3 point : points) knots.push_back({point.x, point.y, SPIRO_G2});
  SpiroCPsToBezier0(knots.data(), count_of(knots), 0, &sink);
  sink.curve.knots.push_back(sink.curve.knots.back());
  return sink.curve;
}

void airfoil(benchmark::State& state, Fitter fit) {
  if (!has_corpus(state)) return;
  const Sections airfoils = reference_airfoils();
  std::vector<BSplineCurve> curves(airfoils.size());
  with_threads(1, [&] {
    while (state.KeepRunningBatch(count_of(airfoils))) std::ranges::transform(airfoils, curves.begin(), fit);
  });
  const auto failures = static_cast<double>(
      std::ranges::count_if(curves, [](const BSplineCurve& curve) { return curve.poles.size() < 2; }));
  state.counters["failures"] = failures;
  for (size_t k = 0; k < curves.size(); ++k) {
    if (curves[k].poles.size() < 2) continue;
    Spline2 flat{Basis(curves[k].degree, curves[k].knots), {}};
    for (const Point3 pole : curves[k].poles) flat.poles.push_back({pole.x, pole.y});
    state.counters["extrema"].value += CurvatureProfile(flat).extrema() / (count_of(curves) - failures);
    state.counters["poles"].value += count_of(flat.poles) / (count_of(curves) - failures);
    const std::vector<Point3> line = polyline_of({to_spline(curves[k])}, 1e-8, 1e-4);
    const PolylineDistance distance(line);
    for (const Point3 point : airfoils[k])
      state.counters["distance"].value = std::max(state.counters["distance"].value, distance.from(point));
  }
}

BENCHMARK_CAPTURE(airfoil, fairloft, by_fairloft)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(airfoil, open_cascade, by_open_cascade)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(airfoil, libspiro, by_spiro)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace fairloft::bench
