#include "cascade.h"
#include "output.h"
#include "report/blade/rebuild_document.h"

namespace fairloft::app {

Outcome run_rebuild(const CommonOptions& common, const BladeChoices& choices) {
  check_outputs<RebuildDocument>(common);
  RebuildDocument document{
      read_inputs(common.inputs, common, {.expect_sections = common.inputs.size() == 1})};
  const std::vector<std::vector<Point3>> sections = document.all_sections();
  const PointFile& first = document.inputs.front().file;
  if (document.is_default_point_tolerance && !first.stated_tolerance && !common.asks_for_digits() &&
      default_probe_tolerance(sections.front()) > document.point_tolerance) {
    document.point_tolerance = default_probe_tolerance(sections.front());
    document.is_default_point_tolerance = false;
    document.scatter = 0;
  }
  RebuildOptions options{{document.point_tolerance, choices.corners == "auto"}};
  if (!choices.probe_radius.empty())
    options.probe_radius = length_option(choices.probe_radius, document.unit(), "--probe-radius", true);
  const Cascade cascade = cascade_of(choices, document.unit());
  naming(first.name, [&] {
    document.rebuilt = rebuild(sections, options);
    for (const std::vector<Spline3>& pieces : document.rebuilt.sections) {
      const double span = count_of(document.shapes) / std::max(count_of(sections) - 1.0, 1.0);
      document.shapes.push_back(shape_of(document.outlines.emplace_back(dense_loop(pieces)), cascade, span));
    }
  });
  return outcome_of(std::move(document));
}

}  // namespace fairloft::app
