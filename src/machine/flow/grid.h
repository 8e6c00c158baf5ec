#pragma once

#include "machine/machine.h"

namespace fairloft {

enum class Fineness { kCoarse, kMedium, kFine };

/// Hexahedra that fill one pitch of a machine and its ducts. The index i runs with the flow, j round the axis
/// from one main blade to the next, and k from hub to shroud. Faces of one i or one k lie on surfaces of
/// revolution.
class FlowGrid {
 public:
  struct Cell {
    int i = 0;
    int j = 0;
    int k = 0;
  };

  /// The layers of cells from `first` up to `beyond` have a wall before the cell `j`.
  struct BladeRange {
    int first = 0;
    int beyond = 0;
    int j = 0;

    [[nodiscard]] bool covers(int i) const { return i >= first && i < beyond; }
  };

  /// The machine must outlive it. Throws Error if the walls leave no room for ducts.
  FlowGrid(const Machine& machine, Fineness fineness);

  [[nodiscard]] Cell size() const { return size_; }
  [[nodiscard]] int cell_count() const { return size_.i * size_.j * size_.k; }
  [[nodiscard]] int index(Cell cell) const { return (cell.i * size_.k + cell.k) * size_.j + cell.j; }
  /// The main blade first.
  [[nodiscard]] const std::vector<BladeRange>& blades() const { return blades_; }
  /// From the first leading edge to the last trailing edge.
  [[nodiscard]] BladeRange bladed() const;
  /// In millimetres.
  [[nodiscard]] const std::vector<Point3>& points() const { return points_; }
  /// The point at a corner of a cell, given by offsets of 0 or 1.
  [[nodiscard]] int corner(Cell cell, Cell offset) const;
  [[nodiscard]] Point3 centre(Cell cell) const;
  /// The corners of the cell's low (0) or high (1) face across i (0), j (1) or k (2), counter-clockwise from
  /// outside.
  [[nodiscard]] std::array<int, 4> face(Cell cell, int across, int high) const;
  /// Its outward normal, as long as its area.
  [[nodiscard]] Point3 area(Cell cell, int across, int high) const;
  [[nodiscard]] double volume(Cell cell) const;

  /// The cells whose values give that at a point of any pitch, with their weights; none in a blade or beyond
  /// the ducts.
  [[nodiscard]] std::vector<std::pair<Cell, double>> stencil(Point3 point) const;

 private:
  /// The nodes of one i and one k.
  struct Row {
    double along = 0;
    /// For each passage between two blades, where it starts and ends.
    std::vector<Interval> angles{};
  };

  void lay_out(const std::vector<Footprint>& middle, double scale);
  [[nodiscard]] std::vector<double> places_along(const std::vector<Footprint>& prints) const;
  void fill_rows(int k, const std::vector<Footprint>& prints);
  void add_points();
  [[nodiscard]] const Row& row(int i, int k) const { return rows_[i * (size_.k + 1) + k]; }

  const Machine& machine_;
  Cell size_;
  std::vector<BladeRange> blades_;
  /// The nodes i at the inlet, at each edge and at the outlet.
  std::vector<int> breaks_;
  Interval ends_;
  std::vector<double> spans_;
  std::vector<Row> rows_;
  std::vector<Point3> points_;
  /// By i, k, and the node j counted on through the passages.
  std::vector<int> point_indices_;
  bool is_mirrored_ = false;
};

}  // namespace fairloft
