#pragma once

#include <memory>

#include "cad/exchange.h"
#include "machine/hub_correction.h"
#include "machine/wheel.h"
#include "report/document.h"
#include "report/figure/sheet.h"

namespace fairloft {

/// What the results on a machine share.
struct MachineDocument : Document {
  std::shared_ptr<const Machine> machine{};

  [[nodiscard]] std::vector<std::string> warnings() const;
  /// The lines that say what was read, with the many files of a blade on one.
  [[nodiscard]] std::string heading() const;
};

struct ImpellerDocument : MachineDocument {
  Wheel wheel{};
  /// The named parts to write.
  std::vector<std::pair<std::string, Brep>> parts{};

  static std::vector<Format<ImpellerDocument>> formats();
  [[nodiscard]] std::string summary() const;
  [[nodiscard]] bool is_achieved() const { return machine->is_sound(); }
  [[nodiscard]] std::string json(bool geometry) const;
  [[nodiscard]] Sheet sheet() const;
  [[nodiscard]] std::string svg() const { return sheet().svg(name); }
  [[nodiscard]] std::string html() const;
  [[nodiscard]] CadModel model() const { return {.name = name, .parts = &parts}; }
  [[nodiscard]] double diameter() const { return diameter_of(*machine, wheel); }
};

struct ChannelDocument : MachineDocument {
  Channel channel{};
  std::shared_ptr<const HubCorrection> correction{};

  static std::vector<Format<ChannelDocument>> formats();
  [[nodiscard]] std::string summary() const;
  [[nodiscard]] std::vector<std::string> warnings() const;
  [[nodiscard]] bool is_achieved() const {
    return machine->is_sound() && channel.oversized().empty() && final_channel().oversized().empty() &&
           (!correction || correction->miss <= kAreaTolerance);
  }
  [[nodiscard]] std::string json(bool geometry) const;
  /// The meridional view above the area law.
  [[nodiscard]] Sheet sheet() const;
  [[nodiscard]] std::string svg() const { return sheet().svg(name); }
  [[nodiscard]] std::string html() const;
  [[nodiscard]] std::string csv() const;
  /// After the correction, if there was one.
  [[nodiscard]] const Machine& final_machine() const { return correction ? correction->machine : *machine; }
  [[nodiscard]] const Channel& final_channel() const { return correction ? correction->channel : channel; }
};

/// A wall along the blades and a little beyond, with z at 0.
std::vector<Point3> meridional_line(const Machine& machine, const Wall& wall);

/// The meridional view of the walls and the blades' edges.
Sheet meridional_sheet(const Machine& machine);

}  // namespace fairloft
