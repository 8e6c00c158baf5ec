#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fairloft/loft.h"
#include "geometry/plane.h"
#include "surface/description.h"
#include "surface/frame/orientation.h"
#include "surface/known.h"

namespace fairloft {

/// The structure of a loft, decided once for all its sections. Its lists are in the order of the span.
struct Frame {
  using Joint = fairloft::Joint;
  using End = fairloft::End;

  /// The stretch of a contour that is paired as an open curve: all of an open one, or the half above a
  /// mirror. Its indices of vertices may run on into the next lap.
  struct Side {
    /// They lie halfway between two vertices where the mirror does.
    double from = 0;
    double to = 0;
    /// Its outermost vertices, but for those of a flat.
    int first = 0;
    int last = 0;
    /// Whether a flat, such as a bottom or a deck, joins that end to the mirror in all sections. In some it
    /// may have narrowed to nothing.
    std::array<bool, 2> has_flat{};
  };

  /// An open section that reaches far beyond its neighbour's first or last point.
  struct Step {
    std::size_t longer = 0;
    std::size_t shorter = 0;
    bool at_last_point = false;
    /// The share of the longer one's side at which it passes that point.
    double place = 0;
  };

  /// All run the same way, and their corners are decided. A section that is a point has one vertex. In a
  /// closed loft, one that is a line runs there and back, with corners at both its tips.
  std::vector<Contour> contours;
  /// The points behind each contour: the given ones, and after them those that complete a mirrored half.
  std::vector<std::vector<Point3>> sections;
  /// The index of each among the given sections.
  std::vector<std::size_t> sources;
  /// A point has length 0. A point and a line have the normal of their neighbour.
  std::vector<Pose> poses;
  bool closed = false;
  /// For each section; kSmooth at the first and the last.
  std::vector<Joint> joints;
  /// For each interval, whether it is ruled. Straight intervals that kSmooth joins are one panel or prism.
  std::vector<bool> straight;
  std::array<End, 2> ends{End::kSection, End::kSection};
  /// Both sections of each are kinks.
  std::vector<Step> steps;
  /// The plane, along the span, that maps each section onto itself.
  std::optional<Plane> mirror;
  /// With a mirror: for each vertex of each contour, the one that is its image. None of a line in the mirror.
  std::vector<std::vector<int>> images;
  /// Of given halves: the plane that they were completed in. The given points have no negative height.
  std::optional<Plane> wall;
  /// None if the sections are whole loops.
  std::vector<Side> sides;
  /// The surface may touch these planes, but has no negative height.
  std::vector<Plane> bounds;
  /// Distances within this count as none.
  double same = 0;
  std::vector<std::string> notes;
  std::vector<std::string> doubts;

  /// Whether the section is an end that is a point or a line.
  [[nodiscard]] bool is_collapsed(std::size_t j) const;
  /// Whether the sides start, and whether they end, on the mirror.
  [[nodiscard]] std::array<bool, 2> on_mirror() const;
  /// Of closed sections.
  [[nodiscard]] bool lie_in_one_plane(std::size_t first, std::size_t second, double tolerance) const;
};

/// Throws Error for bad input.
Frame decide_frame(std::span<const std::vector<Point3>> sections, const LoftOptions& options,
                   const Known& known = {});

}  // namespace fairloft
