#pragma once

#include <memory>

#include "slicing/scan.h"
#include "slicing/source.h"

namespace fairloft {

inline constexpr size_t kFewestInScan = 1875;

/// Fits each section to a thin slab of the points. Both arguments must outlive it.
std::unique_ptr<SectionSource> scan_source(const Scan& scan, const Levels& levels);

}  // namespace fairloft
