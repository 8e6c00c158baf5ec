#pragma once

#include <vector>

#include "surface/pairing.h"
#include "surface/section.h"
#include "surface/skin.h"

namespace fairloft {

/// The sections from one crease to the next, or right round if there is none, on common knots.
struct Panel {
  /// Where the surface passes a vertex of a section.
  struct Foot {
    int vertex = 0;
    double u = 0;
  };

  Ribs ribs;
  /// The same in each section's chart.
  std::vector<Spline2> flat_ribs;
  /// For each section.
  std::vector<std::vector<Foot>> feet;
  /// The parameters u between which its faces lie. Closed sections are parted at their round edges, which
  /// gives a blade its two sides, or else in the middle, since a face that borders itself troubles many CAD
  /// systems.
  std::vector<double> borders;
  /// The parameter u of each of its tracks but the last.
  std::vector<double> tracks;
  /// Whether each rib meets its points and is as fair as its section.
  bool lossless = true;
};

/// The parameter u is the mean length along the sections, bent smoothly in each so that a track has one u.
std::vector<Panel> make_panels(const std::vector<Section>& sections, const std::vector<Track>& tracks,
                               bool closed);

/// The panels' ribs cut at their borders.
std::vector<Ribs> faces_of(const std::vector<Panel>& panels, bool closed);

/// One section's faces in its chart.
std::vector<Spline2> flat_faces_of(const std::vector<Panel>& panels, size_t section);

}  // namespace fairloft
