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
  /// Of a polyline, by the index of the vertex that the arc starts at.
  std::map<size_t, double> bulges{};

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
    if (file_.sections.empty()) chain_strokes();
    left_out_ += strokes_.size();
    std::erase_if(file_.sections, [](const PointSet& set) { return set.points.empty(); });
    if (file_.sections.empty())
      throw Error(file_.name +
                  ": the drawing has no points, lines, arcs, polylines or splines through points; explode "
                  "any blocks");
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
    if (code == 42 && number->value != 0 && entity_.type != "SPLINE")
      entity_.bulges[entity_.points[0].points.size() - 1] = number->value;
    if (!is_coordinate) return;
    PointSet& set = entity_.points.at(code % 10);
    if (code < 20) {
      set.points.emplace_back();
      set.lines.push_back(line);
    }
    if (!set.points.empty()) set.points.back().*kCoordinates.at(code / 10 - 1) = number->value;
    numbers_.at(code / 10 - 1).push_back(*number);
  }

  [[nodiscard]] Plane plane_of(const Entity& entity, double elevation) const {
    const Point3 normal{entity.value(210), entity.value(220), entity.value(230, 1)};
    if (!(norm(normal) > 0.5 && norm(normal) < 2))
      throw error_at(file_, entity.line, "this entity's normal is no unit vector");
    Plane plane = object_plane(unit(normal));
    plane.origin = elevation * plane.normal();
    return plane;
  }

  static PointSet points_on(const std::vector<Arc>& arcs, const Plane& plane, size_t line) {
    PointSet set;
    for (const Point2 point : points_along(arcs)) set.points.push_back(plane.lifted(point));
    set.lines.assign(set.points.size(), line);
    return set;
  }

  /// A flat polyline is given in the coordinates of its own plane.
  void finish_polyline(const Entity& head, bool is_flat, double elevation) {
    PointSet& set = file_.sections.back();
    const Plane plane = plane_of(head, elevation);
    if (head.has_flag(1) && !set.points.empty()) {
      set.points.push_back(set.points.front());
      set.lines.push_back(set.lines.back());
    }
    if (!is_flat) return;
    std::vector<Arc> arcs;
    for (size_t i = 0; i + 1 < set.points.size() && !head.bulges.empty(); ++i) {
      const double bulge = head.bulges.contains(i) ? head.bulges.at(i) : 0;
      if (norm(set.points[i + 1] - set.points[i]) > 0)
        arcs.push_back(Arc::on_chord(Plane{}.flat(set.points[i]), Plane{}.flat(set.points[i + 1]),
                                     2 * std::atan(bulge)));
    }
    for (Point3& point : set.points) point = plane.lifted(Point2{point.x, point.y});
    if (!arcs.empty()) set = points_on(arcs, plane, head.line);
  }

  void take_stroke() {
    if (entity_.type == "ARC") {
      const double radius = entity_.value(40);
      const double from = entity_.value(50) * kDegree;
      const double turn = kPi + std::remainder(entity_.value(51) * kDegree - from - kPi, 2 * kPi);
      const Point2 spoke = rotated({1, 0}, from);
      const Arc arc{Point2{entity_.value(10), entity_.value(20)} + radius * spoke, left_of(spoke), 1 / radius,
                    radius * turn};
      if (arc.length > 0)
        strokes_.push_back(points_on({arc}, plane_of(entity_, entity_.value(30)), entity_.line));
      return;
    }
    constexpr int kSides = 12;
    PointSet& set = strokes_.emplace_back(PointSet{{}, std::vector<size_t>(kSides + 1, entity_.line)});
    const auto end = [&](int k) {
      return Point3{entity_.value(10 + k), entity_.value(20 + k), entity_.value(30 + k)};
    };
    for (int k = 0; k <= kSides; ++k) set.points.push_back(mix(end(0), end(1), k / double{kSides}));
  }

  /// Joins lines and arcs that meet end to end.
  void chain_strokes() {
    constexpr size_t kMostStrokes = 5000;
    if (strokes_.size() > kMostStrokes)
      throw Error(fmt::format("{}: it has over the limit of {} lines and arcs", file_.name, kMostStrokes));
    const auto turn_round = [](PointSet& set) {
      std::ranges::reverse(set.points);
      std::ranges::reverse(set.lines);
    };
    while (!strokes_.empty()) {
      PointSet& chain = file_.sections.emplace_back(strokes_.front());
      strokes_.erase(strokes_.begin());
      const double near = 1e-4 * norm(chain.points.back() - chain.points.front());
      for (int ends = 0; ends < 2;) {
        const auto meets = [&](Point3 point) { return norm(point - chain.points.back()) <= near; };
        const auto next = std::ranges::find_if(strokes_, [&](const PointSet& set) {
          return meets(set.points.front()) || meets(set.points.back());
        });
        if (next == strokes_.end()) {
          turn_round(chain);
          ++ends;
          continue;
        }
        if (!meets(next->points.front())) turn_round(*next);
        chain.points.insert(chain.points.end(), next->points.begin() + 1, next->points.end());
        chain.lines.insert(chain.lines.end(), next->lines.begin() + 1, next->lines.end());
        strokes_.erase(next);
      }
    }
  }

  void take_entity() {
    const std::string_view type = entity_.type;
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
      if (!entity_.bulges.empty()) polyline_->bulges[file_.sections.back().points.size()] = entity_.value(42);
      if (!entity_.has_flag(16)) append(file_.sections.back());
    } else if (type == "SEQEND" && polyline_) {
      finish_polyline(*polyline_, !polyline_->has_flag(8), polyline_->value(30));
      polyline_.reset();
    } else if (type == "LINE" || type == "ARC") {
      take_stroke();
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
  std::vector<PointSet> strokes_;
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
