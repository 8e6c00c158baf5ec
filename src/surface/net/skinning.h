#pragma once

#include "surface/net/net.h"

namespace fairloft {

/// Lays the first net over the ribs: every column of poles by one linear rule, on as few knots along the span
/// as bring the surface near the points.
class Skinning {
 public:
  /// `normals` has that of each section's plane, or is empty if some lie in none.
  Skinning(const Frame& frame, const std::vector<Strip>& strips, const std::vector<Point3>& normals,
           double tolerance);

  /// With the strips' ribs as they are now.
  [[nodiscard]] Net lay();
  /// Knots at and beside a section. Returns whether there are any more.
  bool refine_at(size_t section);
  /// A knot at every section.
  void refine_everywhere() { has_knot_.assign(has_knot_.size(), true); }

 private:
  [[nodiscard]] Graph gaps() const;
  [[nodiscard]] std::vector<double> knots() const;
  [[nodiscard]] Net fit(const PoleRows& ribs) const;
  void round_ends(Net& net) const;
  /// Moves each station to where the net passes its section.
  void follow_stations(const Net& net, const PoleRows& ribs);
  /// For each section, how far it is from the net, as a multiple of what is near enough.
  [[nodiscard]] std::vector<double> errors_of(const Net& net, const PoleRows& ribs) const;
  bool add_knots(const std::vector<double>& errors);
  /// Where the points are noisy, their mean is far truer than the tolerance. So a knot is also worth having
  /// if it explains clearly more of the distances than it would of noise alone.
  bool add_telling_knot(const Net& net, const PoleRows& ribs);
  bool calm(const Net& net, const PoleRows& ribs);

  const Frame& frame_;
  const std::vector<Strip>& strips_;
  const std::vector<Point3>& normals_;
  double tolerance_;
  /// Whether the points have too few good digits for a high order to pay.
  bool is_coarse_;
  std::vector<SpanLayout::Run> runs_;
  std::vector<double> stations_;
  /// For each section, whether a knot lies there.
  std::vector<bool> has_knot_;
  /// For each interval, the weight of its second derivative.
  std::vector<double> tensions_;
};

}  // namespace fairloft
