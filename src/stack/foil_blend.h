#pragma once

#include "stack/foil.h"
#include "stack/law.h"

namespace fairloft {

/// The section anywhere along the span, blended from the airfoils that are named on either side.
class FoilBlend {
 public:
  /// The blend is smooth along the span but at the `kinks`, which rise. Throws Error, naming the airfoil.
  FoilBlend(const std::vector<Planform::Named>& airfoils, const std::vector<double>& kinks);

  /// With the thickness that a smooth law through those of the airfoils has there.
  [[nodiscard]] Foil at(double span) const;

 private:
  struct Node {
    double span = 0;
    size_t foil = 0;
    bool is_kink = false;
  };

  [[nodiscard]] const Foil& foil(size_t node) const { return foils_[nodes_[node].foil]; }
  /// How fast the section changes from this node to the next.
  [[nodiscard]] double pace(size_t node) const;
  void add_secant(Foil& sum, double weight, size_t node) const;
  /// That at a node, for the interval that starts at `own`.
  void add_slope(Foil& sum, double weight, size_t node, size_t own) const;

  std::vector<Foil> foils_;
  std::vector<Node> nodes_;
  Law thickness_;
  /// Of the trailing edge. The blend's own would turn over beside a sharp edge among blunt ones.
  Law base_;
};

}  // namespace fairloft
