#include "curve/forms/arc_fit.h"

#include "curve/forms/deviation.h"
#include "solver/band_program.h"

namespace fairloft {
namespace {

constexpr int kSamples = 10;

/// A joint's two unknowns are its offset from the curve and its turn from the curve's tangent. Both are in
/// tolerances, the turn over the length of the arcs beside it.
struct Joint {
  Point2 position;
  Point2 tangent;
  double curvature = 0;
  double reach = 0;
  std::array<double, 2> unknowns{};
};

/// What is asked of one arc, in tolerances.
struct Measures {
  /// Half its kink against the joints' tangents, over its length.
  Row kink;
  /// Times its length squared.
  Row curvature;
  std::array<Row, kSamples> offsets;
};

class ArcFitter {
 public:
  ArcFitter(const FairedPiece<Point2>& piece, const Turns& turns, const std::vector<double>& parameters,
            double tolerance)
      : piece_(piece),
        turns_(turns),
        parameters_(parameters),
        tolerance_(tolerance),
        count_(count_of(parameters) - 1) {
    for (int j = 0; j <= count_; ++j) {
      const Jet<Point2> jet = piece.spline.jet(parameters[j]);
      joints_.push_back({jet.position, unit(jet.first), curvature_of(jet),
                         (parameters[std::min(j + 1, count_)] - parameters[std::max(j - 1, 0)]) / 2});
    }
  }

  ArcFit fit() {
    constexpr int kMostSteps = 5;
    constexpr double kSettled = 1e-5;
    for (int i = 0; i < kMostSteps && count_ > 1; ++i) {
      // Later steps only take out what the first one's linear model missed.
      if (step() < kSettled) break;
      if (i != 1) continue;
      if (ArcFit early = outcome(false); std::ranges::max(early.strains) > 1.05) return early;
    }
    return outcome(true);
  }

 private:
  [[nodiscard]] double length(int j) const { return parameters_[j + 1] - parameters_[j]; }
  [[nodiscard]] Point2 heading(const Joint& joint) const {
    return rotated(joint.tangent, joint.unknowns[1] * tolerance_ / joint.reach);
  }
  [[nodiscard]] double curve_curvature(int j, double share) const {
    return curvature_of(piece_.spline.jet(parameters_[j] + share * length(j)));
  }

  [[nodiscard]] Arc arc_between(const Joint& from, const Joint& to) const {
    const auto place = [&](const Joint& joint) {
      return joint.position + (joint.unknowns[0] * tolerance_) * left_of(joint.tangent);
    };
    return Arc::on_chord(place(from), place(to), angle_between(heading(from), heading(to)) / 2);
  }

  [[nodiscard]] Measures measures(int j) const {
    constexpr double kNudge = 1e-2;
    std::array<Point2, kSamples> samples;
    for (int k = 0; k < kSamples; ++k)
      samples[k] = piece_.spline.at(parameters_[j] + length(j) * k / kSamples);
    Measures result;
    for (int unknown = -1; unknown < 4; ++unknown) {
      std::array ends{joints_[j], joints_[j + 1]};
      if (unknown >= 0) ends[unknown / 2].unknowns[unknown % 2] += kNudge;
      const Arc arc = arc_between(ends[0], ends[1]);
      const auto record = [&](Row& row, double value) {
        row.first = 2 * (j - 1);
        (unknown < 0 ? row.value : row.weights[unknown]) =
            unknown < 0 ? value / tolerance_ : (value / tolerance_ - row.value) / kNudge;
      };
      record(result.kink, angle_between(arc.tangent, heading(ends[0])) * length(j));
      record(result.curvature, arc.curvature * length(j) * length(j));
      for (int k = 0; k < kSamples; ++k) record(result.offsets[k], arc.offset_of(samples[k]));
    }
    return result;
  }

  [[nodiscard]] bool is_straight(int j) const {
    const double flat = 1e-5 / (piece_.end() - piece_.start());
    return std::ranges::all_of(std::array{0.2, 0.5, 0.8},
                               [&](double share) { return std::abs(curve_curvature(j, share)) < flat; });
  }

  /// Returns the largest change of an unknown.
  double step() {
    constexpr double kUsable = 0.96;
    constexpr double kStraightPrice = 30;
    constexpr double kTolerancePrice = 100;
    constexpr double kOrderPrice = 1e4;
    constexpr double kKinkPrice = 1e6;
    BandProgram program(2 * (count_ - 1), false);
    // Across a loop's seam, the curve's own curvature stands between the two arcs.
    const Row seam{.value = joints_[0].curvature / tolerance_};
    Row before = seam;
    const auto add_order = [&](int j, const Row& after) {
      const int trend = turns_.trend_at(parameters_[j]);
      const bool is_inner = j > 0 && j < count_;
      if (!is_inner && !piece_.is_loop()) return;
      const double own_rise = is_inner ? trend * (curve_curvature(j, 0.5) - curve_curvature(j - 1, 0.5)) : 0;
      const double scale = joints_[j].reach * joints_[j].reach;
      const double least = 0.02 * std::max(own_rise, 0.0) * scale / tolerance_ +
                           (is_inner && is_straight(j) && is_straight(j - 1) ? 0 : 1e-4);
      program.add_range((trend * scale) * (after - before), least, HUGE_VAL, kOrderPrice, 0);
    };
    for (int j = 0; j < count_; ++j) {
      const Measures rows = measures(j);
      program.add_range(rows.kink, 0, 0, kKinkPrice, kKinkPrice);
      if (is_straight(j)) program.add_range(rows.curvature, 0, 0, kStraightPrice, kStraightPrice);
      for (const Row& offset : rows.offsets) {
        program.add_square(offset, 1.0 / kSamples);
        program.add_range(offset, -kUsable, kUsable, kTolerancePrice, kTolerancePrice);
      }
      const Row curvature = (1 / (length(j) * length(j))) * rows.curvature;
      add_order(j, curvature);
      before = curvature;
    }
    add_order(count_, {before.first, {}, seam.value});
    const std::vector<double> change = program.solve(1e-9).x;
    double largest = 0;
    for (size_t i = 0; i < change.size(); ++i) {
      joints_[i / 2 + 1].unknowns[i % 2] += change[i];
      largest = std::max(largest, std::abs(change[i]));
    }
    return largest;
  }

  [[nodiscard]] ArcFit outcome(bool is_final) const {
    constexpr double kMostKink = 1e-9;
    constexpr double kFault = 1.3;
    ArcFit result;
    std::vector<Arc>& arcs = result.chain.arcs;
    for (int j = 0; j < count_; ++j) arcs.push_back(arc_between(joints_[j], joints_[j + 1]));
    for (int j = 0; j < count_; ++j) {
      const int first = std::max(j - 1, 0);
      const double error = deviation(piece_.spline, parameters_[j], parameters_[j + 1],
                                     std::span(arcs).subspan(first, std::min(j + 2, count_) - first));
      const bool has_kink =
          !(std::abs(angle_between(arcs[j].tangent, heading(joints_[j]))) < (is_final ? kMostKink : 1e-3));
      const bool is_out_of_order =
          turns_.trend_at(parameters_[j]) * (arcs[j].curvature - arcs[first].curvature) * length(j) <
          -kMostKink;
      result.chain.error = std::max(result.chain.error, error);
      result.strains.push_back(std::max(error / tolerance_, has_kink || is_out_of_order ? kFault : 0));
    }
    return result;
  }

  const FairedPiece<Point2>& piece_;
  const Turns& turns_;
  const std::vector<double>& parameters_;
  double tolerance_;
  int count_;
  std::vector<Joint> joints_;
};

}  // namespace

ArcFit fit_arcs(const FairedPiece<Point2>& piece, const Turns& turns, const std::vector<double>& joints,
                double tolerance) {
  return ArcFitter(piece, turns, joints, tolerance).fit();
}

}  // namespace fairloft
