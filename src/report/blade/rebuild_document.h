#pragma once

#include "blade/rebuild.h"
#include "blade/section_shape.h"
#include "cad/exchange.h"
#include "io/write/point_writer.h"
#include "report/document.h"
#include "report/figure/sheet.h"

namespace fairloft {

struct RebuildDocument : Document {
  Rebuilt rebuilt{};
  std::vector<Outline> outlines{};
  std::vector<SectionShape> shapes{};

  static std::vector<Format<RebuildDocument>> formats();
  [[nodiscard]] std::string summary() const;
  [[nodiscard]] std::vector<std::string> warnings() const;
  [[nodiscard]] bool is_achieved() const { return rebuilt.within_tolerance && !rebuilt.crosses_itself; }
  [[nodiscard]] std::string json(bool geometry) const;
  [[nodiscard]] Sheet sheet() const;
  [[nodiscard]] std::string svg() const { return sheet().svg(name); }
  [[nodiscard]] std::string html() const;
  [[nodiscard]] CadModel model() const;
  [[nodiscard]] PointSeries series() const;
  /// Where each region of a section starts.
  [[nodiscard]] std::vector<Point3> joints(size_t section) const;
};

}  // namespace fairloft
