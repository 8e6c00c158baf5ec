#include "surface/cap.h"

#include <Eigen/SparseCholesky>

#include "geometry/surface.h"
#include "geometry/trace.h"

namespace fairloft {
namespace {

constexpr int kCapDegree = 3;

struct RimPoint {
  Point2 place;
  Point3 position;
};

/// Least squares for the poles of a surface over a rectangle of the chart.
class NetFit {
 public:
  NetFit(const Basis& along, const Basis& across) : along_(along), across_(across) {}

  void add(Point2 place, Point3 position, double weight) {
    const int u = along_.span_at(along_.inside(place.x));
    const int v = across_.span_at(across_.inside(place.y));
    const Basis::Weights by_u = along_.weights(u, place.x);
    const Basis::Weights by_v = across_.weights(v, place.y);
    for (int j = 0; j <= kCapDegree; ++j) {
      for (int i = 0; i <= kCapDegree; ++i)
        entries_.emplace_back(count_of(values_), index(u + i, v + j), weight * by_u[i] * by_v[j]);
    }
    values_.push_back(weight * position);
  }

  /// Asks for no third derivative along u and v, and a little for none at all, at the middle of each patch.
  void add_stiffness(double weight) {
    for (int v = 0; v < across_.span_count(); ++v) {
      for (int u = 0; u < along_.span_count(); ++u) {
        for (const auto& [order_u, order_v] :
             {std::pair(3, 0), {2, 1}, {1, 2}, {0, 3}, {2, 0}, {1, 1}, {0, 2}, {0, 0}})
          add_derivative(u, v, order_u, order_v, weight);
      }
    }
  }

  [[nodiscard]] std::vector<Point3> solve() const {
    Eigen::SparseMatrix<double> matrix(count_of(values_), index(0, across_.pole_count()));
    matrix.setFromTriplets(entries_.begin(), entries_.end());
    Eigen::MatrixX3d values(values_.size(), 3);
    for (int i = 0; i < count_of(values_); ++i) values.row(i) << values_[i].x, values_[i].y, values_[i].z;
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver;
    solver.setShift(1e-13);
    const Eigen::MatrixX3d solution =
        solver.compute(matrix.transpose() * matrix).solve(matrix.transpose() * values);
    std::vector<Point3> poles;
    for (int i = 0; i < solution.rows(); ++i)
      poles.push_back({solution(i, 0), solution(i, 1), solution(i, 2)});
    return poles;
  }

 private:
  [[nodiscard]] int index(int i, int j) const { return j * along_.pole_count() + i; }

  void add_derivative(int u, int v, int order_u, int order_v, double weight) {
    const auto weights = [](const Basis& basis, int span, int order) {
      return basis.weights(span, basis.span(span).start + basis.span(span).width / 2, order);
    };
    const Basis::Weights by_u = weights(along_, u, order_u);
    const Basis::Weights by_v = weights(across_, v, order_v);
    weight *= std::pow(along_.span(u).width, order_u + order_v) * std::pow(0.1, 3 - order_u - order_v);
    for (int j = 0; j <= kCapDegree; ++j) {
      for (int i = 0; i <= kCapDegree; ++i)
        entries_.emplace_back(count_of(values_), index(u + i, v + j), weight * by_u[i] * by_v[j]);
    }
    values_.emplace_back();
  }

  const Basis& along_;
  const Basis& across_;
  std::vector<Eigen::Triplet<double>> entries_;
  std::vector<Point3> values_;
};

BSplineSurface fit_surface(const Basis& along, const Basis& across, const std::function<Point3(Point2)>& base,
                           const std::vector<RimPoint>& rim) {
  BSplineSurface surface{
      kCapDegree, kCapDegree, along.knots(), across.knots(),
      std::vector(across.pole_count(), std::vector<Point3>(along.pole_count(), rim.front().position))};
  const auto add = [&](const std::vector<Point3>& poles) {
    for (size_t k = 0; k < poles.size(); ++k)
      surface.poles[k / along.pole_count()][k % along.pole_count()] += poles[k];
  };
  NetFit whole(along, across);
  for (int j = 0; j < across.pole_count(); ++j) {
    for (int i = 0; i < along.pole_count(); ++i)
      whole.add({along.greville(i), across.greville(j)},
                base({along.greville(i), across.greville(j)}) - rim.front().position, 1);
  }
  add(whole.solve());
  NetFit rest(along, across);
  const SurfacePatches rough(surface);
  for (const auto& [place, position] : rim) rest.add(place, position - rough.jet(place).position, 1);
  rest.add_stiffness(1e-2);
  add(rest.solve());
  return surface;
}

}  // namespace

Cap make_cap(const Chart& chart, const std::vector<Spline2>& borders, const std::vector<Spline3>& rim,
             double wanted_gap) {
  constexpr int kStationsPerSpan = 9;
  constexpr int kMostPoles = 1200;
  std::vector<Point3> poles;
  for (const Spline2& border : borders) {
    for (const Point2 pole : border.poles) poles.push_back({pole.x, pole.y});
  }
  const Spread spread = spread_of(poles);
  const Plane axes{spread.centre, spread.axes[0], cross({0, 0, 1}, spread.axes[0])};
  Cap cap;
  std::vector<RimPoint> points;
  Point2 low;
  Point2 high;
  for (size_t k = 0; k < borders.size(); ++k) {
    Spline3 border{borders[k].basis, {}};
    for (const Point2 pole : borders[k].poles) {
      const Point2 place = axes.flat({pole.x, pole.y});
      border.poles.push_back({place.x, place.y});
      low = {std::min(low.x, place.x), std::min(low.y, place.y)};
      high = {std::max(high.x, place.x), std::max(high.y, place.y)};
    }
    for (const Station& station : trace(border, kStationsPerSpan))
      points.push_back({{station.position.x, station.position.y}, rim[k].at(station.t)});
    cap.borders.push_back(to_curve(border));
  }
  const Point2 margin = 0.01 * norm(high - low) * Point2{1, 1};
  const Point2 size = high - low + 2 * margin;
  const auto base = [&](Point2 place) { return chart.lifted(Plane{}.flat(axes.lifted(place))); };
  cap.gap = HUGE_VAL;
  for (int spans = 2; cap.gap > wanted_gap; spans = spans * 3 / 2) {
    const int across = static_cast<int>(std::ceil(spans * size.y / size.x));
    if (spans > 2 && (spans + kCapDegree) * (across + kCapDegree) > kMostPoles) break;
    const BSplineSurface surface = fit_surface(
        Basis::on_breaks(even_breaks(low.x - margin.x, high.x + margin.x, spans), false, kCapDegree),
        Basis::on_breaks(even_breaks(low.y - margin.y, high.y + margin.y, across), false, kCapDegree), base,
        points);
    const SurfacePatches patches(surface);
    double gap = 0;
    for (const auto& [place, position] : points)
      gap = std::max(gap, norm(patches.jet(place).position - position));
    if (gap < 0.8 * cap.gap) std::tie(cap.surface, cap.gap) = std::pair(surface, gap);
  }
  return cap;
}

}  // namespace fairloft
