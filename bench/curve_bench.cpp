// The reference airfoils within 1e-4 of the chord, on one thread. A time is that of one airfoil.
#include <Geom2dAPI_PointsToBSpline.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <GeomAPI_ProjectPointOnCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <TColgp_Array1OfPnt2d.hxx>

extern "C" {
#include <spiroentrypoints.h>
}

#include "cad/shape.h"
#include "corpus.h"
#include "curve/extrema.h"
#include "fairloft/curve.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "solver/parallel.h"

namespace fairloft::bench {
namespace {

constexpr double kAirfoilTolerance = 1e-4;

using Fitter = BSplineCurve (*)(const std::vector<Point3>&);

BSplineCurve by_fairloft(const std::vector<Point3>& points) {
  return fair_curve(points, {kAirfoilTolerance, Closure::kOpen, std::vector<size_t>{}}).pieces.front();
}

/// The degrees and the continuity are its defaults. Its time depends on the size of the chord.
template <int Chord>
BSplineCurve by_open_cascade(const std::vector<Point3>& points) {
  TColgp_Array1OfPnt2d given(1, count_of(points));
  for (int i = 0; i < count_of(points); ++i) given(i + 1) = {Chord * points[i].x, Chord * points[i].y};
  const Handle(Geom2d_BSplineCurve) fit =
      Geom2dAPI_PointsToBSpline(given, 3, 8, GeomAbs_C2, Chord * kAirfoilTolerance).Curve();
  BSplineCurve curve{fit->Degree(), {fit->KnotSequence().begin(), fit->KnotSequence().end()}, {}};
  for (const gp_Pnt2d& pole : fit->Poles()) curve.poles.push_back({pole.X() / Chord, pole.Y() / Chord});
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
  sink.quadto = [](bezctx*, double, double, double, double) { throw Error("libspiro gave a parabola"); };
  sink.mark_knot = [](bezctx*, int) {};
  std::vector<spiro_cp> knots;
  for (const Point3 point : points) knots.push_back({point.x, point.y, SPIRO_G2});
  SpiroCPsToBezier0(knots.data(), count_of(knots), 0, &sink);
  sink.curve.knots.push_back(sink.curve.knots.back());
  return sink.curve;
}

struct Samples {
  std::vector<Point3> line;
  std::vector<double> curvatures;
};

/// By Open CASCADE, which takes any degree.
Samples samples_of(const Geom_BSplineCurve& spline) {
  constexpr int kPerSpan = 200;
  Samples samples;
  for (int span = 1; span < spline.NbKnots(); ++span) {
    for (int i = 0; i < kPerSpan; ++i) {
      gp_Pnt point;
      gp_Vec first;
      gp_Vec second;
      spline.D2(mix(spline.Knot(span), spline.Knot(span + 1), (i + 0.5) / kPerSpan), point, first, second);
      samples.line.push_back({point.X(), point.Y()});
      samples.curvatures.push_back(first.Crossed(second).Z() / power<3>(first.Magnitude()));
    }
  }
  samples.line.insert(samples.line.begin(), point_of(spline.StartPoint()));
  samples.line.push_back(point_of(spline.EndPoint()));
  return samples;
}

void airfoil(benchmark::State& state, Fitter fit) {
  if (!has_corpus(state)) return;
  const Sections airfoils = reference_airfoils();
  std::vector<BSplineCurve> curves(airfoils.size());
  with_threads(1, [&] {
    while (state.KeepRunningBatch(count_of(airfoils))) std::ranges::transform(airfoils, curves.begin(), fit);
  });
  const auto has_failed = [](const BSplineCurve& curve) { return curve.poles.size() < 2; };
  const auto failures = static_cast<double>(std::ranges::count_if(curves, has_failed));
  const double share = 1 / (count_of(curves) - failures);
  state.counters["failures"] = failures;
  for (size_t k = 0; k < curves.size(); ++k) {
    if (has_failed(curves[k])) continue;
    const auto spline = Handle(Geom_BSplineCurve)::DownCast(kernel_curve(curves[k]));
    const auto [line, curvatures] = samples_of(*spline);
    state.counters["extrema"].value += share * count_extrema(curvatures, 1 / polyline_length(line), false);
    state.counters["poles"].value += share * count_of(curves[k].poles);
    const PolylineDistance distance(line);
    for (const Point3 point : airfoils[k]) {
      // The samples are too few for a wild curve, and the projection finds no end.
      const GeomAPI_ProjectPointOnCurve feet(kernel_point(point), spline);
      const double least =
          std::min(distance.from(point), feet.NbPoints() > 0 ? feet.LowerDistance() : HUGE_VAL);
      state.counters["distance"].value = std::max(state.counters["distance"].value, least);
    }
  }
}

BENCHMARK_CAPTURE(airfoil, fairloft, by_fairloft)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(airfoil, open_cascade_at_chord_1, by_open_cascade<1>)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(airfoil, open_cascade_at_chord_100, by_open_cascade<100>)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(airfoil, libspiro, by_spiro)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace fairloft::bench
