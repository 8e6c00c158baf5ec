#include "report/curve/design_document.h"

#include <fmt/core.h>

namespace fairloft {

std::vector<Format<DesignDocument>> DesignDocument::formats() {
  std::vector<Format<DesignDocument>> result{{"json", [](const DesignDocument& d) { return d.json(true); }},
                                             {"html htm", &DesignDocument::html}};
  for (const Format<CurveDocument>& format : CurveDocument::formats()) {
    if (format.extensions != "json" && format.extensions != "html htm")
      result.push_back({format.extensions, format.content});
  }
  return result;
}

std::string DesignDocument::summary() const {
  std::string text = fmt::format("Read {}: {}, in {}\n", inputs.front().file.name,
                                 counted(designs.size(), "design curve"), unit().name);
  for (size_t j = 0; j < designs.size(); ++j) {
    const Design& design = designs[j];
    text += design.name.empty() ? fmt::format("Curve {}: ", j + 1) : design.name + ": ";
    text += design.cubic ? fmt::format("cubic with alpha {:.10g} and beta {:.10g}", design.cubic->alpha,
                                       design.cubic->beta)
                         : "weighted Bezier";
    text += fmt::format(", {:.6g} mm long; {}, {}\n", lines[j].length,
                        counted(lines[j].curvature_extrema, "curvature extremum", "curvature extrema"),
                        counted(lines[j].inflections, "inflection"));
    if (!design.section.empty())
      text += fmt::format("  its section has {}\n", counted(entries[j].curve().curvature_extrema,
                                                            "curvature extremum", "curvature extrema"));
    text += form_text(*this, entries[j]);
  }
  return text;
}

}  // namespace fairloft
