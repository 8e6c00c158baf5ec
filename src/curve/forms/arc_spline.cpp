#include "curve/forms/arc_spline.h"

#include "curve/forms/arc_fit.h"
#include "curve/forms/deviation.h"
#include "geometry/graph.h"

namespace fairloft {
namespace {

/// A line or a circle as itself. A full turn is two halves, since many formats cannot tell it from none.
std::optional<ArcChain> as_one_circle(const FairedPiece<Point2>& piece, const Turns& turns,
                                      double tolerance) {
  if (turns.first_trend != 0) return std::nullopt;
  const double middle = (piece.start() + piece.end()) / 2;
  const Point2 from = piece.spline.at(piece.start());
  const Point2 via = piece.spline.at(middle);
  const Point2 to = piece.spline.at(piece.end());
  ArcChain chain;
  if (piece.is_loop()) {
    const double half_turn = std::copysign(kPi / 2, curvature_of(piece.spline.jet(middle)));
    chain.arcs = {Arc::on_chord(from, via, half_turn), Arc::on_chord(via, from, half_turn)};
  } else {
    chain.arcs = {Arc::on_chord(from, to, angle_between(via - from, to - via))};
  }
  chain.error = deviation(piece.spline, piece.start(), piece.end(), chain.arcs);
  return chain.error <= tolerance ? std::optional(chain) : std::nullopt;
}

/// The best tangent arcs of a clothoid cross it at their ends and middles. So this is what a span will cost.
bool suits_one_arc(const Spline2& spline, double from, double to, double tolerance) {
  constexpr double kMostHalfTurn = 1.3;
  const Point2 middle = spline.at((from + to) / 2);
  const double half_turn = angle_between(middle - spline.at(from), spline.at(to) - middle);
  const Arc arc = Arc::on_chord(spline.at(from), spline.at(to), half_turn);
  return std::abs(half_turn) < kMostHalfTurn && deviation(spline, from, to, {&arc, 1}) <= tolerance;
}

/// From the number of arcs so far, with a fraction for the last, to the parameter.
Graph longest_arcs(const FairedPiece<Point2>& piece, double tolerance) {
  constexpr int kHalvings = 9;
  Graph reach{{0}, {piece.start()}};
  double step = (piece.end() - piece.start()) / 64;
  for (double from = piece.start(); from < piece.end(); from = reach.values.back()) {
    const auto suits = [&](double length) {
      return suits_one_arc(piece.spline, from, std::min(from + length, piece.end()), tolerance);
    };
    while (step > kNegligible * piece.spline.basis.range() && !suits(step)) step /= 2;
    while (from + step < piece.end() && suits(2 * step)) step *= 2;
    double more = step / 2;
    for (int i = 0; i < kHalvings && from + step < piece.end(); ++i, more /= 2)
      step += suits(step + more) ? more : 0;
    reach.add(reach.places.back() + std::min(1.0, (piece.end() - from) / step),
              std::min(from + step, piece.end()));
  }
  return reach;
}

std::vector<double> evenly_along(const Graph& reach, int arcs) {
  std::vector<double> joints;
  for (const double place : even_breaks(0, reach.places.back(), arcs)) joints.push_back(reach.at(place));
  joints.back() = reach.values.back();
  return joints;
}

}  // namespace

ArcChain arc_spline(const FairedPiece<Point2>& piece, const Turns& turns, double tolerance) {
  constexpr int kMostRounds = 60;
  constexpr int kRoundsPerCount = 4;
  if (const std::optional<ArcChain> simple = as_one_circle(piece, turns, tolerance)) return *simple;
  Graph reach = longest_arcs(piece, tolerance);
  int arcs = std::max(2, static_cast<int>(std::ceil(reach.places.back())));
  for (int round = 1; round <= kMostRounds; ++round) {
    const std::vector<double> joints = evenly_along(reach, arcs);
    const ArcFit fit = fit_arcs(piece, turns, joints, tolerance);
    if (fit.is_good()) return fit.chain;
    // The error grows with the cube of the length; a smaller power keeps the joints from swinging.
    reach = {{0}, {joints.front()}};
    double shortage = 0;
    for (int j = 0; j < arcs; ++j) {
      const double weight = std::pow(std::clamp(fit.strains[j], 0.3, 5.0), 0.2);
      reach.add(reach.places.back() + weight, joints[j + 1]);
      shortage += std::max(0.0, weight - 1);
    }
    if (round % kRoundsPerCount == 0) arcs += 1 + static_cast<int>(shortage + arcs * round / 1000.0);
  }
  // Biarcs need more arcs, but always exist.
  std::vector<double> nodes = turns.extrema;
  for (const double t : even_breaks(piece.start(), piece.end(), piece.is_loop() ? 4 : 2)) nodes.push_back(t);
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return biarc_chain(piece.spline, turns, nodes, tolerance);
}

}  // namespace fairloft
