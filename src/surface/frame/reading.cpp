#include "surface/frame/reading.h"

#include <fmt/core.h>

#include <utility>

#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "solver/naming.h"
#include "solver/parallel.h"
#include "surface/frame/halves.h"
#include "surface/frame/matching.h"

namespace fairloft {
namespace {

enum class Form { kPoint, kStraight, kFolded, kCurve };

/// Where points that run along a line and back again turn round; nothing if they enclose an area.
std::optional<std::pair<size_t, size_t>> tips_of_fold(const std::vector<Point3>& points, double same) {
  const double length = polyline_length(points);
  if (norm(area_vector(points)) > 2 * same * length) return std::nullopt;
  const auto [first, second] = std::minmax({far_pair(points).first, far_pair(points).second});
  for (size_t i = 0; i < points.size(); ++i) {
    bool is_on_way_out = i >= first && i <= second;
    for (size_t k = first; k < second && !is_on_way_out; ++k)
      is_on_way_out = distance_to_segment(points[i], points[k], points[k + 1]) <= same;
    if (!is_on_way_out) return std::nullopt;
  }
  return std::pair(first, second);
}

Form form_of(const std::vector<Point3>& points, double same) {
  if (extent(points) <= same) return Form::kPoint;
  const auto [first, second] = far_pair(points);
  const auto is_in_line = [&, a = points[first], b = points[second]](Point3 point) {
    return distance_to_segment(point, a, b) <= same;
  };
  const bool is_straight = std::ranges::all_of(points, is_in_line);
  const double length = polyline_length(points);
  if (is_straight)
    return length < 1.01 * norm(points[first] - points[second]) ? Form::kStraight : Form::kFolded;
  return norm(points.back() - points.front()) < length / 4 && tips_of_fold(points, same) ? Form::kFolded
                                                                                         : Form::kCurve;
}

Contour point_contour(const std::vector<Point3>& points, bool closed) {
  return {{{points.front()}}, std::vector<int>(points.size()), closed, {}, {}};
}

/// A loop without area. Points that go only one way are `doubled` for the way back.
Contour line_contour(const std::vector<Point3>& points, bool doubled, double tolerance, double same) {
  Contour contour{{}, {}, true, {}, {}};
  std::vector<Contour::Vertex>& vertices = contour.vertices;
  for (size_t i = 0; i < points.size(); ++i) {
    if (i == 0 || norm(points[i] - vertices.back().position) > same)
      vertices.push_back({points[i], i, tolerance});
    contour.vertex_of.push_back(count_of(vertices) - 1);
  }
  if (doubled) {
    contour.corners = {0, count_of(vertices) - 1};
    const std::vector<Contour::Vertex> way_back(vertices.rbegin() + 1, vertices.rend() - 1);
    vertices.insert(vertices.end(), way_back.begin(), way_back.end());
  } else {
    if (norm(vertices.back().position - vertices.front().position) <= same) vertices.pop_back();
    std::ranges::replace(contour.vertex_of, count_of(vertices), 0);
    const auto [first, second] = far_pair(contour.positions());
    contour.corners = {static_cast<int>(std::min(first, second)), static_cast<int>(std::max(first, second))};
  }
  for (const int corner : contour.corners) vertices[corner].tolerance = 0;
  return contour;
}

/// A long side that is tangent to an arc at both ends is a face of its own, or the arcs would make it bulge.
void add_ends_of_tangent_flats(Contour& contour, const std::vector<Point3>& points, double tolerance) {
  const Girth girth(contour, pose_of(contour));
  const auto side = [&](int i) { return girth.place(i + 1) - girth.place(i); };
  const auto starts_arc = [&](int i, int way) {
    const double next = girth.turn(i + way);
    return girth.is_inner(i) && next > 5 * kDegree && std::abs(2 * girth.turn(i) - next) < 0.1 * next;
  };
  std::vector<int> corners = contour.corners;
  for (int i = 0; i < girth.count(); ++i) {
    // Uneven points on a round edge look like this by chance, but their bulge is within the tolerance.
    const double bulge = norm(girth.vertex(i + 1) - girth.vertex(i)) * girth.turn(i) / 4;
    if (bulge > 2 * tolerance && starts_arc(i, -1) && starts_arc(i + 1, 1) &&
        side(i) > 2 * std::max(side(i - 1), side(i + 1)))
      corners.insert(corners.end(), {i, wrap(i + 1, girth.count())});
  }
  if (corners != contour.corners) set_corners(contour, points, corners, tolerance);
}

/// Whether a stem runs from the rim of a trough to its bottom, or the other way. Nothing if it is no stem:
/// one has no width along the chord that joins the trough's ends, and lies between those ends.
std::optional<bool> runs_down(const std::vector<Point3>& stem, const std::vector<Point3>& trough) {
  constexpr double kFlat = 0.02;
  const Point3 chord = trough.back() - trough.front();
  const Point3 bottom = interpolated(length_shares(trough), trough, 0.5);
  const Point3 down = bottom - mix(trough.front(), trough.back(), 0.5);
  const Point3 way = stem.back() - stem.front();
  const auto [low, high] = std::ranges::minmax(stem, {}, [&](Point3 point) { return dot(point, chord); });
  const double share = dot(low - trough.front(), chord) / dot(chord, chord);
  if (!(dot(high - low, unit(chord)) < kFlat * norm(way)) || share <= 0 || share >= 1 ||
      norm(down) < 0.1 * norm(chord) || std::abs(dot(way, unit(down))) < 0.3 * polyline_length(stem))
    return std::nullopt;
  return dot(way, down) > 0;
}

/// Adds the way back from the last point, or else the way there from the first.
void fold(Listed& list, Contour& contour, bool at_last_point) {
  const Listed given = std::exchange(list, {});
  const Contour once = std::exchange(contour, {{}, {}, false, {}, contour.notes});
  const int tip = count_of(once.vertices) - 1;
  const auto depth_of = [&](int vertex) { return at_last_point ? vertex : tip - vertex; };
  for (int i = 0; i <= 2 * tip; ++i) {
    contour.vertices.push_back(once.vertices[depth_of(tip - std::abs(tip - i))]);
    if (i > tip) contour.vertices.back().source += given.points.size();
  }
  for (const bool is_back : {false, true}) {
    for (size_t i = 0; i < given.points.size(); ++i) {
      list.points.push_back(given.points[i]);
      list.origins.push_back(given.origins[i]);
      list.is_image.push_back(is_back);
      contour.vertex_of.push_back(is_back ? 2 * tip - depth_of(once.vertex_of[i])
                                          : depth_of(once.vertex_of[i]));
    }
    for (const int corner : once.corners)
      contour.corners.push_back(is_back ? 2 * tip - depth_of(corner) : depth_of(corner));
  }
  contour.corners.push_back(tip);
  contour.vertices[tip].tolerance = 0;
  std::ranges::sort(contour.corners);
}

class SectionReader {
 public:
  SectionReader(std::span<const std::vector<Point3>> sections, const LoftOptions& options, double same)
      : given_(sections), options_(options), same_(same), lists_(sections.size()), forms_(sections.size()) {
    frame_.contours.resize(sections.size());
    if (options.mirror) frame_.wall = wall_of_halves(sections, *options.mirror, same);
    for_each_section([&](size_t j) {
      if (sections[j].empty()) throw Error("it has no points");
      lists_[j] = frame_.wall ? completed(sections[j], *frame_.wall, same) : as_given(sections[j]);
      forms_[j] = form_of(lists_[j].points, same);
      if (forms_[j] == Form::kCurve) read(j, options.closure);
    });
  }

  Reading reading() && {
    mark_stems();
    decide_closure();
    if (!frame_.closed) fold_stems();
    std::vector<bool> collapsed;
    for (size_t j = 0; j < forms_.size(); ++j) {
      collapsed.push_back(forms_[j] == Form::kPoint || (frame_.closed && forms_[j] != Form::kCurve));
      for (const std::string& note : frame_.contours[j].notes)
        frame_.notes.push_back(fmt::format("section {}: {}", j + 1, note));
      frame_.sources.push_back(j);
      frame_.sections.push_back(given_first(j));
    }
    return {std::move(frame_), collapsed};
  }

 private:
  template <class Work>
  void for_each_section(Work work) {
    for_each_index(given_.size(),
                   [&](size_t j) { naming(fmt::format("section {}", j + 1), [&] { work(j); }); });
  }

  void read(size_t j, Closure closure) {
    const Listed& list = lists_[j];
    FairOptions each{.point_tolerance = options_.point_tolerance, .closure = closure};
    if (!has_free_corners(options_, j)) each.corners.emplace();
    if (j < options_.corners.size() && options_.corners[j]) {
      std::vector<bool> is_corner(given_[j].size());
      for (const size_t point : *options_.corners[j]) {
        if (point >= is_corner.size())
          throw Error(
              fmt::format("a corner names point {}, but there are only {}", point + 1, is_corner.size()));
        is_corner[point] = true;
      }
      for (size_t i = 0; i < list.points.size(); ++i) {
        if (is_corner[list.origins[i]]) each.corners->push_back(i);
      }
    }
    frame_.contours[j] = read_contour(list.points, each);
    if (each.corners) return;
    add_ends_of_tangent_flats(frame_.contours[j], list.points, options_.point_tolerance);
  }

  /// An open curve at an end that lies along the span, not across it, is a stem: a line, though not straight.
  void mark_stems() {
    const size_t last = forms_.size() - 1;
    for (const auto& [end, next] : {std::pair<size_t, size_t>(0, 1), std::pair(last, last - 1)}) {
      const std::vector<Point3>& points = lists_[end].points;
      if (forms_[end] != Form::kCurve || forms_[next] != Form::kCurve || !frame_.contours[next].closed)
        continue;
      const bool is_wide_open = norm(points.back() - points.front()) > polyline_length(points) / 2;
      const double facing = dot(unit(area_vector(points)), unit(area_vector(lists_[next].points)));
      if (is_wide_open && std::abs(facing) < 0.1) forms_[end] = Form::kStraight;
    }
  }

  /// Both sides of an open trough run into a stem that is given once, so it goes down and up again.
  void fold_stems() {
    const size_t last = forms_.size() - 1;
    for (const auto& [end, next] : {std::pair<size_t, size_t>(0, 1), std::pair(last, last - 1)}) {
      const bool is_single = forms_[end] == Form::kStraight || forms_[end] == Form::kCurve;
      if (!is_single || forms_[next] != Form::kCurve) continue;
      const std::optional<bool> is_downward = runs_down(lists_[end].points, lists_[next].points);
      if (!is_downward) continue;
      fold(lists_[end], frame_.contours[end], *is_downward);
      forms_[end] = Form::kFolded;
    }
  }

  /// Points and lines have no vote.
  void decide_closure() {
    std::array<std::vector<size_t>, 2> by_closure;
    for (size_t j = 0; j < forms_.size(); ++j) {
      if (forms_[j] == Form::kCurve) by_closure.at(frame_.contours[j].closed ? 1 : 0).push_back(j);
    }
    const auto& [open, closed] = by_closure;
    frame_.closed = options_.closure == Closure::kClosed || (!closed.empty() && closed.size() >= open.size());
    if (const std::vector<size_t>& others = frame_.closed ? open : closed; !others.empty()) {
      frame_.notes.push_back(fmt::format("took {} as {}, like the others", name_points(others, "section"),
                                         frame_.closed ? "closed" : "open"));
    }
    for_each_section([&](size_t j) {
      const std::vector<Point3>& points = lists_[j].points;
      if (forms_[j] == Form::kPoint) {
        frame_.contours[j] = point_contour(points, frame_.closed);
      } else if (forms_[j] != Form::kCurve && frame_.closed) {
        frame_.contours[j] =
            line_contour(points, forms_[j] == Form::kStraight, options_.point_tolerance, same_);
      } else if (forms_[j] != Form::kCurve || frame_.contours[j].closed != frame_.closed) {
        read(j, frame_.closed ? Closure::kClosed : Closure::kOpen);
      }
    });
  }

  /// The given points, then their images; the contour is renumbered to match. A point that was left out,
  /// being inside the whole, is replaced by the first that was kept.
  std::vector<Point3> given_first(size_t j) {
    const Listed& list = lists_[j];
    Contour& contour = frame_.contours[j];
    std::vector<Point3> points(given_[j].size(), list.points.front());
    std::vector<int> vertex_of(points.size(), contour.vertex_of.front());
    std::vector<size_t> numbers;
    for (size_t i = 0; i < list.points.size(); ++i) {
      numbers.push_back(list.is_image[i] ? points.size() : list.origins[i]);
      points.resize(std::max(points.size(), numbers[i] + 1));
      vertex_of.resize(points.size());
      points[numbers[i]] = list.points[i];
      vertex_of[numbers[i]] = contour.vertex_of[i];
    }
    contour.vertex_of = vertex_of;
    for (Contour::Vertex& vertex : contour.vertices) vertex.source = numbers[vertex.source];
    return points;
  }

  std::span<const std::vector<Point3>> given_;
  const LoftOptions& options_;
  double same_;
  std::vector<Listed> lists_;
  std::vector<Form> forms_;
  Frame frame_;
};

}  // namespace

Reading read_sections(std::span<const std::vector<Point3>> sections, const LoftOptions& options,
                      double same) {
  return SectionReader(sections, options, same).reading();
}

bool has_free_corners(const LoftOptions& options, size_t section) {
  return options.find_corners && (section >= options.corners.size() || !options.corners[section]);
}

void set_corners(Contour& contour, const std::vector<Point3>& points, std::vector<int> corners,
                 double tolerance) {
  const int last = count_of(contour.vertices) - 1;
  std::erase_if(corners, [&](int i) { return !contour.closed && (i == 0 || i == last); });
  std::ranges::sort(corners);
  corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  for (size_t i = 0; i < points.size(); ++i) {
    Contour::Vertex& vertex = contour.vertices[contour.vertex_of[i]];
    if (std::ranges::binary_search(contour.corners, contour.vertex_of[i]))
      vertex.tolerance = std::max(0.0, tolerance - norm(points[i] - vertex.position));
  }
  for (const int corner : corners) contour.vertices[corner].tolerance = 0;
  contour.corners = std::move(corners);
}

}  // namespace fairloft
