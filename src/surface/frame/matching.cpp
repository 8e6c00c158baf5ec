#include "surface/frame/matching.h"

#include "curve/sharpness.h"
#include "geometry/polyline.h"

namespace fairloft {
namespace {

/// The shift of `count` places round two loops that twists least. No shift wins a near tie, since like
/// sections mostly start alike.
template <class From, class To>
int least_twisting_shift(const Girth& from, const Girth& to, int count, From from_at, To to_at) {
  constexpr int kProbes = 32;
  std::vector<double> likeness(count);
  for (int i = 0; i < count; i += count / kProbes + 1) {
    const Point3 point = carried(from_at(i), from.pose(), to.pose());
    for (int shift = 0; shift < count; ++shift)
      likeness[shift] += dot(point, to_at(i + shift) - to.pose().centre);
  }
  const auto best = std::ranges::max_element(likeness);
  return likeness[0] > 0.98 * *best ? 0 : static_cast<int>(best - likeness.begin());
}

double shift_of_places(const Girth& from, const Girth& to) {
  constexpr int kPlaces = 128;
  std::vector<Point3> targets;
  targets.reserve(kPlaces);
  for (int i = 0; i < kPlaces; ++i) targets.push_back(to.at(1.0 * i / kPlaces));
  return least_twisting_shift(
             from, to, kPlaces, [&](int i) { return from.at(1.0 * i / kPlaces); },
             [&](int i) { return targets[i % kPlaces]; }) /
         static_cast<double>(kPlaces);
}

/// The corner of `to` nearest to a place, and how far ahead it lies.
std::pair<int, double> nearest_corner(const Girth& to, double place) {
  std::pair best(-1, HUGE_VAL);
  for (const int corner : to.contour().corners) {
    const double gap = to.place(corner) - place;
    const double ahead = to.contour().closed ? std::remainder(gap, 1.0) : gap;
    if (std::abs(ahead) < std::abs(best.second)) best = {corner, ahead};
  }
  return best;
}

}  // namespace

Girth::Girth(const Contour& contour, const Pose& pose)
    : contour_(&contour), pose_(pose), points_(contour.positions()) {
  if (contour.closed || count() == 1) points_.push_back(points_.front());
  places_ = count() == 1 ? std::vector<double>{0, 1} : length_shares(points_);
}

bool Girth::is_corner(int i) const { return std::ranges::binary_search(contour_->corners, wrap(i, count())); }

double Girth::turn(int i) const {
  return is_inner(i) ? norm(turn_between(vertex(i) - vertex(i - 1), vertex(i + 1) - vertex(i))) : 0;
}

double Girth::place(int i) const {
  const int index = wrap(i, count());
  return places_[index] + static_cast<double>(i - index) / count();
}

double Girth::inside(double place) const {
  return contour_->closed ? place - std::floor(place) : std::clamp(place, 0.0, 1.0);
}

Point3 Girth::at(double place) const { return interpolated(places_, points_, inside(place)); }

int Girth::side_at(double place) const {
  return static_cast<int>(std::upper_bound(places_.begin() + 1, places_.end() - 1, inside(place)) -
                          places_.begin() - 1);
}

double Girth::bulge(int side) const {
  const double length = norm(vertex(side + 1) - vertex(side));
  double arc = 0;
  int ends = 0;
  for (const auto& [end, beyond] : {std::pair(side, side - 1), std::pair(side + 1, side + 2)}) {
    if (!is_inner(end) || is_corner(end) || !(length > 0)) continue;
    arc += 2 * turn(end) * length / (length + norm(vertex(beyond) - vertex(end)));
    ++ends;
  }
  return ends > 0 ? length * arc / (8 * ends) : 0;
}

Match::Match(const Girth& from, const Girth& to) {
  constexpr double kFarthestCorner = 0.1;
  const bool closed = from.contour().closed;
  shifts.period = closed ? 1 : 0;
  if (from.count() == 1 || to.count() == 1) {
    shifts.add(0, 0);
    return;
  }
  if (from.count() == to.count()) {
    offset = !closed ? 0
                     : least_twisting_shift(
                           from, to, to.count(), [&](int i) { return from.vertex(i); },
                           [&](int i) { return to.vertex(i); });
    for (int i = 0; i < from.count(); ++i) shifts.add(from.place(i), to.place(i + *offset) - from.place(i));
    return;
  }
  const double shift = closed ? shift_of_places(from, to) : 0;
  const std::vector<int>& own = from.contour().corners;
  if (!closed) shifts.add(0, 0);
  for (const int corner : own) {
    const auto [other, ahead] = nearest_corner(to, from.place(corner) + shift);
    if (std::abs(ahead) < kFarthestCorner && nearest_corner(from, to.place(other) - shift).first == corner)
      shifts.add(from.place(corner), shift + ahead);
  }
  if (!closed) shifts.add(1, 0);
  if (shifts.places.empty()) shifts.add(0, shift);
}

Girths::Girths(const Frame& frame) {
  for (size_t j = 0; j < frame.contours.size(); ++j) all.emplace_back(frame.contours[j], frame.poses[j]);
  for (size_t j = 1; j < all.size(); ++j) matches.emplace_back(all[j - 1], all[j]);
}

}  // namespace fairloft
