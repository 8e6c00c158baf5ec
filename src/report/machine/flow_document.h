#pragma once

#include "foam/flow_run.h"
#include "report/machine/machine_documents.h"

namespace fairloft {

struct FlowDocument : MachineDocument {
  struct Entry {
    std::string name;
    FlowRun run;
  };

  /// The machine's run, and then that of another to compare with.
  std::vector<Entry> entries{};
  bool case_only = false;

  static std::vector<Format<FlowDocument>> formats();
  [[nodiscard]] std::string summary() const;
  [[nodiscard]] std::vector<std::string> warnings() const;
  [[nodiscard]] bool is_achieved() const;
  [[nodiscard]] std::string json(bool geometry) const;
  [[nodiscard]] std::string html() const;
  [[nodiscard]] std::string csv() const;
};

/// The stations at which the mean pressure is lower than at the one before.
std::vector<size_t> pressure_falls(const std::vector<SectionPressure>& pressures);

}  // namespace fairloft
