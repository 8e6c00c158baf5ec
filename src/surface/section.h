#pragma once

#include <vector>

#include "curve/faired_curve.h"
#include "geometry/graph.h"

namespace fairloft {

/// A section as the net starts from it, addressed by places: shares of its length from the start of its first
/// piece.
class Section {
 public:
  /// A stretch of it that has no corner inside.
  struct Part {
    /// Where the curve passes a vertex of the contour.
    struct Foot {
      int vertex = 0;
      double t = 0;
    };

    /// Constant, if the part is a single point.
    Spline3 spline;
    /// Round a loop they run on into the next lap.
    double from = 0;
    double to = 1;
    std::vector<Foot> feet{};
    /// Whether it starts, and whether it ends, where the section runs on smoothly.
    std::array<bool, 2> is_cut{};

    [[nodiscard]] Point3 at_share(double share) const { return spline.at(mix(from, to, share)); }
  };

  Section() = default;
  /// A contour of one vertex gives a section without pieces.
  explicit Section(const Contour& contour);

  [[nodiscard]] const std::vector<FairedPiece<Point3>>& pieces() const { return curve_.pieces; }
  /// The place at which each piece starts.
  [[nodiscard]] const std::vector<double>& starts() const { return starts_; }
  [[nodiscard]] const std::optional<Plane>& plane() const { return curve_.plane; }
  [[nodiscard]] int curvature_extrema() const { return curve_.result.curvature_extrema; }
  /// Those of the fairest curve through its points. In space that is searched for only now.
  [[nodiscard]] int extrema_alone() const;

  /// The places may lie in any lap.
  [[nodiscard]] Part between(double from, double to) const;
  /// The share of the parameter of between(from, to) at which a place between them lies.
  [[nodiscard]] double share_of(double place, double from, double to) const;

 private:
  struct Location {
    size_t piece = 0;
    double t = 0;
  };

  /// On the piece that holds the place `near`.
  [[nodiscard]] Location locate(double place, double near) const;

  FairedCurve curve_;
  std::vector<double> starts_;
  /// For each piece, its parameter by the share of its length.
  std::vector<Graph> parameters_;
};

}  // namespace fairloft
