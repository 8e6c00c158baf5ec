#pragma once

#include "surface/fit/net_line.h"

namespace fairloft {

/// What may level a wave of a line.
struct Leeway {
  double tolerance = 0;
  /// The parameter from one given point to the next, between which the line is free; none if they are close.
  std::function<double(double)> gap{};
};

/// Prices each rise and fall of asinh(curvature * length): fully where it would start a wave or could be
/// levelled, and hardly at all where it is the shape's own.
void add_variation(ProgramLine& program, const fitting::Nodes<Row>& nodes, double length,
                   const Leeway& leeway, double price);

/// Prices the jump of curvature from the last node before a seam to the first after it.
void add_jump(ProgramLine& program, const fitting::Node<Row>& before, const fitting::Node<Row>& after,
              double length, double price);

/// The roughness of the step itself, which keeps it where its linear model holds.
void add_caution(ProgramLine& program, fitting::Nodes<Row> nodes, double weight);

}  // namespace fairloft
