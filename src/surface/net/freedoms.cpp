#include "surface/net/freedoms.h"

#include <numeric>

#include "geometry/polygon.h"

namespace fairloft {
namespace {

bool is_finite(Point3 direction) { return std::isfinite(norm(direction)); }

/// Whether a row lies where the surface ends or folds.
bool is_edge_row(const Frame& frame, const Net& net, double v) {
  const size_t j =
      std::ranges::lower_bound(net.stations, v - kNegligible * net.stations.back()) - net.stations.begin();
  if (j == net.stations.size() || net.stations[j] > v + kNegligible * net.stations.back()) return false;
  return j == 0 || j + 1 == net.stations.size() || frame.joints[j] == Frame::Joint::kKink;
}

/// Whether a section is a point or a line, or an open one that runs down a stem and up again.
bool has_no_area(const Frame& frame, size_t j) {
  const std::vector<Point3> points = frame.contours[j].positions();
  const auto is_same = [](Point3 a, Point3 b) { return norm(a - b) == 0; };
  return frame.is_collapsed(j) || std::equal(points.begin(), points.end(), points.rbegin(), is_same);
}

double narrow_length(const Frame& frame, double tolerance) {
  const double longest = std::ranges::max(frame.poses, {}, &Pose::length).length;
  return std::clamp(15 * tolerance, 2e-5 * longest, 1e-2 * longest);
}

}  // namespace

Point3 normal_of(Point3 velocity, Point3 slope, Point3 sheet) {
  return unit(cross(velocity, norm(sheet) > 0 ? sheet : slope));
}

Freedoms::Freedoms(const Frame& frame, const Net& net, const std::vector<Point3>& normals, double tolerance,
                   bool is_sliding, RowWindow window)
    : stations_(net.stations),
      normals_(normals),
      narrow_(narrow_length(frame, tolerance)),
      is_sliding_(is_sliding),
      first_row_(window.first),
      rows_(window.end - window.first),
      columns_(net.columns.count),
      unknowns_(static_cast<size_t>(rows_) * columns_) {
  std::vector<Ways> ways(unknowns_.size());
  std::vector<size_t> leaders(ways.size());
  std::iota(leaders.begin(), leaders.end(), 0);
  const int end_row =
      std::min(window.end, count_of(net.rows) - (has_no_area(frame, stations_.size() - 1) ? 1 : 0));
  for (int row = std::max(window.first, has_no_area(frame, 0) ? 1 : 0); row < end_row; ++row) {
    find_ways(frame, net, row, ways);
    tie_narrow_strips(net, row, ways, leaders);
  }
  const bool by_columns = rows_ <= columns_;
  for (size_t index = 0; index < ways.size(); ++index) {
    const int row = first_row_ + static_cast<int>(by_columns ? index % rows_ : index / columns_);
    const int column = static_cast<int>(by_columns ? index / rows_ : index % columns_);
    const std::vector<Point3>& poles = net.rows[row];
    unknowns_[index] = {count(), count_of(ways[index])};
    directions_.insert(directions_.end(), ways[index].begin(), ways[index].end());
    spacings_.resize(directions_.size(),
                     std::max({norm(poles[wrap(column + 1, columns_)] - poles[column]),
                               norm(poles[wrap(column - 1, columns_)] - poles[column]), narrow_}));
  }
  for (size_t index = 0; index < ways.size(); ++index) unknowns_[index] = unknowns_[leaders[index]];
}

bool Freedoms::is_narrow(const Spline3& line) const { return polyline_length(line.poles) <= narrow_; }

void Freedoms::find_ways(const Frame& frame, const Net& net, int row, std::vector<Ways>& ways) const {
  const double v = net.layout.place(row);
  const Point3 plane = sheet(v);
  const bool is_edge = !is_plane() && is_edge_row(frame, net, v);
  for (size_t strip = 0; strip < net.strips->size(); ++strip) {
    const Spline3 line = net.across(strip, v);
    const Spline3 slopes = net.across(strip, v, 1);
    Projector on_line(line);
    Projector on_slopes(slopes);
    for (int i = 0, poles = is_narrow(line) ? 0 : count_of(line.poles); i < poles; ++i) {
      const double u = line.basis.inside(line.basis.greville(i));
      const Point3 velocity = on_line.jet(u).first;
      const Point3 slope = on_slopes.jet(u).position;
      Ways own{normal_of(velocity, slope, plane)};
      const bool is_crease = !line.basis.periodic() && (i == 0 || i + 1 == poles);
      if (is_sliding_) {
        if (is_crease) continue;
        own = {unit(cross(velocity, own[0]))};
      } else if (is_crease) {
        own.push_back(normal_of(own[0], slope, plane));
      } else if (is_edge) {
        own.push_back(unit(cross(velocity, own[0])));
      }
      if (is_finite(own.back())) ways[index_of(row, net.columns.of(strip, i))] = own;
    }
  }
}

void Freedoms::tie_narrow_strips(const Net& net, int row, std::vector<Ways>& ways,
                                 std::vector<size_t>& leaders) const {
  for (size_t strip = 0; strip < net.strips->size(); ++strip) {
    if (!is_narrow(net.across(strip, net.layout.place(row)))) continue;
    const int poles = net.basis_u(strip).pole_count();
    size_t leader = leaders[index_of(row, net.columns.of(strip, 0))];
    if (ways[leader].empty()) leader = index_of(row, net.columns.of(strip, poles - 1));
    for (int i = 0; i < poles; ++i) {
      const size_t index = index_of(row, net.columns.of(strip, i));
      leaders[index] = leader;
      if (index != leader) ways[index].clear();
    }
  }
}

size_t Freedoms::index_of(int row, int column) const {
  row -= first_row_;
  return rows_ <= columns_ ? static_cast<size_t>(column) * rows_ + row
                           : static_cast<size_t>(row) * columns_ + column;
}

Point3 Freedoms::sheet(double v) const {
  if (normals_.empty()) return {};
  const size_t after = std::upper_bound(stations_.begin() + 1, stations_.end() - 1, v) - stations_.begin();
  return unit(mix(normals_[after - 1], normals_[after],
                  (v - stations_[after - 1]) / (stations_[after] - stations_[after - 1])));
}

void Freedoms::add_terms(std::vector<ProgramLine::Term>& terms, const Row& rows, int column, double weight,
                         Point3 direction) const {
  constexpr double kNothing = 1e-13;
  for (int k = std::max(0, first_row_ - rows.first); k < kBand && rows.first + k < first_row_ + rows_; ++k) {
    if (std::abs(weight * rows.weights[k]) < kNothing) continue;
    const Unknowns own = unknowns_[index_of(rows.first + k, column)];
    for (int unknown = own.first; unknown < own.first + own.count; ++unknown) {
      const double share = weight * rows.weights[k] * dot(direction, directions_[unknown]);
      if (std::abs(share) > kNothing) terms.push_back({unknown, share});
    }
  }
}

void Freedoms::move(Net& net, const std::vector<double>& unknowns) const {
  for (int row = first_row_; row < first_row_ + rows_; ++row) {
    for (int column = 0; column < columns_; ++column) {
      const Unknowns own = unknowns_[index_of(row, column)];
      for (int unknown = own.first; unknown < own.first + own.count; ++unknown)
        net.rows[row][column] += unknowns[unknown] * directions_[unknown];
    }
  }
}

}  // namespace fairloft
