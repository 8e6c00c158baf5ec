#include "machine/flow/grid.h"

#include "geometry/polyline.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

/// From 0 to 1, with smaller steps at both ends.
double clustered(double share, double strength) {
  return share - strength * std::sin(2 * kPi * share) / (2 * kPi);
}

std::vector<Footprint> prints_at(const Machine& machine, double span) {
  std::vector<Footprint> prints;
  for (const Blade& blade : machine.blades) prints.push_back(machine.footprint(blade, span));
  return prints;
}

}  // namespace

FlowGrid::FlowGrid(const Machine& machine, Fineness fineness) : machine_(machine) {
  const double scale = std::pow(1.5, static_cast<int>(fineness));
  size_.k = static_cast<int>(std::lround(10 * scale));
  for (const double share : even_breaks(0, 1, size_.k)) spans_.push_back(clustered(share, 0.4));
  std::vector<std::vector<Footprint>> prints(spans_.size());
  for_each_index(prints.size(), [&](size_t k) { prints[k] = prints_at(machine, spans_[k]); });
  Interval bladed = Interval::empty();
  for (const std::vector<Footprint>& level : prints) {
    for (const Footprint& print : level) {
      bladed.include(print.first);
      bladed.include(print.last);
    }
  }
  const double chord = bladed.width();
  const OperatingPoint flow = machine.spec.flow.value_or(OperatingPoint{});
  const Point2 exit = machine.flowpath.at({bladed.high, 0.5});
  // A long radial duct is a diffuser whose flow may run back.
  const bool is_radial = machine.flowpath.at({bladed.high + chord / 100, 0.5}).y - exit.y > chord / 200;
  ends_ = {std::max(bladed.low - flow.inlet_length.value_or(is_radial ? 0.3 * chord : 0.7 * chord), 0.0),
           std::min(bladed.high + flow.outlet_length.value_or(is_radial ? 0.15 * exit.y : 0.7 * chord),
                    machine.flowpath.length())};
  if (std::min(bladed.low - ends_.low, ends_.high - bladed.high) < 0.02 * chord)
    throw Error("the hub and the shroud leave no room for ducts before and after the blades; lengthen them");
  lay_out(prints[prints.size() / 2], scale);
  rows_.resize((size_.i + 1) * (size_.k + 1));
  for (int k = 0; k <= size_.k; ++k) fill_rows(k, prints[k]);
  add_points();
  is_mirrored_ = volume({0, 0, 0}) < 0;
}

void FlowGrid::lay_out(const std::vector<Footprint>& middle, double scale) {
  const double chord = middle.front().last - middle.front().first;
  const double step = chord / (40 * scale);
  std::vector<double> edges;
  for (const Footprint& print : middle) edges.insert(edges.end(), {print.first, print.last});
  std::ranges::sort(edges);
  edges.erase(
      std::unique(edges.begin(), edges.end(), [&](double a, double b) { return b - a < 0.05 * chord; }),
      edges.end());
  const auto cells = [&](double length) { return std::max(3, static_cast<int>(std::lround(length / step))); };
  breaks_ = {0, cells(0.6 * (edges.front() - ends_.low))};
  for (size_t e = 1; e < edges.size(); ++e)
    breaks_.push_back(breaks_.back() + cells(edges[e] - edges[e - 1]));
  breaks_.push_back(size_.i = breaks_.back() + cells(0.8 * (ends_.high - edges.back())));
  const auto node_at = [&](double along) {
    return breaks_[1 +
                   (std::ranges::min_element(edges, {}, [&](double edge) { return std::abs(edge - along); }) -
                    edges.begin())];
  };
  const int across = static_cast<int>(std::lround((middle.size() > 1 ? 9 : 14) * scale));
  for (const Footprint& print : middle)
    blades_.push_back({node_at(print.first), node_at(print.last), across * count_of(blades_)});
  size_.j = across * count_of(blades_);
}

std::vector<double> FlowGrid::places_along(const std::vector<Footprint>& prints) const {
  std::vector<double> marks(breaks_.size(), ends_.low);
  marks.back() = ends_.high;
  // The main blade comes last, so that it decides an edge that it shares.
  for (size_t b = blades_.size(); b-- > 0;) {
    marks[std::ranges::find(breaks_, blades_[b].first) - breaks_.begin()] = prints[b].first;
    marks[std::ranges::find(breaks_, blades_[b].beyond) - breaks_.begin()] = prints[b].last;
  }
  if (!std::ranges::is_sorted(marks))
    throw Error(
        "the edges of the blade and a splitter cross in the meridional view, which the mesh cannot follow");
  std::vector<double> places{marks.front()};
  for (size_t part = 1; part < breaks_.size(); ++part) {
    const int count = breaks_[part] - breaks_[part - 1];
    for (int i = 1; i <= count; ++i) {
      const double x = i / static_cast<double>(count);
      const double share = part == 1
                               ? x * (1.5 - 0.5 * x)
                               : (part + 1 == breaks_.size() ? x * (0.65 + 0.35 * x) : clustered(x, 0.25));
      places.push_back(mix(marks[part - 1], marks[part], share));
    }
  }
  return places;
}

void FlowGrid::fill_rows(int k, const std::vector<Footprint>& prints) {
  const std::vector<double> places = places_along(prints);
  const double pitch = machine_.spec.pitch();
  // An edge is drawn out to a point on the camber line, one cell long.
  const auto on_blade = [&](size_t b, int i) {
    if (i > blades_[b].first && i < blades_[b].beyond) return prints[b].angles_at(places[i]);
    const int way = i <= blades_[b].first ? 1 : -1;
    const int edge = way > 0 ? blades_[b].first : blades_[b].beyond;
    const double near = prints[b].angles_at(places[edge + way]).at(0.5);
    const double slope = (prints[b].angles_at(places[edge + 3 * way]).at(0.5) - near) /
                         (places[edge + 3 * way] - places[edge + way]);
    // In the ducts the line turns toward the meridian, which squares the cells.
    const double reach = 0.6 * std::min(pitch, 1.0) * machine_.flowpath.at({places[edge], 0.5}).y;
    const double angle = near + slope * (places[edge] - places[edge + way] +
                                         reach * std::tanh((places[i] - places[edge]) / reach));
    return Interval{angle, angle};
  };
  for (int i = 0; i <= size_.i; ++i) {
    const Interval main = on_blade(0, i);
    Row& own = rows_[i * (size_.k + 1) + k] = {places[i], {{main.high, main.low + pitch}}};
    for (size_t b = 1; b < blades_.size(); ++b) {
      const int nearest = std::clamp(i, blades_[b].first, blades_[b].beyond);
      const Interval beside = on_blade(0, nearest);
      const auto carried = [&](double angle) {
        return mix(main.high, main.low + pitch, (angle - beside.high) / (beside.low + pitch - beside.high));
      };
      own.angles.back().high = carried(on_blade(b, nearest).low);
      own.angles.push_back({carried(on_blade(b, nearest).high), main.low + pitch});
    }
  }
}

void FlowGrid::add_points() {
  const int across = size_.j / count_of(blades_);
  for (int i = 0; i <= size_.i; ++i) {
    for (int k = 0; k <= size_.k; ++k) {
      const Point2 meridional = machine_.flowpath.at({row(i, k).along, spans_[k]});
      for (size_t b = 0; b < blades_.size(); ++b) {
        for (int j = 0; j <= across; ++j) {
          const bool is_shared = b > 0 && j == 0 && (i <= blades_[b].first || i >= blades_[b].beyond);
          const Interval angles = row(i, k).angles[b];
          if (!is_shared)
            points_.push_back(machine_.spec.axis.point(
                meridional, angles.at(clustered(j / static_cast<double>(across), 0.3))));
          point_indices_.push_back(count_of(points_) - 1);
        }
      }
    }
  }
}

FlowGrid::BladeRange FlowGrid::bladed() const { return {breaks_[1], breaks_[breaks_.size() - 2]}; }

int FlowGrid::corner(Cell cell, Cell offset) const {
  const int passage = cell.j / (size_.j / count_of(blades_));
  return point_indices_[((cell.i + offset.i) * (size_.k + 1) + cell.k + offset.k) *
                            (size_.j + count_of(blades_)) +
                        cell.j + offset.j + passage];
}

Point3 FlowGrid::centre(Cell cell) const {
  Point3 sum;
  for (int n = 0; n < 8; ++n) sum += 0.125 * points_[corner(cell, {n / 4, n / 2 % 2, n % 2})];
  return sum;
}

std::array<int, 4> FlowGrid::face(Cell cell, int across, int high) const {
  constexpr std::array<std::pair<int, int>, 4> kRound{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
  std::array<int, 4> corners{};
  for (size_t n = 0; n < 4; ++n) {
    std::array<int, 3> offset{};
    offset[across] = high;
    std::tie(offset[(across + 1) % 3], offset[(across + 2) % 3]) = kRound[n];
    corners[n] = corner(cell, {offset[0], offset[1], offset[2]});
  }
  // The first corner stays, since periodic faces are matched by it.
  if ((high == 0) != is_mirrored_) std::swap(corners[1], corners[3]);
  return corners;
}

Point3 FlowGrid::area(Cell cell, int across, int high) const {
  const auto [a, b, c, d] = face(cell, across, high);
  return 0.5 * cross(points_[c] - points_[a], points_[d] - points_[b]);
}

double FlowGrid::volume(Cell cell) const {
  const Point3 middle = centre(cell);
  double sum = 0;
  for (int side = 0; side < 6; ++side) {
    for (const int point : face(cell, side / 2, side % 2))
      sum += dot(points_[point] - middle, area(cell, side / 2, side % 2)) / 12;
  }
  return sum;
}

std::vector<std::pair<FlowGrid::Cell, double>> FlowGrid::stencil(Point3 point) const {
  const Point2 place = machine_.flowpath.place_of(machine_.spec.axis.meridional(point));
  if (place.y < 0 || place.y > 1 || place.x < ends_.low || place.x > ends_.high) return {};
  const double k = interpolated(spans_, even_breaks(0, size_.k, size_.k), place.y);
  const int low_k = std::min(static_cast<int>(k), size_.k - 1);
  std::vector<double> alongs;
  for (int i = 0; i <= size_.i; ++i)
    alongs.push_back(mix(row(i, low_k).along, row(i, low_k + 1).along, k - low_k));
  const double i = interpolated(alongs, even_breaks(0, size_.i, size_.i), place.x);
  const int low_i = std::min(static_cast<int>(i), size_.i - 1);
  const int across = size_.j / count_of(blades_);
  std::vector<double> shares = even_breaks(0, 1, across);
  for (double& share : shares) share = clustered(share, 0.3);
  for (int b = 0; b < count_of(blades_); ++b) {
    const auto at = [&](int own_i) {
      return mix(row(own_i, low_k).angles[b], row(own_i, low_k + 1).angles[b], k - low_k);
    };
    const Interval angles = mix(at(low_i), at(low_i + 1), i - low_i);
    const double turns = (machine_.spec.axis.angle(point, angles.low) - angles.low) / machine_.spec.pitch();
    const double share = (turns - std::floor(turns)) * machine_.spec.pitch() / angles.width();
    if (share > 1) continue;
    const std::array places{
        std::clamp(i - 0.5, 0.0, size_.i - 1.001),
        std::clamp(interpolated(shares, even_breaks(0, across, across), share) - 0.5, 0.0, across - 1.001),
        std::clamp(k - 0.5, 0.0, size_.k - 1.001)};
    std::vector<std::pair<Cell, double>> result;
    for (unsigned n = 0; n < 8; ++n) {
      std::array<int, 3> cell{};
      double weight = 1;
      for (unsigned axis = 0; axis < 3; ++axis) {
        cell[axis] = static_cast<int>(places[axis]) + static_cast<int>(n >> axis & 1U);
        weight *= 1 - std::abs(places[axis] - cell[axis]);
      }
      result.emplace_back(Cell{cell[0], b * across + cell[1], cell[2]}, weight);
    }
    return result;
  }
  return {};
}

}  // namespace fairloft
