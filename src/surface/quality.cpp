#include "surface/quality.h"

#include "curve/extrema.h"
#include "curve/profile.h"
#include "geometry/plane.h"
#include "geometry/polygon.h"
#include "geometry/quadrature.h"
#include "geometry/surface.h"
#include "geometry/trace.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

/// Calls `add` with each Gauss point of the basis and its weight.
template <class Add>
void integrate(const Basis& basis, Add add) {
  for (int i = 0; i < basis.span_count(); ++i) {
    const Basis::Span& span = basis.span(i);
    for (const auto& [place, weight] : kGauss) add(span.start + place * span.width, weight * span.width);
  }
}

/// Whether the one curve runs on into the other without a kink.
bool is_smooth_joint(const Station& end, const Station& start) {
  constexpr double kKink = 1e-5;
  return norm(end.tangent - start.tangent) < kKink;
}

/// The curve at `v`, or its derivative by v, at the same few places in each span whatever `v` is.
std::vector<Jet<Point3>> samples_at(const std::vector<IsoLines>& faces, double v, int derivative = 0) {
  constexpr int kSidesPerSpan = 5;
  std::vector<Jet<Point3>> samples;
  for (const IsoLines& face : faces) {
    const Spline3 line = face.at_v(v, derivative);
    for (int span = 0; span < line.basis.span_count(); ++span) {
      const SpanCurve<Point3> curve = line.span_curve(span);
      for (int i = span == 0 ? 0 : 1; i <= kSidesPerSpan; ++i)
        samples.push_back(curve.jet(curve.start + curve.width * i / kSidesPerSpan));
    }
  }
  return samples;
}

/// From each sample at the one v to its twin at the other.
std::vector<Point3> ways_between(const std::vector<IsoLines>& faces, double from, double to) {
  const std::vector<Jet<Point3>> before = samples_at(faces, from);
  const std::vector<Jet<Point3>> after = samples_at(faces, to);
  std::vector<Point3> ways(before.size());
  for (size_t i = 0; i < ways.size(); ++i) ways[i] = after[i].position - before[i].position;
  return ways;
}

/// Whether the curve at `v`, which lies after section j, crosses itself or moves back: through its own plane
/// if it has one, else against the `ways` from that section to the next, which plane sections do without.
bool is_faulty_at(const Loft& loft, const std::vector<IsoLines>& faces, size_t j, double v,
                  const std::vector<Section>& sections, const std::vector<Point3>& ways) {
  constexpr double kReversed = -0.8;
  const bool is_plane = ways.empty();
  const std::vector<Jet<Point3>> line = samples_at(faces, v);
  const std::vector<Jet<Point3>> rates = samples_at(faces, v, 1);
  for (size_t i = 0; i < ways.size(); ++i) {
    const Point3 along = line[i].first;
    if (dot(unit(cross(along, rates[i].position)), unit(cross(along, ways[i]))) < kReversed) return true;
  }
  std::vector<Point3> points(line.size());
  std::ranges::transform(line, points.begin(), &Jet<Point3>::position);
  if (!is_plane && loft.closed) {
    // Seen askew, a thin edge can seem to loop. A true crossing shows in every view.
    return find_crossing(sections[j].chart().roughly_flat(points)) &&
           find_crossing(sections[j].chart().flat(points)) &&
           find_crossing(sections[j + 1].chart().flat(points));
  }
  const Point3 normal = loft.closed ? area_vector(points) : spread_of(points).axes[2];
  const Plane plane = plane_with_normal({}, normal);
  std::vector<Point2> flat;
  flat.reserve(points.size());
  for (const Point3 point : points) flat.push_back(plane.flat(point));
  const auto retreats = [&](Point3 rate) { return dot(rate, normal) < -1e-6 * norm(rate) * norm(normal); };
  return find_crossing(flat) || (loft.closed && std::ranges::any_of(rates, retreats, &Jet<Point3>::position));
}

/// The signed volume of the cone from `origin` to the first (0) or last (1) cap, as an integral round its
/// rim.
double cone_to_cap(const Loft& loft, size_t end, Point3 origin) {
  const std::optional<Cap>& cap = loft.caps.at(end);
  double volume = 0;
  for (size_t k = 0; k < loft.faces.size(); ++k) {
    const BSplineSurface& face = loft.faces[k];
    const Point3 apex = (end == 0 ? loft.faces[0].poles.front() : loft.faces[0].poles.back()).front();
    const Spline3 rim =
        cap ? to_spline(cap->borders[k])
            : Spline3{{face.degree_u, face.knots_u}, end == 0 ? face.poles.front() : face.poles.back()};
    const std::optional<IsoLines> lines = cap ? std::optional(IsoLines(cap->surface)) : std::nullopt;
    integrate(rim.basis, [&](double t, double along) {
      const Jet<Point3> jet = rim.jet(t);
      if (!lines) {
        volume += along * dot(apex - origin, cross(jet.position - apex, jet.first)) / 6;
        return;
      }
      const Spline3 line = lines->at_v(jet.position.y);
      const Spline3 rate = lines->at_v(jet.position.y, 1);
      for (const auto& [place, weight] : kGauss) {
        for (const double half : {0.0, 0.5}) {
          const double u = (half + place / 2) * jet.position.x;
          volume += along * jet.first.y * (weight * jet.position.x / 2) *
                    dot(line.at(u) - origin, cross(line.jet(u).first, rate.at(u))) / 3;
        }
      }
    });
  }
  return volume;
}

}  // namespace

double enclosed_volume(const Loft& loft) {
  const Point3 origin = loft.faces.front().poles.front().front();
  double volume = cone_to_cap(loft, 1, origin) - cone_to_cap(loft, 0, origin);
  for (const BSplineSurface& face : loft.faces) {
    const IsoLines lines(face);
    integrate(lines.basis_v(), [&](double v, double across) {
      const Spline3 line = lines.at_v(v);
      const Spline3 rate = lines.at_v(v, 1);
      integrate(line.basis, [&](double u, double along) {
        const Jet<Point3> jet = line.jet(u);
        volume += across * along * dot(jet.position - origin, cross(jet.first, rate.at(u))) / 3;
      });
    });
  }
  return volume;
}

int extrema_at(const Loft& loft, double v, Point3 normal) {
  std::vector<std::vector<Station>> pieces;
  const auto append = [](std::vector<Station>& piece, const std::vector<Station>& more) {
    const double start = piece.back().along;
    for (Station station : more) {
      station.along += start;
      piece.push_back(station);
    }
  };
  for (const BSplineSurface& face : loft.faces) {
    const std::vector<Station> stations = trace(IsoLines(face).at_v(v), CurvatureProfile::kSamplesPerSpan);
    if (!pieces.empty() && is_smooth_joint(pieces.back().back(), stations.front())) {
      append(pieces.back(), stations);
    } else {
      pieces.push_back(stations);
    }
  }
  const bool wraps = loft.closed && is_smooth_joint(pieces.back().back(), pieces.front().front());
  const bool cyclic = wraps && pieces.size() == 1;
  if (wraps && !cyclic) {
    append(pieces.back(), pieces.front());
    pieces.erase(pieces.begin());
  }
  int count = 0;
  for (const std::vector<Station>& piece : pieces)
    count += count_extrema(curvatures_of(piece, normal), 1 / piece.back().along, cyclic);
  return count;
}

double mean_span_extrema(const std::vector<BSplineSurface>& faces) {
  constexpr int kLines = 64;
  double range = 0;
  for (const BSplineSurface& face : faces) range += face.knots_u.back() - face.knots_u.front();
  int count = 0;
  double ahead = range / kLines / 2;
  for (const BSplineSurface& face : faces) {
    const IsoLines lines(face);
    while (ahead < lines.basis_u().range()) {
      const std::vector<Station> line =
          trace(lines.at_u(face.knots_u.front() + ahead), CurvatureProfile::kSamplesPerSpan);
      count += count_extrema(curvatures_of(line, {}), 1 / line.back().along, false);
      ahead += range / kLines;
    }
    ahead -= lines.basis_u().range();
  }
  return static_cast<double>(count) / kLines;
}

std::optional<size_t> find_self_intersection(const Loft& loft, const std::vector<Section>& sections) {
  constexpr int kCutsPerInterval = 8;
  const std::vector<IsoLines> faces(loft.faces.begin(), loft.faces.end());
  std::vector<int> faults(loft.stations.size() - 1);
  for_each_index(faults.size(), [&](size_t j) {
    const std::vector<Point3> ways = sections[j].lifting() || sections[j + 1].lifting()
                                         ? ways_between(faces, loft.stations[j], loft.stations[j + 1])
                                         : std::vector<Point3>();
    for (int k = j == 0 ? 0 : 1; k <= kCutsPerInterval; ++k) {
      const double v =
          std::lerp(loft.stations[j], loft.stations[j + 1], static_cast<double>(k) / kCutsPerInterval);
      faults[j] |= is_faulty_at(loft, faces, j, v, sections, ways) ? 1 : 0;
    }
  });
  const auto first = std::ranges::find(faults, 1);
  return first == faults.end() ? std::nullopt : std::optional<size_t>(first - faults.begin());
}

}  // namespace fairloft
