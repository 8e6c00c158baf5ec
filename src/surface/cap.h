#pragma once

#include <vector>

#include "fairloft/loft.h"
#include "surface/chart.h"

namespace fairloft {

/// The cap inside a rim: the chart's surface, bent to meet the rim within about `wanted_gap`. `borders` are
/// the rim's pieces in the chart, parameter for parameter.
Cap make_cap(const Chart& chart, const std::vector<Spline2>& borders, const std::vector<Spline3>& rim,
             double wanted_gap);

}  // namespace fairloft
