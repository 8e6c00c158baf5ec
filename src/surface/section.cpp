#include "surface/section.h"

#include "geometry/arc_length.h"

namespace fairloft {
namespace {

Target joint_at(const Spline2& spline, double t) {
  const Jet<Point2> jet = spline.jet(t);
  return {jet.position, 0, unit(jet.first), curvature_of(jet)};
}

/// The part of the piece from parameter `from` to `to`, over the seam if `to` is not the greater.
PlaneCurve::Piece part_of(const PlaneCurve::Piece& piece, double from, double to) {
  const Spline2& spline = piece.fit.spline;
  const bool closed = piece.stretch.closed;
  PlaneCurve::Piece part{{}, {}, {cut_out(spline, from, to), {}}};
  const Basis& basis = part.fit.spline.basis;
  const auto add = [&](int vertex, const Target& target, double foot) {
    part.vertices.push_back(vertex);
    part.stretch.targets.push_back(target);
    part.fit.feet.push_back(foot);
  };
  const int count = count_of(piece.vertices);
  std::vector<std::pair<double, int>> inner;
  for (int i = closed ? 0 : 1; i < count - (closed ? 0 : 1); ++i) {
    const double foot = piece.fit.feet[i] + (closed && piece.fit.feet[i] < from ? spline.basis.range() : 0);
    if (foot >= basis.start() && (foot < basis.end() || (!closed && to == spline.basis.end())))
      inner.emplace_back(foot, i);
  }
  std::ranges::sort(inner);
  if (!closed && from == spline.basis.start()) {
    add(piece.vertices.front(), piece.stretch.targets.front(), from);
  } else {
    add(-1, joint_at(spline, from), from);
  }
  for (const auto& [foot, i] : inner) add(piece.vertices[i], piece.stretch.targets[i], foot);
  if (!closed && to == spline.basis.end()) {
    add(piece.vertices.back(), piece.stretch.targets.back(), basis.end());
  } else {
    add(-1, joint_at(spline, to), basis.end());
  }
  return part;
}

}  // namespace

Section::Section(const Contour& contour, double tolerance) {
  const std::optional<Plane> plane = plane_of(contour);
  if (!plane) lifting_.emplace(contour, tolerance);
  curve_ = plane ? fair_in_plane(contour, *plane) : fair_in_plane(lifting_->flat_contour(), {});
  double length = 0;
  for (const PlaneCurve::Piece& piece : curve_.pieces) {
    starts_.push_back(length);
    length += ArcLength(piece.fit.spline).total();
  }
  for (double& start : starts_) start /= length;
}

std::vector<Spline3> Section::flat_pieces() const {
  std::vector<Spline3> result;
  for (const PlaneCurve::Piece& piece : curve_.pieces) result.push_back(Plane{}.lifted(piece.fit.spline));
  return result;
}

PlaneCurve::Piece Section::between(double from, double to) const {
  const double lap = std::floor((from + to) / 2);
  const size_t index = std::ranges::upper_bound(starts_, (from + to) / 2 - lap) - starts_.begin() - 1;
  const PlaneCurve::Piece& piece = curve_.pieces[index];
  const Basis& basis = piece.fit.spline.basis;
  const ArcLength arc(piece.fit.spline);
  const double start = starts_[index];
  const double end = index + 1 < starts_.size() ? starts_[index + 1] : 1;
  const auto parameter = [&](double place) {
    const double t = basis.inside(arc.parameter_at((place - lap - start) / (end - start) * arc.total()));
    const double knot = snapped_to_knot(basis, t);
    // Only a move that is slight for the parts on both sides.
    const bool is_slight = std::abs(knot - t) < 1e-6 * basis.range();
    return is_slight ? basis.inside(knot) : t;
  };
  const double first = parameter(from);
  return part_of(piece, first, basis.periodic() && to - from > 1 - 1e-12 ? first : parameter(to));
}

}  // namespace fairloft
