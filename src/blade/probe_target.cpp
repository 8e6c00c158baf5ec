#include "blade/probe_target.h"

#include "blade/camber.h"
#include "geometry/polygon.h"

namespace fairloft {
namespace {

/// Half of the places, along one side from edge to edge.
void add_side(const std::vector<Point3>& side, std::vector<Point3>& candidates) {
  constexpr double kWeightOfTurn = 0.25;
  std::vector<double> measures = length_shares(side);
  double turned = 0;
  for (size_t i = 1; i < side.size(); ++i) {
    const auto heading = [&](size_t k) {
      return unit(side[std::min(k + 1, side.size() - 1)] - side[std::max<size_t>(k, 1) - 1]);
    };
    turned += norm(heading(i) - heading(i - 1));
    measures[i] += kWeightOfTurn * turned;
  }
  for (const double measure : even_breaks(0, measures.back(), ProbeTarget::kPlaces / 2))
    candidates.push_back(interpolated(measures, side, measure));
  candidates.pop_back();
}

}  // namespace

ProbeTarget::ProbeTarget(const NominalSection& nominal, const ProbeTarget* before)
    : nominal_(nominal), to_nominal_(nominal.loop) {
  const Outline outline(nominal.loop);
  const Camber camber = camber_of(outline);
  std::array edges{outline.chart.lifted(camber.line.front()), outline.chart.lifted(camber.line.back())};
  std::vector<Point3> loop(nominal.loop.begin(), nominal.loop.end() - 1);
  if (before != nullptr) {
    if (dot(area_vector(loop), area_vector(before->candidates_)) < 0) std::ranges::reverse(loop);
    if (dot(edges[1] - edges[0], before->candidates_[kPlaces / 2] - before->candidates_[0]) < 0)
      std::ranges::reverse(edges);
  }
  const auto nearest = [&](Point3 edge) {
    return std::ranges::min_element(loop, {}, [&](Point3 point) { return norm(point - edge); });
  };
  std::rotate(loop.begin(), nearest(edges[0]), loop.end());
  loop.push_back(loop.front());
  add_side({loop.begin(), nearest(edges[1]) + 1}, candidates_);
  add_side({nearest(edges[1]), loop.end()}, candidates_);
  const Neighbours neighbours(candidates_);
  for (const auto* points : {&nominal.loop, &nominal.given}) {
    for (const Point3 point : *points)
      places_.push_back(static_cast<int>(neighbours.nearest(point, 1).indices[0]));
  }
}

std::vector<Point3> ProbeTarget::points_at(const std::vector<int>& places) const {
  std::vector<Point3> points;
  for (const int place : places) points.push_back(candidates_[place]);
  return points;
}

int ProbeTarget::place_at(double share) const {
  const std::vector<double> shares = length_shares(candidates_);
  return static_cast<int>(std::ranges::lower_bound(shares, share) - shares.begin());
}

void ProbeTarget::measure(const std::vector<Spline3>& pieces, double accuracy, Errors& errors) const {
  const std::vector<Point3> curve = polyline_of(pieces, accuracy, extent(candidates_) / 300);
  const PolylineDistance to_curve(curve);
  const auto raise = [&](size_t point, double error) {
    errors[places_[point]] = std::max(errors[places_[point]], error);
  };
  size_t index = 0;
  for (const auto* points : {&nominal_.loop, &nominal_.given}) {
    for (const Point3 point : *points) raise(index++, to_curve.from(point));
  }
  for (const Point3 point : curve) raise(to_nominal_.nearest_vertex(point), to_nominal_.from(point));
}

}  // namespace fairloft
