#include "surface/bases.h"

#include <fmt/core.h>

namespace fairloft {
namespace {

/// The ends of a blunt edge that the tolerance had merged into this corner, lowest first along `across`.
std::array<size_t, 2> merged_ends(const Contour& contour, const std::vector<Point3>& points, int corner,
                                  Point3 across) {
  std::vector<size_t> merged;
  for (size_t i = 0; i < points.size(); ++i) {
    if (contour.vertex_of[i] == corner) merged.push_back(i);
  }
  if (merged.empty()) return {};
  const auto [low, high] = std::ranges::minmax(merged, {}, [&](size_t i) { return dot(points[i], across); });
  return {low, high};
}

/// The other end of a blunt edge that was too narrow, for the tolerance, to be told from the flank.
std::optional<int> overlooked_end(const Contour& contour, int corner, Point3 across, double widest) {
  for (const int way : {-1, 1}) {
    const int other = wrap(corner + way, count_of(contour.vertices));
    const Point3 step = contour.vertices[other].position - contour.vertices[corner].position;
    if (norm(step) < widest && way * dot(step, across) > norm(cross(step, across)) &&
        std::ranges::count(contour.corners, other) == 0)
      return other;
  }
  return std::nullopt;
}

enum class Base { kNone, kRestored, kMadeUp };

Base give_base(Contour& contour, const std::vector<Point3>& points, const Landmarks& section, double place) {
  constexpr double kWidth = 1e-5;
  constexpr double kStep = 1e-7;
  const Point3 arriving = section.at(place - kStep).tangent;
  const Point3 leaving = section.at(place + kStep).tangent;
  if (dot(arriving, leaving) > std::cos(kSharpEdge)) return Base::kNone;
  const int corner = std::ranges::min(contour.corners, {}, [&](int i) {
    return norm(contour.vertices[i].position - section.at(place).position);
  });
  const Point3 half =
      (kWidth * section.pose.length / 2) * unit(cross(section.pose.normal, arriving - leaving));
  const auto [low, high] = merged_ends(contour, points, corner, half);
  const bool is_blunt = dot(points[high] - points[low], half) > 2 * dot(half, half);
  const std::optional<int> end =
      overlooked_end(contour, corner, unit(half), kWidestBase * section.pose.length);
  if (end && !is_blunt) {
    contour.corners.insert(std::ranges::upper_bound(contour.corners, *end), *end);
    return Base::kRestored;
  }
  const Contour::Vertex middle = contour.vertices[corner];
  const int added = is_blunt ? 1 : 2;
  contour.vertices.insert(contour.vertices.begin() + corner, added, middle);
  contour.vertices[corner].position = is_blunt ? points[low] : middle.position - half;
  contour.vertices[corner + added].position = is_blunt ? points[high] : middle.position + half;
  for (int& vertex : contour.vertex_of) vertex += vertex > corner ? added : (vertex == corner ? 1 : 0);
  if (is_blunt) contour.vertex_of[low] = corner;
  for (int& other : contour.corners) other += other > corner ? added : 0;
  contour.corners.insert(std::ranges::upper_bound(contour.corners, corner), corner + added);
  return is_blunt ? Base::kRestored : Base::kMadeUp;
}

/// A width that ran smoothly to nothing would go on below it.
void fold_where_bases_close(Frame& frame, const std::vector<bool>& is_blunt,
                            const std::vector<bool>& is_made_up) {
  const size_t last = is_blunt.size() - 1;
  for (const bool is_forward : {true, false}) {
    bool has_width = false;
    for (size_t step = 0; step < last; ++step) {
      const size_t j = is_forward ? step : last - step;
      if (has_width && is_made_up[j]) frame.joints[j] = Frame::Joint::kKink;
      has_width = is_blunt[j] || (has_width && !is_made_up[j]);
    }
  }
}

}  // namespace

std::vector<size_t> give_bases(Frame& frame, const std::vector<Landmarks>& sections,
                               const std::vector<Track>& tracks) {
  std::vector<size_t> changed;
  std::vector<size_t> made_up;
  std::vector<bool> is_blunt(sections.size());
  std::vector<bool> is_made_up(sections.size());
  for (size_t j = 0; j < sections.size() && frame.closed; ++j) {
    if (frame.is_collapsed(j)) continue;
    Base base = Base::kNone;
    for (size_t k = 1; k < tracks.size(); ++k) {
      const Track& first = tracks[k - 1];
      const Track& second = tracks[k];
      if (!first.crease || !second.crease || second.places[j] - first.places[j] > kWidestBase) continue;
      is_blunt[j] = is_blunt[j] || (first.rooms[j] == 0 && second.rooms[j] == 0);
      if ((first.rooms[j] == 0) == (second.rooms[j] == 0)) continue;
      const double place = (first.rooms[j] == 0 ? first : second).places[j];
      base = std::max(base, give_base(frame.contours[j], frame.sections[j], sections[j], place));
    }
    is_blunt[j] = base == Base::kRestored || (base == Base::kNone && is_blunt[j]);
    is_made_up[j] = base == Base::kMadeUp;
    if (base != Base::kNone) changed.push_back(j);
    if (base == Base::kMadeUp) made_up.push_back(frame.sources[j]);
  }
  fold_where_bases_close(frame, is_blunt, is_made_up);
  if (!made_up.empty()) {
    frame.notes.push_back(
        fmt::format("gave the sharp edge of {} a base of 1e-5 of the section's length, to meet the blunt "
                    "edge of the others",
                    name_points(made_up, "section")));
  }
  return changed;
}

}  // namespace fairloft
