#include <fmt/core.h>

#include "report/machine/machine_documents.h"

namespace fairloft {

std::vector<std::string> MachineDocument::warnings() const {
  std::vector<std::string> result = with_input_notes(machine->notes);
  for (const Wall* wall : {&machine->hub, &machine->shroud}) {
    for (const Point2 corner : wall->rounded_corners()) {
      result.push_back(
          fmt::format("the {} has a corner under the blades, {}; it was rounded off, since a wall must be "
                      "smooth there. Points close beside it keep the rounding small",
                      wall == &machine->hub ? "hub" : "shroud", place_text(corner)));
    }
  }
  if (!machine->is_sound() && machine->max_distance() > point_tolerance)
    result.push_back(
        fmt::format("a point is missed by {}, which is over the point tolerance; widen --point-tol",
                    length_text(machine->max_distance())));
  return result;
}

std::string MachineDocument::heading() const {
  const Input& own = inputs.front();
  size_t points = 0;
  for (const Input& input : inputs) points += input.point_count;
  return fmt::format("Read {}: {}{}, {}, in {}\nPoint tolerance: {}\n", own.file.name, own.file.format,
                     inputs.size() > 1 ? " with " + counted(inputs.size() - 1, "file") : "",
                     counted(points, "point"), own.unit_text(), length_text(point_tolerance));
}

std::vector<Point3> meridional_line(const Machine& machine, const Wall& wall) {
  const Interval range = machine.bladed_range(wall).widened(0.25);
  std::vector<Point3> line;
  for (const Point2 point : wall.polyline(std::max(range.low, wall.given_range().low),
                                          std::min(range.high, wall.given_range().high), 200))
    line.push_back({point.x, point.y});
  return line;
}

Sheet meridional_sheet(const Machine& machine) {
  constexpr int kSides = 12;
  Sheet sheet({});
  sheet.drawing = {"Meridional view", "along the axis, mm", "radius, mm", 0, true};
  for (const Wall* wall : {&machine.hub, &machine.shroud})
    sheet.line(meridional_line(machine, *wall), "curve");
  for (const Blade& blade : machine.blades) {
    std::array<std::vector<Point2>, 2> edges;
    for (const double span : even_breaks(0, 1, kSides)) {
      const Footprint print = machine.footprint(blade, span);
      edges[0].push_back(machine.flowpath.at({print.first, span}));
      edges[1].push_back(machine.flowpath.at({print.last, span}));
    }
    for (const std::vector<Point2>& edge : edges) sheet.drawing.line(edge, "graph");
  }
  sheet.drawing.legend = {{"curve", "hub and shroud"}, {"graph", "edges of the blades"}};
  return sheet;
}

}  // namespace fairloft
