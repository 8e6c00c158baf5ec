#include <fmt/core.h>

#include <map>

#include "conditions.h"
#include "io/text.h"
#include "output.h"
#include "solver/parallel.h"

namespace fairloft::app {
namespace {

namespace fs = std::filesystem;

CurveDocument fair_file(const std::string& path, const CommonOptions& common, const ShapeOptions& shape,
                        const CurveOptions& options) {
  CurveDocument document{read_inputs({path}, common, false)};
  const FairOptions fair = fair_options(shape, options, document);
  const PointFile& file = document.inputs.front().file;
  document.entries.resize(file.sections.size());
  for_each_index(file.sections.size(), [&](size_t j) {
    const PointSet& given = file.sections[j];
    try {
      document.entries[j] = {given, fair_curve(given.points, fair)};
    } catch (const Error& error) {
      throw Error(fmt::format("{}, lines {} to {}: {}", file.name, given.lines.front(), given.lines.back(),
                              error.what()));
    }
  });
  return document;
}

std::vector<std::string> batch_outputs(const std::vector<std::string>& inputs, const CurveOptions& options) {
  const std::string extension = options.format.starts_with('.') ? options.format : "." + options.format;
  check_format<CurveDocument>("*" + extension);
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

/// One bad file does not stop the others.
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
      if (!outputs.empty()) write_whole(outputs[i], content_for(document, outputs[i]));
    } catch (const Error& error) {
      batch[i].error = error.what();
    }
  });
  ExitStatus status = kDone;
  for (const auto& [input, document, error] : batch) {
    if (document) {
      print_warnings(warnings_of(*document));
      if (!common.json) print(summary_of(*document));
      if (!is_achieved(*document)) status = std::max(status, kMissed);
    }
    if (error.empty()) continue;
    print_error(error);
    status = kBadInput;
  }
  if (common.json) print(json_of(batch));
  return status;
}

}  // namespace

ExitStatus run_curve(const CommonOptions& common, const ShapeOptions& shape, const CurveOptions& options) {
  if (common.inputs.size() > 1 || !options.out_dir.empty()) return run_batch(common, shape, options);
  check_outputs<CurveDocument>(common);
  return deliver(fair_file(common.inputs.front(), common, shape, options), common);
}

}  // namespace fairloft::app
