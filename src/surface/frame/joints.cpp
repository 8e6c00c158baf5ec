#include "surface/frame/joints.h"

#include <fmt/core.h>

#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "surface/frame/span_lines.h"

namespace fairloft {
namespace {

class JointFinder {
 public:
  JointFinder(Frame& frame, const LoftOptions& options, double same)
      : frame_(frame),
        options_(options),
        same_(same),
        last_(count_of(frame.contours) - 1),
        girths_(frame),
        lines_(span_lines(girths_, same)),
        prisms_(last_, -1) {}

  void decide() {
    frame_.straight.assign(last_, options_.straight);
    mark_steps();
    if (!options_.kinks && !frame_.closed) mark_closing_gaps();
    if (options_.guides.empty()) mark_prisms();
    if (!options_.kinks && options_.guides.empty()) mark_kinks();
    for (const int end : {0, 1}) decide_end(end);
    for (int j = 0; j < last_; ++j) {
      const bool has_pole = (j == 0 && frame_.ends[0] == Frame::End::kRound) ||
                            (j + 1 == last_ && frame_.ends[1] == Frame::End::kRound);
      if (prisms_[j] >= 0 || (is_break(j) && is_break(j + 1) && !has_pole)) frame_.straight[j] = true;
    }
    for (int j = 1; j < last_; ++j) {
      if (is_break(j) || (prisms_[j] >= 0 && prisms_[j] == prisms_[j - 1])) continue;
      if (frame_.straight[j - 1] != frame_.straight[j]) frame_.joints[j] = Frame::Joint::kTangent;
      if (frame_.straight[j - 1] && frame_.straight[j]) frame_.joints[j] = Frame::Joint::kKink;
    }
    if (!options_.kinks && options_.guides.empty()) doubt_cranks();
  }

 private:
  static constexpr double kLeastKink = 3 * kDegree;

  [[nodiscard]] bool is_break(int j) const {
    return j <= 0 || j >= last_ || frame_.joints[j] == Frame::Joint::kKink;
  }
  void fold_at(int j) {
    if (!is_break(j)) frame_.joints[j] = Frame::Joint::kKink;
  }
  [[nodiscard]] Point3 move(int from, int to) const {
    return frame_.poses[to].centre - frame_.poses[from].centre;
  }
  [[nodiscard]] double size(int j) const { return frame_.poses[j].length / kPi; }

  /// Two closed sections in one plane are a step too.
  void mark_steps() {
    for (const Frame::Step& step : frame_.steps) {
      fold_at(static_cast<int>(step.longer));
      fold_at(static_cast<int>(step.shorter));
    }
    for (int j = 0; j < last_ && frame_.closed; ++j) {
      if (!frame_.lie_in_one_plane(j, j + 1, same_)) continue;
      fold_at(j);
      fold_at(j + 1);
    }
  }

  /// A gap between the ends of open sections that ran smoothly to nothing would go on below it.
  void mark_closing_gaps() {
    const auto is_shut = [&](int j) {
      return norm(girths_.all[j].vertex(0) - girths_.all[j].vertex(-1)) <= same_;
    };
    for (int j = 1; j < last_; ++j) {
      if (is_shut(j) && !(is_shut(j - 1) && is_shut(j + 1))) fold_at(j);
    }
  }

  /// How far section j + 1 is from being section j moved.
  [[nodiscard]] double unlikeness(int j) const {
    const std::optional<int> offset = girths_.matches[j].offset;
    if (!offset || frame_.is_collapsed(j) || frame_.is_collapsed(j + 1)) return HUGE_VAL;
    double most = 0;
    for (int i = 0; i < girths_.all[j].count(); ++i)
      most = std::max(
          most, norm(girths_.all[j + 1].vertex(i + *offset) - girths_.all[j].vertex(i) - move(j, j + 1)));
    return most;
  }

  /// A generous tolerance does not make sections alike.
  [[nodiscard]] double slack(int j) const { return std::min(2 * same_, 1e-4 * size(j)); }

  void mark_prisms() {
    for (int first = 0, end = 0; first < last_; first = std::max(end, first + 1)) {
      double drift = 0;
      for (end = first; end < last_; ++end) {
        drift += unlikeness(end);
        const Point3 bow = cross(move(first, end), unit(move(first, end + 1)));
        if (!(std::max(drift / std::sqrt(end - first + 1), norm(bow)) <= slack(first))) break;
      }
      if (end > first && is_prism(first, end))
        std::fill(prisms_.begin() + first, prisms_.begin() + end, first);
    }
  }

  /// Like sections also happen in a smooth shape: where they are dense, on either side of the middle of a
  /// symmetric bulge, and where a constant section is moved along a curve.
  [[nodiscard]] bool is_prism(int first, int end) const {
    const bool is_at_end = first == 0 || end == last_;
    if (first == 0 && end == last_) return true;
    for (const int j : {first - 1, end}) {
      if (j < 0 || j == last_) continue;
      const double change = unlikeness(j) + norm(cross(move(j, j + 1), unit(move(first, end))));
      if (change < 10 * slack(first)) return false;
    }
    const Point3 facing = unit(area_vector(frame_.contours[first].positions()));
    const bool is_oblique = norm(cross(facing, move(first, end))) > 10 * slack(first);
    if (is_oblique) return end - first > (is_at_end ? 1 : 2);
    if (is_at_end || end - first > 1) return true;
    const double before = norm(move(first - 1, first));
    const bool is_symmetric = std::abs(before - norm(move(end, end + 1))) <= 10 * slack(first) &&
                              std::abs(size(first - 1) - size(end + 1)) <= 10 * slack(first);
    return !is_symmetric || norm(move(first, end)) > 1.8 * before || (is_kink_beside_prism(first, -1));
  }

  [[nodiscard]] bool is_kink_beside_prism(int j, int way) const {
    return !is_break(j + way) && is_straight_through(j + way, j);
  }

  [[nodiscard]] double steepest(int j) const {
    double most = 0;
    for (const SpanLine& line : lines_) most = std::max(most, std::abs(line.turns[j]) - line.noise[j]);
    return most;
  }

  /// Whether all lines pass section `k` straight, compared with how they turn at `j`.
  [[nodiscard]] bool is_straight_through(int k, int j) const { return steepest(k) < steepest(j) / 20; }

  /// How much of a line's turn at `j` the flank on one side explains; nothing if it is a single interval.
  [[nodiscard]] std::optional<double> explained(const SpanLine& line, int j, int way) const {
    if (prisms_[way > 0 ? j : j - 1] >= 0) return 0;
    if (is_break(j + way)) return std::nullopt;
    const double near = line.lead(j, way);
    if (is_break(j + 2 * way) || is_straight_through(j + way, j)) return 2 * std::abs(near);
    const double far = line.lead(j, way, 2);
    return std::abs(near) + std::abs(near - far) + std::max(0.0, std::abs(near) - std::abs(far));
  }

  /// Whether most of the lines that turn steeply at sections `first` to `end` do so out of all proportion to
  /// their flanks. A flank of one interval says nothing, unless the other is a long straight panel.
  [[nodiscard]] bool folds(int first, int end) const {
    const double least = std::max(kLeastKink, std::max(steepest(first), steepest(end)) / 2);
    // Between unlike points, the lines wander.
    const auto is_like = [&](int j) { return j < 0 || j >= last_ || girths_.matches[j].offset; };
    const double factor =
        is_like(first - 2) && is_like(first - 1) && is_like(end) && is_like(end + 1) ? 4 : 12;
    int balance = 0;
    bool is_steep = false;
    for (const SpanLine& line : lines_) {
      const double turn =
          std::abs(line.turns[first] + (end > first ? line.turns[end] : 0)) - line.noise[first];
      if (turn < least) continue;
      std::optional<double> before = explained(line, first, -1);
      std::optional<double> after = explained(line, end, 1);
      if (!before && end == first && is_panel(first, 1)) before = 0;
      if (!after && end == first && is_panel(first, -1)) after = 0;
      const double lesser =
          end > first ? std::min(std::abs(line.turns[first]), std::abs(line.turns[end])) : turn;
      is_steep = true;
      balance += before && after && lesser > factor * (*before + *after) ? 2 : -1;
    }
    return is_steep && balance >= 0;
  }

  /// Three sections in line may only be the middle of an S, unless they reach the end.
  [[nodiscard]] bool is_panel(int j, int way) const {
    const auto is_in_line = [&](int k) { return steepest(k) < kLeastKink / 100; };
    return prisms_[way > 0 ? j : j - 1] < 0 && !is_break(j + way) && is_in_line(j + way) &&
           (is_break(j + 2 * way) || is_in_line(j + 2 * way));
  }

  /// Whether a single interval leads from a prism to an end so steeply that no fair curve could be tangent to
  /// it.
  [[nodiscard]] bool is_chamfer(int j, int way) const {
    constexpr double kSteep = 50 * kDegree;
    const bool is_last = j + way == 0 || j + way == last_;
    return is_last && prisms_[way > 0 ? j - 1 : j] >= 0 && frame_.poses[j + way].length > 0 &&
           steepest(j) > kSteep;
  }

  /// A kink that lies between two sections shows at both. Beside a prism, that is a bend instead.
  void mark_kinks() {
    std::vector<int> found;
    for (int j = 1; j < last_; ++j) {
      if (folds(j, j) || is_chamfer(j, -1) || is_chamfer(j, 1)) found.push_back(j);
    }
    for (const int j : found) fold_at(j);
    found.clear();
    for (int j = 1; j + 1 < last_; ++j) {
      const bool is_clear =
          !is_break(j) && !is_break(j + 1) && prisms_[j - 1] < 0 && prisms_[j] < 0 && prisms_[j + 1] < 0;
      if (is_clear && folds(j, j + 1)) found.insert(found.end(), {j, j + 1});
    }
    for (const int j : found) fold_at(j);
  }

  /// The depth below a pole grows as the square of the size, and below an apex as the size itself.
  void decide_end(int end) {
    constexpr double kMostLinearShare = 0.35;
    const int tip = end * last_;
    const int way = end == 0 ? 1 : -1;
    if (frame_.ends.at(end) != Frame::End::kPointed || options_.straight || is_break(tip + way)) return;
    const auto depth = [&](int j) { return std::abs(dot(move(tip, j), frame_.poses[tip + way].normal)); };
    const int near = tip + way;
    const int far = near + way;
    const double growth = size(far) / size(near);
    const double steepening = depth(far) / (growth * depth(near));
    const bool is_round = growth > 1.05 ? (growth - steepening) / (growth - 1) < kMostLinearShare
                                        : depth(near) < 0.75 * size(near);
    if (is_round) frame_.ends.at(end) = Frame::End::kRound;
  }

  /// A wing of three or four sections is as likely to be made of straight panels as to be curved.
  void doubt_cranks() {
    constexpr double kCrank = 8 * kDegree;
    if (last_ > 3 || !frame_.closed) return;
    std::vector<Point3> chords;
    for (int j = 0; j <= last_; ++j) {
      const std::vector<Point3> points = frame_.contours[j].positions();
      if (frame_.is_collapsed(j)) continue;
      chords.push_back(points[far_pair(points).first] - points[far_pair(points).second]);
      const bool is_slender = norm(area_vector(points)) < 0.4 * dot(chords.back(), chords.back());
      if (!is_slender || frame_.contours[j].corners.empty() || frame_.contours[j].corners.size() > 2 ||
          norm(cross(unit(chords.front()), unit(chords.back()))) > 0.2)
        return;
    }
    for (int j = 1; j < last_; ++j) {
      const double swing = steepest(j) * std::max(norm(move(j - 1, j)), norm(move(j, j + 1))) / 8;
      if (frame_.is_collapsed(j - 1) || frame_.is_collapsed(j + 1)) continue;
      if (is_break(j) || steepest(j) < kCrank || swing < 0.03 * size(j)) continue;
      frame_.doubts.push_back(fmt::format(
          "the sections are too few to tell a bend from a kink at section {0}, and were joined by a bend, "
          "about "
          "{1:.4g} mm from straight panels; decide it with --span straight, --kinks {0} or --kinks none",
          frame_.sources[j] + 1, swing));
    }
  }

  Frame& frame_;
  const LoftOptions& options_;
  double same_;
  int last_;
  Girths girths_;
  std::vector<SpanLine> lines_;
  /// For each interval, the first section of its prism, or -1.
  std::vector<int> prisms_;
};

}  // namespace

void decide_joints(Frame& frame, const LoftOptions& options, double same) {
  JointFinder(frame, options, same).decide();
}

}  // namespace fairloft
