#include "surface/overshoot.h"

namespace fairloft {

void Overshoot::watch(int interval, const std::vector<Point3>& column, const SpanSpline::Bezier& curve,
                      Point3 direction) {
  if (!(norm(direction) > 0)) return;
  for (const Point3 way : {unit(direction), -1.0 * unit(direction)}) {
    const double beyond =
        highest(curve, way) - std::max(dot(curve.front(), way), dot(curve.back(), way)) - slack_;
    if (beyond > 0)
      excess_[interval] = std::max(excess_[interval], beyond - explained_bulge(interval, column, way));
  }
}

double Overshoot::explained_bulge(int interval, const std::vector<Point3>& column, Point3 direction) const {
  const int last = count_of(stations_) - 1;
  const auto width = [&](int i) { return stations_[i + 1] - stations_[i]; };
  const auto rise = [&](int i) { return dot(column[i + 1] - column[i], direction); };
  // Positive where the column arches toward `direction`. The ends borrow from their neighbours.
  const auto arch = [&](int j) {
    j = std::clamp(j, 1, last - 1);
    return 2 * (rise(j - 1) / width(j - 1) - rise(j) / width(j)) / (width(j - 1) + width(j));
  };
  const double h = width(interval);
  // Twice the bulge of a parabola. Where the arch is about to change sign, the one beyond tells its size.
  const double per_arch = h * h / 4;
  const auto side = [&](int near, int far) {
    return std::max(arch(near), std::min(arch(near) - arch(far) / 2, -arch(far) / 2));
  };
  const double local =
      per_arch * std::max(0.0, std::min(side(interval, interval - 1), side(interval + 1, interval + 2)));
  const auto [weakest, strongest] =
      std::minmax({arch(std::min(interval - 1, last - 3)), arch(interval - 1), arch(interval),
                   arch(interval + 1), arch(interval + 2), arch(std::max(interval + 2, 3))});
  // Three arches that agree are no chance.
  if (last > 3 && strongest < 3 * weakest) return local;
  // With less evidence, a bulge may be a part of the neighbours' rise, and less if they are much shorter.
  double beside = 0;
  for (const int i : {interval - 1, interval + 1}) {
    if (i >= 0 && i < last)
      beside = std::max(beside, std::abs(rise(i)) * std::min(1.0, std::pow(2 * width(i) / h, 2)));
  }
  const bool is_lone_step =
      (interval == 0 || interval == last - 1) && weakest < 0 && std::abs(rise(interval)) <= slack_;
  return is_lone_step ? 0 : std::min(local, beside / 3);
}

}  // namespace fairloft
