#pragma once

#include <memory>

#include "reverse/blade_net.h"
#include "reverse/comparison.h"
#include "reverse/normal_axes.h"

namespace fairloft {

/// What is given is not searched for. Lengths are in millimetres.
struct ReverseOptions {
  /// In the input's frame.
  std::optional<Ray> axis{};
  std::optional<int> blade_count{};
  /// Between two main blades.
  std::optional<int> splitters{};
  /// Meridional points, in the result's frame.
  std::vector<Point2> hub{};
  std::vector<Point2> shroud{};
  /// Whether the flow runs the way of the result's axis. In a radial wheel it runs outward.
  std::optional<bool> flows_along_axis{};
  /// The leading and the trailing one.
  std::optional<BluntEdges> blunt{};
  std::optional<double> root_fillet{};
  std::optional<double> bore_diameter{};
  std::optional<double> back_thickness{};
  std::optional<int> sections{};
  /// How far the fair wheel may pass from the sections.
  std::optional<double> point_tolerance{};
  bool keeps_damaged = false;
};

struct ReversedWheel {
  /// The axis in the input's frame, and the motion into the result's. An input that is drawn round x, y or z
  /// stays where it is; any other is laid along z.
  Ray axis{};
  Motion motion{};
  std::shared_ptr<const Machine> machine{};
  Wheel wheel{};
  /// For each kind of blade, of its leading and its trailing edge.
  std::vector<BluntEdges> blunt{};
  /// As found; the wheel's is smaller if that could not be built.
  double root_fillet = 0;
  double bore_diameter = 0;
  /// Of the input itself: the standard deviation of its points from one surface, by noise, facets, or blades
  /// that differ.
  double roughness = 0;
  size_t outliers = 0;
  Comparison comparison{};
  std::vector<std::string> notes{};
};

/// The fair wheel of a cloud or a mesh of a whole one, placed anyhow. Whether it explains the input is told
/// by its comparison. Throws Error, with the cause, for a part that is no such wheel.
ReversedWheel reverse_wheel(const Mesh& input, const ReverseOptions& options);

}  // namespace fairloft
