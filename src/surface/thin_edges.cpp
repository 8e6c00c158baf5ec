#include "surface/thin_edges.h"

namespace fairloft {
namespace {

/// Falls from 1 to 0, with no slope or curvature at either end.
double fade(double share) { return 1 - share * share * share * (10 + share * (6 * share - 15)); }

}  // namespace

ThinEdges::ThinEdges(const std::vector<Ribs>& faces, bool closed) : faces_(faces) {
  constexpr double kNarrow = 0.2;
  constexpr double kReach = 0.7;
  const size_t count = faces.size();
  const auto range = [&](size_t face) { return faces[face % count].front().basis.range(); };
  for (size_t before = 0; before < count; ++before) {
    if (count > 1 && range(before) < kNarrow * std::min(range(before + 1), range(before + count - 1))) continue;
    const bool has_base = (closed || before + 2 < count) && count > 2 &&
                          range(before + 1) < kNarrow * std::min(range(before), range(before + 2));
    const size_t after = (before + (has_base ? 2 : 1)) % count;
    const Edge edge{before, after, has_base, kReach * std::min(range(before), range(after)) / (before == after ? 2 : 1)};
    const std::vector<Point3> gaps = thickness(edge, 0);
    bool is_thin = false;
    for (size_t j = 0; j < gaps.size(); ++j) {
      const Spline3& arriving = faces[before][j];
      const Spline3& leaving = faces[after][j];
      const double cosine = dot(unit(arriving.jet(arriving.basis.end()).first), unit(leaving.jet(leaving.basis.start()).first));
      is_thin |= cosine < -0.5 && norm(gaps[j]) < kNarrow * edge.reach;
    }
    if (is_thin) edges_.push_back(edge);
  }
}

std::vector<Point3> ThinEdges::thickness(const Edge& edge, double distance) const {
  std::vector<Point3> result;
  for (size_t j = 0; j < faces_.front().size(); ++j) {
    const Spline3& before = faces_[edge.before][j];
    const Spline3& after = faces_[edge.after][j];
    result.push_back(distance == 0 ? after.poles.front() - before.poles.back()
                                   : after.at(after.basis.start() + distance) - before.at(before.basis.end() - distance));
  }
  return result;
}

bool ThinEdges::hold_where_needed(const SpanSpline& spline, std::vector<bool>& held) const {
  constexpr double kKept = 0.5;
  const std::vector<bool> before = held;
  for (const Edge& edge : edges_) {
    for (const double share : {0.0, 0.003, 0.01, 0.03, 0.1, 0.3}) {
      const std::vector<Point3> column = thickness(edge, share * edge.reach);
      const std::vector<SpanSpline::Bezier> beziers = spline.intervals(column);
      for (size_t i = 0; i < beziers.size(); ++i) {
        const Spline3& side = faces_[edge.after][i];
        const Spline3& next = faces_[edge.after][i + 1];
        const double u = side.basis.start() + share * edge.reach;
        const Point3 along = unit(side.jet(u).first + next.jet(u).first);
        const Point3 across = column[i] + column[i + 1] - dot(column[i] + column[i + 1], along) * along;
        const double least = std::min(dot(column[i], across), dot(column[i + 1], across));
        if (-highest(beziers[i], -1.0 * across) < std::min(least, kKept * least) - 1e-9 * dot(across, across)) held[i] = held[i + 1] = true;
      }
    }
  }
  return held != before;
}

void ThinEdges::correct(std::vector<BSplineSurface>& surfaces, const SpanSpline& free, const SpanSpline& held) const {
  for (const Edge& edge : edges_) {
    const auto move = [&](size_t face, int pole, double distance, double share) {
      if (distance >= edge.reach) return;
      const std::vector<Point3> column = thickness(edge, distance);
      const std::vector<Point3> wanted = held.poles(column);
      const std::vector<Point3> present = free.poles(column);
      for (size_t j = 0; j < wanted.size(); ++j) surfaces[face].poles[j][pole] += (share * fade(distance / edge.reach)) * (wanted[j] - present[j]);
    };
    for (size_t face = 0; face < faces_.size(); ++face) {
      const Basis& basis = faces_[face].front().basis;
      for (int pole = 0; pole < basis.pole_count(); ++pole) {
        const double share = pole + 1 == basis.pole_count() ? 1 : (basis.greville(pole) - basis.start()) / basis.range();
        if (face == edge.before) move(face, pole, (1 - share) * basis.range(), -0.5);
        if (face == edge.after) move(face, pole, share * basis.range(), 0.5);
        if (edge.has_base && face == (edge.before + 1) % faces_.size()) move(face, pole, 0, share - 0.5);
      }
    }
  }
}

}  // namespace fairloft
