#include "reverse/meridian_map.h"

#include <fmt/core.h>

#include "fairloft/error.h"
#include "geometry/interval.h"
#include "geometry/statistics.h"
#include "reverse/wheel_axis.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

using Mask = Raster::Mask;

/// For each cell, how far the part is from half of the circle through it. That is nothing on a surface of
/// revolution, and about a quarter of the pitch between blades.
std::vector<float> median_clearances(const Raster& raster, std::span<const PolarPoint> points, int repeats) {
  constexpr size_t kSectors = 20;
  const double pitch = 2 * kPi / repeats;
  std::vector<Mask> masks(kSectors, Mask(raster.size()));
  for (const PolarPoint& point : points)
    masks[static_cast<size_t>(kSectors * point.folded(pitch) / pitch) % kSectors][raster.index_of(point.at)] =
        1;
  std::vector<std::vector<float>> distances(kSectors);
  for_each_index(kSectors, [&](size_t k) { distances[k] = raster.distances_to(masks[k]); });
  std::vector<float> medians(raster.size());
  for_each_block(medians.size(), [&](size_t i) {
    std::array<float, kSectors> own{};
    for (size_t k = 0; k < kSectors; ++k) own[k] = distances[k][i];
    std::nth_element(own.begin(), own.begin() + kSectors / 2, own.end());
    medians[i] = own[kSectors / 2];
  });
  return medians;
}

/// The pieces of the mask that the blades stand on, from the axis outward.
std::vector<MeridianMap::Solid> solids_in(const MeridianMap& map, const Mask& mask) {
  const Raster& raster = map.raster;
  const double reach = map.strip / raster.cell() + 2;
  const Mask near = raster.grown(map.bladed, reach);
  std::vector<MeridianMap::Solid> solids;
  std::vector<std::vector<int>> pieces = raster.pieces_of(mask);
  std::erase_if(pieces, [&](const std::vector<int>& piece) {
    return std::ranges::none_of(piece, [&](int i) { return near[i] != 0; });
  });
  const size_t largest = pieces.empty() ? 0 : pieces.front().size();
  std::erase_if(pieces, [&](const std::vector<int>& piece) { return piece.size() < largest / 100; });
  std::ranges::sort(pieces, {}, [](const std::vector<int>& piece) { return piece.front(); });
  size_t most = 0;
  for (const std::vector<int>& piece : pieces) {
    MeridianMap::Solid& solid = solids.emplace_back(MeridianMap::Solid{raster.mask_of(piece)});
    const Mask beside =
        raster.grown(raster.where([&](int i) { return solid.mask[i] + map.revolved[i] == 2; }), reach);
    for (int i = 0; i < raster.size(); ++i) {
      if (beside[i] + map.bladed[i] == 2) solid.roots.push_back(raster.centre_of(i));
    }
    most = std::max(most, solid.roots.size());
  }
  std::erase_if(solids, [&](const MeridianMap::Solid& solid) { return solid.roots.size() <= most / 4; });
  return solids;
}

/// Bridges ever wider gaps in the surfaces of revolution, until they enclose something under the blades.
bool enclose_solids(MeridianMap& map) {
  const Raster& raster = map.raster;
  for (const int bridge : {1, 2, 4, 8}) {
    const Mask shell = raster.grown(map.revolved, bridge);
    const Mask whole = raster.filled(shell);
    if (std::ranges::count(raster.where([&](int i) { return whole[i] + map.bladed[i] == 2; }), 1) >
        std::ranges::count(map.bladed, 1) / 2)
      break;
    map.solids = solids_in(map, bridge > 1 ? raster.shrunk(whole, bridge - 1) : whole);
    if (map.solids.empty()) continue;
    const Mask& hub = map.solids.front().mask;
    if (10 * std::ranges::count(raster.where([&](int i) { return hub[i] > shell[i]; }), 1) >
        std::ranges::count(hub, 1))
      return true;
  }
  return false;
}

/// The mean direction from the blades to the walls that they stand on. It is short between two walls.
Point2 way_to_walls(const MeridianMap& map) {
  const Raster& raster = map.raster;
  const std::vector<float> distances = raster.distances_to(map.revolved);
  Point2 sum;
  double total = 1e-9;
  for (int i = 0; i < raster.size(); ++i) {
    if (map.bladed[i] == 0 || distances[i] > map.strip / raster.cell() + 2) continue;
    const std::array<int, 8> next = raster.around(i);
    const Point2 slope{distances[next[0]] - distances[next[1]], distances[next[2]] - distances[next[3]]};
    sum += slope;
    total += norm(slope);
  }
  return (1 / total) * sum;
}

/// A hub that was scanned from one side is taken to be solid under all that was seen of it.
void assume_solid(MeridianMap& map, double radius) {
  const Raster& raster = map.raster;
  const Point2 down = way_to_walls(map);
  map.solids = solids_in(map, raster.grown(map.revolved, 2));
  if (map.solids.empty())
    throw Error(
        "its blades stand on no body of revolution; a wheel needs its hub, with the floors of the passages");
  if (map.solids.size() > 1 || norm(down) < 0.4)
    throw Error(fmt::format(
        "it shows neither blades that stand free on a hub, nor the inner walls of a hub and a cover; {}",
        kHiddenBlades));
  MeridianMap::Solid& hub = map.solids.front();
  const Mask seen = raster.shrunk(hub.mask, 1);
  const Point2 lowest = raster.centre_of(static_cast<int>(std::ranges::find(seen, 1) - seen.begin()));
  const double bore =
      lowest.y < 0.8 * std::ranges::min(hub.roots, {}, &Point2::y).y && lowest.y > 4 * raster.cell()
          ? lowest.y
          : 0;
  Mask solid = seen;
  // A disc needs some thickness behind the blades.
  const int behind =
      std::abs(down.x) > 0.5 ? static_cast<int>(std::min(20.0, 0.03 * radius / raster.cell())) : 0;
  const Point2 rim = std::ranges::max(hub.roots, {}, &Point2::y);
  const double outermost =
      raster.centre_of(static_cast<int>(seen.rend() - std::find(seen.rbegin(), seen.rend(), 1)) - 1).y;
  for (int k = 0; k < behind; ++k) {
    const double x = rim.x + std::copysign(map.strip + (k + 2) * raster.cell(), down.x);
    solid[raster.index_of({x, outermost})] = 1;
  }
  for (int i = raster.size() - raster.columns() - 1; i >= 0; --i) {
    if (solid[i + raster.columns()] != 0 && raster.centre_of(i).y > bore) solid[i] = 1;
  }
  hub.mask = raster.mask_of(raster.pieces_of(raster.filled(solid)).front());
  map.is_closed = false;
}

/// Close blades that run nearly round the axis come near to most of a circle too, but not as near as the hub.
void drop_false_walls(MeridianMap& map, const std::vector<float>& clearances) {
  const Raster& raster = map.raster;
  const double reach = map.strip / raster.cell() + 2;
  const Mask near = raster.grown(map.bladed, reach);
  map.bladed = raster.filled(raster.shrunk(near, reach));
  std::vector<double> floors;
  for (int i = 0; i < raster.size(); ++i) {
    if (map.revolved[i] != 0 && near[i] > map.bladed[i]) floors.push_back(clearances[i]);
  }
  const double highest = 2 * quantile(floors, 0.7) + 1.5;
  for (int i = 0; i < raster.size(); ++i) {
    if (map.bladed[i] != 0 || (near[i] != 0 && clearances[i] > highest)) map.revolved[i] = 0;
  }
}

Raster raster_for(std::span<const PolarPoint> points, const Folding& folding) {
  constexpr double kRows = 400;
  constexpr double kMostCells = 1e6;
  Rectangle box;
  for (const PolarPoint& point : points) box.include(point.at);
  return {box, std::max({box.high.y / kRows, std::sqrt(box.size().x * box.high.y / kMostCells),
                         0.7 * folding.reach, 2 * folding.noise})};
}

}  // namespace

MeridianMap map_meridian(std::span<const PolarPoint> points, int repeats, const Folding& folding) {
  MeridianMap map{raster_for(points, folding)};
  const Raster& raster = map.raster;
  Mask taken(raster.size());
  double radius = 0;
  for (const PolarPoint& point : points) {
    taken[raster.index_of(point.at)] = 1;
    radius = std::max(radius, point.at.y);
  }
  const std::vector<float> clearances = median_clearances(raster, points, repeats);
  std::vector<double> open;
  for (int i = 0; i < raster.size(); ++i) {
    if (taken[i] != 0 && clearances[i] > 1.5) open.push_back(clearances[i]);
  }
  const double limit = std::max(1.5, std::min(0.3 * quantile(open, 0.5), 0.012 * radius / raster.cell()));
  map.strip = limit * raster.cell();
  // A faceted or wobbling surface is a valley of the clearance with a raised floor.
  map.revolved = raster.where([&](int i) {
    const auto is_lower = [&](int next) { return clearances[next] < clearances[i] - 0.7; };
    return taken[i] != 0 && clearances[i] <= limit && std::ranges::none_of(raster.around(i), is_lower);
  });
  const Mask swept = raster.shrunk(raster.grown(taken, 2), 2);
  const std::vector<std::vector<int>> regions =
      raster.pieces_of(raster.where([&](int i) { return swept[i] != 0 && clearances[i] > limit; }));
  if (!regions.empty()) map.bladed = raster.filled(raster.mask_of(regions.front()));
  if (regions.empty() || std::ranges::count(raster.shrunk(map.bladed, 2), 1) == 0)
    throw Error(fmt::format("it shows no blades, or too few points on them; {}", kHiddenBlades));
  drop_false_walls(map, clearances);
  if (!enclose_solids(map)) assume_solid(map, radius);
  if (map.solids.size() > 2)
    throw Error("its blades join more than two bodies of revolution; a wheel may have a hub and one cover");
  if (map.solids.size() == 1 && norm(way_to_walls(map)) < 0.4)
    throw Error(fmt::format("its blades end in a hollow of one body; {}", kHiddenBlades));
  return map;
}

}  // namespace fairloft
