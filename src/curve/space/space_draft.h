#pragma once

#include <functional>
#include <vector>

#include "curve/contour.h"
#include "geometry/graph.h"
#include "geometry/spline.h"
#include "solver/band_program.h"

namespace fairloft {

/// A space curve being fitted to its targets.
struct SpaceDraft {
  Spline3 spline;
  std::vector<Contour::Vertex> targets;
  std::vector<double> feet;
  /// As in Draft, but in units of the parameter.
  Graph feature_size;

  void update_feet();
  /// The targets that it does not meet in position, tangent or curvature.
  [[nodiscard]] std::vector<int> missed() const;
};

/// The first four derivatives at a place, from index 1; index 0 is the position.
using Derivatives = std::array<Point3, 5>;

Derivatives derivatives_at(const Spline3& spline, double t);

/// One convex step in which each pole moves along a direction of its own. A space curve has two normals, but
/// a move along one changes little that the other governs. So steps along each take turns, and stay as narrow
/// as plane ones.
class SidewaysStep {
 public:
  /// `direction` gives a unit normal of the curve for a parameter, without jumps.
  SidewaysStep(SpaceDraft& draft, std::function<Point3(double)> direction);

  /// The quantity that has `value` at `t`, and `gradient` by the derivatives there. Round a loop, `t` may lie
  /// in the next lap.
  [[nodiscard]] Row row(double t, double value, const Derivatives& gradient) const;
  [[nodiscard]] BandProgram& program() { return program_; }

  /// Keeps each target within `share` of its tolerance along the direction, or with a share of 1 within all
  /// that the other normal leaves of it. `pull` draws the curve toward the targets.
  void add_targets(double share, double pull);
  /// Weighs the squared third derivative of the move itself, and `whole` that of the curve's fourth.
  void add_bending(double of_move, double whole);
  /// Solves, and moves the draft as far as the linear model can be trusted.
  void take();

 private:
  SpaceDraft& draft_;
  std::function<Point3(double)> direction_;
  std::vector<Point3> directions_;
  /// An open curve keeps its ends.
  int first_pole_;
  BandProgram program_;
};

}  // namespace fairloft
