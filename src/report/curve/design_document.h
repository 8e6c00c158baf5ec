#pragma once

#include "io/settings/design_file.h"
#include "report/curve/curve_document.h"

namespace fairloft {

/// Its entries are the designed curves, or the sections round them.
struct DesignDocument : CurveDocument {
  std::vector<Design> designs{};
  /// Each design's own curve.
  std::vector<FairCurve> lines{};

  static std::vector<Format<DesignDocument>> formats();
  [[nodiscard]] std::string summary() const;
  [[nodiscard]] std::string json(bool geometry) const;
  [[nodiscard]] std::string html() const;
};

}  // namespace fairloft
