#include "support/measure.h"

#include "geometry/surface.h"

namespace fairloft::test {

std::vector<double> parameters_of(const std::vector<double>& knots, int per_span) {
  std::vector<double> parameters;
  for (size_t k = 1; k < knots.size(); ++k) {
    for (int i = 0; i < per_span && knots[k] > knots[k - 1]; ++i)
      parameters.push_back(mix(knots[k - 1], knots[k], 1.0 * i / per_span));
  }
  parameters.push_back(knots.back());
  return parameters;
}

Points points_on(const std::vector<BSplineCurve>& curves, int per_span) {
  Points points;
  for (const BSplineCurve& curve : curves) {
    for (const double t : parameters_of(curve.knots, per_span)) points.push_back(evaluate(curve, t));
  }
  return points;
}

Points points_on(const Loft& loft, int per_span) {
  Points points;
  for (const double v : parameters_of(loft.stations, 4 * per_span)) {
    const Points section = points_on(curves_at(loft, v), per_span);
    points.insert(points.end(), section.begin(), section.end());
  }
  return points;
}

double curvature_at(const BSplineCurve& curve, double t) {
  return cross(evaluate(curve, t, 1), evaluate(curve, t, 2)).z / std::pow(norm(evaluate(curve, t, 1)), 3);
}

namespace {

/// Bisects round each sample that is nearer than its neighbours.
class Searcher {
 public:
  explicit Searcher(const std::vector<BSplineCurve>& curves) : curves_(curves) {
    for (const BSplineCurve& curve : curves) {
      parameters_.push_back(parameters_of(curve.knots, 3));
      samples_.push_back(points_on({curve}, 3));
    }
  }

  [[nodiscard]] Nearest nearest(Point3 point) const {
    Nearest best;
    for (size_t piece = 0; piece < curves_.size(); ++piece) {
      const Points& samples = samples_[piece];
      for (size_t i = 0; i < samples.size(); ++i) {
        const size_t before = i > 0 ? i - 1 : 0;
        const size_t after = std::min(i + 1, samples.size() - 1);
        const double here = norm(samples[i] - point);
        if (here > norm(samples[before] - point) || here > norm(samples[after] - point)) continue;
        const Nearest found = refined(piece, parameters_[piece][before], parameters_[piece][after], point);
        if (found.distance < best.distance) best = found;
      }
    }
    return best;
  }

 private:
  [[nodiscard]] Nearest refined(size_t piece, double low, double high, Point3 point) const {
    const BSplineCurve& curve = curves_[piece];
    for (int step = 0; step < 45; ++step) {
      const double middle = (low + high) / 2;
      (dot(evaluate(curve, middle) - point, evaluate(curve, middle, 1)) < 0 ? low : high) = middle;
    }
    return {piece, low, norm(evaluate(curve, low) - point)};
  }

  const std::vector<BSplineCurve>& curves_;
  std::vector<std::vector<double>> parameters_;
  std::vector<Points> samples_;
};

}  // namespace

Nearest nearest_on(const std::vector<BSplineCurve>& curves, Point3 point) {
  return Searcher(curves).nearest(point);
}

double farthest(const Points& points, const std::vector<BSplineCurve>& curves) {
  const Searcher searcher(curves);
  double most = 0;
  for (const Point3 point : points) most = std::max(most, searcher.nearest(point).distance);
  return most;
}

std::vector<BSplineCurve> curves_at(const Loft& loft, double v) {
  std::vector<BSplineCurve> curves;
  for (const BSplineSurface& face : loft.faces) curves.push_back(to_curve(IsoLines(face).at_v(v)));
  return curves;
}

std::string error_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace fairloft::test
