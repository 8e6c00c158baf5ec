#include "curve/design/design_curves.h"

#include "curve/spline_fit.h"
#include "fairloft/error.h"
#include "geometry/arc_length.h"
#include "geometry/cubic.h"
#include "geometry/polygon.h"

namespace fairloft {
namespace {

double naca_thickness(double x) {
  return 10 * (0.2969 * std::sqrt(x) + x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1015 * x))));
}

/// A smooth curve through the table, which is read by the share alone.
double table_thickness(const std::vector<Point2>& table, double share) {
  std::vector<Point3> knots;
  // So flat that the chords are the steps of the share.
  constexpr double kFlat = 1e-9;
  for (const Point2 row : table) knots.push_back({row.x, kFlat * row.y});
  const size_t span =
      std::ranges::upper_bound(table.begin() + 1, table.end() - 1, share, {}, &Point2::x) - table.begin() - 1;
  return NaturalCubic(knots, 1).at(span, (share - table[span].x) / (table[span + 1].x - table[span].x)).y /
         kFlat;
}

}  // namespace

Point2 WeightedBezier::at(double t) const {
  std::vector<Point2> row = poles;
  for (size_t count = row.size(); count > 1; --count) {
    for (size_t i = 0; i + 1 < count; ++i) row[i] = mix(row[i], row[i + 1], t);
  }
  const auto bump = [](double x) { return x * x * (1 - x) * (1 - x); };
  Point2 weight{1, 1};
  for (int k = 0; k < 3; ++k) {
    double share = bump(t) / bump((k + 1) / 4.0);
    for (int other = 0; other < 3; ++other) share *= other == k ? 1 : (4 * t - other - 1) / (k - other);
    weight += share * (weights[k] - Point2{1, 1});
  }
  return origin + Point2{weight.x * (row[0].x - origin.x), weight.y * (row[0].y - origin.y)};
}

Spline2 WeightedBezier::spline() const {
  constexpr int kMostSpans = 256;
  constexpr int kProbes = 997;
  const int degree = count_of(poles) - 1;
  if (degree <= kMaxDegree && std::ranges::all_of(weights, [](Point2 w) { return w.x == 1 && w.y == 1; }))
    return {Basis::on_breaks({0, 1}, false, degree), poles};
  for (int spans = 8;; spans += spans / 2) {
    Spline2 fit =
        fit_spline(Basis::on_breaks(even_breaks(0, 1, spans), false), [&](double t) { return at(t); });
    const double handle = degree / static_cast<double>(kMaxDegree * spans);
    fit.poles[1] = mix(poles[0], poles[1], handle);
    fit.poles[fit.poles.size() - 2] = mix(poles[degree], poles[degree - 1], handle);
    double error = 0;
    for (const double t : even_breaks(0, 1, kProbes)) error = std::max(error, norm(fit.at(t) - at(t)));
    if (error <= 1e-9 * polyline_length(poles)) return fit;
    if (spans > kMostSpans) throw Error("its weights bend it too sharply for a spline to follow");
  }
}

Spline2 FreeCubic::spline() const {
  if (alpha == 0 && beta == 0) return {Basis::on_breaks({0, 1}, false, 1), {start, end}};
  return {Basis::on_breaks({0, 1}, false, 3),
          {start, mix(start, apex, alpha / 3), mix(end, apex, beta / 3), end}};
}

std::vector<FreeCubic> FreeCubic::through(Point2 point, double angle) const {
  constexpr int kProbes = 2000;
  const Point2 first = apex - start;
  const Point2 last = end - apex;
  if (std::abs(cross(first, last)) <= 1e-12 * norm(first) * norm(last))
    throw Error("its start, apex and end lie on a line");
  // The one that is at the point at t.
  const auto passing = [&](double t) {
    const Point2 rest = point - mix(start, end, t * t * (3 - 2 * t));
    return FreeCubic{start, apex, end, cross(rest, last) / (cross(first, last) * t * (1 - t) * (1 - t)),
                     cross(rest, first) / (cross(first, last) * t * t * (1 - t))};
  };
  const auto is_left = [&](double t) {
    return cross(rotated({1, 0}, angle), passing(t).spline().jet(t).first) > 0;
  };
  std::vector<FreeCubic> found;
  for (int k = 1; k + 1 < kProbes; ++k) {
    double low = k / double{kProbes};
    double high = (k + 1) / double{kProbes};
    if (is_left(low) == is_left(high)) continue;
    while (high - low > 1e-15)
      (is_left(mix(low, high, 0.5)) == is_left(low) ? low : high) = mix(low, high, 0.5);
    found.push_back(passing(low));
  }
  std::ranges::sort(found, {}, [](const FreeCubic& c) {
    return std::pair(std::min(c.alpha, c.beta) < 0, std::hypot(c.alpha - 2, c.beta - 2));
  });
  return found;
}

std::vector<Point2> section_round(const Spline2& camber, const ThicknessLaw& law) {
  constexpr int kSides = 80;
  const ArcLength lengths(camber);
  const Point2 chord = camber.poles.back() - camber.poles.front();
  std::vector<Point2> points(2 * kSides + 1);
  for (int k = 0; k <= kSides; ++k) {
    const double share = (1 - std::cos(kPi * k / kSides)) / 2;
    const Jet<Point2> jet = camber.jet(lengths.parameter_at(share * lengths.total()));
    double thickness = 0;
    if (law.naca) {
      thickness = *law.naca * norm(chord) *
                  naca_thickness(std::clamp(
                      dot(jet.position - camber.poles.front(), chord) / dot(chord, chord), 0.0, 1.0));
    } else {
      thickness = table_thickness(law.table, share);
      // Near an end this is the width of a circle whose diameter is the thickness there.
      for (const auto& [way, edge] :
           {std::pair(share, law.table.front().y), std::pair(1 - share, law.table.back().y)})
        thickness *= edge > 0 ? std::sqrt(std::tanh(4 * way * lengths.total() / edge)) : 1;
    }
    if (!(thickness >= -1e-9 * norm(chord)))
      throw Error("its thickness falls below zero between two rows of the table");
    const Point2 half = thickness / 2 * left_of(unit(norm(jet.first) > 0 ? jet.first : chord));
    points[kSides - k] = jet.position + half;
    points[kSides + k] = jet.position - half;
  }
  return points;
}

}  // namespace fairloft
