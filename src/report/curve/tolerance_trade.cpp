#include "report/curve/tolerance_trade.h"

#include <fmt/core.h>

#include "curve/analysis/scatter.h"
#include "curve/analysis/trade.h"
#include "geometry/polygon.h"

namespace fairloft {
namespace {

int forced_in(const CurveDocument& document, double tolerance) {
  int count = 0;
  for (const CurveEntry& entry : document.entries) count += forced_extrema_at(entry.faired, tolerance);
  return count;
}

int extrema_in(const CurveDocument& document) {
  int count = 0;
  for (const CurveEntry& entry : document.entries) count += entry.curve().curvature_extrema;
  return count;
}

double extent_of(const CurveDocument& document) {
  double size = 0;
  for (const CurveEntry& entry : document.entries) size = std::max(size, extent(entry.given.points));
  return size;
}

/// The numbers 1, 2 and 5 times a power of ten from over `low` up to the first that reaches `high`.
std::vector<double> round_lengths(double low, double high) {
  std::vector<double> lengths;
  for (int exponent = static_cast<int>(std::floor(std::log10(low)));; ++exponent) {
    for (const double digit : {1, 2, 5}) {
      const double length = digit * std::pow(10, exponent);
      if (length > low) lengths.push_back(length);
      if (length >= high) return lengths;
    }
  }
}

}  // namespace

std::optional<std::string> tolerance_advice(const CurveDocument& document) {
  const int many = 6 * count_of(document.entries);
  if (extrema_in(document) < many) return std::nullopt;
  const double own = document.point_tolerance;
  const double cap = kMostOwnTolerance * extent_of(document);
  const std::vector<double> wider =
      round_lengths(std::max(own, cap / 1000), std::max({2 * own, cap / 2, document.scatter}));
  const int now = forced_in(document, own);
  const int fewest = forced_in(document, wider.back());
  if (now - fewest < std::max(many, now / 2)) return std::nullopt;
  // The least that brings nine tenths of the gain.
  const double enough = *std::partition_point(wider.begin(), wider.end() - 1, [&](double tolerance) {
    return 10 * (forced_in(document, tolerance) - fewest) > now - fewest;
  });
  const bool is_plane = std::ranges::all_of(
      document.entries, [](const CurveEntry& entry) { return entry.faired.plane.has_value(); });
  return fmt::format(
      "the points force {}{} curvature extrema at this tolerance, but only {} at --point-tol {:g}mm",
      is_plane ? "" : "about ", now, forced_in(document, enough), enough);
}

Figure tolerance_figure(const CurveDocument& document) {
  Figure figure{"Extrema against the point tolerance", "point tolerance in mm, as a power of ten",
                "number of curvature extrema"};
  const double own = document.point_tolerance;
  const double cap = kMostOwnTolerance * extent_of(document);
  std::vector<double> lengths =
      round_lengths(std::clamp(own / 10, cap / 1000, cap / 10), 10 * std::max(own, cap));
  const double shown = std::max(own, lengths.front());
  lengths.insert(std::ranges::lower_bound(lengths, shown), shown);
  std::vector<Point2> graph;
  graph.reserve(lengths.size());
  for (const double length : lengths)
    graph.push_back({std::log10(length), 1.0 * forced_in(document, length)});
  figure.line({{graph.front().x, 0}, {graph.back().x, 0}}, "axis");
  figure.line(graph, "graph");
  figure.dots({{std::log10(shown), 1.0 * extrema_in(document)}}, "extremum");
  figure.legend = {{"graph", "forced by the points"},
                   {"extremum", shown > own ? "this curve, whose tolerance is less still" : "this curve"}};
  return figure;
}

}  // namespace fairloft
