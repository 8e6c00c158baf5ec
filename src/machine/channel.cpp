#include "machine/channel.h"

#include <fmt/core.h>

#include "curve/spline_fit.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/trace.h"
#include "machine/midspan.h"
#include "machine/passage.h"
#include "slicing/mesh_cut.h"
#include "solver/parallel.h"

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
  /// On a streamline the planes are square to it.
  Sectioner(const Machine& machine, const Midspan& midspan, const FairCurve& line, bool is_streamline)
      : machine_(machine), midspan_(midspan), line_(to_spline(line.pieces.front())), length_(line.length) {
    const Passage passage(machine);
    tube_ = passage.tube();
    splitters_ = passage.splitter_meshes();
    for (const Station& station : trace(line_, 40)) parameters_.add(station.along, station.t);
    if (!is_streamline) turns_ = smooth_turns();
  }

  /// At even steps from one share of the line's length to another.
  [[nodiscard]] std::vector<ChannelSection> along(int count, double from = 0, double to = 1) const {
    std::vector<ChannelSection> sections(count);
    for_each_index(count, [&](size_t i) {
      sections[i] = section_at(mix(from, to, static_cast<double>(i) / (count - 1)));
    });
    return sections;
  }

 private:
  [[nodiscard]] Jet<Point3> jet_at(double share) const {
    return line_.jet(parameters_.at(share * parameters_.places.back()));
  }

  /// Empty unless the plane cuts the passage right through, round the point.
  [[nodiscard]] std::vector<Point3> outline_at(Point3 point, Point3 normal) const {
    const Plane plane = plane_with_normal(point, normal);
    for (std::vector<Point3>& loop : tube_.cuts(plane)) {
      if (encloses(loop, plane, point)) return std::move(loop);
    }
    return {};
  }

  [[nodiscard]] std::string text_of(Point3 point) const {
    return place_text(machine_.spec.axis.meridional(point));
  }

  [[nodiscard]] std::string no_cut_text(Point3 point) const {
    return fmt::format(
        "no plane cuts the passage right through near {}; check blade_count, or give walls that run on "
        "farther before and after the blades",
        text_of(point));
  }

  /// The turn about the hinge at which the cut is least. It is the mean of all turns that come near to that,
  /// so that the plane does not snap to a blade's nose.
  [[nodiscard]] double least_turn(Point3 point) const {
    constexpr int kTurns = 60;
    constexpr double kNear = 0.01;
    const Midspan::Hinge hinge = midspan_.hinge(point);
    Graph areas;
    for (const double turn : even_breaks(-kPi / 2, kPi / 2, kTurns)) {
      const std::vector<Point3> outline = outline_at(point, hinge.normal(turn));
      if (!outline.empty()) areas.add(turn, norm(area_vector(outline)));
    }
    if (areas.values.empty()) throw Error(no_cut_text(point));
    const double least = std::ranges::min(areas.values);
    double sum = 0;
    double weights = 0;
    for (size_t i = 0; i < areas.values.size(); ++i) {
      const double weight = std::exp((1 - areas.values[i] / least) / kNear);
      sum += weight * areas.places[i];
      weights += weight;
    }
    return sum / weights;
  }

  /// By the share of the line's length. An area hardly changes near its least, so smoothing costs little.
  [[nodiscard]] Spline2 smooth_turns() const {
    constexpr int kSteps = 16;
    Graph turns{even_breaks(0, 1, kSteps), std::vector<double>(kSteps + 1)};
    for_each_index(kSteps + 1,
                   [&](size_t i) { turns.values[i] = least_turn(jet_at(turns.places[i]).position); });
    return fit_spline(Basis::on_breaks(even_breaks(0, 1, 3), false, 3),
                      [&](double share) { return Point2{turns.at(share)}; });
  }

  [[nodiscard]] ChannelSection section_at(double share) const {
    const Jet<Point3> jet = jet_at(share);
    const Midspan::Hinge hinge = midspan_.hinge(jet.position);
    ChannelSection section{share * length_, jet.position,
                           turns_ ? hinge.normal(turns_->at(share).x) : unit(jet.first)};
    section.outline = outline_at(section.position, section.normal);
    if (section.outline.empty()) {
      throw Error(turns_ ? no_cut_text(jet.position)
                         : fmt::format("the streamline leaves the passage near {}, or runs across it; check "
                                       "its unit, or leave it out",
                                       text_of(jet.position)));
    }
    section.blocked = blocked_area(section);
    section.area = norm(area_vector(section.outline)) / 2 - section.blocked;
    section.bound = midspan_.annulus_share(jet.position, hinge);
    section.centroid = centroid_of(section.outline);
    measure_hub_border(section);
    return section;
  }

  [[nodiscard]] double blocked_area(const ChannelSection& section) const {
    const Plane plane = plane_with_normal(section.position, section.normal);
    const Levels levels(SliceBy::kPlane, Axis(section.normal), section.position);
    const double level = levels.flat(section.position).z;
    double area = 0;
    for (const Mesh& splitter : splitters_) {
      for (const MeshCutter::Cut& loop : MeshCutter(splitter, levels).at(level)) {
        if (encloses(section.outline, plane, centroid_of(loop.points)))
          area += norm(area_vector(loop.points)) / 2;
      }
    }
    return area;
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
  const Midspan& midspan_;
  Spline3 line_;
  double length_;
  /// The line's parameter by its length.
  Graph parameters_;
  Tube tube_;
  std::vector<Mesh> splitters_;
  std::optional<Spline2> turns_;
};

/// The streamline's part between the blades, turned into this passage.
std::vector<Point3> placed_streamline(const Machine& machine, std::vector<Point3> points,
                                      const std::vector<Point3>& middle) {
  const Axis& axis = machine.spec.axis;
  const auto along = [&](Point3 point) { return machine.flowpath.place_of(axis.meridional(point)).x; };
  if (along(points.front()) > along(points.back())) std::ranges::reverse(points);
  // Beyond the blades, a plane square to the line may leave through the end of a short duct.
  const double slack = 0.002 * (along(middle.back()) - along(middle.front()));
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

std::vector<size_t> Channel::oversized() const {
  // A flat cut between curved walls is a little larger than their annulus.
  constexpr double kMargin = 1.02;
  std::vector<size_t> indices;
  for (size_t i = 0; i < sections.size(); ++i) {
    if (sections[i].area + sections[i].blocked > kMargin * sections[i].bound) indices.push_back(i);
  }
  return indices;
}

Channel measure_channel(const Machine& machine, const ChannelOptions& options) {
  constexpr int kLineSides = 10;
  constexpr int kThroatProbes = 33;
  const Midspan midspan(machine);
  const std::vector<Point3> points = options.streamline.empty()
                                         ? resampled(midspan.line(), kLineSides)
                                         : placed_streamline(machine, options.streamline, midspan.line());
  Channel channel{
      fair_curve(points, {1e-3 * polyline_length(midspan.line()), Closure::kOpen, std::vector<size_t>{}})};
  channel.twist = midspan.twist();
  const Sectioner sectioner(machine, midspan, channel.axial_line, !options.streamline.empty());
  channel.sections = sectioner.along(options.stations);
  channel.throat = std::ranges::min(channel.sections, {}, &ChannelSection::area);
  for (const double reach : {1.0, 1.0 / (kThroatProbes - 1)}) {
    const double share = channel.throat.along / channel.axial_line.length;
    for (const ChannelSection& section : sectioner.along(
             reach == 1 ? kThroatProbes : 9, std::max(share - reach, 0.0), std::min(share + reach, 1.0))) {
      if (section.area < channel.throat.area) channel.throat = section;
    }
  }
  return channel;
}

}  // namespace fairloft
