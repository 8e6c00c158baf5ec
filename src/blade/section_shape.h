#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "blade/outline.h"

namespace fairloft {

enum Region : std::uint8_t { kLeadingEdge, kSuctionSide, kTrailingEdge, kPressureSide };
inline constexpr std::array<std::string_view, 4> kRegionNames{"leading_edge", "suction_side", "trailing_edge",
                                                              "pressure_side"};

/// What is known of the row that a blade stands in. The pitch comes from the first of the last three that is
/// given.
struct Cascade {
  /// Downstream. Default: the axis that the section is wrapped round. A plane section then leads with its
  /// thicker end.
  std::optional<Point3> flow{};
  std::optional<double> pitch{};
  std::optional<int> blades{};
  /// Zweifel's lift coefficient, evenly spread from the first section to the last, with the flow angles in
  /// radians.
  std::vector<double> lift{};
  double inlet_angle = 0;
  double outlet_angle = 0;
};

/// The parameters of a section, as docs/blades.md defines them. Lengths are those on the section's own
/// surface.
struct SectionShape {
  double chord = 0;
  /// In radians.
  double stagger = 0;
  double camber = 0;
  double thickness = 0;
  /// Shares of the chord.
  double camber_place = 0;
  double thickness_place = 0;
  /// Of the leading and the trailing edge. A blunt one has no radius.
  std::array<std::optional<double>, 2> edge_radii{};
  std::array<double, 2> edge_thicknesses{};
  std::optional<double> pitch{};
  std::optional<double> throat{};
  std::vector<Point3> camber_line{};
  /// The outline's vertex at which each Region starts. They follow each other in the direction `way`, 1 or
  /// -1.
  std::array<int, 4> joints{};
  int way = 1;

  [[nodiscard]] Region region_of(int vertex, int count) const;
};

/// `span` is the section's place among the others, from 0 to 1. Throws Error if it is no blade's section.
SectionShape shape_of(const Outline& outline, const Cascade& cascade, double span);

}  // namespace fairloft
