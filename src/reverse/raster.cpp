#include "reverse/raster.h"

#include "geometry/polyline.h"

namespace fairloft {
namespace {

constexpr int kRasterMargin = 24;

}  // namespace

Raster::Raster(const Rectangle& box, double cell)
    : cell_(cell),
      start_(box.low.x - kRasterMargin * cell),
      columns_(static_cast<int>(box.size().x / cell) + 2 * kRasterMargin),
      rows_(static_cast<int>(box.high.y / cell) + kRasterMargin) {}

int Raster::index_of(Point2 point) const {
  return static_cast<int>(std::clamp(point.y / cell_, 0.0, rows_ - 1.0)) * columns_ +
         static_cast<int>(std::clamp((point.x - start_) / cell_, 0.0, columns_ - 1.0));
}

Point2 Raster::centre_of(int index) const {
  const int row = index / columns_;
  return {start_ + (index % columns_ + 0.5) * cell_, (row + 0.5) * cell_};
}

std::array<int, 8> Raster::around(int index) const {
  const int left = index % columns_ > 0 ? -1 : 0;
  const int right = index % columns_ + 1 < columns_ ? 1 : 0;
  const int down = index >= columns_ ? index - columns_ : index;
  const int up = index + columns_ < size() ? index + columns_ : index;
  return {index + left, index + right, down, up, down + left, down + right, up + left, up + right};
}

Raster::Mask Raster::where(const std::function<bool(int)>& test) const {
  Mask mask(size());
  for (int i = 0; i < size(); ++i) mask[i] = test(i) ? 1 : 0;
  return mask;
}

std::vector<float> Raster::distances_to(const Mask& mask) const {
  constexpr float kDiagonal = std::numbers::sqrt2_v<float>;
  std::vector<float> distances(size());
  for (int i = 0; i < size(); ++i) distances[i] = mask[i] != 0 ? 0 : static_cast<float>(columns_ + rows_);
  // Each pass looks back only; the second runs the other way.
  for (int pass = 0; pass < 2; ++pass) {
    for (int row = 0; row < rows_; ++row) {
      float* line = &distances[static_cast<size_t>(row) * columns_];
      const float* before = row > 0 ? line - columns_ : line;
      for (int i = 0; i < columns_; ++i) {
        const int left = std::max(i - 1, 0);
        line[i] = std::min({line[i], std::min(line[left], before[i]) + 1,
                            std::min(before[left], before[std::min(i + 1, columns_ - 1)]) + kDiagonal});
      }
    }
    std::ranges::reverse(distances);
  }
  return distances;
}

Raster::Mask Raster::grown(const Mask& mask, double cells) const {
  const std::vector<float> distances = distances_to(mask);
  return where([&](int i) { return distances[i] < cells + 0.5; });
}

Raster::Mask Raster::shrunk(const Mask& mask, double cells) const {
  const Mask outside = grown(where([&](int i) { return mask[i] == 0; }), cells);
  return where([&](int i) { return outside[i] == 0; });
}

Raster::Mask Raster::filled(const Mask& mask) const {
  Mask result(size(), 1);
  std::vector<int> front{size() - 1};
  while (!front.empty()) {
    const std::array<int, 8> next = around(front.back());
    front.pop_back();
    for (int k = 0; k < 4; ++k) {
      if (mask[next[k]] != 0 || result[next[k]] == 0) continue;
      result[next[k]] = 0;
      front.push_back(next[k]);
    }
  }
  return result;
}

std::vector<std::vector<int>> Raster::pieces_of(const Mask& mask) const {
  Mask left = mask;
  std::vector<std::vector<int>> pieces;
  for (int seed = 0; seed < size(); ++seed) {
    if (left[seed] == 0) continue;
    left[seed] = 0;
    std::vector<int>& piece = pieces.emplace_back(1, seed);
    for (size_t k = 0; k < piece.size(); ++k) {
      for (const int next : around(piece[k])) {
        if (left[next] != 0) piece.push_back(next);
        left[next] = 0;
      }
    }
  }
  std::ranges::stable_sort(pieces, std::greater(),
                           [](const std::vector<int>& piece) { return piece.size(); });
  return pieces;
}

Raster::Mask Raster::mask_of(const std::vector<int>& cells) const {
  Mask mask(size());
  for (const int i : cells) mask[i] = 1;
  return mask;
}

std::vector<Point2> Raster::contour_of(const Mask& piece) const {
  constexpr int kPasses = 4;
  const auto holds = [&](Point2 place) {
    return place.x > 0 && place.x < columns_ && place.y > 0 && place.y < rows_ &&
           piece[static_cast<int>(place.y) * columns_ + static_cast<int>(place.x)] != 0;
  };
  const auto first = static_cast<int>(std::ranges::find(piece, 1) - piece.begin());
  const int row = first / columns_;
  const Point2 start{static_cast<double>(first % columns_), static_cast<double>(row)};
  // Along the sides of the cells, with the piece on the right.
  std::vector<Point2> points;
  Point2 corner = start;
  Point2 heading{0, 1};
  do {
    points.push_back(Point2{start_, 0} + cell_ * (corner + 0.5 * heading));
    corner += heading;
    if (holds(corner + 0.5 * (heading + left_of(heading)))) {
      heading = left_of(heading);
    } else if (!holds(corner + 0.5 * (heading - left_of(heading)))) {
      heading = -1 * left_of(heading);
    }
  } while (norm(corner - start) > 0 || heading.y != 1);
  for (int pass = 0; pass < kPasses; ++pass) {
    const Point2 again = points.front();
    for (size_t i = 0; i < points.size(); ++i)
      points[i] = mix(points[i], i + 1 < points.size() ? points[i + 1] : again, 0.5);
  }
  points.push_back(points.front());
  points = resampled(points, std::max(4, static_cast<int>(polyline_length(points) / cell_)));
  points.pop_back();
  return points;
}

}  // namespace fairloft
