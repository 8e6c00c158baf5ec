#pragma once

#include "io/point_file.h"

namespace fairloft {

/// Reads points whose order need not mean anything: a mesh, a table of any length, or any file of sections.
/// A mesh or a long table gives one section without lines. Throws Error.
PointFile read_cloud_file(const std::filesystem::path& path, ReadOptions options = {});

/// The same for a file's content. A table longer than `block_bytes` is read block by block.
PointFile parse_cloud_file(std::string_view bytes, const std::string& name, ReadOptions options = {},
                           size_t block_bytes = size_t{4} << 20U);

}  // namespace fairloft
