#include "stack/mirror.h"

#include <algorithm>

namespace fairloft {

Point3 image_in(Point3 point, double mirror_y) { return {point.x, 2 * mirror_y - point.y, point.z}; }

Loft image_of(Loft loft, double mirror_y) {
  const double end = loft.faces.front().knots_v.back();
  const auto turn_round = [&](std::vector<double>& parameters) {
    std::ranges::reverse(parameters);
    for (double& v : parameters) v = end - v;
  };
  for (BSplineSurface& face : loft.faces) {
    turn_round(face.knots_v);
    std::ranges::reverse(face.poles);
    for (std::vector<Point3>& row : face.poles) {
      for (Point3& pole : row) pole = image_in(pole, mirror_y);
    }
  }
  turn_round(loft.stations);
  std::ranges::reverse(loft.sources);
  for (std::vector<std::optional<size_t>>& crease : loft.creases) std::ranges::reverse(crease);
  return loft;
}

Loft with_image(const Loft& half, double mirror_y) {
  Loft whole = image_of(half, mirror_y);
  const double middle = whole.faces.front().knots_v.back();
  const double shift = middle - half.faces.front().knots_v.front();
  const auto append = [](auto& list, const auto& more) {
    list.insert(list.end(), more.begin() + 1, more.end());
  };
  for (size_t k = 0; k < whole.faces.size(); ++k) {
    BSplineSurface& face = whole.faces[k];
    const BSplineSurface& own = half.faces[k];
    face.knots_v.pop_back();
    for (size_t i = own.degree_v + 1; i < own.knots_v.size(); ++i)
      face.knots_v.push_back(own.knots_v[i] + shift);
    for (Point3& pole : face.poles.back()) pole.y = mirror_y;
    append(face.poles, own.poles);
  }
  for (size_t j = 1; j < half.stations.size(); ++j) whole.stations.push_back(half.stations[j] + shift);
  append(whole.sources, half.sources);
  for (size_t k = 0; k < whole.creases.size(); ++k) append(whole.creases[k], half.creases[k]);
  whole.kinks.insert(whole.kinks.begin(), half.sources.front());
  whole.volume *= 2;
  whole.section_extrema += half.section_extrema * static_cast<int>(half.stations.size() - 1) /
                           static_cast<int>(half.stations.size());
  return whole;
}

}  // namespace fairloft
