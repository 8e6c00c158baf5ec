#include "curve/space/frame.h"

#include "geometry/plane.h"
#include "geometry/trace.h"

namespace fairloft {

NormalField NormalField::untwisted(const Spline3& spline) { return {spline, false}; }

NormalField NormalField::principal(const Spline3& spline) { return {spline, true}; }

NormalField::NormalField(const Spline3& spline, bool follows_bend) : spline_(spline) {
  constexpr double kFlat = 1e-3;
  const std::vector<Station> stations = trace(spline, 5);
  const double flat = kFlat / stations.back().along;
  Point3 normal = norm(stations[0].bend) > flat ? unit(stations[0].bend)
                                                : plane_with_normal({}, stations[0].tangent).x_axis;
  for (const Station& station : stations) {
    normal = unit(normal - dot(normal, station.tangent) * station.tangent);
    if (follows_bend && norm(station.bend) > flat)
      normal = (dot(normal, station.bend) < 0 ? -1.0 : 1.0) * unit(station.bend);
    parameters_.push_back(station.t);
    normals_.push_back(normal);
  }
  if (!spline.basis.periodic()) return;
  // What is left of a turn after one lap is spread over all of it.
  const double twist =
      std::atan2(dot(cross(normal, normals_[0]), stations[0].tangent), dot(normal, normals_[0]));
  for (size_t i = 0; i < stations.size(); ++i) {
    const double angle = twist * stations[i].along / stations.back().along;
    normals_[i] = std::cos(angle) * normals_[i] + std::sin(angle) * cross(stations[i].tangent, normals_[i]);
  }
}

Point3 NormalField::normal(double t) const {
  t = spline_.basis.inside(t);
  const size_t after =
      std::upper_bound(parameters_.begin() + 1, parameters_.end() - 1, t) - parameters_.begin();
  const double width = parameters_[after] - parameters_[after - 1];
  const Point3 mean =
      mix(normals_[after - 1], normals_[after], width > 0 ? (t - parameters_[after - 1]) / width : 0);
  const Point3 tangent = unit(spline_.jet(t).first);
  return unit(mean - dot(mean, tangent) * tangent);
}

}  // namespace fairloft
