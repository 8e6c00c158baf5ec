#pragma once

#include "geometry/triangle_tree.h"
#include "machine/wheel.h"
#include "reverse/folding.h"

namespace fairloft {

/// Measures points against a built wheel.
class WheelGauge {
 public:
  struct Reading {
    enum Part : std::uint8_t { kBlade, kWall, kBody };

    /// Positive outside.
    double deviation = 0;
    /// The nearest: a blade, the wall that blades stand on, or the rest of a body.
    Part part = kBody;
    /// Of a blade: which of the machine's, and by how many pitches it is turned.
    int kind = 0;
    int copy = 0;
  };

  WheelGauge(const Machine& machine, const Wheel& wheel);

  [[nodiscard]] Reading read(const PolarPoint& point) const;
  /// How deep the blades cut into a body, apart from the wall that they are trimmed by.
  [[nodiscard]] double overlap() const;
  /// With its fillets and its tip, facing outward.
  [[nodiscard]] const Mesh& blade_mesh(size_t kind) const { return blades_[kind].tree.mesh(); }

 private:
  struct GaugedBlade {
    TriangleTree tree;
    Interval angles;
  };

  Axis axis_;
  int count_;
  double diameter_;
  std::vector<GaugedBlade> blades_;
  /// The bodies' sections, as strips across their plane.
  std::vector<bool> is_wall_;
  TriangleTree sections_;
};

}  // namespace fairloft
