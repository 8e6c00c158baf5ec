#include "surface/cap.h"

#include <Eigen/SparseCholesky>

#include "curve/spline_fit.h"
#include "geometry/polygon.h"
#include "geometry/surface.h"
#include "geometry/trace.h"
#include "meridional/chart.h"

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
  NetFit(const Basis& along, const Basis& across)
      : along_(along),
        across_(across),
        patches_(static_cast<size_t>(along.span_count()) * across.span_count(), Patch::Zero()),
        right_(Eigen::MatrixX3d::Zero(index(0, across.pole_count()), 3)) {}

  void add(Point2 place, Point3 position) {
    const int u = along_.span_at(along_.inside(place.x));
    const int v = across_.span_at(across_.inside(place.y));
    add_row(u, v, along_.weights(u, place.x), across_.weights(v, place.y), 1, position);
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
    std::vector<Eigen::Triplet<double>> entries;
    for (int patch = 0; patch < count_of(patches_); ++patch) {
      const auto pole = [&](int k) {
        return pole_of(patch % along_.span_count(), patch / along_.span_count(), k);
      };
      for (int row = 0; row < kPatchPoles; ++row) {
        for (int column = 0; column <= row; ++column)
          entries.emplace_back(pole(row), pole(column), patches_[patch](row, column));
      }
    }
    Eigen::SparseMatrix<double> normal(right_.rows(), right_.rows());
    normal.setFromTriplets(entries.begin(), entries.end());
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver;
    solver.setShift(1e-13);
    const Eigen::MatrixX3d solution = solver.compute(normal).solve(right_);
    std::vector<Point3> poles;
    for (int i = 0; i < solution.rows(); ++i)
      poles.push_back({solution(i, 0), solution(i, 1), solution(i, 2)});
    return poles;
  }

 private:
  static constexpr int kOrder = kCapDegree + 1;
  static constexpr int kPatchPoles = kOrder * kOrder;
  using Patch = Eigen::Matrix<double, kPatchPoles, kPatchPoles>;

  [[nodiscard]] int index(int i, int j) const { return j * along_.pole_count() + i; }
  [[nodiscard]] int pole_of(int u, int v, int k) const { return index(u + k % kOrder, v + k / kOrder); }

  void add_row(int u, int v, const Basis::Weights& by_u, const Basis::Weights& by_v, double weight,
               Point3 value) {
    Eigen::Vector<double, kPatchPoles> row;
    for (int k = 0; k < kPatchPoles; ++k) {
      row(k) = weight * by_u[k % kOrder] * by_v[k / kOrder];
      right_.row(pole_of(u, v, k)) += row(k) * weight * Eigen::RowVector3d(value.x, value.y, value.z);
    }
    patches_[v * along_.span_count() + u].noalias() += row * row.transpose();
  }

  void add_derivative(int u, int v, int order_u, int order_v, double weight) {
    const auto weights = [](const Basis& basis, int span, int order) {
      return basis.weights(span, basis.span(span).start + basis.span(span).width / 2, order);
    };
    weight *= std::pow(along_.span(u).width, order_u + order_v) * std::pow(0.1, 3 - order_u - order_v);
    add_row(u, v, weights(along_, u, order_u), weights(across_, v, order_v), weight, {});
  }

  const Basis& along_;
  const Basis& across_;
  /// Each patch's part of the normal equations.
  std::vector<Patch> patches_;
  Eigen::MatrixX3d right_;
};

BSplineSurface bent_to_rim(const Basis& along, const Basis& across, const std::function<Point3(Point2)>& base,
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
                base({along.greville(i), across.greville(j)}) - rim.front().position);
  }
  add(whole.solve());
  NetFit rest(along, across);
  const SurfacePatches rough(surface);
  for (const auto& [place, position] : rim) rest.add(place, position - rough.jet(place).position);
  rest.add_stiffness(1e-2);
  add(rest.solve());
  return surface;
}

/// The rim's pieces in the chart, parameter for parameter.
std::vector<Spline2> borders_in(const Chart& chart, const std::vector<Spline3>& rim) {
  std::vector<Spline2> borders;
  // The way to a point tells the chart how often it has wound round the axis.
  std::vector<Point3> way;
  for (const Spline3& piece : rim) {
    way.insert(way.end(), {piece.poles.front(), {}, {}});
    borders.push_back(fit_spline(piece.basis, [&](double t) {
      way[way.size() - 2] = piece.at(mix(piece.basis.start(), t, 0.5));
      way.back() = piece.at(t);
      return chart.flat(way).back();
    }));
    way[way.size() - 2] = piece.at(mix(piece.basis.start(), piece.basis.end(), 0.5));
    way.pop_back();
  }
  return borders;
}

}  // namespace

Cap make_cap(std::span<const Point3> section, const std::vector<Spline3>& rim, double tolerance) {
  const Chart chart = Chart::for_points(section, true, tolerance);
  const std::vector<Spline2> borders = borders_in(chart, rim);
  const double wanted_gap = std::max(tolerance / 10, 1e-6 * extent(section));
  constexpr int kStationsPerSpan = 9;
  constexpr int kLightPoles = 300;
  constexpr int kMostPoles = 1200;
  std::vector<Point3> poles;
  for (const Spline2& border : borders) {
    for (const Point2 pole : border.poles) poles.push_back({pole.x, pole.y});
  }
  const Spread spread = spread_of(poles);
  const Plane axes{spread.centre, spread.axes[0], cross({0, 0, 1}, spread.axes[0])};
  Cap cap;
  std::vector<RimPoint> points;
  Rectangle bounds;
  for (size_t k = 0; k < borders.size(); ++k) {
    Spline3 border{borders[k].basis, {}};
    for (const Point2 pole : borders[k].poles) {
      const Point2 place = axes.flat({pole.x, pole.y});
      border.poles.push_back({place.x, place.y});
      bounds.include(place);
    }
    for (const Station& station : trace(border, kStationsPerSpan))
      points.push_back({{station.position.x, station.position.y}, rim[k].at(station.t)});
    cap.borders.push_back(to_curve(border));
  }
  const Point2 margin = 0.01 * norm(bounds.size()) * Point2{1, 1};
  const Point2 low = bounds.low - margin;
  const Point2 high = bounds.high + margin;
  const Point2 size = high - low;
  const auto base = [&](Point2 place) { return chart.lifted(Plane{}.flat(axes.lifted(place))); };
  cap.gap = HUGE_VAL;
  for (int spans = 2; cap.gap > wanted_gap; spans = spans * 3 / 2) {
    const int across = static_cast<int>(std::ceil(spans * size.y / size.x));
    // The rim may wander within the tolerance, and following that is not worth a heavy cap.
    const int most_poles = cap.gap > tolerance ? kMostPoles : kLightPoles;
    if (spans > 2 && (spans + kCapDegree) * (across + kCapDegree) > most_poles) break;
    const BSplineSurface surface =
        bent_to_rim(Basis::on_breaks(even_breaks(low.x, high.x, spans), false, kCapDegree),
                    Basis::on_breaks(even_breaks(low.y, high.y, across), false, kCapDegree), base, points);
    const SurfacePatches patches(surface);
    double gap = 0;
    for (const auto& [place, position] : points)
      gap = std::max(gap, norm(patches.jet(place).position - position));
    if (gap < 0.8 * cap.gap) std::tie(cap.surface, cap.gap) = std::pair(surface, gap);
  }
  return cap;
}

}  // namespace fairloft
