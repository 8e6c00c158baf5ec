#include "io/stacking/line_numbers.h"

#include <cmath>

#include "io/table/table.h"
#include "io/text/text.h"

namespace fairloft {

std::vector<Number> leading_numbers(std::string_view line) {
  constexpr double kLargest = 1e9;
  std::vector<Number> numbers;
  for (const std::string_view word : split(line.substr(0, line.find_first_of("!#|")), " \t,")) {
    if (word.empty()) continue;
    const std::optional<Number> number = parse_cell(word, false).number;
    if (!number || std::abs(number->value) > kLargest) break;
    numbers.push_back(*number);
  }
  return numbers;
}

double rounding_of_pairs(const std::vector<Number>& numbers) {
  constexpr double kCoarsest = 1e-4;
  std::vector<std::vector<Number>> columns(2);
  for (size_t i = 0; i < numbers.size(); ++i) columns[i % 2].push_back(numbers[i]);
  return std::min(kCoarsest, std::sqrt(2) * rounding_error(columns));
}

}  // namespace fairloft
