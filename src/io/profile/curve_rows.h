#pragma once

// What the formats share that list curves as rows of points between rows of keywords.

#include <array>

#include "io/point_file.h"
#include "io/table/table.h"

namespace fairloft {

/// Gathers sections, and the digits of their numbers.
class Gatherer {
 public:
  explicit Gatherer(PointFile& file) : file_(file) {}

  /// `cells` names the cells that hold x, y and z.
  void add(PointSet& section, const TableRow& row, std::array<size_t, 3> cells = {0, 1, 2});
  void finish(const char* format);

 private:
  PointFile& file_;
  std::array<std::vector<Number>, 3> numbers_;
};

/// In lower case.
std::string first_word(const TableRow& row);
/// Whether the row starts with a word, and is not a point whose first number is mistyped.
bool is_keyword_row(const TableRow& row);

/// Continues a section by a curve that starts or ends where the section ends.
void join(PointSet& section, PointSet more);

}  // namespace fairloft
