#include "machine/trimming.h"

#include <fmt/core.h>

#include <map>

#include "curve/spline_fit.h"
#include "geometry/polygon.h"
#include "geometry/quadrature.h"

namespace fairloft {
namespace {

/// Where the blade's line at one u starts and ends, and how the fillet joins it to the hub.
struct Line {
  double low = 0;
  double high = 0;
  Point3 on_blade{};
  Point3 centre{};
  Point3 on_hub{};
  Point3 at_tip{};
  Point2 hub_place{};
  Point2 tip_place{};

  [[nodiscard]] Point3 on_fillet(double share) const {
    const Point3 from = on_hub - centre;
    const Point3 to = on_blade - centre;
    const double angle = std::atan2(norm(cross(from, to)), dot(from, to));
    if (!(angle > 1e-6) || norm(to - from) < 1e-9 * norm(centre)) return mix(on_hub, on_blade, share);
    return centre +
           (1 / std::sin(angle)) * (std::sin((1 - share) * angle) * from + std::sin(share * angle) * to);
  }
};

class FaceTrimmer {
 public:
  FaceTrimmer(const Machine& machine, const Blade& blade, size_t face, double clearance, double fillet)
      : machine_(machine),
        axis_(machine.spec.axis),
        blade_(blade),
        face_(face),
        clearance_(clearance),
        fillet_(fillet),
        basis_(blade.edge_basis(face, fillet > 0 ? 2 : 1)) {
    creases_ = {is_crease((face + blade.face_count() - 1) % blade.face_count()), is_crease(face)};
    if (creases_[0] && creases_[1] && blade.face(face).poles.front().size() < 8) fillet_ = 0;
  }

  void add_to(TrimmedBlade& result, std::vector<Brep::Face>& fillets) {
    const Spline3 root = curve(&Line::on_hub);
    const Spline3 foot = fillet_ > 0 ? curve(&Line::on_blade) : root;
    const Spline3 tip = curve(&Line::at_tip);
    const Spline2 lows = fit_spline(basis_, [&](double u) { return Point2{u, line(u).low}; });
    const Spline2 highs = fit_spline(basis_, [&](double u) { return Point2{u, line(u).high}; });
    const double from = std::ranges::min(lows.poles, {}, &Point2::y).y;
    const double to = std::ranges::max(highs.poles, {}, &Point2::y).y;
    const BSplineSurface surface = with_columns(blade_.face(face_), [&](const Spline3& column) {
      const double margin = 0.013 * (to - from);
      return cut_out(column, column.basis.inside(from - margin), column.basis.inside(to + margin));
    });
    result.faces.push_back(
        {surface, {{{foot, lows}, border(basis_.end()), {tip, highs}, border(basis_.start())}}});
    result.root.push_back({root, fit_spline(basis_, [&](double u) { return line(u).hub_place; })});
    result.tip.push_back({tip, fit_spline(basis_, [&](double u) { return line(u).tip_place; })});
    result.volume += flux(surface, [&](double u) { return Interval{lows.at(u).y, highs.at(u).y}; });
    if (fillet_ == 0) return;
    fillets.push_back(fillet_face(root, foot));
    result.blade_faces.push_back(face_);
    result.volume += flux(std::get<BSplineSurface>(fillets.back().surface), [](double) {
      return Interval{0, 1};
    });
  }

 private:
  [[nodiscard]] bool is_crease(size_t after_face) const {
    const size_t next = (after_face + 1) % blade_.face_count();
    return norm(blade_.outward(after_face, blade_.face(after_face).knots_u.back(), 0) -
                blade_.outward(next, blade_.face(next).knots_u.front(), 0)) > 1e-4;
  }

  [[nodiscard]] double radius_at(double u) const {
    constexpr double kRunOut = 5;
    double radius = fillet_;
    for (size_t end = 0; end < 2 && fillet_ > 0; ++end) {
      const double way =
          std::min(1.0, std::abs(u - (end == 0 ? basis_.start() : basis_.end())) / (kRunOut * fillet_));
      if (creases_[end]) radius *= 1 - std::pow(1 - way, 3);
    }
    return radius;
  }

  const Line& line(double u) {
    const auto [entry, is_new] = lines_.try_emplace(u);
    Line& line = entry->second;
    if (!is_new) return line;
    const double radius = radius_at(u);
    const auto centre_of = [&](const SurfaceJet& jet) {
      return jet.position + radius * unit(cross(jet.du, jet.dv));
    };
    line.low = blade_.solve(
        face_, u, 0,
        [&](const SurfaceJet& jet) {
          return machine_.hub.place_of(axis_.meridional(centre_of(jet))).y - radius;
        },
        radius > 0 ? "a root fillet of this radius" : "the hub");
    line.high = machine_.tip(blade_, face_, u, clearance_);
    const SurfaceJet jet = blade_.jet(face_, u, line.low);
    if (line.high <= line.low) {
      throw Error(
          fmt::format("the root fillet and the tip clearance leave nothing of it near {}; make them smaller",
                      place_text(axis_.meridional(jet.position))));
    }
    std::tie(line.on_blade, line.centre, line.at_tip) =
        std::tuple(jet.position, centre_of(jet), blade_.at(face_, u, line.high));
    line.hub_place = {blade_.angle(face_, u, line.centre),
                      machine_.hub.place_of(axis_.meridional(line.centre)).x};
    line.on_hub =
        radius > 0 ? axis_.point(machine_.hub.at(line.hub_place.y), line.hub_place.x) : line.on_blade;
    line.tip_place = {blade_.angle(face_, u, line.at_tip),
                      machine_.shroud.place_of(axis_.meridional(line.at_tip)).x};
    return line;
  }

  Spline3 curve(Point3 Line::*part) {
    return fit_space_spline(basis_, [&](double u) { return line(u).*part; });
  }

  Brep::Side border(double u) {
    const Line& own = line(u);
    return {cut_out(IsoLines(blade_.face(face_)).at_u(u), own.low, own.high),
            straight_places(own.low, own.high, {u, own.low}, {u, own.high})};
  }

  Brep::Face fillet_face(const Spline3& root, const Spline3& foot) {
    const Basis across = Basis::on_breaks({0, 1.0 / 3, 2.0 / 3, 1}, false);
    const BSplineSurface surface =
        fit_surface(basis_, across, [&](double u, double share) { return line(u).on_fillet(share); });
    const auto end = [&](double u, bool runs_out) -> Brep::Side {
      const Spline2 places = straight_places(0, 1, {u, 0}, {u, 1});
      if (runs_out) return {line(u).on_hub, places};
      return {IsoLines(surface).at_u(u), places};
    };
    const auto along = [&](double share) {
      return straight_places(basis_.start(), basis_.end(), {basis_.start(), share}, {basis_.end(), share});
    };
    const Line* before = nullptr;
    for (const auto& [u, here] : lines_) {
      if (before != nullptr && dot(here.centre - before->centre, here.on_blade - before->on_blade) < 0) {
        throw Error(fmt::format("the root fillet is too large for the hollow near {}; make it smaller",
                                place_text(axis_.meridional(here.on_blade))));
      }
      before = &here;
    }
    return {surface,
            {{{root, along(0)},
              end(basis_.end(), creases_[1]),
              {foot, along(1)},
              end(basis_.start(), creases_[0])}}};
  }

  /// Of the field whose size is radius times angle, round the axis. Its divergence is 1, and no wall takes
  /// any of it.
  [[nodiscard]] double flux(const BSplineSurface& surface,
                            const std::function<Interval(double)>& range) const {
    constexpr int kSteps = 8;
    const SurfacePatches patches(surface);
    double sum = 0;
    for (int span = 0; span < basis_.span_count(); ++span) {
      for (const auto& [place, weight] : kGauss) {
        const double u = basis_.span(span).start + place * basis_.span(span).width;
        const auto [low, high] = range(u);
        for (int k = 0; k < kSteps * count_of(kGauss); ++k) {
          const QuadraturePoint across = kGauss[k % kGauss.size()];
          const int step = k / count_of(kGauss);
          const SurfaceJet jet = patches.jet({u, mix(low, high, (step + across.place) / kSteps)});
          sum += weight * basis_.span(span).width * across.weight * (high - low) / kSteps *
                 blade_.angle(face_, u, jet.position) *
                 dot(cross(axis_.direction(), jet.position), cross(jet.du, jet.dv));
        }
      }
    }
    return sum;
  }

  const Machine& machine_;
  const Axis& axis_;
  const Blade& blade_;
  size_t face_;
  double clearance_;
  double fillet_;
  Basis basis_;
  std::array<bool, 2> creases_{};
  std::map<double, Line> lines_;
};

}  // namespace

TrimmedBlade trim_blade(const Machine& machine, const Blade& blade, double clearance, double fillet) {
  TrimmedBlade result;
  std::vector<Brep::Face> fillets;
  for (size_t face = 0; face < blade.face_count(); ++face) result.blade_faces.push_back(face);
  for (size_t face = 0; face < blade.face_count(); ++face)
    FaceTrimmer(machine, blade, face, clearance, fillet).add_to(result, fillets);
  result.faces.insert(result.faces.end(), fillets.begin(), fillets.end());
  for (const auto& [outline, wall] :
       {std::pair(&result.root, &machine.hub), std::pair(&result.tip, &machine.shroud)}) {
    std::vector<Point2> loop = footprint_of(*outline).loop;
    loop.push_back(loop.front());
    if (const auto crossing = find_crossing(loop)) {
      throw Error(fmt::format(
          "it runs into itself where it is trimmed, near {}; add a section there, or make the fillet smaller",
          place_text(wall->at(loop[crossing->first].x))));
    }
  }
  return result;
}

Footprint footprint_of(const Brep::Loop& loop) {
  std::vector<Point2> points;
  for (const Brep::Side& side : loop) {
    for (int span = 0; span < side.places.basis.span_count(); ++span) {
      const SpanCurve<Point2> curve = side.places.span_curve(span);
      for (const double share : {0.0, 0.5}) {
        const Point2 place = curve.jet(curve.start + share * curve.width).position;
        points.push_back({place.y, place.x});
      }
    }
  }
  return Footprint(points);
}

}  // namespace fairloft
