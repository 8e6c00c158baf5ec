#include "surface/fit/freedoms.h"

#include "curve/contour.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

/// Up to two directions in which a pole is wanted to move; zero for none.
using Wishes = std::array<Point3, 2>;

/// Whether the surface ends or folds there.
bool is_edge(const Description& shape, const Net& net, double v) {
  const int j = net.interval_at(v);
  const auto is_at = [&](int k) {
    return std::abs(net.stations[k] - v) <= kNegligible * net.stations.back() &&
           (k == 0 || k == shape.last() || shape.sections[k].joint == Joint::kKink);
  };
  return is_at(j) || is_at(j + 1);
}

std::vector<Wishes> wishes_in(const Description& shape, const Net& net, double v, bool is_sliding) {
  const Point3 sheet = sheet_at(shape, net, v);
  const bool is_rim = shape.normals.empty() && is_edge(shape, net, v);
  std::vector<Wishes> wishes(net.columns.count);
  for (size_t strip = 0; strip < net.strip_count(); ++strip) {
    const Spline3 line = net.across(strip, v);
    const Spline3 slopes = net.across(strip, v, 1);
    Projector on_line(line);
    Projector on_slopes(slopes);
    const int poles = count_of(line.poles);
    const bool is_point = extent(line.poles) <= kNegligible * shape.size;
    for (int i = 0; i < poles; ++i) {
      // A crease that has faded could slide anywhere on the surface, and gains nothing by it.
      const auto is_corner = [&](int j) {
        const Piece& piece = shape.strips[strip].pieces[j];
        return !piece.is_point() && !piece.runs_on.at(i > 0 ? 1 : 0);
      };
      const bool is_crease =
          (i == 0 || i + 1 == poles) && (is_corner(net.interval_at(v)) || is_corner(net.interval_at(v) + 1));
      const double u = line.basis.inside(line.basis.greville(i));
      const Point3 ahead = norm(sheet) > 0 ? sheet : on_slopes.jet(u).position;
      const Point3 velocity = is_point ? Point3{} : on_line.jet(u).first;
      Wishes own{unit(cross(velocity, ahead))};
      if (is_sliding) {
        own = {is_rim || is_crease ? Point3{} : unit(cross(velocity, own[0]))};
      } else if (is_crease) {
        const Plane across = plane_with_normal({}, ahead);
        own = {across.x_axis, across.y_axis};
      } else if (is_rim) {
        own[1] = unit(cross(velocity, own[0]));
      }
      Wishes& kept = wishes[net.columns.of(strip, i)];
      if (std::isfinite(norm(own[0]) + norm(own[1])) && norm(kept[1]) == 0) kept = own;
    }
  }
  return wishes;
}

}  // namespace

bool is_narrow(const Description& shape, const Net& net, size_t strip, double v) {
  const double length = polyline_length(net.across(strip, v).poles);
  const auto has_shape = [&](int j) { return shape.strips[strip].pieces[j].marks.size() > 3; };
  const bool has_points = has_shape(net.interval_at(v)) || has_shape(net.interval_at(v) + 1);
  return length <=
         std::clamp(15 * shape.tolerance, (has_points ? 4e-5 : 1e-2) * shape.size, 2e-2 * shape.size);
}

void Freedoms::Ways::add(const Ways& other, double share) {
  for (int k = 0; k < other.count && count < count_of(all); ++k)
    all.at(count++) = {other.all.at(k).unknown, share * other.all.at(k).direction};
}

Freedoms::Freedoms(const Description& shape, const Net& net, const std::vector<RowTies>& ties,
                   RowWindow window, bool is_sliding)
    : first_row_(std::max(window.first, shape.is_collapsed(0) ? 1 : 0)),
      end_row_(std::min(window.end, count_of(net.rows) - (shape.is_collapsed(shape.last()) ? 1 : 0))),
      columns_(net.columns.count),
      ways_((end_row_ - first_row_) * columns_) {
  // What a tie leaves of a direction is of use only if it is a fair part.
  constexpr double kLeastShare = 0.1;
  const size_t rows = end_row_ - first_row_;
  std::vector<std::vector<size_t>> narrow_strips(rows);
  for_each_index(rows, [&](size_t index) {
    const int row = first_row_ + static_cast<int>(index);
    const Point3 sheet = sheet_at(shape, net, net.layout.place(row));
    std::vector<Wishes> wishes = wishes_in(shape, net, net.layout.place(row), is_sliding);
    for (size_t strip = 0; strip < net.strip_count(); ++strip) {
      if (net.basis_u(strip).periodic() || !is_narrow(shape, net, strip, net.layout.place(row))) continue;
      narrow_strips[index].push_back(strip);
      for (int i = 1; i + 1 < net.basis_u(strip).pole_count(); ++i) wishes[net.columns.of(strip, i)] = {};
    }
    for (size_t column = 0; column < columns_; ++column) {
      Wishes& leader = wishes[ties[row].leaders[column]];
      if (norm(wishes[column][1]) > 0 || norm(leader[0]) == 0) leader = wishes[column];
    }
    for (const auto& [keel, next] : ties[row].keels) {
      // The edge of a flat may still move away from the mirror.
      const bool is_crease = norm(wishes[next][1]) > 0;
      wishes[next] = {is_crease ? shape.mirror.value_or(Plane{}).normal() : Point3{}};
    }
    for (size_t column = 0; column < columns_; ++column) {
      Ways& own = row_of(row)[column];
      Flat flat = ties[row].flats[column];
      if (!flat.is_everywhere() && norm(sheet) > 0) flat.add(plane_with_normal({}, sheet));
      for (const Point3 wish :
           ties[row].leaders[column] == static_cast<int>(column) ? wishes[column] : Wishes{}) {
        Point3 way = flat.along(wish);
        if (own.count > 0) way = way - dot(way, own.all[0].direction) * own.all[0].direction;
        if (norm(way) > kLeastShare) own.all.at(own.count++).direction = unit(way);
      }
    }
  });
  // The shorter way runs fastest and the column that closes a loop comes last, which keeps the matrix narrow.
  for (size_t index = 0; index < ways_.size(); ++index) {
    const size_t column =
        ((rows <= columns_ ? index / rows : index) + (shape.is_cyclic() ? 1 : 0)) % columns_;
    Ways& own = ways_[(rows <= columns_ ? index % rows : index / columns_) * columns_ + column];
    for (int k = 0; k < own.count; ++k) own.all.at(k).unknown = count_++;
  }
  for (int row = first_row_; row < end_row_; ++row) {
    const std::span<Ways> ways = row_of(row);
    const std::vector<int>& leaders = ties[row].leaders;
    for (const auto& [keel, next] : ties[row].keels) ways[leaders[next]].add(ways[leaders[keel]], 1);
    for (size_t strip = 0; strip < net.strip_count(); ++strip) {
      const Basis& basis = net.basis_u(strip);
      const int last = basis.pole_count() - 1;
      const int reach =
          std::ranges::count(narrow_strips[row - first_row_], strip) > 0 ? last : std::min(last, kMaxDegree);
      for (int end = 0; end < 2 && !basis.periodic(); ++end) {
        const auto depth = [&](int i) {
          return std::abs(basis.greville(end == 0 ? i : last - i) - end * basis.end());
        };
        for (int i = 1; i < reach; ++i) {
          const int column = net.columns.of(strip, end == 0 ? i : last - i);
          if (leaders[column] == column &&
              std::ranges::count(ties[row].keels, column, &std::pair<int, int>::second) == 0)
            ways[column].add(ways[leaders[net.columns.at_end(strip, end)]], 1 - depth(i) / depth(reach));
        }
      }
    }
    for (size_t column = 0; column < columns_; ++column) ways[column] = ways[leaders[column]];
  }
}

void Freedoms::add_terms(std::vector<ProgramLine::Term>& terms, const Row& rows, int column, double weight,
                         Point3 direction) const {
  constexpr double kNothing = 1e-13;
  for (int k = std::max(0, first_row_ - rows.first); k < kBand && rows.first + k < end_row_; ++k) {
    if (std::abs(weight * rows.weights[k]) < kNothing) continue;
    const Ways& own = ways_[(rows.first + k - first_row_) * columns_ + column];
    for (const Way& way : std::span(own.all).first(own.count)) {
      const double share = weight * rows.weights[k] * dot(direction, way.direction);
      if (std::abs(share) > kNothing) terms.push_back({way.unknown, share});
    }
  }
}

void Freedoms::move(Net& net, const std::vector<double>& unknowns) const {
  for (size_t index = 0; index < ways_.size(); ++index) {
    for (const Way& way : std::span(ways_[index].all).first(ways_[index].count))
      net.rows[first_row_ + index / columns_][index % columns_] += unknowns[way.unknown] * way.direction;
  }
}

}  // namespace fairloft
