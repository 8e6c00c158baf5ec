#pragma once

#include "surface/fit/smooth_map.h"
#include "surface/fit/span_choice.h"

namespace fairloft {

/// Which places between the tracks go on into each other.
enum class Pacing {
  /// Equal shares of the sketches' natural parameters, with their paces smoothed along the span.
  kSmoothed,
  /// The same, as they are.
  kOwn,
  /// Points of the same number, where all sections have equally many.
  kNumbered,
};

/// The parameter u that the pieces of a strip share. It is the mean of their own, bent smoothly in each.
class StripParameter {
 public:
  /// The strip must outlive it.
  StripParameter(const Description& shape, const Strip& strip, Pacing pacing);

  [[nodiscard]] double range() const { return range_; }
  /// That of each track but the last.
  [[nodiscard]] const std::vector<double>& tracks() const { return tracks_; }
  /// The parameter of a section's sketch at `u`.
  [[nodiscard]] double own(size_t section, double u) const;
  /// The other way.
  [[nodiscard]] double common(size_t section, double t) const;

 private:
  const Strip* strip_;
  double range_ = 0;
  std::vector<double> tracks_;
  /// From the share of u to that of each piece's parameter.
  std::vector<SmoothMap> maps_;
  /// Of the share of u, before those maps; none with the sketches' own pace.
  std::vector<Spline2> shifts_;
};

/// The parameters of all strips and the rules along the span that predict the sections best together.
struct Correspondence {
  std::vector<StripParameter> parameters;
  SpanChoice span;
  /// See span_uncertainties().
  std::vector<double> uncertainties{};
};

Correspondence choose_correspondence(const Description& shape);

}  // namespace fairloft
