#include "io/text/number.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace fairloft {

std::optional<Number> parse_number(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  Number number;
  const char* const end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data(), end, number.value);
  if (error != std::errc() || stop != end || !std::isfinite(number.value)) return std::nullopt;
  const std::string_view mantissa = word.substr(0, word.find_first_of("eE"));
  if (mantissa.size() < word.size()) {
    const char* exponent = word.data() + mantissa.size() + 1;
    std::from_chars(exponent + (*exponent == '+' ? 1 : 0), end, number.last_place);
    constexpr int kFarthest = 400;
    number.last_place = std::clamp(number.last_place, -kFarthest, kFarthest);
  }
  bool after_point = false;
  for (const char letter : mantissa) {
    if (letter == '-') continue;
    if (after_point) --number.last_place;
    after_point = after_point || letter == '.';
    if (letter != '.' && (number.digits > 0 || letter != '0')) ++number.digits;
  }
  return number;
}

int parse_count(std::string_view word) {
  return static_cast<int>(std::clamp(parse_number(word).value_or(Number{}).value, 0.0, 1e6));
}

double rounding_error(std::span<const std::vector<Number>> columns) {
  std::optional<int> finest;
  std::vector<Number> all;
  for (const std::vector<Number>& column : columns) {
    if (std::ranges::all_of(column, [](const Number& n) { return n.value == std::round(n.value); })) continue;
    // The median, since spreadsheets drop final zeros. The finest column, since stations such as 0.25 are
    // exact.
    std::vector<int> places;
    for (const Number& number : column) {
      if (number.digits == 0) continue;
      places.push_back(number.last_place);
      all.push_back(number);
    }
    const auto middle = places.begin() + (std::ssize(places) - 1) / 2;
    std::ranges::nth_element(places, middle);
    finest = std::min(finest.value_or(*middle), *middle);
  }
  if (!finest) return 0;
  // Written to so many significant digits, the largest numbers are the coarsest.
  constexpr int kFewestSignificant = 4;
  const int most = std::ranges::max(all, {}, &Number::digits).digits;
  constexpr std::ptrdiff_t kTooFewForChance = 12;
  const std::ptrdiff_t needed =
      std::max(std::ssize(all) * 3 / 4, std::min(std::ssize(all), kTooFewForChance));
  if (most >= kFewestSignificant && std::ranges::count(all, most, &Number::digits) >= needed) {
    for (const Number& number : all) {
      if (number.digits == most) finest = std::max(*finest, number.last_place);
    }
  }
  return std::pow(10.0, *finest) / 2;
}

}  // namespace fairloft
