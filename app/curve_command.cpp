#include <fmt/core.h>

#include <map>

#include "conditions.h"
#include "forms.h"
#include "io/text/text.h"
#include "lofting.h"
#include "output.h"
#include "report/curve/tolerance_trade.h"
#include "solver/parallel.h"

namespace fairloft::app {
namespace {

namespace fs = std::filesystem;

/// A form that keeps the points should keep them as they are, if that costs no fairness.
void prefer_exact(CurveEntry& entry, FairOptions options) {
  constexpr size_t kTooManyToBeExact = 1000;
  if (entry.given.points.size() > kTooManyToBeExact) return;
  options.point_tolerance = 0;
  FairedCurve exact = fair_points(entry.given.points, options);
  const auto counts = [](const FairCurve& curve) {
    return std::pair(curve.curvature_extrema, curve.inflections);
  };
  if (exact.result.within_tolerance && counts(exact.result) <= counts(entry.curve()))
    entry.faired = std::move(exact);
}

void change_edges(Document& document, EdgeThickness edge) {
  PointFile& file = document.inputs.front().file;
  for (PointSet& section : file.sections) {
    const std::string place = fmt::format("{}, lines {} to {}: --te-thickness", file.name,
                                          section.lines.front(), section.lines.back());
    if (section.drawn) throw Error(place + " is for tables of points; write the drawing as .txt first");
    section.points = naming(place, [&] { return with_edge(section.points, document.point_tolerance, edge); });
  }
}

CurveDocument fair_file(const std::string& path, const CommonOptions& common, const ShapeOptions& shape,
                        const CurveOptions& options) {
  CurveDocument document{read_curves(path, common)};
  document.shows_cubic = options.shows_cubic;
  document.max_poles = options.max_poles;
  FairOptions asked = fair_options(shape, options, document);
  if (const std::optional<EdgeThickness> edge = edge_option(options.edge, document.unit())) {
    change_edges(document, *edge);
    if (asked.closure == Closure::kAuto) asked.closure = Closure::kClosed;
  }
  std::vector<std::string> outputs = common.outputs;
  outputs.push_back("each." + options.format);
  const FormPlan plan(options, outputs, document);
  for_each_section(document, [&](CurveEntry& entry) {
    const FairOptions fair = options_for(entry.given, shape, asked);
    entry.faired = fair_points(entry.given.points, fair);
    if (plan.keeps_points() && document.is_default_point_tolerance && fair.point_tolerance > 0)
      prefer_exact(entry, fair);
    forget_joints(entry, shape);
    entry.analysis = analyse(entry.faired, fair.point_tolerance, false);
    plan.apply(entry);
    if (options.panels)
      entry.panels =
          counted_nodes(entry.curve().pieces, *options.panels, entry.faired.contour.is_smooth_loop());
  });
  if (const std::optional<std::string> advice = tolerance_advice(document))
    document.inputs.front().file.notes.push_back(*advice);
  return document;
}

std::vector<std::string> batch_outputs(const std::vector<std::string>& inputs, const CurveOptions& options) {
  const std::string extension = options.format.starts_with('.') ? options.format : "." + options.format;
  format_for<CurveDocument>("*" + extension);
  std::vector<std::string> outputs;
  std::map<std::string, std::string> sources;
  for (const std::string& input : inputs) {
    outputs.push_back((fs::path(options.out_dir) / fs::path(input).stem()).string() + extension);
    if (const auto [other, is_new] = sources.emplace(outputs.back(), input); !is_new) {
      throw Error(fmt::format("{} and {} would both be written to {}; rename one", printable(other->second),
                              printable(input), printable(outputs.back())));
    }
  }
  std::error_code error;
  fs::create_directories(options.out_dir, error);
  if (error)
    throw Error(fmt::format("{}: cannot make the folder: {}", printable(options.out_dir), error.message()));
  check_places(outputs, inputs);
  return outputs;
}

}  // namespace

ExitStatus run_batch(const CommonOptions& common, const ShapeOptions& shape, const CurveOptions& options) {
  if (!common.outputs.empty())
    throw Error("-o takes the curve of one file; for several, use --out-dir DIR --format EXT alone");
  const std::vector<std::string> outputs =
      options.out_dir.empty() ? std::vector<std::string>{} : batch_outputs(common.inputs, options);
  std::vector<BatchItem> batch(common.inputs.size());
  for_each_index(batch.size(), [&](size_t i) {
    batch[i].input = common.inputs[i];
    try {
      const CurveDocument& document =
          batch[i].document.emplace(fair_file(common.inputs[i], common, shape, options));
      if (!outputs.empty()) write_all(files_for(document, outputs[i]));
    } catch (const Error& error) {
      batch[i].error = error.what();
    }
  });
  ExitStatus status = kDone;
  for (const auto& [input, document, error] : batch) {
    if (document) {
      print_warnings(document->warnings());
      if (!common.json) print(document->summary());
      if (!document->is_achieved()) status = std::max(status, kMissed);
    }
    if (error.empty()) continue;
    print_error(error);
    status = kBadInput;
  }
  if (common.json) print(json_of(batch));
  return status;
}

Outcome run_curve(const CommonOptions& common, const ShapeOptions& shape, const CurveOptions& options) {
  check_outputs<CurveDocument>(common);
  return outcome_of(fair_file(common.inputs.front(), common, shape, options));
}

}  // namespace fairloft::app
