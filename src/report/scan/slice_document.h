#pragma once

#include "io/write/point_writer.h"
#include "report/document.h"
#include "report/figure/sheet.h"
#include "slicing/slice.h"

namespace fairloft {

struct SliceDocument : Document {
  Slices slices{};

  static std::vector<Format<SliceDocument>> formats();
  [[nodiscard]] std::string summary() const;
  [[nodiscard]] std::vector<std::string> warnings() const { return with_input_notes(slices.notes); }
  [[nodiscard]] bool is_achieved() const { return slices.is_achieved; }
  [[nodiscard]] std::string json(bool geometry) const;
  [[nodiscard]] Sheet sheet() const;
  [[nodiscard]] std::string svg() const { return sheet().svg(name); }
  [[nodiscard]] std::string html() const;
  [[nodiscard]] PointSeries series() const;
};

}  // namespace fairloft
