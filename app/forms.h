#pragma once

#include "commands.h"
#include "report/curve/curve_document.h"

namespace fairloft::app {

/// The form that each curve is to take, and the G-code if any is to be written.
class FormPlan {
 public:
  /// Throws Error, before any work is done, for what cannot be reached. Tells the document of the G-code's
  /// options, and of the formats to be written.
  FormPlan(const CurveOptions& options, const std::vector<std::string>& outputs, CurveDocument& document);

  [[nodiscard]] bool keeps_points() const { return form_.form == Form::kPoints || form_.through_points; }
  void apply(CurveEntry& entry) const;

 private:
  FormOptions form_;
  std::optional<GcodeOptions> gcode_;
};

}  // namespace fairloft::app
