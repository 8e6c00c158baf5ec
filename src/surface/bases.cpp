#include "surface/bases.h"

namespace fairloft {
namespace {

bool give_base(Contour& contour, const Landmarks& section, double place) {
  constexpr double kWidth = 1e-5;
  constexpr double kStep = 1e-7;
  const Point3 arriving = section.at(place - kStep).tangent;
  const Point3 leaving = section.at(place + kStep).tangent;
  if (dot(arriving, leaving) > -0.3) return false;
  const int corner = std::ranges::min(contour.corners, {}, [&](int i) {
    return norm(contour.vertices[i].position - section.at(place).position);
  });
  const Point3 half =
      (kWidth * section.pose.length / 2) * unit(cross(section.pose.normal, arriving - leaving));
  const Contour::Vertex middle = contour.vertices[corner];
  contour.vertices.insert(contour.vertices.begin() + corner,
                          {{middle.position - half, middle.source}, middle});
  contour.vertices[corner + 2].position += half;
  for (int& vertex : contour.vertex_of) vertex += (vertex >= corner ? 1 : 0) + (vertex > corner ? 1 : 0);
  for (int& other : contour.corners) other += other > corner ? 2 : 0;
  contour.corners.insert(std::ranges::upper_bound(contour.corners, corner), corner + 2);
  return true;
}

}  // namespace

std::vector<size_t> give_bases(std::vector<Contour>& contours, const std::vector<Landmarks>& sections,
                               const std::vector<Track>& tracks) {
  std::vector<size_t> changed;
  for (size_t j = 0; j < contours.size() && contours[j].closed; ++j) {
    bool is_changed = false;
    for (size_t k = 1; k < tracks.size(); ++k) {
      const Track& first = tracks[k - 1];
      const Track& second = tracks[k];
      if (!first.crease || !second.crease || second.places[j] - first.places[j] > kWidestBase) continue;
      if ((first.rooms[j] == 0) == (second.rooms[j] == 0)) continue;
      is_changed |= give_base(contours[j], sections[j], (first.rooms[j] == 0 ? first : second).places[j]);
    }
    if (is_changed) changed.push_back(j);
  }
  return changed;
}

}  // namespace fairloft
