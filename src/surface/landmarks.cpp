#include "surface/landmarks.h"

#include "geometry/plane.h"
#include "geometry/trace.h"

namespace fairloft {
namespace {

/// How far each point lies along an axis, from 0 for the first to 1 for the last.
class Reach {
 public:
  Reach(const std::vector<Point3>& points, Point3 axis) : axis_(axis) {
    const auto [low, high] = std::ranges::minmax(points, {}, [&](Point3 point) { return dot(point, axis); });
    low_ = dot(low, axis);
    width_ = dot(high, axis) - low_;
  }

  [[nodiscard]] double width() const { return width_; }
  [[nodiscard]] double of(Point3 point) const { return (dot(point, axis_) - low_) / width_; }

 private:
  Point3 axis_;
  double low_;
  double width_;
};

/// The centre of squared curvature near the far end of the reach. The peak itself would jump about on an edge
/// that is nearly circular. `along` holds places here.
std::optional<double> round_edge(const std::vector<Station>& stations, const Reach& reach, double length) {
  constexpr double kNearEnd = 0.8;
  constexpr double kWindow = 0.2;
  // A circle's curvature is 2 pi / length.
  const double level = 1.3 * 2 * kPi / length;
  const double tip = std::ranges::max(stations, {}, [&](const Station& s) { return reach.of(s.position); }).along;
  double mass = 0;
  double moment = 0;
  double turn = 0;
  for (size_t i = 1; i < stations.size(); ++i) {
    const double offset = std::remainder((stations[i - 1].along + stations[i].along) / 2 - tip, 1.0);
    if (reach.of(stations[i].position) < kNearEnd || std::abs(offset) > kWindow) continue;
    const double step = stations[i].along - stations[i - 1].along;
    const double excess = std::max(0.0, norm(stations[i - 1].bend + stations[i].bend) / 2 - level);
    mass += step * excess * excess;
    moment += step * excess * excess * offset;
    turn += step * length * excess;
  }
  constexpr double kLeastTurn = 0.15;
  if (turn < kLeastTurn) return std::nullopt;
  const double place = tip + moment / mass;
  return place - std::floor(place);
}

}  // namespace

Landmarks find_landmarks(const std::vector<Spline3>& pieces, const std::vector<double>& starts, const Pose& pose,
                         bool closed) {
  constexpr int kStationsPerSpan = 8;
  constexpr double kLeastElongation = 1.25;
  constexpr double kAtEnd = 0.97;
  Landmarks result{pose, {}, {}};
  std::vector<Station> stations;
  std::vector<Point3> polyline;
  std::vector<Point3> kinks;
  for (size_t i = 0; i < pieces.size(); ++i) {
    const std::vector<Station> piece = trace(pieces[i], kStationsPerSpan);
    const double end = i + 1 < starts.size() ? starts[i + 1] : 1;
    for (Station station : piece) {
      station.along = mix(starts[i], end, station.along / piece.back().along);
      stations.push_back(station);
      polyline.push_back(station.position);
    }
    if (pieces[i].basis.periodic()) continue;
    kinks.insert(kinks.end(), {piece.front().position, piece.back().position});
    if (closed || i > 0) result.marks.push_back({starts[i], true});
  }
  result.samples = evenly_spaced(polyline, Landmarks::kSamples);
  const Spread spread = spread_of(result.samples);
  for (const double way : {1.0, -1.0}) {
    const Reach reach(polyline, way * spread.axes[0]);
    if (reach.width() < kLeastElongation * Reach(polyline, spread.axes[1]).width()) break;
    if (std::ranges::any_of(kinks, [&](Point3 kink) { return reach.of(kink) > kAtEnd; })) continue;
    if (const auto edge = round_edge(stations, reach, pose.length)) result.marks.push_back({*edge, false});
  }
  std::ranges::sort(result.marks, {}, &Landmarks::Mark::place);
  return result;
}

}  // namespace fairloft
