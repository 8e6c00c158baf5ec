#include "io/settings/design_file.h"

#include <fmt/core.h>

#include "geometry/polygon.h"
#include "io/settings/settings.h"
#include "io/text/text.h"
#include "solver/naming.h"

namespace fairloft {
namespace {

WeightedBezier bezier_of(const Setting& table) {
  constexpr size_t kMostPoles = 20;
  table.allow("name type z thickness points weights weights_x weights_y origin");
  WeightedBezier curve;
  for (const Setting& point : table["points"].items()) curve.poles.push_back(point.point());
  if (curve.poles.size() < 2 || curve.poles.size() > kMostPoles)
    throw table["points"].error(fmt::format("give 2 to {} points", kMostPoles));
  for (const auto& [key, part] : {std::pair("weights_x", &Point2::x), std::pair("weights_y", &Point2::y)}) {
    const Setting* weights = table.find(key) != nullptr ? table.find(key) : table.find("weights");
    for (size_t k = 0; k < 3 && weights != nullptr; ++k) curve.weights[k].*part = weights->numbers(3)[k];
  }
  if (const Setting* origin = table.find("origin")) curve.origin = origin->point();
  return curve;
}

FreeCubic cubic_of(const Setting& table, std::vector<std::string>& notes) {
  table.allow("name type z thickness start apex end alpha beta through angle");
  FreeCubic curve{table["start"].point(), table["apex"].point(), table["end"].point()};
  const Setting* through = table.find("through");
  if (through == nullptr && table.find("angle") == nullptr) {
    std::tie(curve.alpha, curve.beta) = std::pair(table["alpha"].number(), table["beta"].number());
    return curve;
  }
  if (table.find("alpha") != nullptr || table.find("beta") != nullptr)
    throw table.error("give alpha and beta, or through and angle, but not both");
  const auto [point, angle] = std::pair(table["through"].point(), table["angle"].number() * kDegree);
  const std::vector<FreeCubic> found =
      naming(fmt::format("{}, line {}", table.file, table.line),
             [&, point = point, angle = angle] { return curve.through(point, angle); });
  if (found.empty()) throw table["through"].error("no cubic with these ends passes this point at that angle");
  if (std::min(found[0].alpha, found[0].beta) < 0)
    notes.push_back(
        fmt::format("line {}: alpha or beta is negative, so the cubic runs backward at an end", table.line));
  if (found.size() > 1 && std::min(found[1].alpha, found[1].beta) >= 0)
    notes.push_back(fmt::format("line {}: alpha {:.6g} and beta {:.6g} would do too", table.line,
                                found[1].alpha, found[1].beta));
  return found.front();
}

ThicknessLaw thickness_of(const Setting& setting) {
  if (setting.kind == Setting::Kind::kTable) {
    setting.allow("naca");
    return {setting["naca"].number_over(0)};
  }
  ThicknessLaw law;
  for (const Setting& row : setting.items()) {
    if (row.point().y < 0 || (!law.table.empty() && row.point().x <= law.table.back().x))
      throw row.error("the shares must rise, and no thickness may be below zero");
    law.table.push_back(row.point());
  }
  if (law.table.front().x != 0 || law.table.back().x != 1)
    throw setting.error("the shares must run from 0 to 1");
  return law;
}

Design design_of(const Setting& table, std::vector<std::string>& notes) {
  const Setting* name = table.find("name");
  Design design{.name = name == nullptr ? "" : printable(name->text()), .line = table.line};
  const std::string place = fmt::format("{}, line {}", table.file, table.line);
  if (table["type"].text() == "cubic") {
    design.curve = design.cubic.emplace(cubic_of(table, notes)).spline();
  } else if (table["type"].text() == "bezier") {
    design.curve = naming(place, [curve = bezier_of(table)] { return curve.spline(); });
  } else {
    throw table["type"].error(R"(give "bezier" or "cubic")");
  }
  if (norm(design.curve.poles.back() - design.curve.poles.front()) == 0)
    throw table.error("the curve must end away from its start");
  if (const Setting* z = table.find("z")) design.z = z->number();
  if (const Setting* thickness = table.find("thickness"))
    design.section =
        naming(place, [&, law = thickness_of(*thickness)] { return section_round(design.curve, law); });
  return design;
}

}  // namespace

DesignFile read_design_file(const std::filesystem::path& path) {
  constexpr int kSides = 100;
  const Setting root = read_settings(path);
  if (root.find("hub") != nullptr)
    throw Error(root.file + ": this is a machine file, which impeller, channel and flow take");
  root.allow("version units curve");
  DesignFile file{{.name = root.file, .path = path, .format = "design"}};
  if (const Setting* units = root.find("units")) file.points.unit = units->unit();
  file.points.is_traced = true;
  const Setting& curves = root["curve"];
  for (const Setting& table : curves.kind == Setting::Kind::kTable ? std::vector{curves} : curves.items()) {
    const Design& design = file.designs.emplace_back(design_of(table, file.points.notes));
    PointSet& set = file.points.sections.emplace_back();
    for (const Point2 point : design.section) set.points.push_back({point.x, point.y, design.z});
    for (int k = 0; k <= kSides && design.section.empty(); ++k) {
      const Point2 point = design.curve.at(k / double{kSides});
      set.points.push_back({point.x, point.y, design.z});
    }
    set.lines.assign(set.points.size(), design.line);
    if (design.z != 0) file.points.dimension = 3;
    file.points.rounding = std::max(file.points.rounding, 1e-5 * extent(set.points));
  }
  return file;
}

}  // namespace fairloft
