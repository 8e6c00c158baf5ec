#include "io/file_set.h"

#include <fmt/core.h>

#include "io/cloud/cloud_file.h"
#include "io/settings/design_file.h"
#include "io/text/files.h"

namespace fairloft {
namespace {

/// A table that names no unit is in that of the first that does.
void lend_unit(std::vector<PointFile>& files) {
  const auto lender =
      std::ranges::find_if(files, [](const PointFile& file) { return file.unit && !file.columns.empty(); });
  if (lender == files.end()) return;
  for (PointFile& file : files) {
    if (file.unit || file.columns.empty()) continue;
    file.unit = lender->unit;
    file.notes.push_back(fmt::format("it names no unit, so it was read like the others, in {}",
                                     file.unit.value_or(Unit{}).name));
  }
}

}  // namespace

std::vector<PointFile> read_point_files(const std::vector<std::filesystem::path>& paths,
                                        const ReadOptions& options) {
  std::vector<PointFile> files;
  for (const std::filesystem::path& path : paths) {
    if (extension_of(path) == "toml") {
      files.push_back(read_design_file(path).points);
    } else {
      files.push_back(options.is_cloud ? read_cloud_file(path, options) : read_point_file(path, options));
    }
  }
  const auto lender = std::ranges::find_if(files, &PointFile::has_header);
  for (size_t i = 0; i < files.size() && lender != files.end() && options.columns.empty(); ++i) {
    PointFile& file = files[i];
    if (file.has_header || file.columns.empty() || file.columns == lender->columns ||
        std::ranges::count(file.columns, ',') != std::ranges::count(lender->columns, ','))
      continue;
    file = read_point_file(paths[i],
                           {.columns = lender->columns, .may_end_in_points = options.may_end_in_points});
    file.notes.push_back("it has no header, so it was read like the others, as " + lender->columns);
  }
  lend_unit(files);
  return files;
}

}  // namespace fairloft
