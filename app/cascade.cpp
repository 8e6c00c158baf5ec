#include "cascade.h"

namespace fairloft::app {

Cascade cascade_of(const BladeChoices& choices, Unit unit) {
  Cascade cascade{.blades = choices.blades, .lift = choices.lift};
  if (!choices.flow_axis.empty()) cascade.flow = direction_of(choices.flow_axis);
  if (!choices.pitch.empty()) cascade.pitch = length_option(choices.pitch, unit, "--pitch", false);
  if (choices.lift.empty()) return cascade;
  const std::vector<double>& angles = choices.flow_angles;
  if (angles.size() != 2 || !(std::abs(angles[0]) < 90 && std::abs(angles[1]) < 90) || angles[0] == angles[1])
    throw Error(
        "--lift needs --flow-angles IN,OUT: two different angles from the axis in degrees, between -90 and "
        "90");
  cascade.inlet_angle = angles[0] * kDegree;
  cascade.outlet_angle = angles[1] * kDegree;
  return cascade;
}

}  // namespace fairloft::app
