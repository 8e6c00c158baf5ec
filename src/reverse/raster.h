#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "geometry/polygon.h"

namespace fairloft {

/// Square cells over the meridional plane, from the axis outward. A mask has a flag for each.
class Raster {
 public:
  using Mask = std::vector<std::uint8_t>;

  /// It covers the box with a free margin on each side but that of the axis.
  Raster(const Rectangle& box, double cell);

  [[nodiscard]] double cell() const { return cell_; }
  [[nodiscard]] int size() const { return columns_ * rows_; }
  [[nodiscard]] int columns() const { return columns_; }
  /// Of the nearest cell.
  [[nodiscard]] int index_of(Point2 point) const;
  [[nodiscard]] Point2 centre_of(int index) const;
  /// At the border, some are the cell itself.
  [[nodiscard]] std::array<int, 8> around(int index) const;

  [[nodiscard]] Mask where(const std::function<bool(int)>& test) const;
  /// From each cell to the mask, in cells and within 8%.
  [[nodiscard]] std::vector<float> distances_to(const Mask& mask) const;
  [[nodiscard]] Mask grown(const Mask& mask, double cells) const;
  [[nodiscard]] Mask shrunk(const Mask& mask, double cells) const;
  /// With all that it encloses, alone or against the axis.
  [[nodiscard]] Mask filled(const Mask& mask) const;
  /// The cells of each connected piece, the largest first.
  [[nodiscard]] std::vector<std::vector<int>> pieces_of(const Mask& mask) const;
  [[nodiscard]] Mask mask_of(const std::vector<int>& cells) const;
  /// Round one piece, clockwise, in smoothed steps of about a cell. The first point is not repeated.
  [[nodiscard]] std::vector<Point2> contour_of(const Mask& piece) const;

 private:
  double cell_;
  double start_;
  int columns_;
  int rows_;
};

}  // namespace fairloft
