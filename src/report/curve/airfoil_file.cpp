#include "report/curve/airfoil_file.h"

#include <fmt/core.h>

#include "curve/corners.h"
#include "geometry/polygon.h"
#include "report/geometry_formats.h"

namespace fairloft {
namespace {

constexpr size_t kMostXfoilNodes = 365;

/// The points from the end of piece `base` round to its start.
std::vector<Point3> without_piece(const std::vector<std::vector<Point3>>& pieces, size_t base) {
  std::vector<Point3> points;
  for (size_t k = 1; k < pieces.size(); ++k) {
    const std::vector<Point3>& piece = pieces[(base + k) % pieces.size()];
    points.insert(points.end(), piece.begin() + (k > 1 ? 1 : 0), piece.end());
  }
  return points;
}

/// The short straight piece of a loop that closes the gap in the given points, or else stands at its rear.
std::optional<size_t> blunt_edge(const CurveEntry& entry, const std::vector<std::vector<Point3>>& pieces) {
  if (!entry.curve().closed || pieces.size() < 2) return std::nullopt;
  Box box;
  for (const std::vector<Point3>& piece : pieces) {
    for (const Point3 point : piece) box.include(point);
  }
  const double size = norm(box.high - box.low);
  std::optional<size_t> rear;
  for (size_t k = 0; k < pieces.size(); ++k) {
    const Point3 from = pieces[k].front();
    const Point3 to = pieces[k].back();
    const double length = norm(to - from);
    if (length > size / 4 || polyline_length(pieces[k]) > 1.001 * length) continue;
    const std::vector<Point3>& given = entry.given.points;
    if (!given.empty() && norm(from - given.back()) + norm(to - given.front()) < 1e-3 * length) return k;
    const bool is_across = std::abs(to.y - from.y) > std::abs(to.x - from.x);
    if (is_across && std::max(from.x, to.x) > box.high.x - 1e-3 * length &&
        looks_closed(without_piece(pieces, k)))
      rear = k;
  }
  return rear;
}

}  // namespace

AirfoilFile airfoil_file(const CurveDocument& document) {
  const PointSeries plain = cornered_series(document);
  AirfoilFile file{with_evident_corners(plain, document.tolerance())};
  for (size_t j = 0; j < plain.sections.size() && plain.dimension == 2; ++j) {
    const CurveEntry& entry = document.entries[j];
    if (!entry.curve().closed && !looks_closed(plain.sections[j])) continue;
    std::vector<Point3>& points = file.series.sections[j];
    const std::vector<std::vector<Point3>> runs = smooth_runs(plain, j);
    const std::optional<size_t> base = blunt_edge(entry, runs);
    if (base) points = without_piece(runs, *base);
    std::vector<BSplineCurve> pieces = entry.curve().pieces;
    const bool has_pieces = !base || pieces.size() == runs.size();
    if (base && has_pieces) {
      std::rotate(pieces.begin(), pieces.begin() + static_cast<std::ptrdiff_t>(*base), pieces.end());
      pieces.erase(pieces.begin());
    }
    if (entry.panels && base) {
      points = has_pieces ? counted_nodes(pieces, entry.panels->points.size(), false).points
                          : entry.panels->points;
    } else if (plain.is_polyline && has_pieces) {
      // On a chord of 1, the usual tolerance would leave too few panels.
      const double tolerance =
          document.given_tolerance.value_or(std::min(document.tolerance(), 2e-5 * extent(points)));
      Nodes nodes = nodes_within(pieces, polyline_length(points), tolerance,
                                 document.given_tolerance ? SIZE_MAX : kMostXfoilNodes);
      points = std::move(nodes.points);
      if (nodes.error > document.tolerance()) {
        file.notes.push_back(fmt::format(
            "to fit XFOIL's {} nodes, the .dat file's polyline is only within {}; --tol sets another",
            kMostXfoilNodes, document.length_text(nodes.error)));
      }
    }
    if (points.size() > kMostXfoilNodes) {
      file.notes.push_back(fmt::format("the .dat file has {} points, and XFOIL takes {} nodes at most; {}",
                                       points.size(), kMostXfoilNodes,
                                       entry.panels ? "lower --panels" : "leave out --tol and --as"));
    }
  }
  file.series.corners.clear();
  return file;
}

}  // namespace fairloft
