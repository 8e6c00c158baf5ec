#pragma once

#include <filesystem>
#include <string>

#include "report/document.h"

namespace fairloft {

/// Throws Error unless the path's extension names a format that such a document can be written in.
template <class AnyDocument>
void check_format(const std::filesystem::path& path);

/// The content of the file at `path`, in the format that its extension names.
template <class AnyDocument>
std::string content_for(const AnyDocument& document, const std::filesystem::path& path);

/// How far a loft's triangles may stray from it. The default for curves would give a large blade billions.
double mesh_tolerance(const LoftDocument& document);

}  // namespace fairloft
