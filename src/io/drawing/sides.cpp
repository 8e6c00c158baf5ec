#include "io/drawing/sides.h"

#include <algorithm>

#include "curve/corners.h"
#include "curve/sharpness.h"

namespace fairloft {
namespace {

/// Finds the vertices at which a run of lines stops being smooth. Side i leads from vertex i to the next.
class Sides {
 public:
  Sides(std::span<const Stroke> lines, bool closed, double rounding)
      : lines_(lines), closed_(closed), count_(count_of(lines)), breaks_(count_ + 1) {
    std::vector<Point3> points;
    for (const Stroke& line : lines) points.push_back(line.front());
    if (!closed) points.push_back(lines.back().back());
    breaks_.front() = breaks_.back() = !closed;
    const std::vector<double> sharpness = sharpness_of(points, closed, rounding);
    mark_all([&](int i) { return sharpness[i] >= 1; });
    mark_all([&](int i) { return is_line(i) || is_line(i - 1); });
    mark_all([&](int i) { return is_sharp(i) && !is_in_nose(i); });
    for (const auto& [first, last] : stretches()) {
      if (samples_a_curve(first, last)) continue;
      for (int i = first; i < last; ++i) mark(i);
    }
  }

  [[nodiscard]] std::vector<Stroke> strokes() const {
    std::vector<Stroke> result;
    for (const auto& [first, last] : stretches()) {
      Stroke& stroke = result.emplace_back(side(first));
      if (last == first + 1) continue;
      stroke.kind = Stroke::Kind::kSamples;
      for (int i = first + 1; i < last; ++i) {
        stroke.set.points.push_back(side(i).back());
        stroke.set.lines.push_back(side(i).set.lines.back());
      }
      if (is_break(first))
        stroke.ends = {{{direction(first), turn(first + 1)}, {direction(last - 1), turn(last - 1)}}};
    }
    return result;
  }

 private:
  [[nodiscard]] const Stroke& side(int i) const { return lines_[wrap(i, count_)]; }
  [[nodiscard]] double length(int i) const { return norm(side(i).back() - side(i).front()); }
  [[nodiscard]] Point3 direction(int i) const { return unit(side(i).back() - side(i).front()); }
  [[nodiscard]] double turn(int i) const { return angle_of(direction(i - 1), direction(i)); }
  [[nodiscard]] double curvature(int i) const { return 2 * turn(i) / (length(i - 1) + length(i)); }
  [[nodiscard]] bool turns_on(int i) const {
    return dot(cross(direction(i - 1), direction(i)), cross(direction(i), direction(i + 1))) > 0;
  }
  [[nodiscard]] bool is_break(int i) const {
    return closed_ ? breaks_[wrap(i, count_)] : i <= 0 || i >= count_ || breaks_[i];
  }
  [[nodiscard]] bool is_sharp(int i) const { return !is_break(i) && turn(i) > kGentleTurn; }

  void mark(int i) { breaks_[wrap(i, count_)] = true; }

  /// Each vertex is judged by the breaks that were known before.
  template <class Test>
  void mark_all(Test test) {
    std::vector<int> found;
    for (int i = 0; i < count_; ++i) {
      if (!is_break(i) && test(i)) found.push_back(i);
    }
    for (const int i : found) mark(i);
  }

  /// From each break to the next, or once round a loop that has none.
  [[nodiscard]] std::vector<std::pair<int, int>> stretches() const {
    std::vector<std::pair<int, int>> result;
    for (int first = 0; first < count_; ++first) {
      if (!is_break(first)) continue;
      int last = first + 1;
      while (!is_break(last)) ++last;
      result.emplace_back(first, last);
    }
    if (result.empty()) result.emplace_back(0, count_);
    return result;
  }

  /// A side that is longer than those on both hands, and far too long for the bend on one.
  [[nodiscard]] bool is_line(int i) const {
    constexpr double kLonger = 1.5;
    constexpr double kFarLonger = 3;
    bool is_too_flat = false;
    for (const int way : {-1, 1}) {
      const int end = way < 0 ? i : i + 1;
      if (is_break(end)) continue;
      const bool bends_on = !is_break(end + way);
      const double ratio = length(i) / std::max(length(i + way), bends_on ? length(i + 2 * way) : 0);
      if (ratio < kLonger) return false;
      is_too_flat |= bends_on && ratio > kFarLonger && kFarLonger * curvature(end) < curvature(end + way);
    }
    return is_too_flat;
  }

  /// Sharp turns are the nose of a sampled curve if they go one way and no more than round it, by short
  /// sides, and if the flanks carry on the turn. One that turns round leaves little to them.
  [[nodiscard]] bool is_in_nose(int i) const {
    constexpr double kMostTurn = 200 * kDegree;
    constexpr double kLonger = 4;
    constexpr double kSharper = 3;
    double total = turn(i);
    double sharpest = total;
    double flanks = 0;
    double inner = 0;
    double outer = 0;
    for (const int way : {-1, 1}) {
      for (int next = i + way; total <= kMostTurn; next += way) {
        const int between = std::min(next - way, next);
        if (!is_break(next) && !is_sharp(next)) {
          outer = std::max(outer, length(between));
          flanks += turns_on(between) ? turn(next) : -turn(next);
          break;
        }
        inner = std::max(inner, length(between));
        if (is_break(next)) break;
        if (!turns_on(between)) return false;
        total += turn(next);
        sharpest = std::max(sharpest, turn(next));
      }
    }
    return total <= kMostTurn && inner <= kLonger * outer &&
           kSharper * flanks >= (total > kPi / 2 ? 0 : sharpest);
  }

  /// It takes a few gentle turns in a row that go the same way, or many that may be noise.
  [[nodiscard]] bool samples_a_curve(int first, int last) const {
    constexpr int kFewTurns = 3;
    constexpr int kManyTurns = 12;
    int gentle = 0;
    int alike = 0;
    for (int i = first + 1; i < last; ++i) {
      gentle = is_sharp(i) ? 0 : gentle + 1;
      alike = std::min(gentle, turns_on(i - 1) ? alike + 1 : 1);
      if (alike >= kFewTurns || gentle >= kManyTurns) return true;
    }
    return false;
  }

  std::span<const Stroke> lines_;
  bool closed_;
  int count_;
  std::vector<bool> breaks_;
};

}  // namespace

void gather_samples(Chain& contour, double rounding) {
  const auto is_line = [](const Stroke& stroke) { return stroke.kind == Stroke::Kind::kLine; };
  std::vector<Stroke> strokes = std::move(contour.strokes);
  const bool is_polygon = contour.closed && std::ranges::all_of(strokes, is_line);
  // A run of lines must not be cut by the seam.
  if (contour.closed && !is_polygon && is_line(strokes.front()) && is_line(strokes.back()))
    std::rotate(strokes.begin(), std::ranges::find_if_not(strokes, is_line), strokes.end());
  contour.strokes.clear();
  for (auto first = strokes.begin(); first != strokes.end();) {
    const auto last = std::find_if_not(first, strokes.end(), is_line);
    if (last == first) {
      contour.strokes.push_back(std::move(*first++));
      continue;
    }
    std::ranges::move(Sides({first, last}, is_polygon, rounding).strokes(),
                      std::back_inserter(contour.strokes));
    first = last;
  }
}

}  // namespace fairloft
