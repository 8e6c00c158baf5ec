#include "blade/section_inspection.h"

#include "blade/best_fit.h"
#include "geometry/polyline.h"
#include "geometry/statistics.h"

namespace fairloft {
namespace {

constexpr size_t kFewestOnSection = 6;

/// Also sets the section's turn and shift.
Motion fit_alone(InspectedSection& section, const std::vector<Point3>& points, const Body& body) {
  const Point3 centre = spread_of(points).centre;
  const Chart& chart = section.outline.chart;
  const Point3 normal = chart.normal(chart.flat({&centre, 1}).front());
  const Motion motion = refined_fit(body, points, normal).motion;
  section.turn = motion.angle();
  section.shift = norm(motion(centre) - centre);
  return motion;
}

/// Averages each value with those within `reach` of it along the loop, so that noise makes no kinks.
std::vector<double> evened(const std::vector<double>& values, const Outline& outline, double reach) {
  std::vector<double> result;
  for (int i = 0; i < count_of(values); ++i) {
    Point2 sum{1, values[i]};
    for (const int way : {1, -1}) {
      double along = 0;
      for (int j = i + way; along < reach; j += way) {
        const double step = norm(outline.point(j) - outline.point(j - way));
        along += step;
        sum += robust_weight(along, reach) * Point2{1, values[wrap(j, count_of(values))]};
      }
    }
    result.push_back(sum.y / sum.x);
  }
  return result;
}

void compare(InspectedSection& section, const std::vector<Point3>& loop, const Body& body,
             const InspectOptions& options, double span, const Motion& alone) {
  section.measured = shape_of(Outline(section.outline.chart, loop), options.cascade, span);
  std::vector<Point3> placed = loop;
  for (Point3& point : placed) point = options.alignment == Alignment::kBySection ? alone(point) : point;
  const PolylineDistance distance(placed);
  for (const Point2 place : section.outline.points)
    section.offsets.push_back(
        body.foot_of(placed[distance.nearest_vertex(section.outline.chart.lifted(place))]).deviation);
}

}  // namespace

Point3 foot_in_chart(const Body& body, const Chart& chart, Point3 point) {
  constexpr int kSteps = 3;
  for (int step = 0; step < kSteps; ++step) {
    const Point3 up = chart.normal(chart.flat({&point, 1}).front());
    const Body::Foot foot = body.foot_of(point);
    const Point3 across = foot.normal - dot(foot.normal, up) * up;
    point += -foot.deviation / std::max(dot(across, across), 0.1) * across;
  }
  return point;
}

bool is_in_order(const std::vector<Point3>& points) {
  return points.size() >= kFewestOnSection && polyline_length(points) < 3.5 * extent(points) &&
         norm(area_vector(points)) > 4e-3 * std::pow(extent(points), 2);
}

SectionFit inspect_measured_section(const std::vector<Point3>& points, const Nominal& nominal,
                                    const InspectOptions& options, double span) {
  const std::vector<Point3> loop = dense_loop(join_section(points, options.join));
  InspectedSection section{Outline(loop), {}};
  const Motion alone = fit_alone(section, points, nominal.body);
  const Chart& chart = section.outline.chart;
  // The feet of a curve that misses an edge skip it; spreading them out again fills the gap.
  std::vector<Point3> feet;
  for (const Point3 point : loop) feet.push_back(foot_in_chart(nominal.body, chart, alone(point)));
  for (int pass = 0; pass < 3; ++pass) {
    feet = resampled(feet, 2 * count_of(loop));
    for (Point3& point : feet) point = foot_in_chart(nominal.body, chart, point);
  }
  section.outline = Outline(chart, feet);
  section.nominal = shape_of(section.outline, options.cascade, span);
  compare(section, loop, nominal.body, options, span, alone);
  return {section, alone};
}

SectionFit inspect_nominal_section(const InspectedSection& section, const std::vector<Point3>& near,
                                   const Nominal& nominal, const InspectOptions& options, double span) {
  constexpr size_t kFewestPoints = 200;
  constexpr size_t kAveraged = 12;
  SectionFit fit{section};
  if (near.size() < kFewestOnSection) return fit;
  fit.motion = fit_alone(fit.section, near, nominal.body);
  if (near.size() < kFewestPoints) return fit;
  // Points are filed by where they face too, so that the other side of a thin blade is far.
  const double lever = section.nominal.edge_thicknesses[0] / 2 + section.nominal.edge_thicknesses[1] / 2;
  std::vector<Point3> keys;
  std::vector<double> deviations;
  for (const Point3 point : near) {
    const Body::Foot foot = nominal.body.foot_of(fit.motion(point));
    keys.push_back(foot.position + lever * foot.normal);
    deviations.push_back(foot.deviation);
  }
  const Neighbours neighbours(keys);
  const Outline& outline = section.outline;
  std::vector<double> offsets;
  std::vector<double> reaches;
  for (int i = 0; i < count_of(outline.points); ++i) {
    const Body::Foot foot = nominal.body.foot_of(outline.chart.lifted(outline.point(i)));
    const Neighbours::Found found = neighbours.nearest(foot.position + lever * foot.normal, kAveraged);
    if (std::sqrt(found.squared_distances[0]) > 0.05 * section.nominal.chord) return fit;
    std::vector<double> values;
    for (const size_t k : found) values.push_back(deviations[k]);
    offsets.push_back((quantile(values, 0.5) - foot.deviation) /
                      std::max(dot(foot.normal, outline.outward(i)), 0.3));
    reaches.push_back(found.reach());
  }
  offsets = evened(offsets, outline, 2 * quantile(reaches, 0.5));
  std::vector<Point3> loop;
  for (int i = 0; i < count_of(offsets); ++i)
    loop.push_back(
        fit.motion.inverse()(outline.chart.lifted(outline.point(i)) + offsets[i] * outline.outward(i)));
  compare(fit.section, loop, nominal.body, options, span, fit.motion);
  return fit;
}

}  // namespace fairloft
