#pragma once

#include "io/point_file.h"

namespace fairloft {

/// A file's text as UTF-8. That of a workbook is its sheet, with semicolons between the cells, and
/// `container` then says which sheet. Throws Error, naming the file.
std::string file_text(PointFile& file, std::string_view bytes, std::string& container);

}  // namespace fairloft
