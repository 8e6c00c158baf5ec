#include "curve/analysis/tetrahedra.h"

#include "geometry/polygon.h"

namespace fairloft {

std::vector<Analysis::Span> space_spans(const std::vector<Point3>& points, bool closed, double tolerance) {
  const int count = count_of(points) - 1;
  const auto has = [&](int first, int last) { return closed || (first >= 0 && last <= count); };
  const auto at = [&](int i) { return points[closed ? wrap(i, count) : i]; };
  const auto chord = [&](int i) { return at(i + 1) - at(i); };
  const auto normal = [&](int i) { return cross(chord(i - 1), chord(i)); };
  std::vector<Analysis::Span> spans(count);
  for (int i = 0; i < count; ++i) {
    spans[i].chord = norm(chord(i));
    if (!has(i - 1, i + 2)) continue;
    const double volume = dot(normal(i), chord(i + 1));
    const double angle = std::atan2(volume * spans[i].chord, dot(normal(i), normal(i + 1)));
    spans[i].torsion = 3 * angle / (norm(chord(i - 1)) + spans[i].chord + norm(chord(i + 1)));
    // Moving a point changes the volume by the area of the face across from it.
    const double faces = norm(normal(i)) + norm(normal(i + 1)) +
                         norm(cross(chord(i - 1) + chord(i), chord(i + 1))) +
                         norm(cross(chord(i - 1), chord(i) + chord(i + 1)));
    if (std::abs(volume) > std::max(tolerance, 1e-13 * norm(at(i))) * faces)
      spans[i].hand = volume > 0 ? 1 : -1;
  }
  for (int i = 0; i < count; ++i) {
    if (!has(i - 2, i + 3)) continue;
    SpanCorridor& corridor = spans[i].corridor;
    const int hands = spans[wrap(i - 1, count)].hand + spans[i].hand + spans[wrap(i + 1, count)].hand;
    const double ahead = dot(normal(i + 2), chord(i)) / dot(normal(i + 2), chord(i - 1));
    const double behind = dot(normal(i - 1), chord(i)) / dot(normal(i - 1), chord(i + 1));
    corridor.bound = std::abs(hands) < 3 ? Bound::kNoneOfOneHand : Bound::kNoneTooWide;
    if (std::abs(hands) < 3 || !(std::min(ahead, behind) > 0)) continue;
    corridor = {Bound::kTetrahedron};
    spans[i].tetrahedron = {at(i), at(i) + ahead * chord(i - 1), at(i + 1) - behind * chord(i + 1),
                            at(i + 1)};
    for (const Point3 vertex : spans[i].tetrahedron)
      corridor.width =
          std::max(corridor.width, distance_to_segment(vertex, at(i), at(i + 1)) + 2 * tolerance);
  }
  return spans;
}

}  // namespace fairloft
