#include "surface/pairing/line_end.h"

#include "geometry/polygon.h"
#include "geometry/polyline.h"

namespace fairloft {

LineEnd::LineEnd(const Frame& frame, const std::vector<Landmarks>& sections, size_t end, size_t neighbour)
    : contour_(frame.contours[neighbour]), neighbour_(sections[neighbour]) {
  constexpr int kSides = 64;
  if (frame.sections[end].size() == frame.sections[neighbour].size()) numbered_ = frame.sections[end];
  size_t found = 0;
  for (const Landmark& mark : sections[end].marks) {
    if (mark.corner) tips_.at(found++) = mark.place;
  }
  for (const double place : even_breaks(tips_[0], tips_[1], kSides))
    way_out_.push_back(sections[end].at(place).position);
  const auto [low, high] = std::ranges::minmax(neighbour_.stations, {}, [&](const Station& station) {
    return dot(station.position, way_out_.back() - way_out_.front());
  });
  extremes_ = {low.along, high.along};
}

double LineEnd::share_of(const Landmark& mark) const {
  constexpr double kFarthest = 0.3;
  const Point3 point = neighbour_.at(mark.place).position;
  const auto reach = [&](double place) {
    return dot(neighbour_.at(place).position, way_out_.back() - way_out_.front());
  };
  const double share = std::clamp(
      (reach(mark.place) - reach(extremes_[0])) / (reach(extremes_[1]) - reach(extremes_[0])), 0.0, 1.0);
  if (!mark.corner || numbered_.empty()) return share;
  const int corner = std::ranges::min(contour_.corners, {},
                                      [&](int i) { return norm(contour_.vertices[i].position - point); });
  const Point3 twin = numbered_[contour_.vertices[corner].source];
  std::pair<double, double> nearest(HUGE_VAL, 0);
  for (int i = 1; i < count_of(way_out_); ++i) {
    nearest = std::min(
        nearest, {distance_to_segment(twin, way_out_[i - 1], way_out_[i]),
                  (i - 1 + share_on_segment(twin, way_out_[i - 1], way_out_[i])) / (count_of(way_out_) - 1)});
  }
  return std::abs(nearest.second - share) < kFarthest ? nearest.second : share;
}

double LineEnd::place_of(double share, double neighbours_place) const {
  const auto past_first = [&](double place) {
    return place - extremes_[0] - std::floor(place - extremes_[0]);
  };
  const bool is_outward = past_first(neighbours_place) < past_first(extremes_[1]);
  return is_outward ? mix(tips_[0], tips_[1], share) : mix(tips_[0] + 1, tips_[1], share);
}

}  // namespace fairloft
