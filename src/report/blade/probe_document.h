#pragma once

#include "blade/probe_plan.h"
#include "io/write/probe_writer.h"
#include "report/document.h"
#include "report/figure/sheet.h"

namespace fairloft {

struct ProbeDocument : Document {
  std::vector<NominalSection> nominal{};
  ProbeOptions options{};
  ProbePlan plan{};
  Normals normals{};
  std::vector<std::string> notes{};

  static std::vector<Format<ProbeDocument>> formats();
  [[nodiscard]] std::string summary() const;
  [[nodiscard]] std::vector<std::string> warnings() const;
  [[nodiscard]] bool is_achieved() const { return max_error() <= options.tolerance; }
  [[nodiscard]] std::string json(bool geometry) const;
  [[nodiscard]] Sheet sheet() const;
  [[nodiscard]] std::string svg() const { return sheet().svg(name); }
  [[nodiscard]] std::string html() const;
  [[nodiscard]] PointSeries series() const;
  [[nodiscard]] double max_error() const { return std::ranges::max(plan.errors); }
  [[nodiscard]] size_t point_count() const;
  /// What sampling every 0.1 mm would take.
  [[nodiscard]] size_t dense_count() const;
};

}  // namespace fairloft
