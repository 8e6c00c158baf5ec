#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <string_view>

#include "fairloft/error.h"
#include "io/text/number.h"

namespace fairloft {

/// Takes words, lines or binary numbers from the front of a file. Reading past the end throws Error.
class Scanner {
 public:
  explicit Scanner(std::string_view bytes) : all_(bytes), rest_(bytes) {}

  [[nodiscard]] size_t bytes_left() const { return rest_.size(); }
  std::string_view take(size_t count);
  /// Without its line end.
  std::string_view line();
  /// Empty at the end.
  std::string_view word();
  Number number();

  template <class Value>
  Value binary(std::endian order) {
    std::array<char, sizeof(Value)> bytes{};
    std::memcpy(bytes.data(), take(bytes.size()).data(), bytes.size());
    if (order != std::endian::native) std::ranges::reverse(bytes);
    return std::bit_cast<Value>(bytes);
  }

  /// An Error that names the line that was last read from.
  [[nodiscard]] Error error(std::string_view message) const;

 private:
  std::string_view all_;
  std::string_view rest_;
};

}  // namespace fairloft
