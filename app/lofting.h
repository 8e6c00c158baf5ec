#pragma once

// What the commands that loft share.

#include "commands.h"
#include "stack/foil.h"

namespace fairloft::app {

/// Reads the guides into the options and the document's inputs. One that names no unit has the document's.
/// Returns the words that tell which guide is which.
std::string add_guides(Document& document, LoftOptions& options, const CommonOptions& common,
                       const std::vector<std::string>& paths);

/// The indices that --kinks gives, unless it is auto. `noun` is what it counts.
std::optional<std::vector<size_t>> kinks_of(const std::string& option, std::string_view noun);

/// The corners that are stated for an open half of a section, and those of its ends that are corners of the
/// whole. `mirror` is the unit normal of the plane.
std::optional<std::vector<size_t>> corners_of_half(const PointSet& half, Point3 mirror, double tolerance);

/// That of --te-thickness, if it is given. Throws Error.
std::optional<EdgeThickness> edge_option(const std::string& option, Unit bare);

}  // namespace fairloft::app
