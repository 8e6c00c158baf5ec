#include "io/file_set.h"

#include <fmt/core.h>

#include "io/cloud_file.h"
#include "io/design_file.h"
#include "io/files.h"

namespace fairloft {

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
  if (lender == files.end() || !options.columns.empty()) return files;
  for (size_t i = 0; i < files.size(); ++i) {
    PointFile& file = files[i];
    const bool lacks_unit = lender->unit && !file.unit;
    if (file.has_header || file.columns.empty() || (file.columns == lender->columns && !lacks_unit) ||
        std::ranges::count(file.columns, ',') != std::ranges::count(lender->columns, ','))
      continue;
    if (file.columns != lender->columns) file = read_point_file(paths[i], {lender->columns});
    if (lacks_unit) file.unit = lender->unit;
    file.notes.push_back(fmt::format("it has no header, so it was read like the others, as {}{}{}",
                                     lender->columns, lacks_unit ? " in " : "",
                                     lacks_unit ? file.unit.value_or(Unit{}).name : ""));
  }
  return files;
}

}  // namespace fairloft
