#pragma once

#include "geometry/spline.h"

namespace fairloft {

/// Whether the first and the last edge are cut off, and not round.
using BluntEdges = std::array<bool, 2>;

/// The functions of a closed cubic section. Its poles run counter-clockwise: the first nose, one side, the
/// second nose, and the other side back. A blunt edge has no nose, but a straight base between two corners.
class SectionBasis {
 public:
  SectionBasis(int side_poles, BluntEdges blunt);

  [[nodiscard]] int side_poles() const { return side_poles_; }
  [[nodiscard]] bool is_blunt(size_t edge) const { return blunt_[edge]; }
  [[nodiscard]] int pole_count() const { return 2 * side_poles_ + (blunt_[0] ? 0 : 1) + (blunt_[1] ? 0 : 1); }
  /// The pole of a side, counted from the first edge.
  [[nodiscard]] int pole(size_t side, int index) const;
  [[nodiscard]] int pole_from(size_t side, size_t edge, int inward) const {
    return pole(side, edge == 0 ? inward : side_poles_ - 1 - inward);
  }
  /// Of a round edge.
  [[nodiscard]] int nose(size_t edge) const { return edge == 0 ? 0 : pole(0, side_poles_ - 1) + 1; }
  [[nodiscard]] bool is_corner(int pole_index) const;

  /// Each has a width of 1, and its poles wrap round.
  [[nodiscard]] const std::vector<Basis::Span>& spans() const { return spans_; }
  [[nodiscard]] bool is_base(int span) const { return spans_[span].power[3] == Basis::Weights{}; }
  /// Of the span's four poles, at a share of it.
  [[nodiscard]] std::array<double, 4> weights(int span, double share) const;

 private:
  int side_poles_;
  BluntEdges blunt_;
  std::vector<Basis::Span> spans_;
};

/// A blade as a spline of places, with a closed section at each span.
struct BladeNet {
  struct Foot {
    int span = 0;
    double share = 0;
    /// Outward, where both coordinates are lengths.
    Point2 normal{};
    /// Positive outside.
    double distance = HUGE_VAL;
  };

  SectionBasis round;
  /// Cubic, from the hub at 0 to the tips at 1.
  Basis across;
  /// For each pole across, those of a section.
  std::vector<std::vector<Point2>> rows{};

  [[nodiscard]] std::vector<Point2> poles_at(double span) const;
  [[nodiscard]] Point2 pole_at(int pole, double span) const;
  [[nodiscard]] Point2 at(int round_span, double share, double span) const;
  /// The nearest point of the section at that span. `scales` turn places into lengths.
  [[nodiscard]] Foot foot_of(Point2 place, double span, Point2 scales) const;
};

inline Point2 scaled(Point2 a, Point2 scales) { return {a.x * scales.x, a.y * scales.y}; }

}  // namespace fairloft
