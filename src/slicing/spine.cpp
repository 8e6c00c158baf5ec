#include "slicing/spine.h"

#include <optional>

#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "slicing/silhouette.h"
#include "solver/band_matrix.h"

namespace fairloft {
namespace {

constexpr int kSpineStations = 400;

std::vector<Point3> stations_of(const Spline3& line, const std::vector<double>& parameters) {
  std::vector<Point3> stations;
  for (const double t : parameters) stations.push_back(line.at(t));
  return stations;
}

/// A short piece of the wall, all the way round.
struct Hoop {
  Point3 centre;
  Point3 heading;
  double radius = 0;
};

/// The wall within half a step of the plane that `guess` names, and not far outside its radius. The heading
/// is the direction that lies most nearly in all of that wall. Nothing if the wall ends there.
std::optional<Hoop> hoop_near(const Skin& skin, Hoop guess, double step) {
  constexpr int kRounds = 3;
  constexpr int kSectors = 8;
  constexpr double kMostGrowth = 1.3;
  const double reach = kMostGrowth * guess.radius;
  for (int round = 0; round < kRounds; ++round) {
    const Plane plane = plane_with_normal(guess.centre, guess.heading);
    std::vector<Point3> places;
    std::vector<Point3> normals;
    std::array<bool, kSectors> is_met{};
    for (size_t i = 0; i < skin.points.size(); ++i) {
      if (std::abs(dot(skin.points[i] - guess.centre, guess.heading)) > step / 2) continue;
      const Point2 place = plane.flat(skin.points[i]);
      if (norm(place) > reach || std::abs(dot(skin.normals[i], guess.heading)) > 0.7) continue;
      places.push_back({place.x, place.y});
      normals.push_back(skin.normals[i]);

      is_met[wrap(static_cast<int>(kSectors * (std::atan2(place.y, place.x) / (2 * kPi) + 1)), kSectors)] =
          true;
    }
    if (std::ranges::count(is_met, false) > 0) return std::nullopt;
    const Point3 heading = normal_axes(normals)[2];
    const Silhouette outline(places, places.size() / 100);
    Point2 centre;
    for (int k = 0; k < Silhouette::kWays; ++k)
      centre += (2 * outline.reaches[k] / Silhouette::kWays) * Silhouette::way(k);
    guess.centre = plane.lifted(centre);
    guess.radius = std::ranges::max(outline.reaches);
    guess.heading = dot(heading, guess.heading) < 0 ? -1 * heading : heading;
  }
  return guess;
}

std::vector<Hoop> hoops_from(const Skin& skin, const Hoop& first, double step) {
  constexpr size_t kMostHoops = 500;
  std::vector<Hoop> hoops{first};
  while (hoops.size() < kMostHoops) {
    const Hoop& last = hoops.back();
    const std::optional<Hoop> next =
        hoop_near(skin, {last.centre + step * last.heading, last.heading, last.radius}, step);
    if (!next || angle_apart(next->heading, last.heading) > 30 * kDegree) break;
    // A ring has no end but its start.
    if (hoops.size() > 3 && norm(next->centre - first.centre) < step) break;
    hoops.push_back(*next);
  }
  return hoops;
}

/// The headings count for more than the centres, since they set the planes.
Spline3 line_through(const std::vector<Hoop>& hoops, double step) {
  constexpr double kHeadingWeight = 100;
  std::vector<double> lengths{0};
  for (size_t i = 1; i < hoops.size(); ++i)
    lengths.push_back(lengths.back() + norm(hoops[i].centre - hoops[i - 1].centre));
  Spline3 line{Basis::on_breaks(even_breaks(0, lengths.back(), count_of(hoops) / 2), false, 3), {}};
  line.poles.resize(line.basis.pole_count());
  for (const auto coordinate : kCoordinates) {
    BandMatrix normal(line.basis.pole_count(), false);
    std::vector<double> right(normal.padded_size());
    const auto add = [&](double t, int derivative, double value, double weight) {
      const int span = line.basis.span_at(t);
      BandWeights row{};
      std::copy_n(line.basis.weights(span, t, derivative).begin(), 4, row.begin());
      normal.add(span, row, weight);
      for (int k = 0; k < 4; ++k) right[span + k] += weight * value * row[k];
    };
    for (size_t i = 0; i < hoops.size(); ++i) {
      add(lengths[i], 0, hoops[i].centre.*coordinate, 1);
      add(lengths[i], 1, hoops[i].heading.*coordinate, kHeadingWeight * step * step);
    }
    normal.factor();
    normal.solve(right);
    for (size_t i = 0; i < line.poles.size(); ++i) line.poles[i].*coordinate = right[i];
  }
  return line;
}

}  // namespace

Spine::Spine(Spline3 line)
    : line_(std::move(line)),
      parameters_(even_breaks(0, line_.basis.end(), kSpineStations)),
      stations_(stations_of(line_, parameters_)),
      nearest_(stations_) {
  Point3 sideways = plane_with_normal({}, line_.jet(0).first).x_axis;
  for (const double t : parameters_) {
    const Point3 heading = unit(line_.jet(t).first);
    sideways = sideways_.emplace_back(unit(sideways - dot(sideways, heading) * heading));
  }
}

Plane Spine::plane_at(double t) const {
  const Jet<Point3> jet = line_.jet(t);
  const Point3 heading = unit(jet.first);
  const Point3 second = unit(cross(heading, interpolated(parameters_, sideways_, t)));
  return {jet.position, cross(second, heading), second};
}

Point3 Spine::flat(Point3 point) const {
  const double t = project(line_, point, parameters_[nearest_.nearest(point, 1).indices[0]]);
  const Plane plane = plane_at(t);
  return {plane.flat(point).x, plane.flat(point).y, t + plane.height(point)};
}

Point3 Spine::lifted(Point3 place) const {
  const double t = line_.basis.inside(place.z);
  const Plane plane = plane_at(t);
  return plane.lifted(Point2{place.x, place.y}) + (place.z - t) * plane.normal();
}

double Spine::bend() const {
  double most = 0;
  for (const double t : parameters_)
    most = std::max(most, angle_apart(line_.jet(t).first, line_.jet(0).first));
  return most;
}

std::shared_ptr<const Spine> fan_between(Point3 start, Point3 first_normal, Point3 end, Point3 last_normal) {
  constexpr int kSteps = 12;
  const auto heading = [&](double step) { return unit(mix(first_normal, last_normal, step / kSteps)); };
  std::vector<Hoop> hoops{{{}, first_normal}};
  for (int i = 1; i <= kSteps; ++i) hoops.push_back({hoops.back().centre + heading(i - 0.5), heading(i)});
  const double step = dot(end - start, last_normal) / dot(hoops.back().centre, last_normal);
  if (!(step > 0)) return nullptr;
  for (Hoop& hoop : hoops) hoop.centre = start + step * hoop.centre;
  return std::make_shared<const Spine>(line_through(hoops, step));
}

std::shared_ptr<const Spine> trace_spine(const Skin& skin, const Plane& start) {
  constexpr size_t kFewestHoops = 5;
  std::vector<Point3> cut;
  for (const Point3 point : skin.points) {
    if (std::abs(start.height(point)) < skin.spacing) cut.push_back(point);
  }
  if (cut.size() < 3) return nullptr;
  const auto [one, other] = far_pair(cut);
  const double radius = norm(cut[one] - cut[other]) / 2;
  const double step = std::max(radius / 4, 3 * skin.spacing);
  std::optional<Hoop> first = hoop_near(skin, {spread_of(cut).centre, start.normal(), radius}, step);
  if (!first) return nullptr;
  std::vector<Hoop> hoops = hoops_from(skin, {first->centre, -1 * first->heading, first->radius}, step);
  std::ranges::reverse(hoops);
  for (Hoop& hoop : hoops) hoop.heading = -1 * hoop.heading;
  const std::vector<Hoop> ahead = hoops_from(skin, *first, step);
  hoops.insert(hoops.end(), ahead.begin() + 1, ahead.end());
  if (hoops.size() < kFewestHoops) return nullptr;
  return std::make_shared<const Spine>(line_through(hoops, step));
}

}  // namespace fairloft
