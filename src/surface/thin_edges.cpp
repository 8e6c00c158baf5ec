#include "surface/thin_edges.h"

namespace fairloft {
namespace {

/// 1 near the edge, and 0 at the end of its reach, with no slope or curvature at either.
double fade(double share) {
  constexpr double kFull = 0.75;
  const double rest = std::max(0.0, (share - kFull) / (1 - kFull));
  return 1 - rest * rest * rest * (10 + rest * (6 * rest - 15));
}

}  // namespace

ThinEdges::ThinEdges(const std::vector<Ribs>& faces, bool closed) : faces_(faces) {
  constexpr double kNarrow = 0.2;
  constexpr double kEdgeReach = 0.95;
  const size_t count = faces.size();
  const auto range = [&](size_t face) { return faces[face % count].front().basis.range(); };
  for (size_t before = 0; before < count; ++before) {
    if (count > 1 && range(before) < kNarrow * std::min(range(before + 1), range(before + count - 1)))
      continue;
    const bool has_base = (closed || before + 2 < count) && count > 2 &&
                          range(before + 1) < kNarrow * std::min(range(before), range(before + 2));
    const size_t after = (before + (has_base ? 2 : 1)) % count;
    const Edge edge{before, after, has_base,
                    kEdgeReach * std::min(range(before), range(after)) / (before == after ? 2 : 1)};
    const std::vector<Point3> gaps = thickness(edge, 0);
    bool is_thin = false;
    for (size_t j = 0; j < gaps.size(); ++j) {
      const Spline3& arriving = faces[before][j];
      const Spline3& leaving = faces[after][j];
      const double cosine =
          dot(unit(arriving.jet(arriving.basis.end()).first), unit(leaving.jet(leaving.basis.start()).first));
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
                                   : after.at(after.basis.start() + distance) -
                                         before.at(before.basis.end() - distance));
  }
  return result;
}

std::vector<double> ThinEdges::losses(const SpanSpline& spline, std::initializer_list<double> shares) const {
  constexpr double kKept = 0.5;
  constexpr double kNone = 1e-11;
  std::vector<double> result(faces_.front().size() - 1);
  for (const Edge& edge : edges_) {
    for (const double share : shares) {
      const std::vector<Point3> column = thickness(edge, share * edge.reach);
      const std::vector<SpanSpline::Bezier> beziers = spline.intervals(column);
      const Ribs& side = faces_[edge.after];
      const double u = side.front().basis.start() + share * edge.reach;
      for (size_t i = 0; i < beziers.size(); ++i) {
        const Point3 along = unit(side[i].jet(u).first + side[i + 1].jet(u).first);
        const Point3 sum = column[i] + column[i + 1];
        const Point3 across = unit(sum - dot(sum, along) * along);
        const double least = std::min(dot(column[i], across), dot(column[i + 1], across));
        // An edge that is shut at both sections must not open either way.
        const double loss = norm(sum) < kNone * edge.reach
                                ? norm(beziers[i][2]) + norm(beziers[i][3])
                                : highest(beziers[i], -1.0 * across) + std::min(least, kKept * least);
        if (loss > 10 * kNone * edge.reach) result[i] = std::max(result[i], loss);
      }
    }
  }
  return result;
}

std::vector<double> ThinEdges::losses_out_of_reach(const SpanSpline& spline) const {
  return losses(spline, {0.7, 0.85, 0.95});
}

bool ThinEdges::hold_where_needed(const SpanSpline& spline, std::vector<bool>& held) const {
  const std::vector<bool> before = held;
  const std::vector<double> lost = losses(spline, {0, 0.003, 0.01, 0.03, 0.1, 0.3, 0.5});
  for (size_t i = 0; i < lost.size(); ++i) {
    if (lost[i] > 0) held[i] = held[i + 1] = true;
  }
  return held != before;
}

void ThinEdges::correct(std::vector<BSplineSurface>& surfaces, const SpanSpline& free,
                        const SpanSpline& held) const {
  for (const Edge& edge : edges_) {
    const auto move = [&](size_t face, int pole, double distance, double share) {
      if (distance >= edge.reach) return;
      const std::vector<Point3> column = thickness(edge, distance);
      const std::vector<Point3> wanted = held.poles(column);
      const std::vector<Point3> present = free.poles(column);
      for (size_t j = 0; j < wanted.size(); ++j)
        surfaces[face].poles[j][pole] += (share * fade(distance / edge.reach)) * (wanted[j] - present[j]);
    };
    for (size_t face = 0; face < faces_.size(); ++face) {
      const Basis& basis = faces_[face].front().basis;
      for (int pole = 0; pole < basis.pole_count(); ++pole) {
        const double share =
            pole + 1 == basis.pole_count() ? 1 : (basis.greville(pole) - basis.start()) / basis.range();
        if (face == edge.before) move(face, pole, (1 - share) * basis.range(), -0.5);
        if (face == edge.after) move(face, pole, share * basis.range(), 0.5);
        if (edge.has_base && face == (edge.before + 1) % faces_.size()) move(face, pole, 0, share - 0.5);
      }
    }
  }
}

}  // namespace fairloft
