#include "slicing/scan.h"

#include "geometry/neighbours.h"
#include "geometry/plane.h"
#include "geometry/polygon.h"
#include "geometry/statistics.h"
#include "slicing/clusters.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

bool lies_flat(Point3 point, const std::vector<Point3>& references, const Neighbours& neighbours) {
  constexpr size_t kCompanions = 12;
  constexpr double kFlattest = 0.3;
  const Neighbours::Found found = neighbours.nearest(point, kCompanions);
  std::vector<Point3> patch;
  for (const size_t j : found) patch.push_back(references[j]);
  const Spread spread = spread_of(patch);
  return std::ranges::all_of(patch, [&](Point3 other) {
    return std::abs(dot(other - point, spread.axes[2])) < kFlattest * found.reach();
  });
}

}  // namespace

Scan without_strays(const std::vector<Point3>& points) {
  constexpr size_t kMostReferences = 200000;
  constexpr size_t kCompanions = 7;
  constexpr double kMostContrast = 2.5;
  const std::vector<Point3> references = sample_of(points, kMostReferences);
  const Neighbours neighbours(references);
  std::vector<double> own_reaches(references.size());
  for_each_block(references.size(),
                 [&](size_t i) { own_reaches[i] = neighbours.nearest(references[i], kCompanions).reach(); });
  const double sparse = 2 * quantile(own_reaches, 0.9);
  std::vector<std::uint8_t> is_sound(references.size());
  for_each_block(references.size(), [&](size_t i) {
    is_sound[i] = own_reaches[i] <= sparse || lies_flat(references[i], references, neighbours) ? 1 : 0;
  });
  // 0 for a stray.
  std::vector<double> reaches(points.size());
  for_each_block(points.size(), [&](size_t i) {
    const Neighbours::Found found = neighbours.nearest(points[i], kCompanions);
    std::vector<double> others;
    for (const size_t j : found) {
      if (is_sound[j] != 0) others.push_back(own_reaches[j]);
    }
    if (2 * others.size() < found.count) return;
    const double usual = quantile(std::move(others), 0.4);
    if (found.reach() <= kMostContrast * usual &&
        (found.reach() <= sparse || lies_flat(points[i], references, neighbours)))
      reaches[i] = usual + 1e-3 * sparse + 1e-300;
  });
  Scan scan;
  for (size_t i = 0; i < points.size(); ++i) {
    if (reaches[i] == 0) continue;
    scan.points.push_back(points[i]);
    scan.reaches.push_back(reaches[i]);
  }
  return scan;
}

size_t count_parts(const Skin& skin) {
  const double width = std::max(extent(skin.points) / 60, skin.spacing);
  const std::vector<Point3> points = one_per_cube(skin.points, width);
  const Neighbours neighbours(points);
  Clusters clusters(points.size());
  for (size_t i = 0; i < points.size(); ++i) {
    for (const size_t j : neighbours.nearest(points[i], Neighbours::kMost)) clusters.join(i, j);
  }
  size_t parts = 0;
  for (size_t i = 0; i < points.size(); ++i)
    parts += clusters.root(i) == i && 10 * clusters.size(i) > points.size() ? 1 : 0;
  return parts;
}

}  // namespace fairloft
