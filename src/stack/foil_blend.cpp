#include "stack/foil_blend.h"

#include "solver/naming.h"
#include "solver/parallel.h"

namespace fairloft {

FoilBlend::FoilBlend(const std::vector<Planform::Named>& airfoils, const std::vector<double>& kinks) {
  std::vector<const Airfoil*> distinct;
  for (const Planform::Named& named : airfoils) {
    const size_t index = std::ranges::find(distinct, named.airfoil.get()) - distinct.begin();
    if (index == distinct.size()) distinct.push_back(named.airfoil.get());
    nodes_.push_back({named.span, index, std::ranges::binary_search(kinks, named.span)});
  }
  nodes_.front().is_kink = nodes_.back().is_kink = true;
  foils_.resize(distinct.size());
  for_each_index(distinct.size(), [&](size_t k) {
    foils_[k] = naming(distinct[k]->name, [&] { return foil_of(*distinct[k]); });
  });
  Graph thicknesses;
  Graph bases;
  for (const Node& node : nodes_) {
    thicknesses.add(node.span, foils_[node.foil].thickness());
    bases.add(node.span, foils_[node.foil].base());
  }
  base_ = Law::pchip(bases, kinks);
  thickness_ = Law::pchip(thicknesses, kinks);
}

double FoilBlend::pace(size_t node) const {
  double sum = 0;
  for (int i = -Foil::kSides; i <= Foil::kSides; ++i) sum += norm(foil(node + 1).at(i) - foil(node).at(i));
  return sum / (nodes_[node + 1].span - nodes_[node].span);
}

void FoilBlend::add_secant(Foil& sum, double weight, size_t node) const {
  const double rate = weight / (nodes_[node + 1].span - nodes_[node].span);
  sum.add(rate, foil(node + 1));
  sum.add(-rate, foil(node));
}

void FoilBlend::add_slope(Foil& sum, double weight, size_t node, size_t own) const {
  if (nodes_[node].is_kink) {
    add_secant(sum, weight, own);
    return;
  }
  // Less than none of a round edge would hook outward.
  if (foil(node - 1).roundness != foil(node).roundness || foil(node + 1).roundness != foil(node).roundness)
    return;
  // The slower side counts more, so that nothing overshoots; all points have the same weights.
  const double before = pace(node - 1);
  const double after = pace(node);
  if (before == 0 || after == 0) return;
  add_secant(sum, weight * after / (before + after), node - 1);
  add_secant(sum, weight * before / (before + after), node);
}

Foil FoilBlend::at(double span) const {
  if (span >= nodes_.back().span) return foil(nodes_.size() - 1);
  if (span <= nodes_.front().span) return foil(0);
  const size_t node = std::ranges::upper_bound(nodes_, span, {}, &Node::span) - nodes_.begin() - 1;
  if (nodes_[node].foil == nodes_[node + 1].foil || span == nodes_[node].span) return foil(node);
  const double width = nodes_[node + 1].span - nodes_[node].span;
  const double t = (span - nodes_[node].span) / width;
  double share = t * t * (3 - 2 * t);
  const Interval thickness{foil(node).thickness(), foil(node + 1).thickness()};
  if (foil(node).roundness > foil(node + 1).roundness && thickness.width() < 0 && !nodes_[node + 1].is_kink) {
    // A root loses its roundness as it loses its thickness, and arrives at the airfoil without a fold.
    share = 1 - power<2>(1 - thickness.share_of(thickness_.at(span)));
  }
  Foil sum;
  sum.add(1 - share, foil(node));
  sum.add(share, foil(node + 1));
  add_slope(sum, width * t * (1 - t) * (1 - t), node, node);
  add_slope(sum, -width * t * t * (1 - t), node + 1, node);
  if (nodes_[node].is_kink && nodes_[node + 1].is_kink) return sum;
  sum.set_thickness(thickness_.at(span));
  if (sum.roundness == 0 && sum.base() > 0) sum.set_base(base_.at(span));
  return sum;
}

}  // namespace fairloft
