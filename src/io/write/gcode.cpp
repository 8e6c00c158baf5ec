#include "io/write/gcode.h"

#include <fmt/core.h>

#include "fairloft/error.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

/// Of the four grid nodes round a point, the one of least cost.
template <class Cost>
Point2 best_node(Point2 point, Cost cost) {
  const Point2 low{std::floor(point.x), std::floor(point.y)};
  return std::ranges::min(std::array{low, low + Point2{1, 0}, low + Point2{0, 1}, low + Point2{1, 1}}, {},
                          cost);
}

/// Sliding along a smooth path costs next to nothing.
Point2 node_on(Point2 point, Point2 tangent) {
  return best_node(
      point, [&](Point2 node) { return std::abs(cross(tangent, node - point)) + 0.05 * norm(node - point); });
}

Point2 nearest_node(Point2 point) { return {std::round(point.x), std::round(point.y)}; }

/// Rounds arcs, given in steps, to moves. An arc that cannot be rounded soundly is halved, down to lines if
/// need be.
class Rounder {
 public:
  Rounder(Toolpath& path, const GcodeOptions& options)
      : path_(path), step_(options.step()), here_(path.start) {}

  void add(const Arc& arc, Point2 end) {
    constexpr double kUnseenSag = 0.2;
    if (arc.sag() <= kUnseenSag && arc.length * std::abs(arc.curvature) < kPi) {
      if (norm(end - here_) > 0) take({1, end}, line_error(arc, end));
    } else if (!try_arc(arc, end)) {
      const double half = arc.length / 2;
      add(arc.part(0, half), node_on(arc.point_at(half), arc.tangent_at(half)));
      add(arc.part(half, arc.length), end);
    }
  }

 private:
  static constexpr int kSamples = 16;

  void take(const Toolpath::Move& move, double error) {
    path_.moves.push_back(move);
    path_.error = std::max(path_.error, error * step_);
    here_ = move.end;
  }

  [[nodiscard]] double line_error(const Arc& arc, Point2 end) const {
    double error = 0;
    for (int i = 0; i <= kSamples; ++i)
      error = std::max(error, std::abs(arc.offset_of(mix(here_, end, 1.0 * i / kSamples))));
    return error;
  }

  bool try_arc(const Arc& arc, Point2 end) {
    // Ends that are a few steps apart could be read as a full circle; near a half circle, the centre is
    // vague.
    constexpr double kShortestChord = 10;
    constexpr double kWidestTurn = 0.9 * kPi;
    constexpr double kMostError = 0.72;
    // In millimetres. Controllers refuse more.
    constexpr double kLargestRadius = 9e4;
    constexpr double kMostRadiusChange = 0.0015;
    const double radius = 1 / std::abs(arc.curvature);
    const double chord = norm(end - here_);
    if (chord < kShortestChord || chord >= 2 * radius || arc.length > kWidestTurn * radius ||
        radius * step_ > kLargestRadius)
      return false;
    const double sense = arc.curvature > 0 ? 1 : -1;
    const Point2 exact = mix(here_, end, 0.5) + (sense * std::sqrt(radius * radius - chord * chord / 4)) *
                                                    left_of(unit(end - here_));
    const auto change = [&](Point2 centre) { return std::abs(norm(end - centre) - norm(here_ - centre)); };
    const Point2 centre = best_node(exact, change);
    const double turn = angle_between(here_ - centre, end - centre);
    double error = 0;
    for (int i = 0; i <= kSamples; ++i) {
      const double share = 1.0 * i / kSamples;
      const Point2 point = centre + mix(norm(here_ - centre), norm(end - centre), share) *
                                        rotated(unit(here_ - centre), share * turn);
      error = std::max(error, std::abs(arc.offset_of(point)));
    }
    if (error > kMostError || change(centre) * step_ > kMostRadiusChange || turn * sense <= 0) return false;
    take({sense > 0 ? 3 : 2, end, centre}, error);
    return true;
  }

  Toolpath& path_;
  double step_;
  Point2 here_;
};

Plane moved_to(const Plane& plane, const std::string& axes) {
  if (axes.empty()) return plane;
  if (std::abs(plane.normal().z) < 1 - 1e-12)
    throw Error("--plane takes a curve of the XY plane; leave it out for this one");
  const auto moved = [&](Point3 p) {
    if (axes == "xz") return Point3{p.x, p.z, p.y};
    return axes == "yz" ? Point3{p.z, p.x, p.y} : p;
  };
  return {moved(plane.origin), moved(plane.x_axis), moved(plane.y_axis)};
}

}  // namespace

Toolpath toolpath_of(const std::vector<Arc>& arcs, const Plane& plane, const GcodeOptions& options) {
  const Plane own = moved_to(plane, options.plane);
  const std::array<Point3, 3> normals{{{0, 0, 1}, {0, 1, 0}, {1, 0, 0}}};
  const auto* const normal =
      std::ranges::max_element(normals, {}, [&](Point3 axis) { return std::abs(dot(axis, own.normal())); });
  const Plane machine = plane_with_normal({}, *normal);
  const double height = machine.height(own.lifted(arcs.front().start));
  std::vector<Arc> in_steps;
  for (const Arc& arc : arcs) {
    if (std::abs(machine.height(own.lifted(arc.point_at(arc.length / 2))) - height) > options.step() / 10) {
      throw Error("G-code needs a curve whose plane is parallel to two axes, and this one is tilted");
    }
    in_steps.push_back({(1 / options.step()) * machine.flat(own.lifted(arc.start)),
                        unit(machine.flat_direction(own.lifted_direction(arc.tangent))),
                        (dot(own.normal(), *normal) > 0 ? 1 : -1) * arc.curvature * options.step(),
                        arc.length / options.step()});
  }
  Toolpath path{17 + static_cast<int>(normal - normals.data()), std::round(height / options.step()),
                nearest_node(in_steps.front().start)};
  Rounder rounder(path, options);
  for (size_t i = 0; i < in_steps.size(); ++i) {
    const Arc& arc = in_steps[i];
    const Arc& next = in_steps[(i + 1) % in_steps.size()];
    const bool is_last = i + 1 == in_steps.size();
    const Point2 end = is_last && norm(arc.end() - next.start) > 1e-3 ? arc.end() : next.start;
    const bool is_smooth = !is_last && norm(arc.tangent_at(arc.length) - next.tangent) < 1e-6;
    rounder.add(arc, is_smooth ? node_on(end, next.tangent) : nearest_node(end));
    if (!is_smooth) path.error = std::max(path.error, norm(nearest_node(end) - end) * options.step());
  }
  return path;
}

std::string gcode_of(const std::vector<const Toolpath*>& paths, const std::string& name,
                     const GcodeOptions& options) {
  constexpr size_t kLongestName = 50;
  // The point is always written: without it, some controllers count in their least step.
  const auto word = [&](char letter, double steps) {
    return fmt::format(" {}{:.{}f}", letter, steps / std::pow(10.0, options.digits) + 0.0, options.digits);
  };
  std::string text =
      fmt::format("%\n(Fairloft: {})\n{} G90 G94 G40\n", plain_ascii(name, "()%;#").substr(0, kLongestName),
                  options.unit.millimetres == 1 ? "G21" : "G20");
  const bool has_heights = std::ranges::any_of(paths, [](const Toolpath* path) { return path->height != 0; });
  for (const Toolpath* path : paths) {
    const std::string_view axes = std::array{"XYZ", "ZXY", "YZX"}.at(path->plane_code - 17);
    const auto pair = [&](Point2 point, int shift) {
      const std::array words{word(static_cast<char>(axes[0] + shift), point.x),
                             word(static_cast<char>(axes[1] + shift), point.y)};
      return std::min(words[0], words[1]) + std::max(words[0], words[1]);
    };
    text += fmt::format("G{}\nG0{}{}\nF{:.3f}\n", path->plane_code, pair(path->start, 0),
                        has_heights ? word(axes[2], path->height) : "", options.feed);
    Point2 here = path->start;
    for (const Toolpath::Move& move : path->moves) {
      text += fmt::format("G{}{}{}\n", move.code, pair(move.end, 0),
                          move.code == 1 ? "" : pair(move.centre - here, 'I' - 'X'));
      here = move.end;
    }
  }
  return text + "M2\n%\n";
}

}  // namespace fairloft
