#include "report/scan/slice_document.h"

#include <fmt/core.h>

#include "report/figure/sheet.h"

namespace fairloft {

std::vector<Format<SliceDocument>> SliceDocument::formats() {
  using D = SliceDocument;
  return {{"txt", [](const D& d) { return txt_of(d.series()); }},
          {"csv", [](const D& d) { return csv_of(d.series()); }},
          {"ibl", [](const D& d) { return ibl_of(d.series()); }},
          {"curve crv", [](const D& d) { return turbogrid_of(d.series()); }},
          {"svg", &D::svg},
          {"html htm", &D::html},
          {"json", [](const D& d) { return d.json(true); }}};
}

std::string SliceDocument::summary() const {
  const char axis = Axis(slices.axis).letter();
  const std::array ways{fmt::format("on planes across {}", axis), fmt::format("on cylinders about {}", axis),
                        fmt::format("at span fractions about {}", axis)};
  std::string text = reading() + counted(slices.sections.size(), "section");
  text += slices.levels.empty() ? ", as the points' own layers"
                                : fmt::format(" {}, from {:.6g} to {:.6g}{}",
                                              ways[static_cast<size_t>(slices.by)], slices.levels.front(),
                                              slices.levels.back(), slices.by == SliceBy::kSpan ? "" : " mm");
  return text + fmt::format("; dropped {}\n  point tolerance for a loft: {}\n",
                            counted(slices.outliers, "outlier"), length_text(point_tolerance));
}

Sheet SliceDocument::sheet() const { return sections_sheet(slices.sections, slices.sections); }

}  // namespace fairloft
