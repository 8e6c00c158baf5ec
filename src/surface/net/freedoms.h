#pragma once

#include "solver/line_program.h"
#include "surface/net/window.h"

namespace fairloft {

/// The ways in which the net's poles may move, one unknown each. A pole moves across the surface, but within
/// the plane of the sections if they have one, so that the line at a station stays in its section's plane. At
/// a crease or a border it may also move along the surface. An end that is a point or a line stays, and a
/// narrow base moves as a whole.
class Freedoms {
 public:
  /// `normals` has that of each section's plane, or is empty. If `is_sliding`, the poles move only along the
  /// span.
  Freedoms(const Frame& frame, const Net& net, const std::vector<Point3>& normals, double tolerance,
           bool is_sliding, RowWindow window);

  [[nodiscard]] int count() const { return count_of(directions_); }
  /// The normal of the sections' planes at `v`; zero if they have none.
  [[nodiscard]] Point3 sheet(double v) const;
  [[nodiscard]] bool is_plane() const { return !normals_.empty(); }
  /// Whether a strip's line across is too short for the points to say anything about its shape.
  [[nodiscard]] bool is_narrow(const Spline3& line) const;
  /// Adds the terms of the move along `direction` of that sum of the free rows, in one column.
  void add_terms(std::vector<ProgramLine::Term>& terms, const Row& rows, int column, double weight,
                 Point3 direction) const;
  /// For each unknown, the spacing of the poles around it.
  [[nodiscard]] const std::vector<double>& spacings() const { return spacings_; }

  void move(Net& net, const std::vector<double>& unknowns) const;

 private:
  /// Up to two directions, at right angles.
  using Ways = std::vector<Point3>;
  struct Unknowns {
    int first = 0;
    int count = 0;
  };

  [[nodiscard]] size_t index_of(int row, int column) const;
  void find_ways(const Frame& frame, const Net& net, int row, std::vector<Ways>& ways) const;
  void tie_narrow_strips(const Net& net, int row, std::vector<Ways>& ways,
                         std::vector<size_t>& leaders) const;

  const std::vector<double>& stations_;
  const std::vector<Point3>& normals_;
  double narrow_;
  bool is_sliding_;
  int first_row_;
  int rows_;
  int columns_;
  /// For each pole of the window. The shorter way runs fastest, which keeps the matrix narrow.
  std::vector<Unknowns> unknowns_;
  std::vector<Point3> directions_;
  std::vector<double> spacings_;
};

/// The unit normal of a line with this velocity: within the sheet if that has a normal, else across the
/// surface, whose other derivative is `slope`. It points out of a closed surface.
Point3 normal_of(Point3 velocity, Point3 slope, Point3 sheet);

}  // namespace fairloft
