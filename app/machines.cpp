#include "machines.h"

#include "io/settings/machine_file.h"

namespace fairloft::app {

MachineDocument read_machine(const std::vector<std::string>& paths, const CommonOptions& common) {
  if (paths.size() != 1) throw Error("give one machine file; it names the others");
  MachineFile file = read_machine_file(paths.front(), unit_option(common), common.scale);
  MachineDocument document;
  const char* source = common.units.empty() ? (file.states_unit ? "file" : "default") : "option";
  for (const PointFile& own : file.sources)
    document.inputs.push_back(
        {own, own.unit.value_or(Unit{}), source, common.scale, own.all_points().size()});
  settle_options(document, common);
  if (!document.is_default_point_tolerance) file.spec.point_tolerance = document.point_tolerance;
  if (common.asks_for_digits() && !file.states_tolerance) file.spec.point_tolerance = file.rounding;
  document.point_tolerance = file.spec.point_tolerance;
  document.machine =
      std::make_shared<Machine>(naming(file.sources.front().name, [&] { return build_machine(file.spec); }));
  return document;
}

}  // namespace fairloft::app
