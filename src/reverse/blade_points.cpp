#include "reverse/blade_points.h"

#include <queue>
#include <random>
#include <unordered_map>

#include "geometry/neighbours.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

/// One point for each small cube of the folded blades, linked to its neighbours across the pitch's border
/// too.
class FoldedGraph {
 public:
  FoldedGraph(const BladeSpace& space, const std::vector<BladePoint>& points, double pitch, double reach)
      : width_(reach * std::max(1.0, std::sqrt(0.4 * count_of(points) / kNodes))) {
    std::unordered_map<std::uint64_t, std::uint32_t> cubes;
    for (const BladePoint& point : points) {
      const double angle = PolarPoint{{}, point.place.y}.folded(pitch);
      const Point3 position = space.point({point.place.x, angle}, point.span, Axis());
      std::uint64_t code = 0;
      for (const auto axis : kCoordinates) code = code * 2097143 + std::lround(position.*axis / width_);
      const auto [entry, is_new] = cubes.emplace(code, nodes.size());
      node_of.push_back(entry->second);
      if (!is_new) continue;
      nodes.push_back({angle, space.has_cover ? std::min(point.span, 1 - point.span) : point.span});
      for (const double turn : {0.0, -pitch, pitch}) positions_.push_back(Axis().turn(turn)(position));
    }
    const Neighbours neighbours(positions_);
    for_each_block(nodes.size(), [&](size_t k) {
      const Neighbours::Found found = neighbours.nearest(positions_[3 * k], 16);
      for (size_t j = 1; j < found.count && found.squared_distances[j] < power<2>(2.2 * width_); ++j)
        nodes[k].links.push_back(found.indices[j] / 3);
    });
  }

  struct Node {
    double angle = 0;
    /// How far it is from the walls, where fillets may join one blade to the next.
    double clearance = 0;
    std::vector<std::uint32_t> links{};
    int kind = -1;
  };

  /// Gives the kind of these nodes to all that they reach above `lowest`, the clearest first. Returns them.
  std::vector<std::uint32_t> flood(const std::vector<std::uint32_t>& seeds, double lowest, double pitch) {
    std::priority_queue<std::pair<double, std::uint32_t>> front;
    for (const std::uint32_t seed : seeds) front.emplace(nodes[seed].clearance, seed);
    std::vector<std::uint32_t> reached;
    while (!front.empty()) {
      const Node& from = nodes[reached.emplace_back(front.top().second)];
      front.pop();
      for (const std::uint32_t k : from.links) {
        if (nodes[k].kind >= 0 || nodes[k].clearance < lowest) continue;
        nodes[k].kind = from.kind;
        nodes[k].angle = from.angle + std::remainder(nodes[k].angle - from.angle, pitch);
        front.emplace(nodes[k].clearance, k);
      }
    }
    return reached;
  }

  std::vector<Node> nodes;
  std::vector<std::uint32_t> node_of;

 private:
  static constexpr double kNodes = 25000;

  double width_;
  std::vector<Point3> positions_;
};

/// The connected pieces clear of the walls that are large, and are not those of one stray blade.
std::vector<std::vector<std::uint32_t>> blade_cores(FoldedGraph& graph, const std::vector<BladePoint>& points,
                                                    int count) {
  constexpr double kClear = 0.25;
  const double pitch = 2 * kPi / count;
  std::vector<std::vector<std::uint32_t>> pieces;
  for (std::uint32_t seed = 0; seed < graph.nodes.size(); ++seed) {
    if (graph.nodes[seed].kind >= 0 || graph.nodes[seed].clearance < kClear) continue;
    graph.nodes[seed].kind = count_of(pieces);
    pieces.push_back(graph.flood({seed}, kClear, pitch));
  }
  std::vector<std::unordered_map<int, int>> copies(pieces.size());
  for (size_t i = 0; i < points.size(); ++i) {
    const FoldedGraph::Node& node = graph.nodes[graph.node_of[i]];
    if (node.kind >= 0)
      ++copies[node.kind]
              [wrap(static_cast<int>(std::lround((points[i].place.y - node.angle) / pitch)), count)];
  }
  for (size_t k = 0; k < pieces.size(); ++k) {
    Point2 most_and_all;
    for (const auto& [copy, own] : copies[k])
      most_and_all = {std::max<double>(most_and_all.x, own), most_and_all.y + own};
    if (most_and_all.x > 0.8 * most_and_all.y) pieces[k].clear();
  }
  std::ranges::stable_sort(pieces, std::greater(), [](const auto& piece) { return piece.size(); });
  const size_t largest = pieces.empty() ? 0 : pieces.front().size();
  std::erase_if(pieces, [&](const auto& piece) { return piece.size() <= largest / 16; });
  return pieces;
}

}  // namespace

std::vector<BladePoint> blade_points(const BladeSpace& space, const MeridianMap& map,
                                     std::span<const PolarPoint> points,
                                     const std::vector<BodyOutline>& others) {
  constexpr size_t kMostPoints = 250000;
  const Raster& raster = map.raster;
  Raster::Mask walls(raster.size());
  for (const BodyOutline& outline : others) {
    for (size_t k = 1; k < outline.rest.size(); ++k) {
      const auto [from, to] = std::pair(outline.rest[k - 1], outline.rest[k]);
      for (const double share : even_breaks(0, 1, 1 + static_cast<int>(2 * norm(to - from) / raster.cell())))
        walls[raster.index_of(mix(from, to, share))] = 1;
    }
  }
  walls = raster.grown(walls, 1);
  const Raster::Mask near = raster.grown(map.bladed, map.strip / raster.cell() + 2);
  std::vector<PolarPoint> taken;
  std::ranges::copy_if(points, std::back_inserter(taken), [&](const PolarPoint& point) {
    return near[raster.index_of(point.at)] > walls[raster.index_of(point.at)];
  });
  std::minstd_rand random;
  for (size_t i = taken.size(); i > 1; --i) std::swap(taken[i - 1], taken[random() % i]);
  std::vector<BladePoint> result(std::min(taken.size(), kMostPoints));
  for_each_block(result.size(), [&](size_t i) {
    const Point2 at = taken[i].at;
    const double height = space.hub.wall.place_of(at).y;
    if (height < space.lowest()) return;
    const double depth = space.tips.wall.place_of(at).y;
    if (space.has_cover && depth < space.shallowest()) return;
    if (const std::optional<Point2> place = space.locate(at))
      result[i] = {{place->x, taken[i].angle}, place->y, space.scales_at(place->x, place->y), height, depth};
  });
  // A blade that tapers to nothing is cut off where it is still a little high.
  double span = 0;
  for (const BladePoint& point : result) span = std::max(span, point.height);
  const double lowest = std::min(span / 4, std::max(0.04 * span, 2 * map.strip));
  std::erase_if(result, [&](const BladePoint& point) { return point.height + point.depth <= lowest; });
  return result;
}

std::vector<std::vector<BladePoint>> fold_blades(const BladeSpace& space,
                                                 const std::vector<BladePoint>& points, int count,
                                                 double reach) {
  const double pitch = 2 * kPi / count;
  FoldedGraph graph(space, points, pitch, reach);
  const std::vector<std::vector<std::uint32_t>> cores = blade_cores(graph, points, count);
  for (FoldedGraph::Node& node : graph.nodes) node.kind = -1;
  std::vector<std::uint32_t> seeds;
  for (int kind = 0; kind < count_of(cores); ++kind) {
    for (const std::uint32_t k : cores[kind]) graph.nodes[seeds.emplace_back(k)].kind = kind;
  }
  graph.flood(seeds, -HUGE_VAL, pitch);
  std::vector<std::vector<BladePoint>> kinds(cores.size());
  for (size_t i = 0; i < points.size(); ++i) {
    const FoldedGraph::Node& node = graph.nodes[graph.node_of[i]];
    if (node.kind < 0) continue;
    BladePoint& point = kinds[node.kind].emplace_back(points[i]);
    const double turns = std::round((point.place.y - node.angle) / pitch);
    point.place.y -= turns * pitch;
    point.copy = wrap(static_cast<int>(turns), count);
  }
  return kinds;
}

}  // namespace fairloft
