#pragma once

#include "surface/fit/span_layout.h"

namespace fairloft {

/// Rows of poles that hold all strips side by side. Two strips share the column at their crease.
using PoleRows = std::vector<std::vector<Point3>>;

/// The strips' knots across the span, and which column each of their poles is.
struct Columns {
  Columns() = default;
  Columns(std::vector<Basis> own_bases, bool is_cyclic);

  [[nodiscard]] int of(size_t strip, int pole) const { return wrap(firsts[strip] + pole, count); }
  /// That of a strip's first (0) or last (1) pole.
  [[nodiscard]] int at_end(size_t strip, int end) const {
    return of(strip, end * (bases[strip].pole_count() - 1));
  }

  std::vector<Basis> bases;
  std::vector<int> firsts;
  int count = 0;
};

/// The whole surface, or its half: one tensor-product spline for each strip, all on the same knots along the
/// span.
struct Net {
  Columns columns;
  /// The parameter v of each section.
  std::vector<double> stations;
  SpanLayout layout;
  /// The layout's free rows.
  PoleRows rows;

  [[nodiscard]] size_t strip_count() const { return columns.bases.size(); }
  [[nodiscard]] const Basis& basis_u(size_t strip) const { return columns.bases[strip]; }
  [[nodiscard]] size_t pole_count() const { return rows.size() * columns.count; }
  /// The last section at or before `v`, but not the very last.
  [[nodiscard]] int interval_at(double v) const;
  /// That sum of the free rows.
  [[nodiscard]] Point3 pole(const Row& sum, int column) const;
  /// A strip's curve at `v`, or its derivative by v.
  [[nodiscard]] Spline3 across(size_t strip, double v, int derivative = 0) const;
  /// The same surface on knots that hold its own.
  [[nodiscard]] Net refined(const Columns& finer, const SpanLayout& denser) const;
};

}  // namespace fairloft
