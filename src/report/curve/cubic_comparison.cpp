#include "report/curve/cubic_comparison.h"

#include "curve/extrema.h"
#include "curve/profile.h"
#include "geometry/cubic.h"

namespace fairloft {

CubicComparison::CubicComparison(const FairedCurve& curve) {
  // A loop is run on for this many points either way, after which the free ends no longer show.
  const int overlap = curve.contour.is_smooth_loop() ? 20 : 0;
  for (const FairedPiece<Point3>& piece : curve.pieces) {
    const int spans = count_of(piece.vertices) - 1;
    std::vector<Point3> points;
    for (int i = -overlap; i <= spans + overlap; ++i)
      points.push_back(curve.contour.vertices[piece.vertices[overlap > 0 ? wrap(i, spans) : i]].position);
    const NaturalCubic cubic(points, 0.5);
    std::vector<double> knots{0, 0, 0, 0};
    std::vector<Point3> poles{points[overlap]};
    for (int i = overlap; i < spans + overlap; ++i) {
      const Point3 a = points[i];
      const Point3 b = cubic.at(i, 1.0 / 3) - a;
      const Point3 c = cubic.at(i, 2.0 / 3) - a;
      const Point3 d = points[i + 1] - a;
      poles.insert(poles.end(),
                   {a + 3 * b - 1.5 * c + (1.0 / 3) * d, a - 1.5 * b + 3 * c - (5.0 / 6) * d, a + d});
      knots.insert(knots.end(), 3, knots.back() + 1);
    }
    knots.push_back(knots.back());
    pieces.push_back(trace({Basis(3, knots), poles}, spans < 2000 ? CurvatureProfile::kSamplesPerSpan : 3));
    curvature_extrema += count_extrema(curvatures_of(pieces.back(), curve.result.normal),
                                       1 / pieces.back().back().along, overlap > 0);
  }
}

}  // namespace fairloft
