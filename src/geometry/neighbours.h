#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>

#include "geometry/vector.h"

namespace fairloft {

/// Finds the nearest of some points, which must outlive it.
class Neighbours {
 public:
  static constexpr size_t kMost = 24;

  /// The nearest first.
  struct Found {
    size_t count = 0;
    std::array<std::uint32_t, kMost> indices{};
    std::array<double, kMost> squared_distances{};

    [[nodiscard]] const std::uint32_t* begin() const { return indices.data(); }
    [[nodiscard]] const std::uint32_t* end() const { return indices.data() + count; }
    [[nodiscard]] double reach() const { return std::sqrt(squared_distances[count - 1]); }
  };

  explicit Neighbours(std::span<const Point3> points);

  [[nodiscard]] Found nearest(Point3 point, size_t count) const;

 private:
  struct Tree;
  std::shared_ptr<const Tree> tree_;
};

/// One point of each occupied cube of that width, in their order.
std::vector<Point3> one_per_cube(std::span<const Point3> points, double width);

/// At most `most` of the points, spread over all of them without any rhythm, and always the same.
std::vector<Point3> sample_of(std::span<const Point3> points, size_t most);

/// The indices of the points in an order that keeps near ones together, which suits the processor's caches.
std::vector<std::uint32_t> spatial_order(std::span<const Point3> points);

}  // namespace fairloft
