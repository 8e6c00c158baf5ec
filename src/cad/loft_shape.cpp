#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Builder.hxx>
#include <Geom2d_Line.hxx>
#include <GeomAPI.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Pln.hxx>

#include "cad/shape.h"
#include "geometry/polygon.h"
#include "geometry/surface.h"
#include "surface/quality.h"

namespace fairloft {
namespace {

/// The parameters v at which a face's knots are at least this many, with both its ends.
std::vector<double> knots_repeated(const BSplineSurface& face, int times) {
  std::vector<double> found;
  for (size_t k = 0; k + times <= face.knots_v.size(); ++k) {
    if (face.knots_v[k] == face.knots_v[k + times - 1] && (found.empty() || face.knots_v[k] > found.back()))
      found.push_back(face.knots_v[k]);
  }
  return found;
}

BSplineSurface part_between(const BSplineSurface& face, double from, double to) {
  if (from == face.knots_v.front() && to == face.knots_v.back()) return face;
  return with_columns(face, [&](const Spline3& column) { return cut_out(column, from, to); });
}

BSplineCurve column_of(const BSplineSurface& surface, bool is_last) {
  BSplineCurve curve{surface.degree_v, surface.knots_v, {}};
  for (const std::vector<Point3>& row : surface.poles)
    curve.poles.push_back(is_last ? row.back() : row.front());
  return curve;
}

BSplineCurve row_of(const BSplineSurface& surface, bool is_last) {
  return {surface.degree_u, surface.knots_u, is_last ? surface.poles.back() : surface.poles.front()};
}

bool is_point(const std::vector<Point3>& poles) { return extent(poles) <= Precision::Confusion(); }

/// The plane that a face of lines lies in, facing along du x dv.
std::optional<gp_Pln> plane_of(const BSplineSurface& face) {
  if (face.degree_u > 1) return std::nullopt;
  std::vector<Point3> outline = column_of(face, true).poles;
  for (auto row = face.poles.rbegin(); row != face.poles.rend(); ++row) outline.push_back(row->front());
  const Point3 area = area_vector(outline);
  const auto is_in_plane = [&](Point3 pole) {
    return std::abs(dot(pole - outline.front(), unit(area))) < Precision::Confusion() / 2;
  };
  if (!(norm(area) > 0) || !std::ranges::all_of(outline, is_in_plane)) return std::nullopt;
  return gp_Pln(kernel_point(outline.front()), kernel_direction(area));
}

enum class Form { kLine, kPlane, kCurved };

Form form_of(const BSplineSurface& face) {
  if (std::ranges::all_of(face.poles, is_point)) return Form::kLine;
  return plane_of(face) ? Form::kPlane : Form::kCurved;
}

/// Joins a loft's faces by shared edges. Other programs take a face to be smooth, so all are parted at kinks;
/// one alone is parted where it narrows to a vertex, or starts or stops being plane. The edges are known, so
/// nothing is left for sewing to guess, except along an end that is a line.
class LoftBuilder {
 public:
  explicit LoftBuilder(const Loft& loft) : loft_(loft) {
    builder_.MakeShell(shell_);
    const std::vector<double> kinks = knots_repeated(loft.faces.front(), loft.faces.front().degree_v);
    for (size_t j = 1; j < kinks.size(); ++j) {
      std::vector<BSplineSurface> band;
      for (const BSplineSurface& face : loft.faces)
        band.push_back(part_between(face, kinks[j - 1], kinks[j]));
      if (j == 1) rims_[0] = rims_[1] = rim_of(band, false);
      add_band(band);
    }
    for (size_t end = 0; end < 2 && loft.solid; ++end) close(end);
  }

  [[nodiscard]] const std::vector<TopoDS_Shape>& caps() const { return caps_; }

  TopoDS_Shape shape() {
    if (!loft_.solid) return shell_;
    for (const TopoDS_Shape& cap : caps_) builder_.Add(shell_, cap);
    if (line_gap_ > 0) sew();
    shell_.Closed(true);
    TopoDS_Solid solid;
    builder_.MakeSolid(solid);
    builder_.Add(solid, shell_);
    return solid;
  }

 private:
  /// A section: for each face an edge, which is null where the face has narrowed to a point.
  struct Rim {
    std::vector<TopoDS_Vertex> vertices;
    std::vector<TopoDS_Edge> edges;
    /// The poles of all edges.
    std::vector<Point3> outline;
  };

  [[nodiscard]] TopoDS_Vertex vertex(Point3 point) const {
    TopoDS_Vertex result;
    builder_.MakeVertex(result, kernel_point(point), Precision::Confusion());
    return result;
  }

  [[nodiscard]] TopoDS_Edge edge(const BSplineCurve& curve, const TopoDS_Vertex& from,
                                 const TopoDS_Vertex& to) const {
    TopoDS_Edge result;
    if (is_point(curve.poles)) {
      builder_.MakeEdge(result);
      builder_.Degenerated(result, true);
    } else {
      builder_.MakeEdge(result, kernel_curve(curve), Precision::Confusion());
    }
    builder_.Add(result, from.Oriented(TopAbs_FORWARD));
    builder_.Add(result, to.Oriented(TopAbs_REVERSED));
    builder_.Range(result, curve.knots.front(), curve.knots.back());
    return result;
  }

  [[nodiscard]] Rim rim_of(const std::vector<BSplineSurface>& band, bool is_last) const {
    std::vector<BSplineCurve> curves;
    curves.reserve(band.size());
    for (const BSplineSurface& face : band) curves.push_back(row_of(face, is_last));
    Rim rim{{vertex(curves.front().poles.front())}, {}, {}};
    for (const BSplineCurve& curve : curves) {
      rim.vertices.push_back(is_point(curve.poles) ? rim.vertices.back() : vertex(curve.poles.back()));
      rim.outline.insert(rim.outline.end(), curve.poles.begin(), curve.poles.end());
    }
    const TopoDS_Vertex last = rim.vertices.back();
    for (TopoDS_Vertex& each : rim.vertices) {
      if (loft_.closed && each.IsSame(last)) each = rim.vertices.front();
    }
    for (size_t k = 0; k < curves.size(); ++k)
      rim.edges.push_back(is_point(curves[k].poles) ? TopoDS_Edge()
                                                    : edge(curves[k], rim.vertices[k], rim.vertices[k + 1]));
    return rim;
  }

  /// The faces of a band from one seam to the next.
  struct Tier {
    std::vector<BSplineSurface> parts;
    std::vector<Form> forms;
    Rim first;
    Rim last;
    /// Before each face, and after the last. A face that is only a line has the same on both sides.
    std::vector<TopoDS_Edge> borders{};
  };

  [[nodiscard]] static bool is_parted(size_t face, const Tier& before,
                                      const std::vector<BSplineSurface>& after) {
    const Form form = form_of(after[face]);
    return form != before.forms[face] || (form != Form::kLine && is_point(after[face].poles.front()));
  }

  [[nodiscard]] static Tier tier_between(const std::vector<BSplineSurface>& band, double from, double to) {
    Tier tier;
    for (const BSplineSurface& face : band)
      tier.forms.push_back(form_of(tier.parts.emplace_back(part_between(face, from, to))));
    return tier;
  }

  [[nodiscard]] static std::vector<Tier> tiers_of(const std::vector<BSplineSurface>& band) {
    const std::vector<double> seams = knots_repeated(band.front(), std::max(band.front().degree_v - 1, 1));
    std::vector<double> ends{seams.front()};
    Tier before;
    for (size_t j = 1; j < seams.size(); ++j) {
      Tier after = tier_between(band, seams[j - 1], seams[j]);
      for (size_t k = 0; k < band.size() && j > 1; ++k) {
        if (is_parted(k, before, after.parts) && ends.back() < seams[j - 1]) ends.push_back(seams[j - 1]);
      }
      before = std::move(after);
    }
    ends.push_back(seams.back());
    std::vector<Tier> tiers;
    for (size_t j = 1; j < ends.size(); ++j) tiers.push_back(tier_between(band, ends[j - 1], ends[j]));
    return tiers;
  }

  void add_borders(Tier& tier) const {
    const size_t count = tier.parts.size();
    const auto border = [&](size_t k) {
      return edge(column_of(tier.parts[std::min(k, count - 1)], k == count), tier.first.vertices[k],
                  tier.last.vertices[k]);
    };
    tier.borders = {border(0)};
    for (size_t k = 0; k < count; ++k)
      tier.borders.push_back(tier.forms[k] == Form::kLine ? tier.borders.back() : border(k + 1));
    const TopoDS_Edge last = tier.borders.back();
    for (TopoDS_Edge& each : tier.borders) {
      if (loft_.closed && each.IsSame(last)) each = tier.borders.front();
    }
  }

  /// Goes on from the last rim so far.
  void add_band(const std::vector<BSplineSurface>& band) {
    std::vector<Tier> tiers = tiers_of(band);
    for (Tier& tier : tiers) {
      tier.last = rim_of(tier.parts, true);
      tier.first = std::exchange(rims_[1], tier.last);
      add_borders(tier);
    }
    for (size_t k = 0; k < band.size(); ++k) {
      for (size_t first = 0, end = 1; first < tiers.size(); ++end) {
        if (end < tiers.size() && !is_parted(k, tiers[end - 1], tiers[end].parts)) continue;
        const std::span own = std::span(tiers).subspan(first, end - first);
        if (own.front().forms[k] != Form::kLine)
          add_face(
              part_between(band[k], own.front().parts[k].knots_v.front(), own.back().parts[k].knots_v.back()),
              k, own);
        first = end;
      }
    }
  }

  void add_face(const BSplineSurface& surface, size_t k, std::span<const Tier> tiers) {
    const std::optional<gp_Pln> plane = plane_of(surface);
    TopoDS_Face face;
    if (!plane) builder_.MakeFace(face, kernel_surface(surface), Precision::Confusion());
    // In their order round the face, from that at the first v. Each runs as its parameter does.
    const std::array<Handle(Geom2d_Curve), 4> lines{new Geom2d_Line({0, surface.knots_v.front()}, {1, 0}),
                                                    new Geom2d_Line({surface.knots_u.back(), 0}, {0, 1}),
                                                    new Geom2d_Line({0, surface.knots_v.back()}, {1, 0}),
                                                    new Geom2d_Line({surface.knots_u.front(), 0}, {0, 1})};
    TopoDS_Wire wire;
    builder_.MakeWire(wire);
    const auto add = [&](const TopoDS_Edge& edge, size_t side, const std::vector<double>& knots,
                         bool is_on_both_sides) {
      if (is_on_both_sides) builder_.UpdateEdge(edge, lines[1], lines[3], face, Precision::Confusion());
      if (!is_on_both_sides && !plane)
        builder_.UpdateEdge(edge, lines.at(side), face, Precision::Confusion());
      builder_.Range(edge, knots.front(), knots.back());
      builder_.Add(wire, edge.Oriented(side < 2 ? TopAbs_FORWARD : TopAbs_REVERSED));
    };
    const auto add_rim = [&](const Rim& rim, size_t side) {
      if (!rim.edges[k].IsNull()) return add(rim.edges[k], side, surface.knots_u, false);
      if (!plane)
        add(edge(row_of(surface, side > 0), rim.vertices[k], rim.vertices[k]), side, surface.knots_u, false);
    };
    const auto add_border = [&](const Tier& tier, size_t side) {
      add(tier.borders[side == 1 ? k + 1 : k], side, tier.parts[k].knots_v,
          tier.borders[k].IsSame(tier.borders[k + 1]));
    };
    add_rim(tiers.front().first, 0);
    for (const Tier& tier : tiers) add_border(tier, 1);
    add_rim(tiers.back().last, 2);
    for (auto tier = tiers.rbegin(); tier != tiers.rend(); ++tier) add_border(*tier, 3);
    if (!plane) builder_.Add(face, wire);
    builder_.Add(shell_, plane ? BRepBuilderAPI_MakeFace(*plane, wire, false).Face() : face);
  }

  /// Gives an end its cap, unless it is a point or a line.
  void close(size_t end) {
    const Rim& rim = rims_.at(end);
    if (!has_cap(loft_, end)) {
      if (!is_point(rim.outline)) line_gap_ = std::max(line_gap_, 1e-4 * extent(rim.outline));
      return;
    }
    const std::optional<Cap>& curved = loft_.caps.at(end);
    const TopoDS_Shape face = curved ? curved_cap(rim, *curved) : plane_cap(rim);
    caps_.push_back(end == 0 ? face.Reversed() : face);
  }

  /// The faces on the two sides of a line may part it at different places.
  void sew() {
    BRepBuilderAPI_Sewing sewing(line_gap_);
    sewing.Add(shell_);
    sewing.Perform();
    const TopExp_Explorer sewn(sewing.SewedShape(), TopAbs_SHELL);
    if (sewing.NbFreeEdges() > 0 || !sewn.More())
      throw Error(
          "the CAD kernel could not close the end that is a line; give it a small width, or use --surface");
    shell_ = TopoDS::Shell(sewn.Current());
  }

  [[nodiscard]] TopoDS_Wire wire_of(const Rim& rim) const {
    TopoDS_Wire wire;
    builder_.MakeWire(wire);
    for (const TopoDS_Edge& side : rim.edges) {
      if (!side.IsNull()) builder_.Add(wire, side);
    }
    return wire;
  }

  /// The rim runs counter-clockwise round it.
  [[nodiscard]] TopoDS_Shape plane_cap(const Rim& rim) const {
    const gp_Pln plane(kernel_point(rim.outline.front()), kernel_direction(area_vector(rim.outline)));
    return BRepBuilderAPI_MakeFace(plane, wire_of(rim), false);
  }

  [[nodiscard]] TopoDS_Shape curved_cap(const Rim& rim, const Cap& cap) const {
    TopoDS_Face face;
    builder_.MakeFace(face, kernel_surface(cap.surface), Precision::Confusion());
    const double tolerance = std::max(1.5 * cap.gap, Precision::Confusion());
    double twice_area = 0;
    for (size_t k = 0; k < rim.edges.size(); ++k) {
      if (rim.edges[k].IsNull()) continue;
      const BSplineCurve& border = cap.borders[k];
      for (size_t i = 1; i < border.poles.size(); ++i)
        twice_area += cross(border.poles[i - 1], border.poles[i]).z;
      builder_.UpdateEdge(rim.edges[k], GeomAPI::To2d(kernel_curve(border), gp_Pln()), face, tolerance);
      builder_.UpdateVertex(rim.vertices[k], tolerance);
    }
    builder_.Add(face, wire_of(rim).Oriented(twice_area > 0 ? TopAbs_FORWARD : TopAbs_REVERSED));
    return face.Oriented(twice_area > 0 ? TopAbs_FORWARD : TopAbs_REVERSED);
  }

  const Loft& loft_;
  BRep_Builder builder_;
  TopoDS_Shell shell_;
  /// The first, and the last so far.
  std::array<Rim, 2> rims_;
  std::vector<TopoDS_Shape> caps_;
  /// How far apart the two sides of an end that is a line may lie; 0 if there is none.
  double line_gap_ = 0;
};

}  // namespace

TopoDS_Shape shape_of(const Loft& loft) { return LoftBuilder(loft).shape(); }

std::vector<TopoDS_Shape> caps_of(const Loft& loft) { return LoftBuilder(loft).caps(); }

}  // namespace fairloft
