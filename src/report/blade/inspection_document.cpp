#include "report/blade/inspection_document.h"

#include <fmt/format.h>

#include "geometry/neighbours.h"
#include "report/blade/section_table.h"

namespace fairloft {

std::vector<Format<InspectionDocument>> InspectionDocument::formats() {
  return {{"csv", &InspectionDocument::csv},
          {"svg", &InspectionDocument::svg},
          {"html htm", &InspectionDocument::html},
          {"json", [](const InspectionDocument& d) { return d.json(true); }}};
}

double InspectionDocument::shift() const {
  const Point3 centre = spread_of(sample_of(inspection.points, 10000)).centre;
  return norm(centre - inspection.motion.inverse()(centre));
}

std::string InspectionDocument::summary() const {
  const Statistics& all = inspection.statistics;
  std::string text = reading();
  if (given_tolerance)
    text += fmt::format("{} against a tolerance of {}\n", is_achieved() ? "PASS" : "FAIL",
                        length_text(*given_tolerance));
  if (alignment != Alignment::kNone) {
    text += fmt::format("Best fit: turned by {:.4g} deg and moved by {}{}\n",
                        inspection.motion.angle() / kDegree, length_text(shift()),
                        alignment == Alignment::kBySection ? ", and then each section by itself" : "");
  }
  const Point3 worst = inspection.points[inspection.worst_point];
  text += fmt::format("Greatest deviation {}, at point {} ({:.3f}, {:.3f}, {:.3f} mm)\n",
                      length_text(inspection.deviations[inspection.worst_point].form),
                      inspection.worst_point + 1, worst.x, worst.y, worst.z);
  text += fmt::format("  RMS {:.3g} mm; 95% of {} within {:.3g} mm\n", all.rms, counted(all.count, "point"),
                      all.percentiles[1]);
  text += fmt::format(
      "  allowance from {:.3g} to {:.3g} mm, {:.3g} mm on average; below zero, material is missing\n",
      all.least, all.most, all.mean);
  if (inspection.noise) {
    text += fmt::format(
        "  scanner noise of {:.2g} mm is averaged out, and {} left out; single points reach {:.3g} mm\n",
        *inspection.noise, counted(inspection.outliers, "outlier is", "outliers are"),
        inspection.greatest_own);
  }
  for (size_t k = 0; k < kRegionNames.size(); ++k) {
    std::string region(kRegionNames[k]);
    std::ranges::replace(region, '_', ' ');
    if (const Statistics& own = inspection.regions[k]; own.count > 0)
      text += fmt::format("  {}: from {:.3g} to {:.3g} mm, RMS {:.3g} mm\n", region, own.least, own.most,
                          own.rms);
  }
  std::vector<std::optional<SectionShape>> shapes;
  for (const InspectedSection& section : inspection.sections) shapes.push_back(section.measured);
  return text + section_table(shapes);
}

std::vector<std::string> InspectionDocument::warnings() const {
  std::vector<std::string> result = with_input_notes(notes);
  result.insert(result.end(), inspection.notes.begin(), inspection.notes.end());
  if (inspection.beyond > 0)
    result.push_back(counted(inspection.beyond, "point lies", "points lie") +
                     " beyond the ends of the nominal, and cannot be judged");
  return result;
}

std::string InspectionDocument::csv() const {
  constexpr std::array kStatus{"counted", "outlier", "beyond"};
  std::string text =
      fmt::format("x_{0},y_{0},z_{0},deviation_{0},point_deviation_{0},region,status\n", unit().name);
  const double scale = 1 / unit().millimetres;
  for (size_t i = 0; i < inspection.points.size(); ++i) {
    const Point3 point = scale * inspection.points[i];
    const Deviation& deviation = inspection.deviations[i];
    fmt::format_to(std::back_inserter(text), "{:.10g},{:.10g},{:.10g},{:.5g},{:.5g},{},{}\n", point.x,
                   point.y, point.z, scale * deviation.form, scale * deviation.own,
                   inspection.regions[deviation.region].count > 0 ? kRegionNames[deviation.region] : "",
                   kStatus[deviation.status]);
  }
  return text;
}

std::vector<double> InspectionDocument::point_rows() const {
  std::vector<double> rows;
  for (size_t i = 0; i < inspection.points.size(); ++i) {
    const auto [x, y, z] = inspection.points[i];
    const Deviation& deviation = inspection.deviations[i];
    rows.insert(rows.end(), {x, y, z, deviation.form, deviation.own, static_cast<double>(deviation.status)});
  }
  return rows;
}

}  // namespace fairloft
