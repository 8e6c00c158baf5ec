#include "surface/fit/net.h"

namespace fairloft {

Columns::Columns(std::vector<Basis> own_bases, bool is_cyclic) : bases(std::move(own_bases)) {
  for (const Basis& basis : bases) {
    firsts.push_back(count);
    count += basis.pole_count() - (basis.periodic() ? 0 : 1);
  }
  if (!is_cyclic) ++count;
}

int Net::interval_at(double v) const {
  return static_cast<int>(std::upper_bound(stations.begin() + 1, stations.end() - 1, v) - stations.begin()) -
         1;
}

Point3 Net::pole(const Row& sum, int column) const {
  // Differences from one row keep a column that is a single point exactly so.
  const Point3 origin = rows[sum.first][column];
  Point3 offset;
  double total = sum.weights[0];
  for (int k = 1; k < kBand && sum.first + k < count_of(rows); ++k) {
    offset += sum.weights[k] * (rows[sum.first + k][column] - origin);
    total += sum.weights[k];
  }
  return total > 0.5 ? origin + offset : offset;
}

Spline3 Net::across(size_t strip, double v, int derivative) const {
  const Row sum = layout.at(v, derivative);
  Spline3 line{basis_u(strip), {}};
  line.poles.reserve(line.basis.pole_count());
  for (int i = 0; i < line.basis.pole_count(); ++i) line.poles.push_back(pole(sum, columns.of(strip, i)));
  return line;
}

Net Net::refined(const Columns& finer, const SpanLayout& denser) const {
  Net wider{finer, stations, layout, PoleRows(rows.size(), std::vector<Point3>(finer.count))};
  for (size_t k = 0; k < rows.size(); ++k) {
    for (size_t strip = 0; strip < strip_count(); ++strip) {
      Spline3 row{basis_u(strip), {}};
      for (int i = 0; i < row.basis.pole_count(); ++i) row.poles.push_back(rows[k][columns.of(strip, i)]);
      if (finer.bases[strip].pole_count() > row.basis.pole_count())
        row = on_finer_basis(row, finer.bases[strip]);
      for (int i = 0; i < count_of(row.poles); ++i) wider.rows[k][finer.of(strip, i)] = row.poles[i];
    }
  }
  if (denser.free_count() == layout.free_count()) return wider;
  Net result{finer, stations, denser, PoleRows(denser.free_count(), std::vector<Point3>(finer.count))};
  for (int column = 0; column < finer.count; ++column) {
    Spline3 line{layout.basis(), {}};
    for (int k = 0; k < line.basis.pole_count(); ++k) line.poles.push_back(wider.pole(layout.row(k), column));
    const std::vector<Point3> poles = denser.free_poles(on_finer_basis(line, denser.basis()));
    for (size_t k = 0; k < poles.size(); ++k) result.rows[k][column] = poles[k];
  }
  return result;
}

}  // namespace fairloft
