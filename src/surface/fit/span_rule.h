#pragma once

#include "geometry/motion.h"
#include "surface/fit/net.h"

namespace fairloft {

/// How the sections of a run are interpolated along the span.
struct SpanRule {
  /// kTaut keeps to the calmer side of each section, as at a shoulder. The others are splines of that degree.
  enum class Form { kTaut, kCubic, kQuintic };

  Form form = Form::kTaut;
  /// If it interpolates in a frame that turns with the sections: the rotation vector of each in the run, and
  /// the point that they turn about.
  std::vector<Point3> turns{};
  Point3 pivot{};
};

/// The sections between the given ones of a curved run, by one rule. Like columns of `rows` go on into each
/// other.
class Interpolant {
 public:
  Interpolant(const Description& shape, const Run& run, const SpanRule& rule,
              const std::vector<double>& stations, const PoleRows& rows);

  /// The section `left_out` has no say.
  [[nodiscard]] std::vector<Point3> at(double v, int left_out = -1) const;

 private:
  /// A section, or what stands for the tangent at an end of the run.
  struct Node {
    double v = 0;
    int section = 0;
    std::vector<Point3> row;
    Point3 turn{};
    /// Whether it lies a little way into the ruled run that this one is tangent to.
    bool is_tangent = false;
  };

  void add_beyond(const Description& shape, int end, int way, const std::vector<double>& stations,
                  const PoleRows& rows);
  [[nodiscard]] static std::vector<double> taut_weights(const std::vector<const Node*>& nodes, double v);

  SpanRule::Form form_;
  std::optional<Point3> pivot_;
  std::vector<Node> nodes_;
};

}  // namespace fairloft
