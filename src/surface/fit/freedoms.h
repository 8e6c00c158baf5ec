#pragma once

#include "solver/line_program.h"
#include "surface/fit/ties.h"
#include "surface/fit/window.h"

namespace fairloft {

/// The ways in which the net's poles may move, one unknown each. A pole moves across the surface, but within
/// the plane of the sections if they have one, so that the line at a station stays in its section's plane. At
/// a crease or a border it may also move along the surface. None can leave its ties.
class Freedoms {
 public:
  /// If `is_sliding`, the poles move only along the span.
  Freedoms(const Description& shape, const Net& net, const std::vector<RowTies>& ties, RowWindow window,
           bool is_sliding);

  [[nodiscard]] int count() const { return count_; }
  /// Adds the terms of the move along `direction` of that sum of the free rows, in one column.
  void add_terms(std::vector<ProgramLine::Term>& terms, const Row& rows, int column, double weight,
                 Point3 direction) const;
  void move(Net& net, const std::vector<double>& unknowns) const;

 private:
  struct Way {
    int unknown = 0;
    Point3 direction;
  };

  /// A pole's own are at right angles. Near a crease it has a share of the crease's too, or that would run
  /// over it.
  struct Ways {
    int count = 0;
    std::array<Way, 6> all{};

    void add(const Ways& other, double share);
  };

  [[nodiscard]] std::span<Ways> row_of(int row) {
    return std::span(ways_).subspan((row - first_row_) * columns_, columns_);
  }

  int first_row_;
  int end_row_;
  size_t columns_;
  int count_ = 0;
  /// For each pole of the window, row by row.
  std::vector<Ways> ways_;
};

/// Whether a strip's line across is too short for the points to say anything about its shape.
bool is_narrow(const Description& shape, const Net& net, size_t strip, double v);

}  // namespace fairloft
