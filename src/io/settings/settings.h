#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "fairloft/error.h"
#include "geometry/vector.h"
#include "io/text/units.h"

namespace fairloft {

/// A value of a TOML file. Asking for the wrong kind throws an Error that names the file, the line and the
/// key.
struct Setting {
  enum class Kind { kNumber, kText, kList, kTable, kOther };

  std::string file;
  std::string key;
  size_t line = 0;
  Kind kind = Kind::kOther;
  double value = 0;
  std::string words{};
  std::vector<Setting> children{};

  [[nodiscard]] Error error(std::string_view message) const;
  [[nodiscard]] double number() const;
  /// Above `least`, or at least that if it may be equal.
  [[nodiscard]] double number_over(double least, bool may_be_equal = false) const;
  /// In millimetres and not below zero, from a number in `bare` or from text such as "0.3mm".
  [[nodiscard]] double length(Unit bare) const;
  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] const std::vector<Setting>& items() const;
  [[nodiscard]] std::vector<double> numbers(size_t count) const;
  [[nodiscard]] Point2 point() const;
  [[nodiscard]] Unit unit() const;

  /// Null if the table lacks it.
  [[nodiscard]] const Setting* find(std::string_view name) const;
  [[nodiscard]] const Setting& operator[](std::string_view name) const;
  /// Throws Error for any other key, and names the nearest of these, which are parted by spaces.
  void allow(std::string_view names) const;
};

/// Also checks the key `version`. Throws Error.
Setting read_settings(const std::filesystem::path& path);

}  // namespace fairloft
