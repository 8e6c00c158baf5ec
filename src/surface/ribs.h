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
  /// For each section.
  std::vector<std::vector<Foot>> feet;
  /// The parameter u of each track inside the panel.
  std::vector<double> edges;
  /// Whether each rib meets its points and is as fair as its section.
  bool lossless = true;
};

/// The parameter u is the mean length along the sections, bent smoothly in each so that a track has one u.
std::vector<Panel> make_panels(const std::vector<Section>& sections, const std::vector<Track>& tracks);

/// The panels' ribs with clamped knots. A panel that closes on itself is cut in two, at an edge if it has one,
/// since a face that borders itself troubles many CAD systems.
std::vector<Ribs> faces_of(const std::vector<Panel>& panels, bool closed);

}  // namespace fairloft
