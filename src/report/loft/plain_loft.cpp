#include "report/loft/plain_loft.h"

#include "curve/basis_row.h"
#include "curve/contour.h"
#include "curve/spline_fit.h"
#include "geometry/cubic.h"
#include "geometry/knot_spacing.h"
#include "geometry/neighbours.h"
#include "geometry/polygon.h"
#include "geometry/quadrature.h"
#include "geometry/surface.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

/// The cubics through the points of one section. A place on it is the index of a face plus a share of that.
class PlainSection {
 public:
  PlainSection(std::vector<Spline3> fair, const std::vector<Point3>& points, bool closed, double reach)
      : fair_(std::move(fair)) {
    add_points(points, reach);
    add_corners(closed, reach);
    if (closed) add_overlap();
    for (size_t first = 0, last = 1; last < nodes_.size(); ++last) {
      if (!nodes_[last].is_corner && last + 1 < nodes_.size()) continue;
      std::vector<Point3> run;
      for (size_t i = first; i <= last; ++i) run.push_back(nodes_[i].position);
      for (size_t i = first; i < last; ++i) spans_.emplace_back(cubics_.size(), i - first);
      cubics_.emplace_back(run, 1);
      first = last;
    }
  }

  /// The point of the cubics that lies across from the fair section's.
  [[nodiscard]] Point3 at(size_t face, double u) const {
    constexpr double kStep = 1e-4;
    const Point3 wanted = fair_[face].at(u);
    if (spans_.empty()) return wanted;
    const double place = place_of(face, u);
    const size_t i = std::ranges::upper_bound(nodes_.begin() + 1, nodes_.end() - 1, place, {}, &Node::place) -
                     nodes_.begin() - 1;
    const auto point = [&](double share) { return cubics_[spans_[i].first].at(spans_[i].second, share); };
    double share = std::clamp((place - nodes_[i].place) / (nodes_[i + 1].place - nodes_[i].place), 0.0, 1.0);
    for (int step = 0; step < 4; ++step) {
      const Point3 here = point(share);
      const Point3 way = (1 / kStep) * (point(share + kStep) - here);
      share = std::clamp(share + dot(wanted - here, way) / dot(way, way), 0.0, 1.0);
    }
    return point(share);
  }

 private:
  struct Node {
    double place = 0;
    Point3 position;
    bool is_corner = false;
  };

  [[nodiscard]] double place_of(size_t face, double u) const {
    return static_cast<double>(face) + (u - fair_[face].basis.start()) / fair_[face].basis.range();
  }

  /// Both sides of a thin edge may be within `reach` of a point, which then follows the one before it.
  void add_points(const std::vector<Point3>& points, double reach) {
    constexpr int kSamplesInSpan = 16;
    std::vector<Point3> samples;
    std::vector<std::pair<size_t, double>> owners;
    for (size_t face = 0; face < fair_.size(); ++face) {
      const Basis& basis = fair_[face].basis;
      for (int span = 0; span < basis.span_count(); ++span) {
        for (int k = 0; k < kSamplesInSpan; ++k) {
          owners.emplace_back(face,
                              basis.span(span).start + (k + 0.5) / kSamplesInSpan * basis.span(span).width);
          samples.push_back(fair_[face].at(owners.back().second));
        }
      }
    }
    const Neighbours neighbours(samples);
    for (const Point3 point : points) {
      std::tuple<double, double, double> best{HUGE_VAL, 0, 0};
      for (const std::uint32_t sample : neighbours.nearest(point, Neighbours::kMost)) {
        const auto [face, start] = owners[sample];
        const double u = project(fair_[face], point, start);
        const double distance = norm(fair_[face].at(u) - point);
        const double step =
            nodes_.empty()
                ? distance
                : std::abs(std::remainder(place_of(face, u) - nodes_.back().place, count_of(fair_)));
        best = std::min(best, {std::max(distance, reach), step, place_of(face, u)});
      }
      nodes_.push_back({std::get<2>(best), point});
    }
  }

  /// A corner takes the place of the points that it stands for.
  void add_corners(bool closed, double reach) {
    const auto way = [&](size_t face, double u) { return unit(fair_[face].jet(u).first); };
    std::vector<Node> corners;
    for (size_t face = 0; face < fair_.size(); ++face) {
      const size_t before = (face + fair_.size() - 1) % fair_.size();
      const double turn =
          angle_apart(way(before, fair_[before].basis.end()), way(face, fair_[face].basis.start()));
      if (!(turn < kDegree) || (face == 0 && !closed))
        corners.push_back({static_cast<double>(face), fair_[face].poles.front(), true});
    }
    if (!closed) corners.push_back({static_cast<double>(fair_.size()), fair_.back().poles.back(), true});
    for (const Node& corner : corners)
      std::erase_if(nodes_, [&](const Node& node) { return norm(node.position - corner.position) <= reach; });
    nodes_.insert(nodes_.begin(), corners.begin(), corners.end());
    std::ranges::stable_sort(nodes_, {}, &Node::place);
    const auto is_same = [&](const Node& a, const Node& b) {
      return a.place == b.place || norm(a.position - b.position) <= kNegligible * reach;
    };
    nodes_.erase(std::unique(nodes_.begin(), nodes_.end(), is_same), nodes_.end());
    if (closed && nodes_.size() > 1 && is_same(nodes_.front(), nodes_.back())) nodes_.pop_back();
  }

  /// A loop is run on either way, until the free ends no longer show.
  void add_overlap() {
    constexpr int kOverlap = 20;
    const int count = count_of(nodes_);
    std::vector<Node> laps;
    for (int i = -kOverlap; i <= count + kOverlap && count > 1; ++i) {
      Node& node = laps.emplace_back(nodes_[wrap(i, count)]);
      node.place += count_of(fair_) * std::floor(1.0 * i / count);
    }
    nodes_ = laps;
  }

  std::vector<Spline3> fair_;
  std::vector<Node> nodes_;
  std::vector<NaturalCubic> cubics_;
  /// From each node to the next: which cubic, and which span of that.
  std::vector<std::pair<size_t, size_t>> spans_;
};

/// Cubic, and fine enough to follow the swings between `points` points.
Basis finer_basis(const Basis& fair, int points) {
  constexpr int kSpansToPoint = 3;
  const int parts = 2 + kSpansToPoint * points / fair.span_count();
  std::vector<double> breaks{fair.start()};
  for (int span = 0; span < fair.span_count(); ++span) {
    const std::vector<double> more = even_breaks(fair.breaks()[span], fair.breaks()[span + 1], parts);
    breaks.insert(breaks.end(), more.begin() + 1, more.end());
  }
  return Basis::on_breaks(breaks, false, 3);
}

/// A knot at each station, which is threefold where the fair loft has a joint.
Basis span_basis(const Loft& fair) {
  const BSplineSurface& face = fair.faces.front();
  std::vector<double> knots{fair.stations.front()};
  for (const double v : fair.stations) {
    const bool is_joint = std::ranges::count(face.knots_v, v) >= std::min(face.degree_v, 2);
    knots.insert(knots.end(), is_joint || v == fair.stations.back() ? 3 : 1, v);
  }
  knots.push_back(knots.back());
  return {3, knots};
}

/// Of all splines through the ribs, the one that bends least is the natural one.
BSplineSurface skinned(const std::vector<Spline3>& ribs, const std::vector<double>& stations,
                       const Basis& basis) {
  constexpr double kStiffness = 1e-9;
  BandMatrix matrix(basis.pole_count(), false);
  std::vector<std::pair<int, BandWeights>> rows;
  for (const double v : stations) {
    rows.push_back(basis_row(basis, v, 0));
    matrix.add(rows.back().first, rows.back().second, 1);
  }
  for (int span = 0; span < basis.span_count(); ++span) {
    for (const auto& [place, weight] : kGauss) {
      const auto [first, row] = basis_row(basis, basis.span(span).start + place * basis.span(span).width, 2);
      matrix.add(first, row, kStiffness * weight * power<4>(basis.span(span).width));
    }
  }
  matrix.factor();
  BSplineSurface surface;
  std::tie(surface.degree_u, surface.degree_v) = std::pair(3, 3);
  std::tie(surface.knots_u, surface.knots_v) = std::pair(ribs.front().basis.knots(), basis.knots());
  surface.poles.assign(basis.pole_count(), ribs.front().poles);
  for_each_block(ribs.front().poles.size(), [&](size_t column) {
    for (const auto coordinate : kCoordinates) {
      std::vector<double> values(matrix.padded_size());
      for (size_t j = 0; j < ribs.size(); ++j) {
        const double rise = (ribs[j].poles[column] - ribs.front().poles[column]).*coordinate;
        for (int k = 0; k < kBand; ++k) values[rows[j].first + k] += rows[j].second[k] * rise;
      }
      matrix.solve(values);
      for (size_t k = 0; k < surface.poles.size(); ++k) surface.poles[k][column].*coordinate += values[k];
    }
  });
  return surface;
}

}  // namespace

std::vector<BSplineSurface> plain_loft(const Loft& fair, std::span<const std::vector<Point3>> sections) {
  std::vector<std::optional<PlainSection>> plain(sections.size());
  const double reach = 2 * fair.max_distance + kNegligible * fair.stations.back();
  for_each_index(plain.size(), [&](size_t j) {
    plain[j].emplace(section_of(fair, fair.stations[j]), sections[j], fair.closed, reach);
  });
  const int points = count_of(std::ranges::max(sections, {}, [](const auto& own) { return own.size(); }));
  const Basis across = span_basis(fair);
  std::vector<BSplineSurface> faces;
  for (size_t face = 0; face < fair.faces.size(); ++face) {
    const Basis own = IsoLines(fair.faces[face]).basis_u();
    const Basis along = finer_basis(own, own.degree() == 1 ? 0 : points / 2);
    std::vector<Spline3> ribs(plain.size());
    for_each_index(ribs.size(), [&](size_t j) {
      ribs[j] = fit_space_spline(along, [&](double u) { return plain[j]->at(face, u); });
    });
    faces.push_back(skinned(ribs, fair.stations, across));
  }
  return faces;
}

}  // namespace fairloft
