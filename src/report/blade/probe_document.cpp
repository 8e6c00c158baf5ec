#include "report/blade/probe_document.h"

#include <fmt/core.h>

#include "geometry/polygon.h"
#include "report/figure/sheet.h"

namespace fairloft {

std::vector<Format<ProbeDocument>> ProbeDocument::formats() {
  using D = ProbeDocument;
  return {{"csv", [](const D& d) { return probe_csv_of(d.series(), d.normals); }},
          {"dmi dmis", [](const D& d) { return dmis_of(d.series(), d.normals); }},
          {"txt", [](const D& d) { return txt_of(d.series()); }},
          {"svg", &D::svg},
          {"html htm", &D::html},
          {"json", [](const D& d) { return d.json(true); }}};
}

PointSeries ProbeDocument::series() const {
  const bool is_usual = options.join.point_tolerance == default_probe_tolerance(plan.rebuilt.points.front());
  return {name, plan.rebuilt.points, unit(), 3, is_usual ? 0 : options.join.point_tolerance};
}

size_t ProbeDocument::point_count() const {
  size_t count = 0;
  for (const std::vector<Point3>& points : plan.rebuilt.points) count += points.size();
  return count;
}

size_t ProbeDocument::dense_count() const {
  constexpr double kStep = 0.1;
  size_t count = 0;
  for (const NominalSection& section : nominal)
    count += std::lround(std::ceil(polyline_length(section.loop) / kStep));
  return count;
}

std::string ProbeDocument::summary() const {
  std::string text =
      reading() + fmt::format("{} on {} define the nominal within {}; asked {}\n",
                              counted(point_count(), "point"), counted(nominal.size(), "section"),
                              length_text(max_error()), length_text(options.tolerance));
  if (dense_count() > point_count()) {
    text += fmt::format("  {:.1f}% fewer than the {} of a 0.1 mm step\n",
                        100 - 100 * static_cast<double>(point_count()) / static_cast<double>(dense_count()),
                        dense_count());
  }
  return text + fmt::format("  rebuild them with --point-tol {:.6g}mm{}\n", options.join.point_tolerance,
                            options.join.find_corners ? " --corners auto" : "");
}

std::vector<std::string> ProbeDocument::warnings() const {
  std::vector<std::string> result = with_input_notes(notes);
  for (size_t j = 0; j < nominal.size(); ++j) {
    if (plan.errors[j] <= options.tolerance) continue;
    result.push_back(fmt::format(
        "section {}: the best points found leave {}; widen --tol, or try --corners auto for sharp edges",
        j + 1, length_text(plan.errors[j])));
  }
  return result;
}

Sheet ProbeDocument::sheet() const {
  std::vector<std::vector<Point3>> loops;
  for (const NominalSection& section : nominal) loops.push_back(section.loop);
  return sections_sheet(loops, plan.rebuilt.points);
}

}  // namespace fairloft
