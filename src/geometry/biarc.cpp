#include "geometry/biarc.h"

#include <algorithm>

namespace fairloft {
namespace {

/// The level is a logarithm.
constexpr double kFarthestLevel = 14;

double level_of(double ratio) {
  return ratio > 0 ? std::clamp(std::log(ratio), -kFarthestLevel, kFarthestLevel) : -kFarthestLevel;
}

}  // namespace

Biarcs::Biarcs(Point2 from, Point2 from_tangent, Point2 to, Point2 to_tangent)
    : from_(from),
      to_(to),
      from_tangent_(from_tangent),
      to_tangent_(to_tangent),
      half_chord_(norm(to - from) / 2),
      from_angle_(angle_between(to - from, from_tangent)),
      to_angle_(angle_between(to - from, to_tangent)),
      spread_(std::sin((from_angle_ + to_angle_) / 2)) {}

int Biarcs::trend() const {
  constexpr double kNone = 1e-12;
  return static_cast<int>(spread_ > kNone) - static_cast<int>(spread_ < -kNone);
}

std::array<Arc, 2> Biarcs::arcs(double level) const {
  const double p = std::exp(level);
  const double turn = (from_angle_ - to_angle_) / 2;
  const Point2 half = 0.5 * (to_ - from_);
  const Point2 joint = from_ + half +
                       (1 / (p * p + 2 * p * std::cos(turn) + 1)) *
                           ((p * p - 1) * half + (2 * p * std::sin(turn)) * left_of(half));
  return {Arc::from_tangent(from_, from_tangent_, joint),
          Arc::on_chord(joint, to_, angle_between(to_ - joint, to_tangent_))};
}

double Biarcs::first_curvature(double level) const {
  return (-std::sin(from_angle_) - spread_ * std::exp(-level)) / half_chord_;
}

double Biarcs::second_curvature(double level) const {
  return (std::sin(to_angle_) + spread_ * std::exp(level)) / half_chord_;
}

double Biarcs::level_with_first(double curvature) const {
  return -level_of(-(curvature * half_chord_ + std::sin(from_angle_)) / spread_);
}

double Biarcs::level_with_second(double curvature) const {
  return level_of((curvature * half_chord_ - std::sin(to_angle_)) / spread_);
}

}  // namespace fairloft
