#pragma once

#include <optional>
#include <string>

#include "geometry/mesh.h"
#include "geometry/structure.h"
#include "slicing/levels.h"

namespace fairloft {

/// What is asked of the loft through the sections.
struct LoftDemand {
  /// How far the input may lie from it. Default: a small share of a section's size.
  std::optional<double> tolerance{};
  /// Default: what suits the sections' scatter, and `rounding` at least.
  std::optional<double> point_tolerance{};
  double rounding = 0;
  /// The length of the unit that files state the point tolerance in.
  double unit = 1;
};

struct SliceOptions {
  /// Default: the layers that the points form; else planes, which follow a bend.
  std::optional<SliceBy> by{};
  /// Across the planes, or the axis of rotation. Default: the part's own span, or Z.
  std::optional<Point3> axis{};
  std::optional<int> sections{};
  /// Overrides `sections`: heights, radii or span fractions.
  std::vector<double> levels{};
  const Flowpath* flowpath = nullptr;
  /// Those that a mesh stands for. Its sections then lie on them.
  const std::vector<MeshedFace>* faces = nullptr;
  /// With one, the sections are lofted and measured against the input, and more are cut to meet it.
  std::optional<LoftDemand> demand{};
};

/// How far the input between the end sections lies from the loft through the sections.
struct LoftMiss {
  double greatest = 0;
  double p95 = 0;
  Point3 place{};
};

/// What it took to choose the sections.
struct SliceWork {
  /// The levels that were tried.
  size_t cuts = 0;
  size_t lofts = 0;
  /// Of the sections of all those lofts.
  size_t points = 0;
};

/// The work after which no more sections are tried, for an input of so many points. It may be passed only
/// by the first sections, whose number the options give.
SliceWork most_work(size_t input_points);

struct Slices {
  /// Each in its order. A closed one repeats its first point.
  std::vector<std::vector<Point3>> sections;
  /// Their closure, and their corners where the input shows those.
  Structure structure{};
  /// Of each section; none if they are the cloud's own layers.
  std::vector<double> levels{};
  SliceBy by = SliceBy::kPlane;
  Point3 axis{0, 0, 1};
  size_t outliers = 0;
  /// The share of the input's surface that lies beyond the end sections.
  double left_out = 0;
  /// The point tolerance that suits the scatter of the sections' points, or the demand.
  double tolerance = 0;
  std::optional<LoftMiss> miss{};
  /// If not, a note says why.
  bool is_achieved = true;
  std::vector<std::string> notes{};
  SliceWork work{};
};

/// Sections of one blade, wing, hull or duct from a mesh, from a cloud of layers, or from a scan.
/// Throws Error.
Slices slice(const Mesh& cloud, const SliceOptions& options);

}  // namespace fairloft
