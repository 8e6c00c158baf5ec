#pragma once

#include <string>

#include "fairloft/error.h"

namespace fairloft {

/// Well above real use. What is larger is refused before it is taken apart.
inline constexpr size_t kMostFileBytes = size_t{256} << 20U;
inline constexpr size_t kMostWorkbookBytes = size_t{128} << 20U;
inline constexpr size_t kMostLines = 2000000;
inline constexpr size_t kMostCells = 12000000;
inline constexpr size_t kMostCurvePoints = 1000000;
inline constexpr size_t kMostSections = 2000;
inline constexpr size_t kMostCloudPoints = 50000000;
inline constexpr size_t kMostYamlBytes = size_t{16} << 20U;
inline constexpr size_t kMostSurfaces = 200;

inline void check_cloud_size(size_t points) {
  if (points > kMostCloudPoints)
    throw Error("it is over the limit of " + std::to_string(kMostCloudPoints) + " points; thin it out");
}

}  // namespace fairloft
