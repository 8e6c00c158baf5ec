#include "curve/analysis/analysis.h"

#include "curve/analysis/tetrahedra.h"
#include "geometry/polygon.h"

namespace fairloft {
namespace {

/// Adds one smooth piece's points and spans to an analysis.
class PieceAnalyser {
 public:
  PieceAnalyser(const FairedCurve& curve, const Plane& plane, const FairedPiece<Point2>& piece, Turns turns,
                double tolerance)
      : contour_(curve.contour),
        plane_(plane),
        piece_(piece),
        turns_(std::move(turns)),
        series_{{}, piece.is_loop(), tolerance} {
    for (const int vertex : piece.vertices)
      series_.points.push_back(plane.flat(contour_.vertices[vertex].position));
    if (series_.closed) series_.points.pop_back();
  }

  void add_to(Analysis& analysis, bool in_full) const {
    const Forced forced = find_forced(series_);
    const size_t first = analysis.spans.size();
    const std::vector<SpanCorridor> corridor = find_corridor(series_, knowledge(forced));
    for (int i = 0; i < series_.spans(); ++i) {
      analysis.spans.push_back(
          {source(i), source(i + 1), norm(series_.at(i + 1) - series_.at(i)), corridor[i]});
      if (series_.has(i - 1))
        analysis.points[piece_.vertices[i]].curvature =
            circle_curvature(series_.at(i - 1), series_.at(i), series_.at(i + 1));
    }
    add_forced(analysis, forced);
    if (in_full) add_bands(analysis, first);
  }

 private:
  [[nodiscard]] size_t source(int i) const {
    return contour_.vertices[piece_.vertices[wrap(i, series_.count())]].source;
  }

  [[nodiscard]] Knowledge knowledge(const Forced& forced) const {
    Knowledge known(series_, forced);
    known.add(turns_.extrema, turns_.inflections, piece_.feet);
    for (int i = 0; i < series_.count(); ++i) {
      const std::optional<Point3>& tangent = contour_.vertices[piece_.vertices[i]].tangent;
      known.tangents.push_back(tangent ? std::optional(plane_.flat_direction(*tangent)) : std::nullopt);
    }
    return known;
  }

  void add_forced(Analysis& analysis, const Forced& forced) const {
    std::vector<int> ends;
    for (const ForcedExtremum& extremum : forced.extrema) {
      analysis.forced_extrema.push_back({source(extremum.point), extremum.peak});
      ends.push_back(extremum.point);
    }
    for (const auto& [from, to] : forced.inflections)
      analysis.forced_inflections.emplace_back(source(from), source(to));
    const bool wraps = series_.closed && !ends.empty();
    ends.push_back(wraps ? ends.front() : series_.spans());
    if (!wraps) ends.insert(ends.begin(), 0);
    int trend = wraps ? -forced.first_trend : forced.first_trend;
    for (size_t k = 1; k < ends.size(); ++k, trend = -trend)
      analysis.runs.push_back({source(ends[k - 1]), source(ends[k]), trend});
  }

  void add_bands(Analysis& analysis, size_t first_span) const {
    std::vector<bool> is_broken(series_.spans());
    for (const double t : turns_.extrema) is_broken[span_holding(piece_.feet, t)] = true;
    for (int i = 0; i < series_.spans(); ++i)
      is_broken[i] = is_broken[i] || piece_.feet[i + 1] <= piece_.feet[i];
    for (int first = 0, last = 0; last <= series_.spans(); ++last) {
      if (last < series_.spans() && !is_broken[last]) continue;
      if (last > first) add_band(analysis, first_span, first, last);
      first = last + 1;
    }
  }

  void add_band(Analysis& analysis, size_t first_span, int first, int last) const {
    std::vector<Node> nodes;
    for (int i = first; i <= last; ++i) {
      const Jet<Point2> jet = piece_.spline.jet(piece_.feet[i]);
      nodes.push_back({jet.position, unit(jet.first)});
    }
    // Without an inflection, the radius runs from zero to infinity at most.
    const double at_first = curvature_of(piece_.spline.jet(piece_.feet[first]));
    const double at_last = curvature_of(piece_.spline.jet(piece_.feet[last]));
    const Interval limits{std::min(at_first, at_last) > 0 ? 0 : -HUGE_VAL,
                          std::max(at_first, at_last) < 0 ? 0 : HUGE_VAL};
    const TangentBand band =
        find_tangent_band(nodes, turns_.trend_at((piece_.feet[first] + piece_.feet[last]) / 2), limits);
    for (int i = first; i <= last; ++i) {
      if (i < last) analysis.spans[first_span + i].band = band.spans[i - first];
      if (!std::ranges::binary_search(contour_.corners, piece_.vertices[i]))
        analysis.points[piece_.vertices[i]].feasible_curvature = band.curvatures[i - first];
    }
  }

  const Contour& contour_;
  const Plane& plane_;
  const FairedPiece<Point2>& piece_;
  Turns turns_;
  Series series_;
};

void add_space_piece(Analysis& analysis, const FairedCurve& curve, const FairedPiece<Point3>& piece,
                     double tolerance) {
  std::vector<Point3> points;
  for (const int vertex : piece.vertices) points.push_back(curve.contour.vertices[vertex].position);
  std::vector<Analysis::Span> spans = space_spans(points, piece.is_loop(), tolerance);
  const Turns turns = turns_of(piece, {});
  const auto extend = [](std::vector<Analysis::Run>& runs, const Analysis::Span& span, int trend) {
    if (runs.empty() || runs.back().trend != trend || runs.back().to != span.from)
      runs.push_back({span.from, 0, trend});
    runs.back().to = span.to;
  };
  for (size_t i = 0; i < spans.size(); ++i) {
    spans[i].from = curve.contour.vertices[piece.vertices[i]].source;
    spans[i].to = curve.contour.vertices[piece.vertices[i + 1]].source;
    if (i > 0 || piece.is_loop())
      analysis.points[piece.vertices[i]].curvature =
          circle_curvature(points[i > 0 ? i - 1 : spans.size() - 1], points[i], points[i + 1]);
    if (spans[i].torsion) extend(analysis.hands, spans[i], spans[i].hand);
    extend(analysis.runs, spans[i], turns.trend_at((piece.feet[i] + piece.feet[i + 1]) / 2));
    analysis.spans.push_back(spans[i]);
  }
}

/// Across the corners, since a point that is far off passes for one.
std::vector<Suspect> suspects_of(const FairedCurve& curve, double tolerance) {
  Series series{{}, curve.contour.closed, tolerance};
  for (const Point3 point : curve.contour.positions()) series.points.push_back(curve.plane->flat(point));
  std::vector<Suspect> suspects = find_suspects(series);
  for (Suspect& suspect : suspects)
    suspect.point = static_cast<int>(curve.contour.vertices[suspect.point].source);
  return suspects;
}

}  // namespace

const Analysis::Span* Analysis::widest() const {
  const auto found = std::ranges::max_element(
      spans, {}, [](const Span& span) { return span.corridor.is_bounded() ? span.corridor.width : -1; });
  return found != spans.end() && found->corridor.is_bounded() ? &*found : nullptr;
}

size_t Analysis::unbounded_spans() const {
  return std::ranges::count_if(spans, [](const Span& span) { return !span.corridor.is_bounded(); });
}

Analysis analyse(const FairedCurve& curve, double point_tolerance, bool in_full) {
  Analysis analysis;
  for (const Contour::Vertex& vertex : curve.contour.vertices) analysis.points.push_back({vertex.source});
  if (!curve.plane) {
    for (const FairedPiece<Point3>& piece : curve.pieces)
      add_space_piece(analysis, curve, piece, point_tolerance);
    std::ranges::stable_sort(analysis.spans, {}, &Analysis::Span::from);
    return analysis;
  }
  const std::vector<FairedPiece<Point2>> pieces = curve.flat_pieces("corridors");
  for (size_t k = 0; k < pieces.size(); ++k) {
    PieceAnalyser(curve, *curve.plane, pieces[k], turns_of(curve.pieces[k], curve.result.normal),
                  point_tolerance)
        .add_to(analysis, in_full);
  }
  if (in_full) analysis.suspects = suspects_of(curve, point_tolerance);
  std::ranges::stable_sort(analysis.spans, {}, &Analysis::Span::from);
  return analysis;
}

}  // namespace fairloft
