// Compiles while all that release 0.1.0's headers declared keeps its name, its type and its order.
#include <fairloft/curve.h>
#include <fairloft/error.h>
#include <fairloft/loft.h>
#include <fairloft/save.h>
#include <fairloft/spline.h>

#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

namespace fairloft {

/// Becomes this type and no other.
template <class T>
struct Just {
  template <std::same_as<T> U>
  operator U() const {
    return {};
  }
};

template <class T>
using List = Just<std::vector<T>>;
using Number = Just<double>;
using Count = Just<int>;
using Index = Just<std::size_t>;
using Flag = Just<bool>;

void use_splines() {
  const Point3 point{.x = Number(), .y = Number(), .z = Number()};
  const BSplineCurve curve{.degree = Count(), .knots = List<double>(), .poles = std::vector{point}};
  const BSplineSurface surface{.degree_u = Count(),
                               .degree_v = Count(),
                               .knots_u = List<double>(),
                               .knots_v = List<double>(),
                               .poles = List<std::vector<Point3>>()};
  const std::vector<Point3> values{evaluate(curve, 0), evaluate(curve, 0, 1), evaluate(surface, 0, 0),
                                   evaluate(surface, 0, 0, 1, 1)};
}

void use_curves(std::span<const Point3> points) {
  const PointCondition condition{.point = Index(), .pinned = Flag(), .tangent = Point3(), .curvature = 0.5};
  const FairOptions options{.point_tolerance = Number(),
                            .closure = Closure::kOpen,
                            .corners = std::vector<std::size_t>(),
                            .conditions = std::vector{condition}};
  const FairCurve curve{.pieces = List<BSplineCurve>(),
                        .closed = Flag(),
                        .corners = List<std::size_t>(),
                        .normal = Point3(),
                        .length = Number(),
                        .curvature_extrema = Count(),
                        .inflections = Count(),
                        .torsion_extrema = Count(),
                        .torsion_sign_changes = Count(),
                        .max_distance = Number(),
                        .farthest_point = Index(),
                        .within_tolerance = Flag(),
                        .notes = List<std::string>()};
  for (const FairCurve& each : {curve, fair_curve(points), fair_curve(points, options)}) save(each, "a.step");
}

void use_lofts(std::span<const std::vector<Point3>> sections) {
  const LoftOptions options{.point_tolerance = Number(),
                            .closure = Closure::kClosed,
                            .find_corners = Flag(),
                            .cap = Flag(),
                            .guides = List<std::vector<Point3>>()};
  const Cap cap{.surface = BSplineSurface(), .borders = List<BSplineCurve>(), .gap = Number()};
  const Loft shape{.faces = List<BSplineSurface>(),
                   .stations = List<double>(),
                   .closed = Flag(),
                   .solid = Flag(),
                   .caps = std::array<std::optional<Cap>, 2>{cap},
                   .volume = Number(),
                   .section_extrema = Count(),
                   .span_extrema = Number(),
                   .max_distance = Number(),
                   .farthest_section = Index(),
                   .farthest_point = Index(),
                   .within_tolerance = Flag(),
                   .guide_distance = Number(),
                   .follows_guides = Flag(),
                   .sections_kept_fair = Flag(),
                   .self_intersects = Flag(),
                   .notes = List<std::string>()};
  for (const Loft& each : {shape, loft(sections), loft(sections, options)}) save(each, "a.step");
}

static_assert(Closure() == Closure::kAuto && std::is_base_of_v<std::runtime_error, Error>);

}  // namespace fairloft
