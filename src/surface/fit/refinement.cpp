#include "surface/fit/refinement.h"

#include <map>

namespace fairloft {
namespace {

/// Whether the section's own rib, on the net's knots and within the bounds, misses the point about as far.
bool is_missed_by_rib(const Miss& miss, const Description& shape, const Ribs& ribs, const Net& net) {
  Spline3 rib = on_finer_basis(ribs.curve(miss.section, miss.strip), net.basis_u(miss.strip));
  for (Point3& pole : rib.poles) {
    for (const Plane& bound : shape.bounds) pole += std::max(-bound.height(pole), 0.0) * bound.normal();
  }
  const Mark& mark = miss.gap.mark;
  return norm(rib.at(project(rib, mark.position, mark.u)) - mark.position) > miss.gap.miss / 2;
}

/// A span is no use halved while one that shares its poles is far wider.
int widest_near(const Basis& basis, int own) {
  constexpr double kFarWider = 1.4;
  std::pair<double, int> widest(0, own);
  for (int step = -3; step <= 3; ++step) {
    const int span = basis.periodic() ? wrap(own + step, basis.span_count())
                                      : std::clamp(own + step, 0, basis.span_count() - 1);
    widest = std::max(widest, {basis.span(span).width / std::pow(kFarWider, std::abs(step)), span});
  }
  return widest.second;
}

Basis halved(const Basis& basis, const std::set<int>& spans) {
  if (spans.empty()) return basis;
  std::vector<double> breaks = basis.breaks();
  for (const int span : spans) breaks.push_back(basis.span(span).start + basis.span(span).width / 2);
  std::ranges::sort(breaks);
  return Basis::on_breaks(breaks, basis.periodic());
}

}  // namespace

std::vector<Miss> stalled_misses(const Gaps& before, const Gaps& after, double tolerance, double least) {
  constexpr double kShrunk = 0.3;
  std::map<std::pair<int, size_t>, double> excesses;
  for_each_gap(after, [&](const Gap& gap, int j, size_t /*strip*/) {
    if (gap.miss > tolerance) excesses[{j, gap.mark.point}] = gap.miss - tolerance;
  });
  std::vector<Miss> misses;
  for_each_gap(before, [&](const Gap& gap, int j, size_t strip) {
    const auto found = excesses.find({j, gap.mark.point});
    if (gap.miss > tolerance && found != excesses.end() &&
        found->second > std::max(kShrunk * (gap.miss - tolerance), least))
      misses.push_back({j, strip, gap});
  });
  return misses;
}

FinerKnots knots_for(const std::vector<Miss>& misses, const Description& shape, const Ribs& ribs,
                     const Net& net, SpanKnots along) {
  // Of the step from point to point, and from section to section.
  constexpr double kFinest = 1.0 / 16;
  std::vector<double> sections;
  std::vector<std::set<int>> spans(net.strip_count());
  for (const Miss& miss : misses) {
    const Basis& basis = net.basis_u(miss.strip);
    const int span = widest_near(basis, basis.span_at(miss.gap.mark.u));
    const bool may_part = basis.degree() > 1 && shape.most_poles == 0;
    const double points =
        may_part ? basis.span(span).width / basis.range() * count_of(ribs.marks[miss.section][miss.strip])
                 : 0;
    const double steps = along.width_at(miss.section);
    // With two poles to a point, a section can meet its points alone, and is held back by its neighbours.
    const bool is_rib_at_fault = (points > 0.5 || steps <= 1) && is_missed_by_rib(miss, shape, ribs, net);
    if (points > kFinest && ((steps <= 1 && points > 2 * steps) || steps <= kFinest || is_rib_at_fault)) {
      spans[miss.strip].insert(span);
    } else if (may_part || !is_missed_by_rib(miss, shape, ribs, net)) {
      sections.push_back(miss.section);
    }
  }
  along.refine(sections, kFinest);
  std::vector<Basis> bases = net.columns.bases;
  for (size_t strip = 0; strip < bases.size(); ++strip) bases[strip] = halved(bases[strip], spans[strip]);
  return {{std::move(bases), shape.is_cyclic()}, std::move(along)};
}

}  // namespace fairloft
