#include "blade/rebuild.h"
#include "blade/section_inspection.h"
#include "cascade.h"
#include "output.h"
#include "report/blade/inspection_document.h"
#include "shapes.h"

namespace fairloft::app {
namespace {

/// A nominal that names no unit has that of the measured points.
Shape read_nominal(Document& document, const CommonOptions& common, const InspectChoices& choices) {
  CommonOptions own;
  own.units = choices.nominal_units;
  own.held = common.held;
  Document trial;
  Shape shape = read_shape(trial, choices.nominal, own);
  if (trial.inputs.front().unit_source == "default" && !common.units.empty()) {
    own.units = common.units;
    trial = {};
    shape = read_shape(trial, choices.nominal, own);
  }
  std::ranges::move(trial.inputs, std::back_inserter(document.inputs));
  return shape;
}

bool has_corners(const std::vector<std::vector<Point3>>& loops) {
  if (loops.empty()) return false;
  const std::vector<Point2> points = Outline(loops[loops.size() / 2]).points;
  for (int i = 0; i < count_of(points); ++i) {
    if (std::abs(turn_at(points, i, true)) > 1) return true;
  }
  return false;
}

}  // namespace

Outcome run_inspect(const CommonOptions& common, const SliceChoices& cuts, const BladeChoices& blade,
                    const InspectChoices& choices) {
  check_outputs<InspectionDocument>(common);
  check_places(common.outputs, choices.nominal);
  InspectionDocument document;
  const Shape measured = read_shape(document, common.inputs, common);
  settle_options(document, common);
  const Shape given = read_nominal(document, common, choices);
  // Following the last digit of noisy sections would put waves into the nominal.
  const double size = extent(given.sections.front());
  const double usual = std::min(2e-5 * size, document.given_tolerance.value_or(HUGE_VAL) / 20);
  const double fairing = std::max(own_tolerance(given, common), common.asks_for_digits() ? 0 : usual);
  if (document.is_default_point_tolerance) document.point_tolerance = given.triangles.empty() ? fairing : 0;
  const bool is_sections = std::ranges::all_of(measured.sections, is_in_order);
  NominalShape nominal = nominal_of(given, cuts, document, common, document.point_tolerance, !is_sections);
  if (!nominal.problem.empty())
    document.notes.push_back("the nominal gives no sections or regions: " + nominal.problem);
  document.nominal =
      std::make_shared<Nominal>(Nominal{Body(nominal.faces), std::move(nominal.loops), nominal.normal});
  if (choices.align != "best")
    document.alignment = choices.align == "none" ? Alignment::kNone : Alignment::kBySection;
  const JoinOptions join{std::max(measured.rounding, default_probe_tolerance(measured.sections.front())),
                         has_corners(document.nominal->loops)};
  const InspectOptions options{document.alignment, cascade_of(blade, document.unit()), join,
                               measured.faces.empty() && !is_sections};
  document.inspection =
      naming(measured.name, [&] { return inspect(measured.sections, *document.nominal, options); });
  return outcome_of(std::move(document));
}

}  // namespace fairloft::app
