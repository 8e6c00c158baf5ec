#include "forms.h"
#include "output.h"
#include "report/curve/design_document.h"

namespace fairloft::app {

Outcome run_design(const CommonOptions& common, const CurveOptions& options) {
  if (common.inputs.size() > 1 || extension_of(common.inputs.front()) != "toml")
    throw Error("design takes one .toml file");
  check_outputs<DesignDocument>(common);
  DesignDocument document{{read_inputs(common.inputs, common)},
                          read_design_file(common.inputs.front()).designs};
  const FormPlan plan(options, common.outputs, document);
  const Input& input = document.inputs.front();
  for (size_t j = 0; j < document.designs.size(); ++j) {
    const Design& design = document.designs[j];
    const double scale = input.scale * input.unit.millimetres;
    Spline3 line{design.curve.basis, {}};
    for (const Point2 pole : design.curve.poles)
      line.poles.push_back(scale * Point3{pole.x, pole.y, design.z});
    CurveEntry entry{input.file.sections[j], adopted_curve(line)};
    document.lines.push_back(entry.curve());
    naming(document.place_of(j) + "its section", [&] {
      if (design.section.empty()) {
        entry.given.points = entry.faired.contour.positions();
      } else {
        entry.faired = fair_points(entry.given.points, {document.point_tolerance, Closure::kClosed});
      }
      entry.analysis = analyse(entry.faired, document.point_tolerance, false);
      plan.apply(entry);
    });
    document.entries.push_back(std::move(entry));
  }
  return outcome_of(std::move(document));
}

}  // namespace fairloft::app
