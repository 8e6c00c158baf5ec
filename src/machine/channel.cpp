#include "machine/channel.h"

#include <fmt/core.h>

#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/trace.h"
#include "machine/passage.h"
#include "solver/parallel.h"
#include "surface/slicing/mesh_cut.h"

namespace fairloft {
namespace {

bool encloses(const std::vector<Point3>& loop, const Plane& plane, Point3 point) {
  double turn = 0;
  for (size_t i = 1; i < loop.size(); ++i)
    turn += angle_between(plane.flat_direction(loop[i - 1] - point), plane.flat_direction(loop[i] - point));
  return std::abs(turn) > kPi;
}

class Sectioner {
 public:
  Sectioner(const Machine& machine, const Passage& passage)
      : machine_(machine), mesh_(passage.mesh()), splitters_(passage.splitter_meshes()) {}

  /// At even steps from one share of the line's length to another.
  [[nodiscard]] std::vector<ChannelSection> along(const FairCurve& line, int count, double from = 0,
                                                  double to = 1) const {
    const Spline3 spline = to_spline(line.pieces.front());
    Graph parameters;
    for (const Station& station : trace(spline, 40)) parameters.add(station.along, station.t);
    std::vector<ChannelSection> sections(count);
    for_each_index(count, [&](size_t i) {
      const double share = mix(from, to, static_cast<double>(i) / (count - 1));
      const Jet<Point3> jet =
          spline.jet(interpolated(parameters.places, parameters.values, share * parameters.places.back()));
      sections[i] = {share * line.length, jet.position, unit(jet.first)};
      cut(sections[i]);
    });
    return sections;
  }

 private:
  void cut(ChannelSection& section) const {
    const Plane plane = plane_with_normal(section.position, section.normal);
    const Levels levels(SliceBy::kPlane, Axis(section.normal), section.position);
    const double level = levels.flat(section.position).z;
    for (MeshCutter::Cut& loop : MeshCutter(mesh_, levels).at(level)) {
      if (encloses(loop.points, plane, section.position)) section.outline = std::move(loop.points);
    }
    if (section.outline.empty())
      throw Error(fmt::format("the axial line leaves the passage near {}",
                              place_text(machine_.spec.axis.meridional(section.position))));
    for (const Mesh& splitter : splitters_) {
      for (const MeshCutter::Cut& loop : MeshCutter(splitter, levels).at(level)) {
        if (encloses(section.outline, plane, centroid_of(loop.points)))
          section.blocked += norm(area_vector(loop.points)) / 2;
      }
    }
    section.area = norm(area_vector(section.outline)) / 2 - section.blocked;
    section.centroid = centroid_of(section.outline);
    measure_hub_border(section);
  }

  void measure_hub_border(ChannelSection& section) const {
    const Axis& axis = machine_.spec.axis;
    const double near = 2e-3 * extent(section.outline);
    double sum = 0;
    for (size_t i = 1; i < section.outline.size(); ++i) {
      const Point3 middle = mix(section.outline[i - 1], section.outline[i], 0.5);
      const Point2 place = machine_.hub.place_of(axis.meridional(middle));
      if (place.y > near) continue;
      const Point3 up = axis.point(machine_.hub.normal(place.x), axis.angle(middle));
      const double width =
          norm(section.outline[i] - section.outline[i - 1]) / std::max(norm(cross(up, section.normal)), 0.2);
      section.hub_width += width;
      section.hub_border.push_back({place.x, width});
      sum += width * place.x;
    }
    section.hub_place = section.hub_width > 0 ? sum / section.hub_width
                                              : machine_.hub.place_of(axis.meridional(section.position)).x;
  }

  const Machine& machine_;
  Mesh mesh_;
  std::vector<Mesh> splitters_;
};

FairCurve line_through(const std::vector<Point3>& points, double tolerance) {
  return fair_curve(points, {tolerance, Closure::kOpen, std::vector<size_t>{}});
}

/// The streamline's part between the blades, turned into this passage.
std::vector<Point3> placed_streamline(const Machine& machine, std::vector<Point3> points,
                                      const std::vector<Point3>& middle) {
  const Axis& axis = machine.spec.axis;
  const auto along = [&](Point3 point) { return machine.flowpath.place_of(axis.meridional(point)).x; };
  if (along(points.front()) > along(points.back())) std::ranges::reverse(points);
  const double slack = 0.02 * (along(middle.back()) - along(middle.front()));
  std::erase_if(points, [&](Point3 point) {
    return along(point) < along(middle.front()) - slack || along(point) > along(middle.back()) + slack;
  });
  if (points.size() < 2)
    throw Error("the streamline has fewer than two points between the blades; check its unit");
  const Point3 own = points[points.size() / 2];
  const Point3 beside =
      std::ranges::min(middle, {}, [&](Point3 point) { return std::abs(along(point) - along(own)); });
  const Motion turn = axis.turn(machine.spec.pitch() *
                                std::round((axis.angle(beside) - axis.angle(own)) / machine.spec.pitch()));
  std::ranges::transform(points, points.begin(), turn);
  return points;
}

}  // namespace

std::vector<double> Channel::areas() const {
  std::vector<double> result;
  for (const ChannelSection& section : sections) result.push_back(section.area);
  return result;
}

Channel measure_channel(const Machine& machine, const ChannelOptions& options) {
  constexpr int kCentroids = 11;
  constexpr int kThroatProbes = 33;
  const Passage passage(machine);
  const Sectioner sectioner(machine, passage);
  const std::vector<Point3> middle = passage.middle_line();
  const double tolerance = 1e-3 * polyline_length(middle);
  std::vector<Point3> points;
  if (options.streamline.empty()) {
    // The sections depend on the line, so it is drawn twice. More rounds would let it swing.
    for (const ChannelSection& section :
         sectioner.along(line_through(resampled(middle, kCentroids - 1), tolerance), kCentroids))
      points.push_back(section.centroid);
  } else {
    points = placed_streamline(machine, options.streamline, middle);
  }
  Channel channel{line_through(points, tolerance)};
  channel.sections = sectioner.along(channel.axial_line, options.stations);
  channel.throat = std::ranges::min(channel.sections, {}, &ChannelSection::area);
  for (const double reach : {1.0, 1.0 / (kThroatProbes - 1)}) {
    const double share = channel.throat.along / channel.axial_line.length;
    for (const ChannelSection& section :
         sectioner.along(channel.axial_line, reach == 1 ? kThroatProbes : 9, std::max(share - reach, 0.0),
                         std::min(share + reach, 1.0))) {
      if (section.area < channel.throat.area) channel.throat = section;
    }
  }
  return channel;
}

}  // namespace fairloft
