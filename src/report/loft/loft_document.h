#pragma once

#include "cad/exchange.h"
#include "io/write/point_writer.h"
#include "report/document.h"
#include "report/figure/sheet.h"

namespace fairloft {

struct LoftDocument : Document {
  std::vector<PointSet> sections{};
  Loft loft{};
  std::vector<std::vector<Point3>> guides{};
  /// As in LoftOptions.
  std::optional<Point3> mirror{};
  bool is_ruled = false;

  static std::vector<Format<LoftDocument>> formats();
  [[nodiscard]] std::string summary() const;
  [[nodiscard]] std::vector<std::string> warnings() const;
  [[nodiscard]] bool is_achieved() const {
    return loft.within_tolerance && loft.follows_guides && !loft.self_intersects && loft.doubts.empty();
  }
  /// As docs/json.md describes it. `geometry` adds the faces.
  [[nodiscard]] std::string json(bool geometry) const;
  /// The sections and lines along the span, above a plot of each section's curvature.
  [[nodiscard]] Sheet sheet() const;
  [[nodiscard]] std::string svg() const { return sheet().svg(name); }
  [[nodiscard]] std::string html() const;
  /// With the sections as curves, for formats that hold no surface.
  [[nodiscard]] CadModel model() const;
  [[nodiscard]] PointSeries series() const;
  /// Of the faces and the caps.
  [[nodiscard]] size_t control_points() const;
  [[nodiscard]] double cap_gap() const;
  /// The creases and the kinked sections, as polylines.
  [[nodiscard]] std::vector<std::vector<Point3>> folds() const;
  /// The lines of the summary that name creases and kinks.
  [[nodiscard]] std::string structure() const;
};

}  // namespace fairloft
