#pragma once

#include "surface/fit/span_rule.h"

namespace fairloft {

/// Like points of all sections, which stand for them in the choice of a rule.
struct Probes {
  PoleRows points;
  /// Unit vectors along the sections; zero at a crease.
  PoleRows tangents;
};

struct SpanChoice {
  std::vector<double> stations;
  /// For each run.
  std::vector<SpanRule> rules{};
  /// The root mean square distance by which the rules miss a section that is left out.
  double error = 0;
};

/// For each run, the stations and the rule that best predict each of its inner sections from the others.
/// Throws Error if two neighbours coincide.
SpanChoice choose_span_rules(const Description& shape, const Probes& probes);

/// For each interval, how far the rule may be from the truth there, judged by the sections at its ends.
std::vector<double> span_uncertainties(const Description& shape, const Probes& probes,
                                       const SpanChoice& choice);

}  // namespace fairloft
