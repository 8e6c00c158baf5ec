#include "surface/skin.h"

#include <fmt/core.h>

#include "surface/overshoot.h"
#include "surface/tension.h"
#include "surface/thin_edges.h"

namespace fairloft {
namespace {

std::vector<Point3> column_of(const Ribs& ribs, int pole) {
  std::vector<Point3> column;
  for (const Spline3& rib : ribs) column.push_back(rib.poles[pole]);
  return column;
}

/// The size as a whole is watched more closely than any one column, so that a cylindrical root stays one.
void watch_size(Overshoot& overshoot, const std::vector<Pose>& poses, const SpanSpline& spline) {
  constexpr double kEmphasis = 10;
  std::vector<Point3> radii;
  radii.reserve(poses.size());
  for (const Pose& pose : poses) radii.push_back({kEmphasis * pose.length / (2 * kPi)});
  const std::vector<SpanSpline::Bezier> beziers = spline.intervals(radii);
  for (int i = 0; i < count_of(beziers); ++i) {
    // Two sections of the same size at an end are meant to be, whatever the others suggest.
    const bool is_even_end =
        (i == 0 || i + 1 == count_of(beziers)) && std::abs(radii[i + 1].x / radii[i].x - 1) < 1e-4;
    overshoot.watch(i, is_even_end ? std::vector<Point3>(radii.size()) : radii, beziers[i], {1});
  }
}

void watch_columns(Overshoot& overshoot, const Ribs& ribs, const std::vector<Pose>& poses,
                   const SpanSpline& spline) {
  const int last = count_of(ribs.front().poles) - 1;
  for (int pole = 0; pole <= last; ++pole) {
    const std::vector<Point3> column = column_of(ribs, pole);
    const std::vector<SpanSpline::Bezier> beziers = spline.intervals(column);
    const auto tangent = [&](int j) {
      return unit(ribs[j].poles[std::min(pole + 1, last)] - ribs[j].poles[std::max(pole - 1, 0)]);
    };
    for (int i = 0; i < count_of(beziers); ++i) {
      const Point3 along = tangent(i) + tangent(i + 1);
      const Point3 axis = poses[i].normal + poses[i + 1].normal;
      overshoot.watch(i, column, beziers[i], cross(along, axis));
      overshoot.watch(i, column, beziers[i], axis);
      // Sliding along the section changes the shape only at a face's border.
      if (pole == 0 || pole == last) overshoot.watch(i, column, beziers[i], along);
    }
  }
}

std::vector<double> excess_of(const SpanSpline& spline, const std::vector<Ribs>& faces,
                              const ThinEdges& thin_edges, const std::vector<Pose>& poses,
                              Overshoot overshoot) {
  // Sides that cross are far worse than any overshoot.
  constexpr double kWorse = 1e3;
  for (const Ribs& ribs : faces) watch_columns(overshoot, ribs, poses, spline);
  watch_size(overshoot, poses, spline);
  std::vector<double> excess = thin_edges.losses_out_of_reach(spline);
  for (size_t i = 0; i < excess.size(); ++i) excess[i] = std::max(kWorse * excess[i], overshoot.excess()[i]);
  return excess;
}

}  // namespace

std::vector<double> choose_stations(const std::vector<Ribs>& faces, const std::vector<Pose>& poses,
                                    bool is_stacked) {
  std::vector<double> by_distance{0};
  std::vector<double> by_height{0};
  for (size_t j = 1; j < poses.size(); ++j) {
    double distance = 0;
    double total_weight = 0;
    for (const Ribs& ribs : faces) {
      for (size_t i = 1; i < ribs[j].poles.size(); ++i) {
        const double weight = norm(ribs[j].poles[i] - ribs[j].poles[i - 1]) +
                              norm(ribs[j - 1].poles[i] - ribs[j - 1].poles[i - 1]);
        distance += weight *
                    (norm(ribs[j].poles[i] - ribs[j - 1].poles[i]) +
                     norm(ribs[j].poles[i - 1] - ribs[j - 1].poles[i - 1])) /
                    2;
        total_weight += weight;
      }
    }
    distance /= total_weight;
    if (distance < 1e-6 * poses[j].length)
      throw Error(fmt::format("sections {} and {} coincide; remove one", j, j + 1));
    const double height =
        dot(poses[j].centre - poses[j - 1].centre, unit(poses[j - 1].normal + poses[j].normal));
    is_stacked = is_stacked && height > 1e-3 * distance;
    by_distance.push_back(by_distance.back() + distance);
    by_height.push_back(by_height.back() + height);
  }
  return is_stacked ? by_height : by_distance;
}

std::vector<BSplineSurface> skin(const std::vector<Ribs>& faces, const std::vector<Pose>& poses,
                                 const std::vector<double>& stations, double tolerance, bool closed) {
  const ThinEdges thin_edges(faces, closed);
  // As a share of a section's length: tension disturbs the other columns more than an overshoot this small
  // does.
  constexpr double kUnseen = 1.5e-4;
  const double slack = std::max(tolerance, kUnseen * std::ranges::max(poses, {}, &Pose::length).length);
  std::vector<bool> held(stations.size());
  const std::vector<double> tensions =
      choose_tensions(count_of(stations) - 1, [&](const std::vector<double>& trial) {
        return excess_of({stations, trial, held, false}, faces, thin_edges, poses, {stations, slack});
      });
  while (stations.size() > 2 && thin_edges.hold_where_needed({stations, tensions, held, true}, held)) {
  }
  const SpanSpline spline(stations, tensions, held, false);
  std::vector<BSplineSurface> surfaces;
  for (const Ribs& ribs : faces) {
    const Basis& basis = ribs.front().basis;
    BSplineSurface surface{basis.degree(), spline.degree(), basis.knots(), spline.knots(), {}};
    for (int pole = 0; pole < basis.pole_count(); ++pole) {
      const std::vector<Point3> column = spline.poles(column_of(ribs, pole));
      surface.poles.resize(column.size());
      for (size_t j = 0; j < column.size(); ++j) surface.poles[j].push_back(column[j]);
    }
    surfaces.push_back(std::move(surface));
  }
  if (std::ranges::count(held, true) > 0)
    thin_edges.correct(surfaces, spline, {stations, tensions, held, true});
  return surfaces;
}

}  // namespace fairloft
