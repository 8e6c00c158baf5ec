#include "geometry/tessellation.h"

#include "geometry/graph.h"
#include "geometry/surface.h"

namespace fairloft {
namespace {

/// Parameters whose steps suit each of the lines, which share their knots.
std::vector<double> steps_for(const std::vector<Spline3>& lines, double tolerance, double longest) {
  constexpr double kMostTurn = 0.15;
  constexpr int kProbesPerSpan = 8;
  const Basis& basis = lines.front().basis;
  std::vector<double> places{basis.start()};
  std::vector<double> needs{0};
  for (int span = 0; span < basis.span_count(); ++span) {
    const double step = basis.span(span).width / kProbesPerSpan;
    for (int probe = 0; probe < kProbesPerSpan; ++probe) {
      const double t = basis.span(span).start + (probe + 0.5) * step;
      double rate = 1e-9 / basis.range();
      for (const Spline3& line : lines) {
        const Jet<Point3> jet = line.span_curve(span).jet(t);
        const double speed = norm(jet.first);
        const double bend = speed > 0 ? norm(cross(jet.first, jet.second)) / speed : 0;
        rate = std::max({rate, speed / longest, std::sqrt(bend / (8 * tolerance)),
                         std::min(bend / (kMostTurn * speed), 1 / step)});
      }
      places.push_back(t + step / 2);
      needs.push_back(needs.back() + rate * step);
    }
  }
  const Graph place_by_need{needs, places};
  std::vector<double> steps = even_breaks(0, needs.back(), static_cast<int>(std::ceil(needs.back())));
  for (double& step : steps) step = place_by_need.at(step);
  steps.back() = basis.end();
  return steps;
}

}  // namespace

MeshedFace tessellated(const BSplineSurface& surface, double tolerance, double longest) {
  constexpr int kProbeLines = 12;
  const IsoLines lines(surface);
  std::vector<Spline3> rows;
  std::vector<Spline3> columns;
  for (const double v : even_breaks(lines.basis_v().start(), lines.basis_v().end(), kProbeLines))
    rows.push_back(lines.at_v(v));
  for (const double u : even_breaks(lines.basis_u().start(), lines.basis_u().end(), kProbeLines))
    columns.push_back(lines.at_u(u));
  const std::vector<double> us = steps_for(rows, tolerance, longest);
  const auto width = static_cast<std::uint32_t>(us.size());
  MeshedFace face{surface, {}};
  for (const double v : steps_for(columns, tolerance, longest)) {
    const Spline3 row = lines.at_v(v);
    for (std::uint32_t i = 0; i < width; ++i) {
      const auto here = static_cast<std::uint32_t>(face.places.size());
      face.places.push_back({us[i], v});
      // The ends are taken as they are, so that neighbouring faces share them to the last digit.
      face.mesh.points.push_back(i == 0 ? row.poles.front()
                                        : (i + 1 == width ? row.poles.back() : row.at(us[i])));
      if (i == 0 || here < width) continue;
      face.mesh.triangles.push_back({here - width - 1, here - width, here});
      face.mesh.triangles.push_back({here - width - 1, here, here - 1});
    }
  }
  return face;
}

}  // namespace fairloft
