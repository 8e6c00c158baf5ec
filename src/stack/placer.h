#pragma once

#include "stack/foil_blend.h"

namespace fairloft {

/// A planform's section at any span, between its rows too. The planform must outlive this.
class Placer {
 public:
  /// Its quantities may turn at the `kinks`, which rise. Throws Error.
  Placer(const Planform& planform, const std::vector<double>& kinks, std::optional<EdgeThickness> edge);

  struct Shape {
    Foil foil;
    double chord = 0;
    /// Whether it is too thin for the edge that was asked for.
    bool is_too_thin = false;
  };

  /// The ends that have no chord.
  [[nodiscard]] Law::Tips tips() const { return tips_; }
  [[nodiscard]] Shape shape_at(double span) const;
  /// The points of the shape with these indices.
  [[nodiscard]] std::vector<Point3> placed(double span, const Shape& shape,
                                           const std::vector<int>& indices) const;

 private:
  struct ShareLaw {
    Law law{};
    bool is_length = false;

    [[nodiscard]] double length(double span, double chord) const {
      return law.at(span) * (is_length ? 1 : chord);
    }
  };

  [[nodiscard]] ShareLaw share_law(const Planform::Share& share, const std::vector<double>& kinks) const;
  /// Along the planform's axes, as are the next two.
  [[nodiscard]] Point3 pivot_at(double span) const;
  [[nodiscard]] Point3 mitred_up(double span) const;
  /// Where a unit along and above the chord go before the twist.
  [[nodiscard]] std::pair<Point3, Point3> directions_at(double span) const;
  [[nodiscard]] Point3 wrapped(double radius, Point2 offset) const;

  const Planform& planform_;
  std::optional<EdgeThickness> edge_;
  Law::Tips tips_;
  FoilBlend foils_;
  Law chord_, twist_, sweep_, reach_, rise_, roll_, pitch_, skew_, rake_;
  ShareLaw pivot_, pivot_height_, thickness_, camber_;
};

}  // namespace fairloft
