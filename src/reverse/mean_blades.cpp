#include "reverse/mean_blades.h"

#include <fmt/core.h>

#include "machine/machine.h"
#include "reverse/blade_sketch.h"
#include "reverse/net_fit.h"
#include "reverse/root_fillet.h"
#include "solver/naming.h"

namespace fairloft {
namespace {

constexpr size_t kTrialPoints = 40000;
constexpr size_t kFitPoints = 120000;

/// The first `most` that pass the test.
std::vector<BladePoint> points_where(const std::vector<BladePoint>& points, size_t most,
                                     const std::function<bool(const BladePoint&)>& test) {
  std::vector<BladePoint> kept;
  for (size_t i = 0; i < points.size() && kept.size() < most; ++i) {
    if (test(points[i])) kept.push_back(points[i]);
  }
  return kept;
}

/// The depth of the face at the tip, which may slant across the envelope or have its borders broken.
double tip_depth(const BladeSpace& space, double height, double thickness) {
  return space.shallowest() + 0.004 * height + std::min(0.2 * thickness, 0.1 * height);
}

/// An edge is blunt unless a round one, which has more freedom, lies clearly nearer to the points there, and
/// they are fine enough to show it.
BluntEdges blunt_edges(const BladeSketch& sketch, const BladeSpace& space, std::span<const BladePoint> points,
                       const NetFitOptions& options) {
  std::array nets{sketch.net({false, false}), sketch.net({true, true})};
  std::array<std::vector<BladeNet::Foot>, 2> feet;
  for (size_t k = 0; k < 2; ++k) {
    fit_net(nets[k], space, points, options);
    feet[k] = feet_on(nets[k], points);
  }
  BluntEdges blunt{};
  for (size_t edge = 0; edge < 2; ++edge) {
    const SectionBasis& round = nets[0].round;
    const double thickness = sketch.thickness(edge == 0 ? 0.02 : 0.98);
    std::array<double, 2> misses{};
    double count = 1e-9;
    for (size_t i = 0; i < points.size(); ++i) {
      if (std::abs(std::remainder(round.spans()[feet[0][i].span].first_pole + 1.5 - round.nose(edge),
                                  round.pole_count())) > 3)
        continue;
      for (size_t k = 0; k < 2; ++k) misses[k] += std::min(std::abs(feet[k][i].distance), thickness / 2);
      ++count;
    }
    blunt[edge] = thickness < 8 * space.hub.scatter ||
                  misses[1] < 1.05 * misses[0] + 0.01 * options.least_thickness * count;
  }
  return blunt;
}

/// Those low on the sides, away from the edges, where a fillet may run out.
void add_root_points(const BladeNet& net, const BladeSpace& space, const std::vector<BladePoint>& points,
                     std::vector<RootPoint>& roots) {
  constexpr size_t kMost = 12000;
  const std::vector<BladePoint> low =
      points_where(points, kMost, [](const BladePoint& point) { return point.span < 0.4; });
  const std::vector<BladeNet::Foot> feet = feet_on(net, low);
  for (size_t i = 0; i < low.size(); ++i) {
    const Interval chord{net.pole_at(net.round.pole(0, 0), low[i].span).x,
                         net.pole_at(net.round.pole(0, net.round.side_poles() - 1), low[i].span).x};
    if (std::abs(chord.share_of(low[i].place.x) - 0.5) > 0.38) continue;
    const RootPoint root = root_point(net, space, low[i], feet[i]);
    if (std::isfinite(root.off_blade)) roots.push_back(root);
  }
}

int steps_in(const BladeNet& net, int span) { return net.round.is_base(span) ? 1 : 2; }

}  // namespace

MeanBlades fit_mean_blades(const BladeSpace& space, const std::vector<std::vector<BladePoint>>& kinds,
                           const MeanBladeOptions& options) {
  constexpr double kAboveFillets = 0.18;
  MeanBlades result;
  std::vector<NetFitOptions> fits;
  std::vector<std::vector<BladePoint>> flanks;
  for (size_t k = 0; k < kinds.size(); ++k) {
    const BladeSketch sketch = naming(blade_name(k), [&] { return BladeSketch(space, kinds[k]); });
    const NetFitOptions& fit = fits.emplace_back(NetFitOptions{
        sketch.thickness(0.5), std::min(options.least_thickness, sketch.thickness(0.5) / 2), 9, 25,
        options.stiffness,
        tip_depth(space, norm(space.meridional(0.5, 1) - space.meridional(0.5, 0)), sketch.tip_thickness())});
    flanks.push_back(points_where(
        kinds[k], kinds[k].size(), [&, thickness = sketch.tip_thickness()](const BladePoint& point) {
          return point.depth > tip_depth(space, point.height + point.depth, thickness);
        }));
    const std::vector<BladePoint> high = points_where(
        flanks[k], kTrialPoints, [&](const BladePoint& point) { return point.span > kAboveFillets; });
    result.nets.push_back(sketch.net(options.blunt ? *options.blunt : blunt_edges(sketch, space, high, fit)));
    result.scatter = std::max(result.scatter, fit_net(result.nets[k], space, high, fit));
    result.thickness = std::min(result.thickness, fit.thickness);
  }
  // The fillet is measured from the blades, and they are fitted down to where it starts.
  for (int round = 0; round < 3; ++round) {
    std::vector<RootPoint> roots;
    for (size_t k = 0; k < kinds.size() && !options.root_fillet; ++k)
      add_root_points(result.nets[k], space, flanks[k], roots);
    const double before = result.root_fillet;
    result.root_fillet = options.root_fillet.value_or(
        fillet_radius(roots, std::max({result.scatter, space.hub.scatter, options.least_thickness / 8})));
    if (round == 2 || (round == 1 && std::abs(result.root_fillet - before) <= 0.05 * before)) break;
    result.scatter = 0;
    for (size_t k = 0; k < kinds.size(); ++k) {
      BladeNet& net = result.nets[k];
      const std::vector<BladePoint> clear = points_where(flanks[k], kFitPoints, [&](const BladePoint& point) {
        return point.height > 2 * result.root_fillet ||
               (point.height > 0.2 * result.root_fillet &&
                !root_point(net, space, point, net.foot_of(point.place, point.span, point.scales))
                     .is_under_fillet(result.root_fillet));
      });
      std::tie(fits[k].steps, fits[k].points_per_cell, fits[k].lowest) =
          std::tuple(5, 80, result.root_fillet);
      result.scatter = std::max(result.scatter, fit_net(net, space, clear, fits[k]));
    }
  }
  return result;
}

std::vector<std::vector<Point3>> sections_of(const BladeNet& net, const BladeSpace& space, const Axis& axis,
                                             std::optional<int> count) {
  std::vector<std::vector<Point3>> sections;
  for (const double span : count ? even_breaks(0, 1, *count - 1) : net.across.breaks()) {
    std::vector<Point3>& section = sections.emplace_back();
    std::vector<Point2> places;
    for (int k = 0; k < count_of(net.round.spans()); ++k) {
      const int steps = steps_in(net, k);
      for (int step = 0; step < steps; ++step)
        places.push_back(net.at(k, static_cast<double>(step) / steps, span));
    }
    places.push_back(places.front());
    if (!std::ranges::all_of(places, [](Point2 place) { return std::abs(place.x - 0.5) < 1; }) ||
        find_crossing(places))
      throw Error(fmt::format("the points give no simple section at {:.0f}% of its span", 100 * span));
    for (const Point2 place : places) section.push_back(space.point(place, span, axis));
  }
  return sections;
}

std::vector<size_t> section_corners(const BladeNet& net) {
  std::vector<size_t> corners;
  size_t point = 0;
  for (int k = 0; k < count_of(net.round.spans()); point += steps_in(net, k++)) {
    if (net.round.is_base(k)) corners.insert(corners.end(), {point, point + 1});
  }
  return corners;
}

}  // namespace fairloft
