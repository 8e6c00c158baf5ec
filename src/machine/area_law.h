#pragma once

#include <cstddef>
#include <vector>

namespace fairloft {

/// The indices of the inner areas at which the law turns from rising to falling, or back, by more than 0.05%.
std::vector<size_t> turning_points(const std::vector<double>& areas);

/// The smooth monotone law nearest to evenly spaced areas that keeps the first and the last.
std::vector<double> monotone_law(const std::vector<double>& areas);

}  // namespace fairloft
