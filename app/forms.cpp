#include "forms.h"

#include <fmt/core.h>

namespace fairloft::app {
namespace {

bool is_gcode(const std::string& path) { return extension_of(path) == "nc" || extension_of(path) == "ngc"; }

GcodeOptions gcode_options(const CurveOptions& options, double tolerance) {
  const bool inches = options.gcode_units == "in";
  GcodeOptions gcode{find_unit(options.gcode_units).value_or(Unit{}), options.digits.value_or(inches ? 5 : 4),
                     options.feed.value_or(inches ? 12 : 300), options.plane};
  if (!(gcode.feed >= 1e-3 && gcode.feed <= 1e6)) throw Error("--feed must lie between 0.001 and 1000000");
  if (tolerance < gcode.step() * (1 - 1e-9)) {
    throw Error(fmt::format(
        "G-code of {} digits cannot hold {:.3g} mm; the smallest --tol is {:.3g}mm, or raise --digits",
        gcode.digits, tolerance, gcode.step()));
  }
  return gcode;
}

}  // namespace

FormPlan::FormPlan(const CurveOptions& options, const std::vector<std::string>& outputs,
                   CurveDocument& document)
    : form_{Form::kBSpline, document.tolerance(), options.through_points, options.levels} {
  if (options.form == "arcs" || (options.form.empty() && options.through_points)) form_.form = Form::kArcs;
  if (options.form == "bezier") form_.form = Form::kBezier;
  if (options.form == "points") form_.form = Form::kPoints;
  if (options.through_points && form_.form == Form::kBSpline)
    throw Error("--through-points goes with --as arcs or --as bezier");
  if (options.levels && !keeps_points()) throw Error("--levels goes with --as points or --through-points");
  document.is_tolerance_binding = !options.levels || document.given_tolerance;
  if (std::ranges::any_of(outputs, is_gcode))
    gcode_ = document.gcode = gcode_options(options, document.tolerance());
  for (const PointSet& section : document.inputs.front().file.sections) {
    const double least = least_tolerance(section.points);
    if ((std::ranges::any_of(outputs, is_gcode) || form_.form != Form::kBSpline) &&
        form_.tolerance < least * (1 - 1e-9)) {
      throw Error(
          fmt::format("floating point cannot hold {:.3g} mm on this curve; the smallest --tol is {:.1g}mm",
                      form_.tolerance, least));
    }
    constexpr double kMostPoints = 1e6;
    const double levels = std::log2(kMostPoints / static_cast<double>(section.points.size()));
    if (options.levels.value_or(0) > std::max(levels, 0.0)) {
      throw Error(fmt::format("that many levels would give over a million points; the most is --levels {}",
                              std::max(0, static_cast<int>(levels))));
    }
  }
}

void FormPlan::apply(CurveEntry& entry) const {
  if (!gcode_ || form_.form != Form::kArcs) entry.rendition = render(entry.faired, form_);
  if (!gcode_) return;
  FormOptions for_machine = form_.form == Form::kArcs ? form_ : FormOptions{Form::kArcs, form_.tolerance};
  for_machine.tolerance -= gcode_->rounding();
  const Rendition arcs = render(entry.faired, for_machine);
  entry.toolpath = toolpath_of(arcs.arcs, arcs.plane, *gcode_);
  entry.toolpath->error += arcs.contour_error;
  if (form_.form == Form::kArcs) entry.rendition = arcs;
}

}  // namespace fairloft::app
