#pragma once

#include "solver/row.h"
#include "surface/description.h"

namespace fairloft {

/// The sections from one joint that is not smooth, or one end, to the next.
struct Run {
  int first = 0;
  int last = 0;
  bool is_straight = false;
};

std::vector<Run> runs_of(const Description& shape);

/// The sections inside curved runs at which a face narrows to nothing, or starts or stops being plane. The
/// surface has a tangent plane there, but its curvature may jump.
std::vector<int> seams_of(const Description& shape);

/// The knots along the span, and which rows of poles are free. In a ruled run only the two at its ends are,
/// and the others follow from those; so does the next row of a neighbour that is tangent to it.
class SpanLayout {
 public:
  SpanLayout() = default;
  /// `knots` are the simple ones inside the curved runs.
  SpanLayout(const Description& shape, const std::vector<double>& stations, std::vector<double> knots);

  [[nodiscard]] const Basis& basis() const { return basis_; }
  [[nodiscard]] int free_count() const { return count_of(places_); }
  /// The parameter at which a free row has most influence.
  [[nodiscard]] double place(int free) const { return places_[free]; }
  /// A row of poles in terms of the free rows.
  [[nodiscard]] const Row& row(int index) const { return rows_[index]; }
  /// The surface's line at `v`, or its derivative by v, in terms of the free rows.
  [[nodiscard]] Row at(double v, int derivative = 0) const;
  /// The free rows' poles of a column that is a spline of this layout.
  [[nodiscard]] std::vector<Point3> free_poles(const Spline3& column) const;

 private:
  Basis basis_;
  std::vector<double> places_;
  std::vector<Row> rows_;
  /// For each free row, the row of poles that it is; -1 if it is the end of a ruled run.
  std::vector<int> own_rows_;
};

}  // namespace fairloft
