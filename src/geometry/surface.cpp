#include "geometry/surface.h"

namespace fairloft {

Spline3 IsoLines::at_v(double v, int derivative) const {
  const int span = across_.span_at(v);
  const int first = across_.span(span).first_pole;
  const Basis::Weights weights = across_.weights(span, v, derivative);
  const std::vector<Point3>& base = surface_.poles[first];
  Spline3 line{along_, derivative == 0 ? base : std::vector<Point3>(base.size())};
  for (int j = 1; j <= across_.degree(); ++j) {
    for (size_t i = 0; i < base.size(); ++i)
      line.poles[i] += weights[j] * (surface_.poles[first + j][i] - base[i]);
  }
  return line;
}

Spline3 IsoLines::at_u(double u) const {
  const int span = along_.span_at(u);
  const int first = along_.span(span).first_pole;
  const Basis::Weights weights = along_.weights(span, u);
  Spline3 line{across_, {}};
  for (const std::vector<Point3>& row : surface_.poles) {
    Point3 pole = row[first];
    for (int i = 1; i <= along_.degree(); ++i) pole += weights[i] * (row[first + i] - row[first]);
    line.poles.push_back(pole);
  }
  return line;
}

}  // namespace fairloft
