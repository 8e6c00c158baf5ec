#include "curve/fairing/straights.h"

#include "curve/extrema.h"
#include "geometry/polygon.h"

namespace fairloft {
namespace {

constexpr int kFewestSpans = 3;

/// The targets of a stretch by an index that may run on round a closed one.
class Points {
 public:
  explicit Points(const Stretch& stretch) : stretch_(stretch) {}

  [[nodiscard]] Point2 at(int index) const {
    return stretch_.targets[wrap(index, count_of(stretch_.targets))].position;
  }
  [[nodiscard]] double chord(int first, int last) const { return norm(at(last) - at(first)); }

  [[nodiscard]] double sag(int first, int last) const {
    double most = 0;
    for (int i = first + 1; i < last; ++i)
      most = std::max(most, distance_to_segment(at(i), at(first), at(last)));
    return most;
  }

  /// The last index up to `limit` that keeps the points from `first` on within `tolerance` of their chord.
  [[nodiscard]] int reach(int first, int limit, double tolerance) const {
    int last = first + 1;
    int stride = 1;
    for (; last + stride <= limit && sag(first, last + stride) <= tolerance; stride *= 2) last += stride;
    for (; stride > 0; stride /= 2) {
      if (last + stride <= limit && sag(first, last + stride) <= tolerance) last += stride;
    }
    return last;
  }

 private:
  const Stretch& stretch_;
};

}  // namespace

std::vector<Straight> find_straights(const Stretch& stretch, double length) {
  const double shortest = length / 25;
  const double tolerance = std::max(stretch.widest_tolerance(), kExact * length);
  const Points points(stretch);
  const int count = count_of(stretch.targets);
  const auto is_long = [&](int first, int last) {
    return last - first >= kFewestSpans && points.chord(first, last) >= shortest;
  };
  const auto is_straight = [&](int first, int last) {
    return points.sag(first, last) <= kProminence * std::pow(points.chord(first, last), 2) / length;
  };
  // A straight may cross the seam, so the search round a loop starts where the first run ends.
  const int start = stretch.closed ? points.reach(0, count - 1, tolerance) : 0;
  const int limit = stretch.closed ? start + count : count - 1;
  std::vector<Straight> found;
  for (int from = start; from + kFewestSpans <= limit;) {
    int first = from;
    int last = points.reach(first, limit, tolerance);
    const int stride = std::max(1, (last - first) / 16);
    while (is_long(first, last) && !is_straight(first, last)) {
      if (points.sag(first + stride, last) < points.sag(first, last - stride)) {
        first += stride;
      } else {
        last -= stride;
      }
    }
    if (is_long(first, last)) found.push_back({wrap(first, count), wrap(last, count)});
    from = is_long(first, last) ? last + 1 : from + stride;
  }
  return found;
}

std::vector<Straight> shortened(const std::vector<Straight>& straights, const Stretch& stretch) {
  const int count = count_of(stretch.targets);
  std::vector<Straight> result;
  for (const auto [first, last] : straights) {
    const int spans = wrap(last - first, count);
    const int cut = std::max(1, spans / 10);
    const int front = stretch.closed || first > 0 ? cut : 0;
    const int back = stretch.closed || last + 1 < count ? cut : 0;
    if (front + back < spans) result.push_back({wrap(first + front, count), wrap(last - back, count)});
  }
  return result;
}

}  // namespace fairloft
