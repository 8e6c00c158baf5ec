#include "curve/sharpness.h"

#include "geometry/interval.h"
#include "geometry/plane.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/statistics.h"

namespace fairloft {
namespace {

/// The least turn of a corner: amid calm points, and anywhere.
constexpr double kGentlestCorner = 3 * kDegree;
constexpr double kPlainCorner = 20 * kDegree;
/// Few steps along a curve turn further.
constexpr double kSteepStep = 30 * kDegree;
/// A turn that is this many times those beside it is no part of their bend.
constexpr double kContrast = 12;
/// A share of the length. The steps round a sparse nose are shorter.
constexpr double kLongStretch = 0.05;
/// In tolerances: what noise can make of a distance, and the longest step that is taken to see past it.
constexpr double kNoiseTimes = 3;
constexpr double kLongestArm = 36;
constexpr int kMostSkipped = 200;

/// The loop in its plane, mapped so that its area spreads equally every way. Even steps round any ellipse,
/// however thin, then turn equally. Empty if it has no area.
std::vector<Point2> stretched(const std::vector<Point3>& loop) {
  const Point3 area = area_vector(loop);
  if (!(norm(area) > 1e-9 * power<2>(extent(loop)))) return {};
  const Plane plane = plane_with_normal(centroid_of(loop), area);
  std::vector<Point2> flat;
  flat.reserve(loop.size());
  for (const Point3 point : loop) flat.push_back(plane.flat(point));
  double xx = 0;
  double xy = 0;
  double yy = 0;
  for (size_t i = 0; i < flat.size(); ++i) {
    const Point2 a = flat[i];
    const Point2 b = flat[(i + 1) % flat.size()];
    for (const Point2 term : {a, b, a + b}) {
      xx += cross(a, b) * term.x * term.x;
      xy += cross(a, b) * term.x * term.y;
      yy += cross(a, b) * term.y * term.y;
    }
  }
  const double width2 = yy / xx - power<2>(xy / xx);
  if (!(width2 > 0)) return {};
  for (Point2& point : flat) point.y = (point.y - xy / xx * point.x) / std::sqrt(width2);
  return flat;
}

/// The score of a turn that is `share` of the steepest step round a curve. Half of that is no hint yet.
double steepness(double share) { return power<4>(std::max(share, 0.0)); }

/// Side i runs from vertex i to the next.
class Sharpness {
 public:
  Sharpness(const std::vector<Point3>& points, bool closed, double tolerance)
      : points_(points), closed_(closed), count_(count_of(points)), tolerance_(tolerance), scores_(count_) {
    for (int i = 0; i < count_; ++i) {
      turns_.push_back(is_inner(i) ? turn_over(i - 1, i, i + 1) : Point3{});
      length_ += closed || i + 1 < count_ ? side(i) : 0;
    }
  }

  std::vector<double> scores() && {
    for (int i = 0; i < count_ && count_ > 3; ++i) {
      if (is_inner(i)) raise(i, i, against_flanks(i, i));
      if (is_inner(i) && is_inner(i + 1)) raise(i, i + 1, against_flanks(i, i + 1));
    }
    if (closed_) score_sharpest_edge();
    score_flat_sides();
    score_short_pieces();
    return std::move(scores_);
  }

 private:
  struct Reading {
    /// The least length of a step.
    double arm = 0;
    /// How far the points stray.
    double noise = 0;
  };

  /// What the points on one hand of a vertex say of its turn. All are angles.
  struct Flank {
    /// By how much their bend would turn the side next to the vertex.
    double lead = 0;
    /// How far off that may be.
    double doubt = kPlainCorner;
    /// By how much more the neighbour turns than the bend beyond it explains.
    double growth = 0;
  };

  [[nodiscard]] Point3 at(int i) const { return points_[wrap(i, count_)]; }
  [[nodiscard]] bool is_inner(int i) const { return closed_ || (i > 0 && i < count_ - 1); }
  [[nodiscard]] double distance(int i, int k) const { return norm(at(k) - at(i)); }
  [[nodiscard]] double side(int i) const { return distance(i, i + 1); }
  [[nodiscard]] Point3 turning(int i) const { return turns_[wrap(i, count_)]; }
  [[nodiscard]] double turn(int i) const { return norm(turning(i)); }
  /// The part of the turn that the tolerance cannot undo.
  [[nodiscard]] double sure_turn(int i) const {
    return turn(i) - 2 * tolerance_ * (1 / side(i - 1) + 1 / side(i));
  }
  [[nodiscard]] Point3 turn_over(int before, int here, int after) const {
    return turn_between(at(here) - at(before), at(after) - at(here));
  }

  void raise(int first, int last, double score) {
    for (const int i : {wrap(first, count_), wrap(last, count_)}) scores_[i] = std::max(scores_[i], score);
  }

  /// The next vertex that is an arm away, or else an end.
  [[nodiscard]] int step(int from, int way, double arm) const {
    if (!is_inner(from)) return from;
    const int most = std::min(kMostSkipped, count_ / 8);
    int to = from + way;
    while (is_inner(to) && std::abs(to - from) < most && distance(from, to) < arm) to += way;
    return to;
  }

  /// Points that are so close that noise turns them are read in longer steps.
  [[nodiscard]] Reading reading_at(int first, int last) const {
    constexpr int kAround = 5;
    constexpr double kArmPerJitter = 120;
    const double shortest = std::min({side(first - 1), side(first), side(last)});
    if (shortest > kLongestArm * tolerance_) return {0, tolerance_};
    std::vector<double> angles;
    std::vector<double> lengths;
    for (int k = first - kAround; k < last + kAround; ++k) {
      if (!is_inner(k) || !is_inner(k + 1)) continue;
      angles.push_back(norm(turning(k) - turning(k + 1)));
      lengths.push_back(angles.back() * side(k));
    }
    const double angle = quantile(std::move(angles), 0.5);
    if (angle < kGentlestCorner) return {0, std::min(tolerance_, angle * shortest)};
    const double arm = std::min(kLongestArm * tolerance_, kArmPerJitter * quantile(std::move(lengths), 0.5));
    return {arm, arm / kLongestArm};
  }

  /// The turn from the way into `first` to the way out of `last`, over steps that the tolerance cannot undo.
  [[nodiscard]] double lasting_turn(int first, int last) const {
    const double arm = 2 * kNoiseTimes * tolerance_;
    return angle_apart(at(first) - at(step(first, -1, arm)), at(step(last, 1, arm)) - at(last));
  }

  /// `axis` is that of the vertex's own turn.
  [[nodiscard]] Flank flank(int vertex, int way, double arm, Point3 axis) const {
    std::array<int, 5> path{vertex};
    for (size_t k = 1; k < path.size(); ++k) path[k] = step(path[k - 1], way, arm);
    if (!is_inner(path[1])) return {};
    const auto width = [&](int k) { return distance(path[k - 1], path[k]) + distance(path[k], path[k + 1]); };
    // The turn that the neighbour would have with the curvature at this place.
    const auto bend = [&](int k) {
      return is_inner(path[k]) ? (way * width(1) / width(k)) * turn_over(path[k - 1], path[k], path[k + 1])
                               : Point3{};
    };
    const Point3 first = bend(1);
    const Point3 second = bend(2);
    const Point3 third = is_inner(path[3]) ? bend(3) : second;
    const double unsteadiness = norm(first) / 2 + norm(first - second) + 4 * norm(first - 2 * second + third);
    return {dot(first, axis) * distance(vertex, path[1]) / width(1),
            std::min(unsteadiness, kContrast * norm(first)),
            dot(first, axis) - std::max(0.0, dot(second, axis))};
  }

  /// How far the polyline turns within a long stretch on either hand of a vertex.
  [[nodiscard]] double turn_around(int i) const {
    double total = 0;
    for (const int way : {-1, 1}) {
      Point3 sum;
      double along = 0;
      for (int k = i + way; is_inner(k) && std::abs(k - i) <= kMostSkipped; k += way) {
        along += distance(k - way, k);
        if (along > kLongStretch * length_) break;
        sum += turning(k);
      }
      total += norm(sum);
    }
    return total;
  }

  /// The score of one vertex, or of both ends of a side, such as the base of a blunt edge.
  [[nodiscard]] double against_flanks(int first, int last) const {
    constexpr double kThinnestWedge = 0.3;
    const bool is_side = last > first;
    const auto [arm, noise] = reading_at(first, last);
    if (is_side && arm > 0 && side(first) < kNoiseTimes * noise) return 0;
    const int before = step(first, -1, arm);
    const int after = step(last, 1, arm);
    const Point3 entering = turn_over(before, first, is_side ? last : after);
    const Point3 leaving = is_side ? turn_over(first, last, after) : entering;
    // Most of many points hardly turn, and need no closer look.
    if (std::min(norm(entering), norm(leaving)) < kGentlestCorner / 10) return 0;
    const Flank back = flank(first, -1, arm, unit(entering));
    const Flank ahead = flank(last, 1, arm, unit(leaving));
    const double excess = is_side ? std::min(norm(entering) - back.lead, norm(leaving) - ahead.lead)
                                  : std::abs(norm(entering) - back.lead - ahead.lead);

    const double jitter = noise / std::min(distance(before, first), distance(last, after));
    const double slack = kNoiseTimes * (jitter + (is_side ? noise / side(first) : jitter));
    // The neighbours of a nose turn by a share of its wedge, which does not shrink however thin that is.
    const double total = norm(is_side ? entering + leaving : entering);
    const double nose = kContrast * total / std::max(std::abs(kPi - total), kThinnestWedge);
    const double doubt = std::max(back.doubt, nose * (back.growth - jitter)) +
                         std::max(ahead.doubt, nose * (ahead.growth - jitter));
    // Slight kinks amid much turning are facets, or the flaws of a digitised nose, which has no hollow
    // flanks.
    const double around = is_side ? 0 : turn_around(first);
    const double plain = kPlainCorner + (back.lead + ahead.lead < 0 ? 1 : 2) * doubt + around / 8;
    const double least = is_side ? kPlainCorner : std::min(plain, kGentlestCorner + around / 2);
    // A jog within the tolerance is no corner, however calm the points around it are.
    if (is_side ? side(first) < kNoiseTimes * tolerance_ && lasting_turn(first, last) < kPlainCorner
                : arm == 0 && 2 * lasting_turn(first, last) < total)
      return 0;
    double score = excess / std::max(least + slack, (is_side ? 1.5 : 1) * doubt);

    // The skipped points must run straight into it, or it is the tip of a small round edge, or beside a
    // corner.
    for (int k = before + 1; k < after && score > kFaintSharpness / 2; ++k) {
      if (k == first || k == last) continue;
      const double rival = is_side ? 0 : norm(turn_over(step(k, -1, arm), k, step(k, 1, arm)));
      if (k < first ? rival >= total : rival > total) return 0;
      const double off = k < first ? distance_to_segment(at(k), at(before), at(first))
                                   : distance_to_segment(at(k), at(last), at(after));
      if (score * off > kNoiseTimes * tolerance_) score = kNoiseTimes * tolerance_ / off;
    }
    return score;
  }

  /// An edge that is sharper than the rest of its loop is a trailing edge, and needs no calm flanks: tables
  /// often pinch one shut with their last step.
  void score_sharpest_edge() {
    constexpr double kPinchedEdge = 115 * kDegree;
    constexpr double kBluntEdge = 126 * kDegree;
    const auto pair_turn = [&](int i) { return turn(i) + turn(i + 1); };
    int edge = 0;
    for (int i = 1; i < count_; ++i) edge = pair_turn(i) > pair_turn(edge) ? i : edge;
    for (int i = edge + 3; i < edge + count_ - 2; ++i) {
      if (pair_turn(i) > 0.95 * pair_turn(edge)) return;
    }
    for (const int i : {edge, edge + 1})
      raise(i, i, steepness(std::min(turn(i), lasting_turn(i, i)) / kPinchedEdge));
    const double beside = std::max(kPlainCorner, 2 * (turn(edge - 1) + turn(edge + 2)));
    raise(edge, edge + 1,
          steepness(std::min(std::min(pair_turn(edge), lasting_turn(edge, edge + 1)) / kBluntEdge,
                             std::min(turn(edge), turn(edge + 1)) / beside)));
  }

  /// Nobody gives a curve by a long step that turns further than a pentagon's, or steeply off a calm flank,
  /// or that skips a bent part of it. Nor do steep steps go to and fro.
  void score_flat_sides() {
    constexpr double kBeyondPentagon = 75 * kDegree;
    constexpr double kBeyondHeptagon = 55 * kDegree;
    constexpr double kSquare = 88 * kDegree;
    const std::vector<Point2> round = closed_ ? stretched(points_) : std::vector<Point2>();
    const double round_length = round.empty() ? 0 : polyline_length(round) + norm(round.back() - round[0]);
    for (int i = 0; i < count_; ++i) {
      if (!is_inner(i) || !is_inner(i + 1)) continue;
      const int next = wrap(i + 1, count_);
      const double least = std::min(sure_turn(i), sure_turn(next));
      const double sudden = std::max(turn(i) / (kGentlestCorner + turn(i - 1)),
                                     turn(next) / (kGentlestCorner + turn(next + 1)));
      double share = std::min(
          side(i) / (kLongStretch * length_),
          std::max({least / kSquare, std::min(least / kBeyondHeptagon, sudden / 4),
                    std::min(least / kSteepStep, side(i) / (2 * std::max(side(i - 1), side(next))))}));
      if (closed_ && dot(turning(i), turning(next)) < 0 && side(i) > kLongestArm * tolerance_)
        share = std::max(share, least / kBeyondHeptagon);
      if (!round.empty()) {
        const double round_turn =
            std::min(std::abs(turn_at(round, i, true)), std::abs(turn_at(round, next, true)));
        share = std::max(share, std::min({norm(round[next] - round[i]) / (kLongStretch * round_length),
                                          round_turn / kBeyondPentagon, least / kGentlestCorner}));
      }
      raise(i, next, steepness(share));
    }
  }

  /// Whoever gives corners gives a curve between them more than a few steep steps, or else even ones.
  void score_short_pieces() {
    constexpr int kMostInner = 3;
    const std::vector<double> own = scores_;
    for (int start = 0; start < count_; ++start) {
      Interval turns = Interval::empty();
      double shortest = side(start);
      for (int end = start + 2; end <= start + std::min(kMostInner + 1, count_) && is_inner(end); ++end) {
        turns.include(turn(end - 1));
        shortest = std::min(shortest, side(end - 1));
        const double steep = std::max(kSteepStep, end - start > kMostInner ? 1.1 * turns.low : 0);
        const double share = std::min(turns.high / steep, shortest / (0.4 * kLongStretch * length_));
        const double score = std::min({own[start], own[wrap(end, count_)], steepness(share)});
        for (int i = start + 1; i < end; ++i) raise(i, i, std::min(score, sure_turn(i) / kGentlestCorner));
      }
    }
  }

  const std::vector<Point3>& points_;
  bool closed_;
  int count_;
  double tolerance_;
  std::vector<double> scores_;
  std::vector<Point3> turns_;
  double length_ = 0;
};

}  // namespace

Point3 turn_between(Point3 from, Point3 to) {
  const Point3 axis = cross(from, to);
  const double angle = angle_apart(from, to);
  return norm(axis) > 0 ? angle * unit(axis) : Point3{0, 0, angle};
}

std::vector<double> sharpness_of(const std::vector<Point3>& points, bool closed, double tolerance) {
  return points.size() < 3 ? std::vector<double>(points.size())
                           : Sharpness(points, closed, tolerance).scores();
}

}  // namespace fairloft
