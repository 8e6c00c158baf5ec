#include <benchmark/benchmark.h>

#include <GeomAPI_ProjectPointOnSurf.hxx>
#include <random>

#include "blade/inspection.h"
#include "cad/shape.h"
#include "corpus.h"
#include "solver/parallel.h"

namespace fairloft::bench {
namespace {

const Loft& hecc_blade() {
  static const Loft blade = loft(hecc_sections(), {.point_tolerance = 0.005});
  return blade;
}

/// With noise of 0.01 mm and 0.5% outliers, evenly over the area.
std::vector<Point3> scan_of(const Body& body, size_t count) {
  std::mt19937 random(1);
  std::vector<double> areas;
  for (const Triangle& triangle : body.mesh().triangles) areas.push_back(norm(body.mesh().area_of(triangle)));
  std::discrete_distribution<size_t> pick(areas.begin(), areas.end());
  std::uniform_real_distribution<double> share;
  std::normal_distribution<double> noise(0, 0.01);
  std::vector<Point3> points;
  while (points.size() < count) {
    const auto [a, b, c] = body.mesh().corners(body.mesh().triangles[pick(random)]);
    const Point3 near = mix(a, mix(b, c, share(random)), std::sqrt(share(random)));
    points.push_back(body.foot_of(near).position +
                     (share(random) < 0.005 ? 300 : 1) * Point3{noise(random), noise(random), noise(random)});
  }
  return points;
}

/// The whole inspection on one thread: alignment, deviations, noise filter and sections.
void inspect_hecc(benchmark::State& state) {
  if (!has_corpus(state)) return;
  Nominal nominal{Body(meshed_faces(hecc_blade())), {}};
  for (const double v : hecc_blade().stations)
    nominal.loops.push_back(dense_loop(section_of(hecc_blade(), v)));
  std::vector<std::vector<Point3>> scan{scan_of(nominal.body, state.range())};
  const Motion turn = Motion::about(scan[0][0], {0, 5 * kDegree, 0});
  for (Point3& point : scan[0]) point = turn(point) + Point3{3, 4, 0};
  while (state.KeepRunning())
    with_threads(1, [&] { state.counters["rms"] = inspect(scan, nominal, {}).statistics.rms; });
  state.SetItemsProcessed(state.iterations() * state.range());
}

void project_hecc_by_open_cascade(benchmark::State& state) {
  if (!has_corpus(state)) return;
  const std::vector<Point3> scan = scan_of(Body(meshed_faces(hecc_blade())), 200);
  std::array<GeomAPI_ProjectPointOnSurf, 2> projectors;
  for (size_t k = 0; k < projectors.size(); ++k) {
    const BSplineSurface& face = hecc_blade().faces.at(k);
    projectors[k].Init(kernel_surface(face), face.knots_u.front(), face.knots_u.back(), face.knots_v.front(),
                       face.knots_v.back(), Extrema_ExtAlgo_Tree);
    projectors[k].SetExtremaFlag(Extrema_ExtFlag_MIN);
  }
  for (size_t i = 0; state.KeepRunning(); ++i) {
    for (GeomAPI_ProjectPointOnSurf& projector : projectors)
      projector.Perform(kernel_point(scan[i % scan.size()]));
  }
  state.SetItemsProcessed(state.iterations());
}

BENCHMARK(inspect_hecc)->Arg(100000)->Arg(1000000)->Unit(benchmark::kMillisecond)->UseRealTime();
BENCHMARK(project_hecc_by_open_cascade)->Unit(benchmark::kMillisecond)->MinTime(3);

}  // namespace
}  // namespace fairloft::bench
