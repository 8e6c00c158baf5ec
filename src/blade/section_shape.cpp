#include "blade/section_shape.h"

#include "blade/camber.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/quadrature.h"
#include "solver/least_squares.h"

namespace fairloft {
namespace {

class ShapeMeter {
 public:
  ShapeMeter(const Outline& outline, const Cascade& cascade)
      : outline_(outline), chart_(outline.chart), cascade_(cascade), camber_(camber_of(outline)) {
    const std::optional<Point3> flow = cascade.flow ? cascade.flow : chart_.axis();
    if (flow) axial_ = downstream(*flow);
    if (flow ? dot(chord(), axial_) < 0 : thickness_at(0.15) < 0.99 * thickness_at(0.85)) camber_.reverse();
  }

  [[nodiscard]] SectionShape measure(double span) const {
    constexpr double kEdgeShare = 0.05;
    constexpr int kCamberSides = 50;
    SectionShape shape;
    for (const auto& [place, weight] : kGauss)
      shape.chord += weight * norm(chord()) * chart_.scale(nose() + place * chord());
    shape.stagger = std::atan2(dot(chord(), tangential()), dot(chord(), axial_));
    double bulge = 0;
    for (size_t i = 0; i < camber_.line.size(); ++i) {
      const Point2 point = camber_.line[i];
      const double height = cross(unit(chord()), point - nose()) * chart_.scale(point);
      if (std::abs(height) > std::abs(bulge))
        std::tie(bulge, shape.camber_place) = std::pair(height, share_of(point));
      if (const double thickness = 2 * camber_.radii[i] * chart_.scale(point); thickness > shape.thickness)
        std::tie(shape.thickness, shape.thickness_place) = std::pair(thickness, share_of(point));
    }
    shape.camber = std::abs(bulge);
    shape.edge_radii = {edge_radius(0), edge_radius(1)};
    shape.edge_thicknesses = {thickness_at(kEdgeShare), thickness_at(1 - kEdgeShare)};
    for (const Point2 point : resampled(camber_.line, kCamberSides))
      shape.camber_line.push_back(chart_.lifted(point));
    // From the nose, the outline runs first along the right side of the chord.
    const bool is_symmetric = shape.camber < 1e-4 * shape.chord;
    shape.way = (is_symmetric ? chord().x : bulge) > 0 ? -1 : 1;
    shape.joints = {edge_end(0, -shape.way), edge_end(0, shape.way), edge_end(1, -shape.way),
                    edge_end(1, shape.way)};
    if (const std::optional<double> pitch = pitch_in_chart(span)) add_throat(shape, *pitch);
    return shape;
  }

 private:
  [[nodiscard]] Point2 nose() const { return camber_.line.front(); }
  [[nodiscard]] Point2 chord() const { return camber_.line.back() - nose(); }
  [[nodiscard]] Point2 middle() const { return nose() + 0.5 * chord(); }
  [[nodiscard]] double share_of(Point2 point) const {
    return dot(point - nose(), chord()) / dot(chord(), chord());
  }
  [[nodiscard]] Point2 tangential() const { return chart_.axis() ? Point2{0, 1} : left_of(axial_); }

  [[nodiscard]] Point2 downstream(Point3 flow) const {
    const auto gain = [&](Point2 way) {
      return chart_.lifted(middle() + norm(chord()) / 2 * way) -
             chart_.lifted(middle() - norm(chord()) / 2 * way);
    };
    if (!chart_.axis()) {
      const Point2 way{dot(gain({1, 0}), flow), dot(gain({0, 1}), flow)};
      if (norm(way) < 0.1 * norm(chord()))
        throw Error("--flow-axis stands across its plane; name an axis that lies in it");
      return unit(way);
    }
    // A radial section leads at its smaller radius.
    const double advance = dot(gain({1, 0}), flow);
    const bool is_radial = std::abs(advance) < 0.05 * norm(gain({1, 0}));
    const double growth = chart_.scale(middle() + Point2{norm(chord()) / 4}) - chart_.scale(middle());
    return {(is_radial ? growth : advance) < 0 ? -1.0 : 1.0, 0};
  }

  /// Square to the camber line, at a share of the chord.
  [[nodiscard]] double thickness_at(double share) const {
    constexpr double kReach = 0.01;
    std::vector<double> shares;
    for (const Point2 point : camber_.line)
      shares.push_back(std::max(share_of(point), shares.empty() ? 0 : shares.back()));
    const auto at = [&](double place) { return interpolated(shares, camber_.line, place); };
    const Point2 across = left_of(unit(at(share + kReach) - at(share - kReach)));
    return chart_.scale(at(share)) *
           (reach_to(outline_, at(share), across) + reach_to(outline_, at(share), -1 * across));
  }

  /// Of the conic that fits the edge as far as its tangent turns by 40 degrees either way.
  [[nodiscard]] std::optional<double> edge_radius(size_t end) const {
    constexpr double kWindow = 40 * kDegree;
    const int tip = camber_.edges[end];
    const Point2 origin = end == 0 ? camber_.line.front() : camber_.line.back();
    const Point2 centre = camber_.line[end == 0 ? 1 : camber_.line.size() - 2];
    const double size = norm(centre - origin);
    const Point2 inward = unit(centre - origin);
    LeastSquares conic;
    int count = 0;
    for (const int way : {1, -1}) {
      for (int i = tip + (way - 1) / 2; dot(left_of(outline_.tangent(i)), inward) > std::cos(kWindow);
           i += way, ++count) {
        const double x = dot(outline_.point(i) - origin, inward) / size;
        const double y = cross(inward, outline_.point(i) - origin) / size;
        conic.add({y * y, x * x, y, 1}, x);
      }
    }
    constexpr int kFewestPoints = 5;
    if (count < kFewestPoints)
      return std::abs(turn_at(outline_.points, tip, true)) > 2 ? std::optional(0.0) : std::nullopt;
    const double bend = 2 * conic.solve(1e-9)[0];
    return bend > 0.2 ? std::optional(chart_.scale(origin) * size / bend) : std::nullopt;
  }

  /// Where curvature has fallen to a tenth of the edge's, beyond the point at which the sides begin to face
  /// each other.
  [[nodiscard]] int edge_end(size_t end, int way) const {
    constexpr double kLongest = 0.15;
    const int tip = camber_.edges[end];
    const size_t circle = end == 0 ? 1 : camber_.line.size() - 2;
    const Point2 inward = unit(camber_.line[circle] - outline_.point(tip));
    const double limit = std::max(0.1 / camber_.radii[circle], 2 / norm(chord()));
    int i = tip + way;
    for (; norm(outline_.point(i) - outline_.point(tip)) < kLongest * norm(chord()); i += way) {
      const double curvature =
          circle_curvature(outline_.point(i - 2), outline_.point(i), outline_.point(i + 2));
      if (curvature < limit && dot(left_of(outline_.tangent(i)), inward) < 0.5) break;
    }
    return wrap(i, count_of(outline_.points));
  }

  [[nodiscard]] std::optional<double> pitch_in_chart(double span) const {
    if (cascade_.pitch) return *cascade_.pitch / chart_.scale(middle());
    if (cascade_.blades) {
      const Point3 point = chart_.lifted(middle());
      const Point3 axis = cascade_.flow.value_or(chart_.axis().value_or(Point3{}));
      if (norm(axis) == 0) throw Error("--blades needs the axis of rotation; give --flow-axis, or --pitch");
      return 2 * kPi * norm(cross(point, axis)) / *cascade_.blades / chart_.scale(middle());
    }
    if (cascade_.lift.empty()) return std::nullopt;
    const double lift =
        interpolated(even_breaks(0, 1, std::max(count_of(cascade_.lift) - 1, 1)), cascade_.lift, span);
    const double turning = std::abs(std::tan(cascade_.inlet_angle) - std::tan(cascade_.outlet_angle));
    return lift * std::abs(dot(chord(), axial_)) /
           (2 * turning * std::pow(std::cos(cascade_.outlet_angle), 2));
  }

  /// The trailing edge's region then starts at the throat, if that is on the suction side.
  void add_throat(SectionShape& shape, double pitch) const {
    const int count = count_of(outline_.points);
    double least = HUGE_VAL;
    std::array<int, 2> ends{};
    for (int i = 0; i < count; ++i) {
      const Point2 point = outline_.point(i) + pitch * tangential();
      for (int j = 0; j < count; ++j) {
        if (dot(point - outline_.points[j], point - outline_.points[j]) > 4 * least * least) continue;
        const double gap = distance_to_segment(point, outline_.point(j), outline_.point(j + 1));
        if (gap < least) std::tie(least, ends) = std::pair(gap, std::array{i, j});
      }
    }
    shape.pitch = pitch * chart_.scale(middle());
    shape.throat = least * chart_.scale(outline_.point(ends[0]));
    for (const int end : ends) {
      if (shape.region_of(end, count) == kSuctionSide) shape.joints[kTrailingEdge] = end;
    }
  }

  const Outline& outline_;
  const Chart& chart_;
  const Cascade& cascade_;
  Camber camber_;
  Point2 axial_{1, 0};
};

}  // namespace

Region SectionShape::region_of(int vertex, int count) const {
  const auto past = [&](Region region) { return wrap(way * (vertex - joints[region]), count); };
  return std::ranges::min(std::array{kLeadingEdge, kSuctionSide, kTrailingEdge, kPressureSide}, {}, past);
}

SectionShape shape_of(const Outline& outline, const Cascade& cascade, double span) {
  return ShapeMeter(outline, cascade).measure(span);
}

}  // namespace fairloft
