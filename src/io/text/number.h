#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace fairloft {

/// A number, and how it was written.
struct Number {
  double value = 0;
  /// The power of ten of its last digit: -3 for 1.250.
  int last_place = 0;
  /// Its digits from the first that is not zero.
  int digits = 0;
};

/// Reads a finite number that fills all of `word`, in any locale.
std::optional<Number> parse_number(std::string_view word);

/// A count of blades or the like, from 0 to a million; 0 if it is no number.
int parse_count(std::string_view word);

/// Half a unit of the place to which a table was rounded, judged from its coordinate columns; 0 if its
/// numbers are all whole, since those are most often typed by hand and meant exactly.
double rounding_error(std::span<const std::vector<Number>> columns);

}  // namespace fairloft
