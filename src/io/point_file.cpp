#include "io/point_file.h"

#include <fmt/core.h>

#include "geometry/polygon.h"
#include "io/airfoil.h"
#include "io/files.h"
#include "io/point_table.h"
#include "io/text.h"

namespace fairloft {
namespace {

/// A table with very few digits for its size was typed by hand, and is meant more exactly than that.
void cap_rounding(PointFile& file) {
  constexpr double kMostRounding = 1e-4;
  double size = 0;
  for (const PointSet& section : file.sections) size = std::max(size, extent(section.points));
  file.rounding = std::min(file.rounding, kMostRounding * size);
}

}  // namespace

Error error_at(const PointFile& file, size_t line, std::string_view message) {
  return Error(fmt::format("{}, line {}: {}", file.name, line, message));
}

PointFile read_point_file(const std::filesystem::path& path, const ReadOptions& options) {
  return parse_point_file(read_bytes(path), path == "-" ? "standard input" : path.string(), options);
}

PointFile parse_point_file(std::string_view bytes, const std::string& name, const ReadOptions& options) {
  PointFile file;
  file.name = printable(name, name.size());
  read_point_table(file, split_table(bytes), options);
  recognise_airfoil(file);
  for (const PointSet& section : file.sections) {
    if (extent(section.points) == 0)
      throw error_at(file, section.lines.front(), "only one point here; a curve needs at least two");
  }
  cap_rounding(file);
  return file;
}

}  // namespace fairloft
