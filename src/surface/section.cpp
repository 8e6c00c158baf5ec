#include "surface/section.h"

#include "geometry/trace.h"

namespace fairloft {

Section::Section(const Contour& contour) {
  constexpr int kStationsPerSpan = 9;
  constexpr int kFewestStations = 500;
  if (contour.vertices.size() == 1) {
    curve_.contour = contour;
    return;
  }
  curve_ = fair_contour(contour, true);
  double length = 0;
  for (const FairedPiece<Point3>& piece : curve_.pieces) {
    const std::vector<Station> stations =
        trace(piece.spline, std::max(kStationsPerSpan, kFewestStations / piece.spline.basis.span_count()));
    Graph& parameters = parameters_.emplace_back();
    for (const Station& station : stations) parameters.add(station.along / stations.back().along, station.t);
    starts_.push_back(length);
    length += stations.back().along;
  }
  for (double& start : starts_) start /= length;
}

int Section::extrema_alone() const {
  return pieces().empty() || plane() ? curvature_extrema()
                                     : fair_contour(curve_.contour).result.curvature_extrema;
}

Section::Location Section::locate(double place, double near) const {
  constexpr double kRounding = 1e-9;
  const double lap = curve_.contour.closed ? std::floor(near) : 0;
  const size_t index = std::ranges::upper_bound(starts_, near - lap) - starts_.begin() - 1;
  const double end = index + 1 < starts_.size() ? starts_[index + 1] : 1;
  double share = (place - lap - starts_[index]) / (end - starts_[index]);
  if (std::abs(share - std::round(share)) < kRounding) share = std::round(share);
  const Basis& basis = pieces()[index].spline.basis;
  if (!basis.periodic()) return {index, share >= 1 ? basis.end() : parameters_[index].at(share)};
  return {index, parameters_[index].at(share - std::floor(share)) + basis.range() * std::floor(share)};
}

double Section::share_of(double place, double from, double to) const {
  const auto parameter = [&](double own) { return locate(own, (from + to) / 2).t; };
  return (parameter(place) - parameter(from)) / (parameter(to) - parameter(from));
}

Section::Part Section::between(double from, double to) const {
  const auto point = [](Point3 position) {
    return Spline3{Basis::on_breaks({0, 1}, false, 1), {position, position}};
  };
  if (pieces().empty()) return {point(curve_.contour.vertices.front().position), 0, 1, {{0, 0}}};
  const Location first = locate(from, (from + to) / 2);
  const FairedPiece<Point3>& piece = pieces()[first.piece];
  Part part{piece.spline, first.t, locate(to, (from + to) / 2).t};
  if (part.to <= part.from) return {point(piece.spline.at(part.from))};
  const Basis& basis = piece.spline.basis;
  const double period = piece.is_loop() ? basis.range() : 0;
  part.is_cut = {piece.is_loop() || part.from > basis.start(), piece.is_loop() || part.to < basis.end()};
  for (size_t i = 0; i < piece.feet.size() - (piece.is_loop() ? 1 : 0); ++i) {
    double t = piece.feet[i];
    if (period > 0) t = std::max(part.from, t - period * std::floor((t - part.from) / period));
    // A point on the seam must not fall between two laps.
    if (period > 0 && t > part.to && t > part.from + (1 - kNegligible) * period) t = part.from;
    if (t >= part.from && t <= part.to) part.feet.push_back({piece.vertices[i], t});
  }
  return part;
}

}  // namespace fairloft
