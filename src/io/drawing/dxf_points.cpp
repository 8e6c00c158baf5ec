#include "io/drawing/dxf_points.h"

#include <fmt/format.h>

#include "curve/analysis/scatter.h"
#include "geometry/polygon.h"
#include "io/drawing/drawn_points.h"
#include "io/drawing/dxf_model.h"
#include "io/drawing/joining.h"
#include "io/drawing/sides.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

/// A loop ends where it is back at its first point.
void add_loose_points(PointFile& file, const PointSet& loose) {
  bool starts = true;
  for (size_t i = 0; i < loose.points.size(); ++i) {
    PointSet& set = starts ? file.sections.emplace_back() : file.sections.back();
    starts = set.points.size() > 2 && norm(loose.points[i] - set.points.front()) == 0 &&
             i + 2 < loose.points.size();
    set.points.push_back(loose.points[i]);
    set.lines.push_back(loose.lines[i]);
  }
}

/// Loose points beside curves mark places. But a few lines beside many points are their axes or their chord.
void choose_points_or_curves(DxfModel& model) {
  constexpr size_t kPointsForALine = 5;
  size_t count = 0;
  for (const PointSet& set : model.points) count += set.points.size();
  if (count == 0 || model.chains.empty()) return;
  const auto is_line = [](const Chain& chain) {
    return chain.strokes.size() == 1 && chain.strokes.front().kind == Stroke::Kind::kLine;
  };
  if (count > kPointsForALine * model.chains.size() && std::ranges::all_of(model.chains, is_line)) {
    model.left_out.push_back(fmt::format("{} LINE beside the loose points", model.chains.size()));
    model.chains.clear();
  } else {
    model.left_out.push_back(fmt::format("{} POINT beside the curves", count));
    model.points.clear();
  }
}

/// Coarse samples may have been meant as a polygon.
void note_coarse_samples(PointFile& file, const Stroke& samples, double size) {
  constexpr double kNotableSag = 5e-3;
  const std::vector<Point3>& points = samples.set.points;
  for (size_t i = 2; i + 1 < points.size(); ++i) {
    const Point3 side = points[i] - points[i - 1];
    const double turn =
        std::min(angle_of(points[i - 1] - points[i - 2], side), angle_of(side, points[i + 1] - points[i]));
    if (norm(side) * turn / 8 <= kNotableSag * size) continue;
    file.notes.push_back(fmt::format(
        "took the {} sides from line {} on for samples of a smooth curve; --corners all keeps them straight",
        points.size() - 1, samples.set.lines.front()));
    return;
  }
}

void add_contours(PointFile& file, DxfModel& model) {
  // The share of its size by which a fair curve may miss points taken from an exact one. With none, it would
  // have to ripple between them.
  constexpr double kTracing = 1e-6;
  std::optional<double> smallest_exact;
  file.is_traced = true;
  for (Chain& contour : joined_chains(std::move(model.chains), file)) {
    const double size = extent(drawn_points(contour).points);
    gather_samples(contour, std::min(model.rounding, kMostOwnTolerance * size));
    prefer_fit_points(contour);
    for (const Stroke& stroke : contour.strokes) {
      if (stroke.kind == Stroke::Kind::kSamples) {
        file.rounding = model.rounding;
        file.is_traced = false;
        if (stroke.fit_points.points.empty()) note_coarse_samples(file, stroke, size);
      } else if (contour.strokes.size() > 1 || stroke.kind != Stroke::Kind::kLine) {
        smallest_exact = std::min(smallest_exact.value_or(size), size);
      }
    }
    file.sections.push_back(drawn_points(contour));
  }
  file.rounding = std::max(file.rounding, kTracing * smallest_exact.value_or(0));
}

}  // namespace

bool is_dxf(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t\n")));
  const auto next_line = [&] {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    return trimmed(line);
  };
  std::string_view code = next_line();
  for (; code == "999"; code = next_line()) next_line();
  return code == "0" && next_line() == "SECTION";
}

void read_dxf_points(PointFile& file, std::string_view text) {
  const DxfContent content = dxf_content(file, text);
  DxfModel model = dxf_model(content);
  choose_points_or_curves(model);
  const std::string left_out = fmt::format("left out {}", fmt::join(model.left_out, "; "));
  if (model.chains.empty() && model.points.empty()) {
    throw Error(fmt::format("{}: the drawing shows no curves or points in model space{}", file.name,
                            model.left_out.empty() ? "" : "; " + left_out));
  }
  if (!model.left_out.empty()) file.notes.push_back(left_out);
  if (model.chains.empty()) {
    for (const PointSet& loose : model.points) add_loose_points(file, loose);
    file.rounding = model.rounding;
  } else {
    add_contours(file, model);
  }
  file.unit = content.unit;
  file.format = "DXF";
  // A plane that is seen from below leaves rounding in z.
  constexpr double kFlat = 1e-12;
  for (const PointSet& set : file.sections) {
    const double flat = kFlat * extent(set.points);
    if (std::ranges::any_of(set.points, [&](Point3 point) { return std::abs(point.z) > flat; }))
      file.dimension = 3;
  }
}

}  // namespace fairloft
