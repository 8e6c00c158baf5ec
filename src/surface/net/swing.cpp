#include "surface/net/swing.h"

#include "geometry/polygon.h"
#include "geometry/trace.h"

namespace fairloft {
namespace {

constexpr std::array kSharesOfInterval{0.15, 0.35, 0.5, 0.65, 0.85};

/// What the bends of a column at the sections say about one interval.
class Evidence {
 public:
  Evidence(const PoleRows& ribs, const std::vector<double>& stations, const SpanLayout::Run& run,
           size_t interval)
      : ribs_(ribs), stations_(stations), run_(run), interval_(interval) {}

  /// How far the column may lie off its chord, with the part along `sliding` left out.
  [[nodiscard]] double explained(size_t column, Point3 sliding) const {
    // A bend that both witnesses show may be this much greater between them.
    constexpr double kGrowth = 3;
    // Of the turn at an end, times the shorter interval: a little more than a smooth inflection there gives.
    constexpr double kLoneShare = 0.25;
    const auto bend = [&](size_t j) {
      const Point3 value = (2 / (gap(j - 1) + gap(j))) * (slope(j, column) - slope(j - 1, column));
      return value - dot(value, sliding) * sliding;
    };
    const double own = gap(interval_);
    double lone = 0;
    for (const size_t j : {interval_, interval_ + 1}) {
      if (j <= run_.first || j >= run_.last) continue;
      double turn = norm(bend(j)) * (gap(j - 1) + gap(j)) / 2 * std::min(gap(j - 1), gap(j));
      // A column that comes straight through two sections stays so up to the turn.
      const size_t near = j == interval_ ? j + 1 : j - 1;
      const size_t far = 2 * near - j;
      if (far > run_.first && far < run_.last)
        turn = std::min(turn, kGrowth * std::max(norm(bend(near)), norm(bend(far))) * own * own);
      lone = std::max(lone, turn);
    }
    if (run_.last - run_.first < 3) return lone / 2;
    const size_t first = std::clamp(interval_, run_.first + 1, run_.last - 2);
    const Point3 one = bend(first);
    const Point3 other = bend(first + 1);
    const double shared = std::max(dot(one, other), 0.0) / std::max({norm(one), norm(other), 1e-300});
    return kGrowth * shared * own * own / 8 + kLoneShare * lone;
  }

 private:
  [[nodiscard]] double gap(size_t j) const { return stations_[j + 1] - stations_[j]; }
  [[nodiscard]] Point3 slope(size_t j, size_t column) const {
    return (1 / gap(j)) * (ribs_[j + 1][column] - ribs_[j][column]);
  }

  const PoleRows& ribs_;
  const std::vector<double>& stations_;
  const SpanLayout::Run& run_;
  size_t interval_;
};

/// The direction of a row of poles at a column; zero if it has none.
Point3 way_at(const std::vector<Point3>& row, int column, bool closed) {
  const auto at = [&](int i) {
    return row[closed ? wrap(i, count_of(row)) : std::clamp(i, 0, count_of(row) - 1)];
  };
  const Point3 step = at(column + 1) - at(column - 1);
  return norm(step) > 0 ? unit(step) : Point3{};
}

/// The surface's own curve at `v`, in a few steps for each span.
struct Outline {
  std::vector<Point3> points;
  std::vector<Point3> tangents;

  Outline(const Net& net, double v) {
    constexpr int kStepsInSpan = 3;
    for (size_t strip = 0; strip < net.strips->size(); ++strip) {
      for (const Station& station : trace(net.across(strip, v), kStepsInSpan + 1)) {
        if (!points.empty() && station.t > 0 &&
            norm(station.position - points.back()) < kNegligible * station.along)
          continue;
        points.push_back(station.position);
        tangents.push_back(station.tangent);
      }
    }
  }

  /// How far to the left of a point the nearest stretch lies that runs the other way; 0 if none is abreast.
  [[nodiscard]] double thickness(size_t own, Point3 upward) const {
    constexpr double kOpposed = -0.8;
    const Point3 way = tangents[own];
    const Point3 left = unit(cross(upward, way));
    double least = 0;
    for (size_t i = 0; i + 1 < points.size(); ++i) {
      const double ahead = dot(points[i] - points[own], way);
      if (ahead < 0 || dot(points[i + 1] - points[own], way) >= 0 || dot(tangents[i], way) > kOpposed ||
          dot(tangents[i + 1], way) > kOpposed)
        continue;
      const Point3 leg = points[i + 1] - points[i];
      const double share = -ahead / dot(leg, way);
      // A chord lies farther off its curve than a thin edge is thick.
      const Point3 bow = (share * (1 - share) * norm(leg)) *
                         ((1 - share) * (tangents[i] - unit(leg)) - share * (tangents[i + 1] - unit(leg)));
      const double height = dot(points[i] + share * leg + bow - points[own], left);
      if (least == 0 || std::abs(height) < std::abs(least)) least = height;
    }
    return least;
  }
};

/// Whether two sides that run back along each other come nearer in the interval than half their least gap at
/// its ends.
bool thins(const Frame& frame, const Net& net, size_t interval) {
  constexpr size_t kEnoughPoints = 30;
  constexpr size_t kNearEnd = 6;
  const Point3 upward = unit(frame.poses[interval].normal + frame.poses[interval + 1].normal);
  const auto outline = [&](double share) {
    return Outline(net, mix(net.stations[interval], net.stations[interval + 1], share));
  };
  const std::array outlines{outline(0), outline(0.25), outline(0.5), outline(0.75), outline(1)};
  const size_t count = outlines[0].points.size();
  if (std::ranges::any_of(outlines, [&](const Outline& own) { return own.points.size() != count; }))
    return false;
  for (size_t i = 1; i + 1 < count; i += i < kNearEnd || i + kNearEnd + 1 + count / kEnoughPoints > count
                                             ? 1
                                             : 1 + count / kEnoughPoints) {
    const double first = outlines.front().thickness(i, upward);
    const double last = outlines.back().thickness(i, upward);
    // Neither a made-up base nor the whole width of a section is a thin edge.
    const double share = std::min(std::abs(first), std::abs(last)) / frame.poses[interval].length;
    if (first * last <= 0 || share < 3e-5 || share > 0.05) continue;
    for (size_t k = 1; k + 1 < outlines.size(); ++k) {
      const double between = outlines[k].thickness(i, upward);
      if (between != 0 && between / first < 0.4 * std::min(1.0, last / first)) return true;
    }
  }
  return false;
}

/// Whether the base of a blunt edge narrows to a third of the least that it has at two sections, or turns
/// over.
bool pinches_base(const Frame& frame, const Net& net, const PoleRows& ribs, size_t interval,
                  const PoleRows& between) {
  for (size_t strip = 0; strip < net.strips->size() && frame.closed && net.strips->size() > 1; ++strip) {
    const auto base = [&](const std::vector<Point3>& row) {
      return row[net.columns.of(strip, net.basis_u(strip).pole_count() - 1)] - row[net.columns.of(strip, 0)];
    };
    const auto is_base = [&](size_t j) {
      return polyline_length((*net.strips)[strip].ribs()[j].poles) < kWidestBase * frame.poses[j].length;
    };
    if (!is_base(interval) || !is_base(interval + 1)) continue;
    const Point3 way = unit(base(ribs[interval]) + base(ribs[interval + 1]));
    const double least = std::min(dot(base(ribs[interval]), way), dot(base(ribs[interval + 1]), way));
    if (least > 0 &&
        std::ranges::any_of(between, [&](const auto& row) { return dot(base(row), way) < least / 3; }))
      return true;
  }
  return false;
}

}  // namespace

bool swings(const Frame& frame, const Net& net, const PoleRows& ribs, const SpanLayout::Run& run,
            size_t interval, double tolerance) {
  // Of a section's length.
  constexpr double kUnseen = 1.5e-3;
  const double from = net.stations[interval];
  const double to = net.stations[interval + 1];
  const auto row_at = [&](double v) {
    const Row sum = net.layout.at(v);
    std::vector<Point3> row;
    for (int column = 0; column < net.columns.count; ++column) row.push_back(net.pole(sum, column));
    return row;
  };
  const std::vector<Point3> before = row_at(from);
  const std::vector<Point3> after = row_at(to);
  PoleRows between;
  for (const double share : kSharesOfInterval) between.push_back(row_at(mix(from, to, share)));
  if (!frame.is_collapsed(interval) && !frame.is_collapsed(interval + 1) &&
      (pinches_base(frame, net, ribs, interval, between) || thins(frame, net, interval)))
    return true;
  // A round end or a tangent neighbour sets a direction, which explains a swing too.
  const auto is_steered = [&](size_t j) {
    if (j > 0 && j + 1 < ribs.size())
      return (j == run.first || j == run.last) && frame.joints[j] != Frame::Joint::kKink;
    return frame.ends.at(j == 0 ? 0 : 1) == Frame::End::kRound;
  };
  const double steered = is_steered(interval) || is_steered(interval + 1) ? 0.25 * (to - from) : 0;
  const Evidence evidence(ribs, net.stations, run, interval);
  for (int column = 0; column < net.columns.count; ++column) {
    const Point3 sliding = way_at(between[between.size() / 2], column, frame.closed);
    const double allowed = evidence.explained(column, sliding) + steered + tolerance +
                           kUnseen * std::max(frame.poses[interval].length, frame.poses[interval + 1].length);
    for (size_t k = 0; k < between.size(); ++k) {
      const Point3 swing = between[k][column] - mix(before[column], after[column], kSharesOfInterval[k]);
      if (norm(swing - dot(swing, sliding) * sliding) > allowed) return true;
    }
  }
  return false;
}

}  // namespace fairloft
