#include "corpus.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/point_file.h"
#include "io/text/files.h"
#include "io/text/text.h"

namespace fairloft::bench {
namespace {

void add_sections(Sections& sections, const std::string& name, const std::string& columns, double scale) {
  for (const PointSet& section : read_point_file(corpus() / name, {columns}).sections) {
    sections.emplace_back();
    for (const Point3 point : section.points) sections.back().push_back(scale * point);
  }
}

}  // namespace

std::filesystem::path corpus() {
  const char* folder = std::getenv("FAIRLOFT_CORPUS");
  return folder == nullptr ? "" : folder;
}

bool has_corpus(benchmark::State& state) {
  if (corpus().empty()) state.SkipWithError("FAIRLOFT_CORPUS does not name the folder of real data");
  return !corpus().empty();
}

Sections reference_airfoils() {
  Sections airfoils;
  const std::string table = read_bytes(corpus() / "airfoils/reference_extrema.tsv");
  for (const std::string_view line : split(table, "\n")) {
    const std::string name(split(line, "\t").front());
    if (!name.ends_with(".dat")) continue;
    add_sections(airfoils, "airfoils/selig/" + name, "", 1);
    std::vector<Point3>& points = airfoils.back();
    points.erase(
        std::unique(points.begin(), points.end(), [](Point3 a, Point3 b) { return norm(a - b) == 0; }),
        points.end());
  }
  return airfoils;
}

Sections hecc_sections() {
  Sections sections;
  for (int j = 1; j <= 11; ++j)
    add_sections(
        sections,
        fmt::format("impeller/hecc_hot/HECCvanedCoordinates_impeller_main_blade_section_{:02}.txt", j),
        "x,rtheta,r", 25.4);
  return sections;
}

Sections rotor37_sections() {
  Sections sections;
  add_sections(sections, "blades3d/rotor37_turbogrid/profile.curve", "", 10);
  return sections;
}

}  // namespace fairloft::bench
