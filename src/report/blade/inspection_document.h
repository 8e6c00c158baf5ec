#pragma once

#include <memory>

#include "blade/inspection.h"
#include "report/document.h"

namespace fairloft {

struct InspectionDocument : Document {
  std::shared_ptr<const Nominal> nominal{};
  Alignment alignment = Alignment::kBest;
  Inspection inspection{};
  std::vector<std::string> notes{};

  static std::vector<Format<InspectionDocument>> formats();
  [[nodiscard]] std::string summary() const;
  [[nodiscard]] std::vector<std::string> warnings() const;
  [[nodiscard]] bool is_achieved() const {
    return inspection.statistics.greatest() <= given_tolerance.value_or(HUGE_VAL);
  }
  [[nodiscard]] std::string json(bool geometry) const;
  [[nodiscard]] std::string html() const;
  /// A row for each measured point.
  [[nodiscard]] std::string csv() const;
  /// The same as numbers: the point, its deviation, its own, and its status.
  [[nodiscard]] std::vector<double> point_rows() const;
  /// A section above the histogram.
  [[nodiscard]] std::string svg() const;
  /// How far the alignment moved the points' centre.
  [[nodiscard]] double shift() const;
};

}  // namespace fairloft
