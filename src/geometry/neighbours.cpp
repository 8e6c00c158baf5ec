#include "geometry/neighbours.h"

#include <nanoflann.hpp>
#include <random>
#include <unordered_set>

#include "geometry/polygon.h"

namespace fairloft {
namespace {

/// The bits of a cube's three indices, interleaved.
std::uint64_t cube_code(Point3 offset, double width, unsigned bits) {
  std::uint64_t code = 0;
  for (unsigned axis = 0; axis < 3; ++axis) {
    const auto index = static_cast<std::uint64_t>(std::min(offset.*kCoordinates[axis] / width, 1e15));
    for (unsigned bit = 0; bit < bits; ++bit) code |= ((index >> bit) & 1U) << (3 * bit + axis);
  }
  return code;
}

}  // namespace

struct Neighbours::Tree {
  struct Source {
    std::span<const Point3> points;

    [[nodiscard]] size_t kdtree_get_point_count() const { return points.size(); }
    [[nodiscard]] double kdtree_get_pt(size_t i, size_t axis) const { return points[i].*kCoordinates[axis]; }
    template <class Bounds>
    bool kdtree_get_bbox(Bounds& /*unused*/) const {
      return false;
    }
  };

  explicit Tree(std::span<const Point3> points) : source{points}, index(3, source) {}

  Source source;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Source>, Source, 3, std::uint32_t>
      index;
};

Neighbours::Neighbours(std::span<const Point3> points) : tree_(std::make_shared<Tree>(points)) {}

Neighbours::Found Neighbours::nearest(Point3 point, size_t count) const {
  Found found;
  found.count = tree_->index.knnSearch(std::array{point.x, point.y, point.z}.data(), count,
                                       found.indices.data(), found.squared_distances.data());
  return found;
}

std::vector<Point3> one_per_cube(std::span<const Point3> points, double width) {
  constexpr unsigned kBits = 21;
  if (!(width > 0)) return {points.begin(), points.end()};
  const Point3 corner = box_of(points).low;
  std::unordered_set<std::uint64_t> taken;
  std::vector<Point3> kept;
  for (const Point3 point : points) {
    if (taken.insert(cube_code(point - corner, width, kBits)).second) kept.push_back(point);
  }
  return kept;
}

std::vector<Point3> sample_of(std::span<const Point3> points, size_t most) {
  if (points.size() <= most) return {points.begin(), points.end()};
  std::minstd_rand random;
  std::vector<Point3> sample;
  for (size_t i = 0; i < most; ++i) {
    const size_t first = i * points.size() / most;
    sample.push_back(points[first + random() % ((i + 1) * points.size() / most - first)]);
  }
  return sample;
}

std::vector<std::uint32_t> spatial_order(std::span<const Point3> points) {
  constexpr unsigned kBits = 10;
  const Box box = box_of(points);
  const double width = 1e-300 + norm(box.high - box.low) / ((1U << kBits) - 1);
  std::vector<std::uint64_t> keys(points.size());
  for (size_t i = 0; i < keys.size(); ++i) keys[i] = cube_code(points[i] - box.low, width, kBits) << 32U | i;
  std::ranges::sort(keys);
  return {keys.begin(), keys.end()};
}

}  // namespace fairloft
