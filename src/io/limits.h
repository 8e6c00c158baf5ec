#pragma once

#include <cstddef>

namespace fairloft {

/// Well above real use. What is larger is refused before it is taken apart.
inline constexpr size_t kMostFileBytes = size_t{256} << 20U;
inline constexpr size_t kMostWorkbookBytes = size_t{128} << 20U;
inline constexpr size_t kMostLines = 2000000;
inline constexpr size_t kMostCells = 12000000;
inline constexpr size_t kMostCurvePoints = 1000000;
inline constexpr size_t kMostSections = 2000;

}  // namespace fairloft
