#include "reverse/blade_sketch.h"

#include "fairloft/error.h"
#include "geometry/statistics.h"
#include "reverse/smoothing.h"

namespace fairloft {
namespace {

/// A point of a slab: its share of the chord, its offset from that, and how far its span is off the slab's.
struct SlabPoint {
  double share = 0;
  double offset = 0;
  double rise = 0;
};

/// Camber and half thickness. The blade leans through the slab, which is taken out of the offsets.
Spline2 shape_of_slab(std::vector<SlabPoint>& points) {
  constexpr int kSpans = 6;
  const Basis basis = Basis::on_breaks(even_breaks(0, 1, kSpans), false, 3);
  const Basis coarse = Basis::on_breaks({0, 1}, false, 2);
  const double stiffness = 1e-4 * count_of(points);
  std::vector<double> shares;
  std::vector<double> weights;
  double sum = 1e-300;
  for (const SlabPoint& point : points) {
    shares.push_back(point.share);
    sum += weights.emplace_back(point.rise * point.rise);
  }
  const auto fit = [&](const Basis& own, double stiff, const std::vector<double>& own_weights,
                       const auto& value) {
    std::vector<Point2> values;
    for (const SlabPoint& point : points) values.push_back(value(point));
    return smoothed(own, shares, values, stiff, own_weights);
  };
  Spline2 camber = fit(basis, stiffness, {}, [](const SlabPoint& point) { return Point2{point.offset, 0}; });
  const Spline2 lean = fit(coarse, 1e-4 * sum, weights, [&](const SlabPoint& point) {
    return Point2{point.rise == 0 ? 0 : (point.offset - camber.at(point.share).x) / point.rise, 0};
  });
  for (SlabPoint& point : points) point.offset -= point.rise * lean.at(point.share).x;
  camber = fit(basis, stiffness, {}, [](const SlabPoint& point) { return Point2{point.offset, 0}; });
  return fit(basis, stiffness, {}, [&](const SlabPoint& point) {
    return Point2{point.offset, std::abs(point.offset - camber.at(point.share).x)};
  });
}

/// The points nearest to a span: a thin slab, or a thicker one where they are sparse.
std::vector<BladePoint> slab_at(const std::vector<BladePoint>& points, double span) {
  constexpr size_t kEnough = 400;
  constexpr size_t kMost = 3000;
  std::vector<BladePoint> slab;
  for (const double reach : {0.008, 0.02, 0.05}) {
    slab.clear();
    for (size_t i = 0; i < points.size() && slab.size() < kMost; ++i) {
      if (std::abs(points[i].span - span) < std::min(reach, 1 - span)) slab.push_back(points[i]);
    }
    if (slab.size() >= kEnough) break;
  }
  return slab;
}

}  // namespace

Point2 BladeSketch::Level::place(double share, double thicknesses) const {
  const Jet<Point2> jet = shape.jet(share);
  const double camber = jet.position.x + (share - shape.basis.inside(share)) * jet.first.x;
  const Point2 point =
      start + share * chord + (camber + thicknesses * std::max(jet.position.y, 5e-4)) * left_of(chord);
  return {alongs.at(point.x), point.y};
}

std::optional<BladeSketch::Level> BladeSketch::level_at(const BladeSpace& space,
                                                        const std::vector<BladePoint>& points, double span) {
  constexpr size_t kFewest = 50;
  constexpr int kSteps = 200;
  const std::vector<BladePoint> slab = slab_at(points, span);
  if (slab.size() < kFewest) return {};
  // Where the blade is low, the slab may end in the hub and not at an edge.
  const auto [first, last] =
      std::ranges::minmax(slab, {}, [](const BladePoint& point) { return point.place.x; });
  if (span < 0.3 && std::min(first.height, last.height) < 1.5 * space.lowest()) return {};
  Level level{span};
  Interval range = Interval::empty();
  for (const BladePoint& point : slab) range.include(point.place.x);
  range = range.widened(0.1);
  Graph xs;
  double x = 0;
  for (const double along : even_breaks(range.low, range.high, kSteps)) {
    xs.add(along, x);
    level.alongs.add(x, along);
    const Point2 scales = space.scales_at(along, span);
    x += scales.x * range.width() / kSteps / std::max(scales.y, 1e-3 * scales.x);
  }
  std::vector<Point3> flat;
  for (const BladePoint& point : slab) {
    flat.push_back({xs.at(point.place.x), point.place.y});
    level.length += point.scales.y / count_of(slab);
  }
  const Spread spread = spread_of(flat);
  const Point3 way = std::copysign(1.0, spread.axes[0].x) * spread.axes[0];
  std::vector<double> places;
  for (const Point3 point : flat) places.push_back(dot(point - spread.centre, way));
  const Interval ends{quantile(places, 0.001), quantile(places, 0.999)};
  if (!(ends.width() > 0)) return {};
  level.start = Plane{}.flat(spread.centre + ends.low * way);
  level.chord = Plane{}.flat(ends.width() * way);
  level.length *= ends.width();
  std::vector<SlabPoint> own;
  for (size_t i = 0; i < slab.size(); ++i) {
    own.push_back({ends.share_of(places[i]),
                   cross(level.chord, Plane{}.flat(flat[i]) - level.start) / power<2>(ends.width()),
                   slab[i].span - span});
  }
  level.shape = shape_of_slab(own);
  for (size_t side = 0; side < 2; ++side) {
    places.clear();
    for (const SlabPoint& point : own) {
      const Point2 shape = level.shape.at(point.share);
      if ((side == 0 ? -1 : 1) * (point.offset - shape.x) > 0.6 * shape.y) places.push_back(point.share);
    }
    level.sides[side] = {std::min(quantile(places, 0.001), 0.2), std::max(quantile(places, 0.999), 0.8)};
  }
  return level;
}

BladeSketch::BladeSketch(const BladeSpace& space, const std::vector<BladePoint>& points) {
  for (const double span :
       {0.06, 0.13, 0.2, 0.28, 0.36, 0.44, 0.52, 0.6, 0.68, 0.75, 0.82, 0.88, 0.93, 0.965, 0.985}) {
    if (std::optional<Level> level = level_at(space, points, span)) levels_.push_back(std::move(*level));
  }
  if (levels_.size() < 4) throw Error("too few points lie on it; scan it more densely");
}

double BladeSketch::thickness(double share) const {
  std::vector<double> own;
  for (const Level& level : levels_) own.push_back(level.thickness(share));
  return quantile(own, 0.5);
}

bool BladeSketch::first_edge_leads() const {
  const double ratio = thickness(0.12) / thickness(0.88);
  if (ratio > 1.6 || ratio < 1 / 1.6) return ratio > 1;
  const Level& level = levels_[levels_.size() / 3];
  const auto steepness = [&](double share) {
    return std::abs(unit(level.chord + level.shape.jet(share).first.x * left_of(level.chord)).y);
  };
  return steepness(0.15) > steepness(0.85);
}

/// Up to the middle: each pole's distance from the edge in chords as x, and its share of the thickness as y.
std::vector<Point2> BladeSketch::stations_from(size_t edge, bool is_blunt) const {
  constexpr double kLongestStep = 1.0 / 16;
  std::vector<double> ratios;
  for (const Level& level : levels_) ratios.push_back(2 * level.shape.at(edge == 0 ? 0.02 : 0.98).y);
  const double thick = std::clamp(quantile(ratios, 0.5), 0.002, 0.1);
  std::vector<Point2> stations{{0, 1}};
  double step = std::clamp(thick, 0.012, kLongestStep / 2);
  if (!is_blunt) {
    stations = {{0.03 * thick, 0.35}, {0.2 * thick, 0.72}, {0.55 * thick, 0.95}};
    step = std::min(0.65 * thick, kLongestStep);
  }
  for (; stations.back().x + 1.4 * step < 0.5; step = std::min(1.7 * step, kLongestStep))
    stations.push_back({stations.back().x + step, 1});
  return stations;
}

BladeNet BladeSketch::net(BluntEdges blunt) const {
  std::vector<Point2> stations = stations_from(0, blunt[0]);
  stations.push_back({0.5, 1});
  const std::vector<Point2> rear = stations_from(1, blunt[1]);
  for (auto own = rear.rbegin(); own != rear.rend(); ++own) stations.push_back({1 - own->x, own->y});
  // A tip that closes needs short spans there.
  const bool closes = levels_.back().length < 0.85 * levels_[levels_.size() * 3 / 4].length;
  BladeNet net{SectionBasis(count_of(stations), blunt),
               Basis::on_breaks(
                   closes ? std::vector<double>{0, 0.14, 0.28, 0.42, 0.55, 0.67, 0.77, 0.85, 0.91, 0.96, 1}
                          : even_breaks(0, 1, 8),
                   false, 3)};
  const int count = net.round.pole_count();
  std::vector<std::vector<Point2>> tracks(count);
  std::vector<double> spans;
  for (const Level& level : levels_) {
    spans.push_back(level.span);
    for (size_t side = 0; side < 2; ++side) {
      const Interval range{blunt[0] ? level.sides[side].low : 0, blunt[1] ? level.sides[side].high : 1};
      for (int k = 0; k < count_of(stations); ++k) {
        const auto place = [&](int i) {
          return level.place(range.at(stations[i].x), (side == 0 ? -1 : 1) * stations[k].y);
        };
        Point2& pole = tracks[net.round.pole(side, k)].emplace_back(place(k));
        if (k == 0 || k + 1 == count_of(stations)) continue;
        // A spline cuts the corners of its poles.
        const double share = Interval{stations[k - 1].x, stations[k + 1].x}.share_of(stations[k].x);
        pole += (1.0 / 3) * (pole - mix(place(k - 1), place(k + 1), share));
      }
    }
    for (size_t edge = 0; edge < 2; ++edge) {
      if (!blunt[edge]) tracks[net.round.nose(edge)].push_back(level.place(static_cast<double>(edge), 0));
    }
  }
  net.rows.assign(net.across.pole_count(), std::vector<Point2>(count));
  for (int i = 0; i < count; ++i) {
    const Spline2 track = smoothed(net.across, spans, tracks[i], 0.05);
    for (size_t j = 0; j < net.rows.size(); ++j) net.rows[j][i] = track.poles[j];
  }
  return net;
}

}  // namespace fairloft
