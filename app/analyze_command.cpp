#include "conditions.h"
#include "output.h"
#include "report/curve/analysis_document.h"

namespace fairloft::app {

Outcome run_analyze(const CommonOptions& common, const ShapeOptions& shape, const CurveOptions& options) {
  if (common.inputs.size() > 1) throw Error("analyze takes one file");
  check_outputs<AnalysisDocument>(common);
  AnalysisDocument document{{read_curves(common.inputs.front(), common)}};
  const FairOptions asked = fair_options(shape, options, document);
  for_each_section(document, [&](CurveEntry& entry) {
    const FairOptions fair = options_for(entry.given, shape, asked);
    entry.faired = fair_points(entry.given.points, fair);
    forget_joints(entry, shape);
    entry.analysis = analyse(entry.faired, fair.point_tolerance, true);
  });
  return outcome_of(std::move(document));
}

}  // namespace fairloft::app
