#include "report/blade/rebuild_document.h"

#include <fmt/core.h>

#include "report/blade/section_table.h"
#include "report/figure/sheet.h"
#include "report/geometry_formats.h"

namespace fairloft {

std::vector<Format<RebuildDocument>> RebuildDocument::formats() {
  std::vector<Format<RebuildDocument>> result = geometry_formats<RebuildDocument>();
  result.push_back({"stl", [](const RebuildDocument& d) {
                      if (!d.rebuilt.loft) throw Error("one section has no surface to mesh");
                      return stl_of(d.model(), mesh_tolerance(*d.rebuilt.loft, d.given_tolerance));
                    }});
  return result;
}

CadModel RebuildDocument::model() const {
  CadModel result{.name = name, .loft = rebuilt.loft ? &*rebuilt.loft : nullptr};
  for (const std::vector<Spline3>& pieces : rebuilt.sections) {
    for (const Spline3& piece : pieces) result.curves.push_back(to_curve(piece));
  }
  return result;
}

PointSeries RebuildDocument::series() const {
  PointSeries result{name, {}, unit()};
  result.structure.closure = Closure::kClosed;
  if (rebuilt.loft) {
    add_traced_sections(result, *rebuilt.loft, tolerance());
  } else {
    add_traced_section(result, rebuilt.sections.front(), tolerance());
  }
  return result;
}

std::vector<Point3> RebuildDocument::joints(size_t section) const {
  std::vector<Point3> points;
  for (const int joint : shapes[section].joints)
    points.push_back(outlines[section].chart.lifted(outlines[section].point(joint)));
  return points;
}

std::string RebuildDocument::summary() const {
  std::string text = heading();
  text += rebuilt.loft
              ? fmt::format("Solid of {:.6g} mm3 through {} sections", rebuilt.loft->volume, shapes.size())
              : "Closed curve";
  return text +
         fmt::format(": {} in all; greatest distance {}\n",
                     counted(rebuilt.curvature_extrema, "curvature extremum", "curvature extrema"),
                     length_text(rebuilt.max_distance)) +
         section_table({shapes.begin(), shapes.end()});
}

std::vector<std::string> RebuildDocument::warnings() const {
  std::vector<std::string> result = with_input_notes(rebuilt.notes);
  if (!rebuilt.within_tolerance)
    result.push_back(
        fmt::format("a point is missed by {}, which is over the point tolerance; widen --point-tol",
                    length_text(rebuilt.max_distance)));
  return result;
}

Sheet RebuildDocument::sheet() const {
  std::vector<std::vector<Point3>> loops;
  for (const std::vector<Spline3>& pieces : rebuilt.sections) loops.push_back(dense_loop(pieces));
  Sheet result = sections_sheet(loops, rebuilt.points);
  for (size_t j = 0; j < shapes.size(); ++j) {
    result.line(shapes[j].camber_line, "graph");
    result.dots(joints(j), "joint");
  }
  return result;
}

}  // namespace fairloft
