#include "commands.h"
#include "geometry/polyline.h"
#include "machine/area_law.h"
#include "machines.h"
#include "output.h"

namespace fairloft::app {
namespace {

/// The user's areas stand at even steps, and need not be as many as the stations.
std::vector<double> law_from(const std::vector<double>& given, int stations, Unit unit) {
  if (given.size() < 2) throw Error("--law needs the areas at the inlet and the outlet at least");
  std::vector<double> law;
  for (const double share : even_breaks(0, 1, stations - 1))
    law.push_back(unit.millimetres * unit.millimetres *
                  interpolated(even_breaks(0, 1, count_of(given) - 1), given, share));
  return law;
}

}  // namespace

Outcome run_channel(const CommonOptions& common, const MachineChoices& choices) {
  check_outputs<ChannelDocument>(common);
  ChannelDocument document{read_machine(common.inputs, common)};
  ChannelOptions options{choices.stations};
  if (!choices.streamline.empty())
    options.streamline =
        document.inputs.emplace_back(read_beside(choices.streamline, common, document.unit()).inputs.front())
            .file.all_points();
  naming(document.inputs.front().file.name, [&] {
    document.channel = measure_channel(*document.machine, options);
    if (!choices.optimize) return;
    const std::vector<double> law = choices.law.empty()
                                        ? monotone_law(document.channel.areas())
                                        : law_from(choices.law, choices.stations, document.unit());
    document.correction =
        std::make_shared<HubCorrection>(correct_hub(*document.machine, document.channel, options, law));
  });
  return outcome_of(std::move(document));
}

}  // namespace fairloft::app
