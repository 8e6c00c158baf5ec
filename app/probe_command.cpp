#include "output.h"
#include "report/blade/probe_document.h"
#include "shapes.h"

namespace fairloft::app {

Outcome run_probe(const CommonOptions& common, const SliceChoices& cuts, const BladeChoices& choices) {
  constexpr double kDefaultTolerance = 0.05;
  check_outputs<ProbeDocument>(common);
  ProbeDocument document;
  const Shape shape = read_shape(document, common.inputs, common);
  settle_options(document, common);
  const double tolerance = document.given_tolerance.value_or(kDefaultTolerance);
  const double fairing = std::max(tolerance / 10, std::min(own_tolerance(shape, common), tolerance / 3));
  const NominalShape nominal = nominal_of(shape, cuts, document, common, fairing, false);
  if (nominal.loops.empty()) throw Error(nominal.problem);
  for (size_t j = 0; j < nominal.loops.size(); ++j)
    document.nominal.push_back({nominal.given[j], nominal.loops[j]});
  if (document.is_default_point_tolerance)
    document.point_tolerance = std::min(default_probe_tolerance(nominal.loops.front()), tolerance / 5);
  if (document.point_tolerance > tolerance / 2)
    throw Error("--point-tol must be at most half of --tol, or rebuilding alone would use that up");
  document.options = {tolerance, {document.point_tolerance, choices.corners == "auto"}, choices.paired};
  document.plan = naming(shape.name, [&] { return plan_probing(document.nominal, document.options); });
  const Body body(nominal.faces);
  for (const std::vector<Point3>& points : document.plan.rebuilt.points) {
    document.normals.emplace_back();
    for (const Point3 point : points) document.normals.back().push_back(body.normal_near(point));
  }
  return outcome_of(std::move(document));
}

}  // namespace fairloft::app
