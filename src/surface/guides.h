#pragma once

#include <vector>

#include "curve/faired_curve.h"
#include "fairloft/loft.h"
#include "surface/pairing/pairing.h"

namespace fairloft {

/// The guide curves of a loft. Each becomes a line of constant u, and the surface is then bent onto them, by
/// a blend that leaves the sections where they are: a Gordon surface.
class Guides {
 public:
  /// Throws Error, naming both, if a guide misses a section.
  Guides(const LoftOptions& options, const std::vector<Landmarks>& sections);

  /// Gives each guide a track: a crease that it runs along, or a new one. Edges nearby give way.
  void claim_tracks(std::vector<Track>& tracks, bool closed);

  /// `track_parameters` holds each track's u, counted on from face to face.
  void bend(Loft& loft, const std::vector<double>& track_parameters) const;

 private:
  struct Guide {
    std::vector<Point3> points;
    FairedCurve curve;
    /// For each section: the place on it, and the parameter on the guide.
    std::vector<double> places{};
    std::vector<double> parameters{};
    size_t track = 0;
  };

  double tolerance_;
  std::vector<Guide> guides_;
};

}  // namespace fairloft
