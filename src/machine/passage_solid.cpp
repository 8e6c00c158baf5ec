#include "curve/spline_fit.h"
#include "machine/passage.h"
#include "machine/trimming.h"

namespace fairloft {
namespace {

/// A wall's face between two chains of sides that each run from the inlet to the outlet, and the arcs that
/// close them.
struct WallFace {
  WallFace(const Wall& wall, Interval range, const std::array<Brep::Loop, 2>& chains) {
    for (size_t end = 0; end < 2; ++end) {
      const double t = end == 0 ? range.low : range.high;
      const auto angle = [&](const Brep::Loop& chain) {
        return (end == 0 ? chain.front() : chain.back()).places.poles.back().x;
      };
      arcs[end] = {wall.at(t), angle(chains[0]), angle(chains[1])};
    }
    Brep::Loop loop = chains[0];
    loop.push_back(side_along(arcs[1], range.high));
    loop.insert(loop.end(), chains[1].rbegin(), chains[1].rend());
    loop.push_back(side_along(arcs[0], range.low));
    face = {cut_out(wall.spline(), range.low, range.high), {loop}};
  }

  std::array<Brep::Ring, 2> arcs;
  Brep::Face face;
};

}  // namespace

std::pair<Brep::Face, std::array<Brep::Side, 3>> Passage::duct_face(const Duct& duct,
                                                                    const Brep::Side& border) const {
  const auto [low, high] = duct.span;
  const Basis along = Basis::on_breaks(even_breaks(0, 1, 24), false);
  const Basis across = Basis::on_breaks(even_breaks(low, high, 24), false);
  const auto polar = [&](double way, double v) { return on_duct(duct, way, duct.span.share_of(v)); };
  const BSplineSurface surface =
      fit_surface(along, across, [&](double way, double v) { return position(polar(way, v), 0); });
  const IsoLines lines(surface);
  const std::array edges{lines.at_v(low), lines.at_v(high), lines.at_u(1)};
  const Brep::Face face{surface,
                        {{{edges[0], straight_places(0, 1, {0, low}, {1, low})},
                          {edges[2], straight_places(low, high, {1, low}, {1, high})},
                          {edges[1], straight_places(0, 1, {0, high}, {1, high})},
                          {border.edge, straight_places(low, high, {0, low}, {0, high})}}}};
  const auto on_wall = [&](double v, double WallPlaces::*wall) {
    return fit_spline(along, [&](double way) {
      return Point2{polar(way, v).angle, mix(duct.from.*wall, duct.to.*wall, way)};
    });
  };
  const Spline2 on_end = fit_spline(across, [&](double v) {
    return Point2{polar(1, v).angle, duct.span.share_of(v)};
  });
  return {face,
          {{{edges[0], on_wall(low, &WallPlaces::hub)},
            {edges[1], on_wall(high, &WallPlaces::shroud)},
            {edges[2], on_end}}}};
}

Brep Passage::solid() const {
  Brep brep{.axis = machine_.spec.axis, .first_faces_outward = machine_.hub.side() < 0};
  const TrimmedBlade main = trim_blade(machine_, blade_, 0, 0);
  std::array<Brep::Loop, 2> roots;
  std::array<Brep::Loop, 2> tips;
  std::array<Brep::Loop, 2> ends;
  for (size_t side = 0; side < 2; ++side) {
    const size_t face = flanks_[side].face;
    const double turn = side == 0 ? 0 : machine_.spec.pitch();
    const auto add_to_walls = [&](const Brep::Side& root, const Brep::Side& tip) {
      roots[side].push_back(brep.turned(root, turn, true));
      tips[side].push_back(brep.turned(tip, turn, true));
    };
    for (size_t end = 0; end < 2; ++end) {
      const Duct& duct = ducts_[end][side];
      const bool is_last_border = duct.u > mix(flanks_[side].us.front(), flanks_[side].us.back(), 0.5);
      const auto [wall, sides] = duct_face(duct, main.faces[face].loops.front()[is_last_border ? 1 : 3]);
      if (end == 1) add_to_walls(main.root[face], main.tip[face]);
      add_to_walls(sides[0], sides[1]);
      ends[end].push_back(brep.turned(sides[2], turn, true));
      brep.add_turned({wall}, turn);
    }
    brep.add_turned({main.faces[face]}, turn);
  }
  const WallPlaces inlet = ducts_[0][0].to;
  const WallPlaces outlet = ducts_[1][0].to;
  WallFace hub(machine_.hub, {inlet.hub, outlet.hub}, roots);
  WallFace shroud(machine_.shroud, {inlet.shroud, outlet.shroud}, tips);
  for (size_t k = 1; k < machine_.blades.size(); ++k) {
    const TrimmedBlade splitter = trim_blade(machine_, machine_.blades[k], 0, 0);
    brep.add_turned(splitter.faces, 0);
    hub.face.loops.push_back(splitter.root);
    shroud.face.loops.push_back(splitter.tip);
  }
  for (size_t end = 0; end < 2; ++end) {
    brep.faces.push_back(
        {straight_places(0, 1, hub.arcs[end].meridional, shroud.arcs[end].meridional),
         {{side_along(hub.arcs[end], 0), ends[end][1], side_along(shroud.arcs[end], 1), ends[end][0]}}});
  }
  brep.faces.insert(brep.faces.begin(), {hub.face, shroud.face});
  return brep;
}

}  // namespace fairloft
