#pragma once

#include <vector>

#include "surface/skin.h"
#include "surface/span_spline.h"

namespace fairloft {

/// Where two faces run back along each other from a sharp or a blunt edge, the thickness between them is
/// small, and the least overshoot would turn it inside out. So it is interpolated apart from the rest.
class ThinEdges {
 public:
  /// The faces must outlive this.
  ThinEdges(const std::vector<Ribs>& faces, bool closed);

  /// For each interval, how far the spline falls below half the thickness where correct() could not mend it.
  [[nodiscard]] std::vector<double> losses_out_of_reach(const SpanSpline& spline) const;

  /// Marks both sections of each interval in which the spline loses most of a thickness. Returns whether any
  /// is new.
  bool hold_where_needed(const SpanSpline& spline, std::vector<bool>& held) const;

  /// Moves the surfaces' poles near the edges, so that thickness follows `held` instead of `free`.
  void correct(std::vector<BSplineSurface>& surfaces, const SpanSpline& free, const SpanSpline& held) const;

 private:
  struct Edge {
    /// The face that ends at it, and the one that starts there. A base may lie between them.
    size_t before;
    size_t after;
    bool has_base;
    /// How far from it, in u, the correction reaches.
    double reach;
  };

  /// For each section, from the side before to the side after, at a distance in u from the edge.
  [[nodiscard]] std::vector<Point3> thickness(const Edge& edge, double distance) const;

  [[nodiscard]] std::vector<double> losses(const SpanSpline& spline,
                                           std::initializer_list<double> shares) const;

  const std::vector<Ribs>& faces_;
  std::vector<Edge> edges_;
};

}  // namespace fairloft
