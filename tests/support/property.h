#pragma once

#include <functional>
#include <string>

namespace fairloft::test {

/// Inside a property: a number from `low` to `high`.
double any_between(double low, double high);

/// Runs a property a number of times from a fixed seed. It returns what is wrong, or nothing; so does this.
std::string counterexample(int runs, const std::function<std::string()>& property);

}  // namespace fairloft::test
