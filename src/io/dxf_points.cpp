#include "io/dxf_points.h"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "geometry/vector.h"
#include "io/dxf.h"
#include "io/number.h"
#include "io/text.h"

namespace fairloft {
namespace {

struct Entity {
  std::string_view type;
  size_t line = 0;
  /// The first value of each numeric code.
  std::map<int, double> values{};
  /// Of code 10, and of code 11.
  std::array<PointSet, 2> points{};
  bool has_bulge = false;

  [[nodiscard]] double value(int code, double otherwise = 0) const {
    return values.contains(code) ? values.at(code) : otherwise;
  }
  [[nodiscard]] bool has_flag(int flag) const { return std::fmod(std::floor(value(70) / flag), 2) == 1; }
};

class DxfReader {
 public:
  explicit DxfReader(PointFile& file) : file_(file) {}

  void read(std::string_view text) {
    const std::vector<std::string_view> lines = split(text, "\n");
    std::string_view section;
    std::string_view variable;
    for (size_t i = 0; i + 1 < lines.size() && entity_.type != "EOF"; i += 2) {
      const std::optional<Number> code = parse_number(trimmed(lines[i]));
      if (!code || std::abs(code->value) > 2000)
        throw error_at(file_, i + 1, "a DXF group code should stand here");
      const std::string_view value = trimmed(lines[i + 1]);
      if (code->value == 0) {
        if (section == "ENTITIES" && entity_.value(67) == 0) take_entity();
        entity_ = {value, i + 2};
      }
      if (code->value == 2 && entity_.type == "SECTION" && i == entity_.line) section = value;
      if (code->value == 9) variable = value;
      if (code->value == 70 && section == "HEADER" && variable == "$INSUNITS") file_.unit = unit_of(value);
      if (section == "ENTITIES") add_value(static_cast<int>(code->value), value, i + 2);
    }
    if (entity_.type != "EOF") throw Error(file_.name + ": the DXF file is cut short; save it again");
    if (file_.sections.empty() && !loose_.points.empty()) file_.sections.push_back(loose_);
    std::erase_if(file_.sections, [](const PointSet& set) { return set.points.empty(); });
    if (file_.sections.empty())
      throw Error(file_.name +
                  ": the drawing has no points, polylines or splines through points; explode any blocks");
    if (left_out_ > 0)
      file_.notes.push_back(fmt::format("left out {} other entities of the drawing", left_out_));
    file_.rounding = rounding_error(numbers_) * std::sqrt(3);
  }

 private:
  static std::optional<Unit> unit_of(std::string_view code) {
    const std::map<std::string_view, std::string_view> names{
        {"1", "in"}, {"2", "ft"}, {"4", "mm"}, {"5", "cm"}, {"6", "m"}};
    return names.contains(code) ? find_unit(names.at(code)) : std::nullopt;
  }

  void add_value(int code, std::string_view text, size_t line) {
    const std::optional<Number> number = parse_number(text);
    const bool is_coordinate = code >= 10 && code < 40 && code % 10 < 2;
    if (!number && is_coordinate)
      throw error_at(file_, line, fmt::format("\"{}\" is not a finite number", printable(text, 60)));
    if (!number) return;
    entity_.values.emplace(code, number->value);
    entity_.has_bulge |= code == 42 && number->value != 0 && entity_.type != "SPLINE";
    if (!is_coordinate) return;
    PointSet& set = entity_.points.at(code % 10);
    if (code < 20) {
      set.points.emplace_back();
      set.lines.push_back(line);
    }
    if (!set.points.empty())
      set.points.back().*std::array{&Point3::x, &Point3::y, &Point3::z}.at(code / 10 - 1) = number->value;
    numbers_.at(code / 10 - 1).push_back(*number);
  }

  /// A flat polyline is given in the coordinates of its own plane.
  void finish_polyline(const Entity& head, bool is_flat, double elevation) {
    PointSet& set = file_.sections.back();
    const Point3 normal{head.value(210), head.value(220), head.value(230, 1)};
    if (!(norm(normal) > 0.5 && norm(normal) < 2))
      throw error_at(file_, head.line, "this entity's normal is no unit vector");
    const Plane plane = object_plane(unit(normal));
    for (Point3& point : set.points)
      point = is_flat ? plane.lifted(Point2{point.x, point.y}) + elevation * plane.normal() : point;
    if (!head.has_flag(1) || set.points.empty()) return;
    set.points.push_back(set.points.front());
    set.lines.push_back(set.lines.back());
  }

  void take_entity() {
    const std::string_view type = entity_.type;
    if (entity_.has_bulge && (type == "LWPOLYLINE" || type == "VERTEX")) {
      throw error_at(file_, entity_.line,
                     "this polyline has arcs, which its vertices do not describe; divide it into points");
    }
    const auto append = [&](PointSet& set) {
      set.points.insert(set.points.end(), entity_.points[0].points.begin(), entity_.points[0].points.end());
      set.lines.insert(set.lines.end(), entity_.points[0].lines.begin(), entity_.points[0].lines.end());
    };
    if (type == "LWPOLYLINE" || (type == "SPLINE" && !entity_.points[1].points.empty())) {
      file_.sections.push_back(entity_.points[type == "SPLINE" ? 1 : 0]);
      finish_polyline(entity_, type == "LWPOLYLINE", entity_.value(38));
    } else if (type == "POLYLINE" && !entity_.has_flag(16) && !entity_.has_flag(64)) {
      polyline_ = entity_;
      file_.sections.emplace_back();
    } else if (type == "VERTEX" && polyline_) {
      // Flag 16 marks a control point, which is not on the curve.
      if (!entity_.has_flag(16)) append(file_.sections.back());
    } else if (type == "SEQEND" && polyline_) {
      finish_polyline(*polyline_, !polyline_->has_flag(8), polyline_->value(30));
      polyline_.reset();
    } else if (type == "POINT") {
      append(loose_);
    } else if (type != "SECTION" && type != "ENDSEC") {
      ++left_out_;
    }
  }

  PointFile& file_;
  Entity entity_;
  std::optional<Entity> polyline_;
  PointSet loose_;
  std::array<std::vector<Number>, 3> numbers_;
  size_t left_out_ = 0;
};

}  // namespace

bool is_dxf(std::string_view text) {
  const std::vector<std::string_view> lines = split(text.substr(0, 1000), "\n");
  for (size_t i = 0; i + 1 < lines.size(); i += 2) {
    if (trimmed(lines[i]) != "999") return trimmed(lines[i]) == "0" && trimmed(lines[i + 1]) == "SECTION";
  }
  return false;
}

void read_dxf_points(PointFile& file, std::string_view text) {
  DxfReader(file).read(text);
  file.format = "DXF";
  for (const PointSet& set : file.sections) {
    if (std::ranges::any_of(set.points, [](Point3 point) { return point.z != 0; })) file.dimension = 3;
  }
}

}  // namespace fairloft
