#include <BRep_Builder.hxx>
#include <Geom2d_Curve.hxx>
#include <GeomAPI.hxx>
#include <Geom_Circle.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Precision.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Pln.hxx>

#include "cad/shape.h"
#include "geometry/polygon.h"

namespace fairloft {
namespace {

class BrepBuilder {
 public:
  explicit BrepBuilder(const Brep& brep) : brep_(brep) {
    for (const Brep::Face& face : brep.faces) add_face(face);
  }

  [[nodiscard]] TopoDS_Shape shape() const {
    TopoDS_Shell shell;
    builder_.MakeShell(shell);
    const std::vector<int> senses = face_senses();
    for (size_t k = 0; k < faces_.size(); ++k)
      builder_.Add(shell, senses[k] > 0 ? faces_[k] : TopoDS::Face(faces_[k].Reversed()));
    if (!brep_.closed) return shell;
    for (const Edge& edge : edges_) {
      if (edge.uses.size() != 2 && !edge.curve.IsNull())
        throw std::logic_error("a solid has an edge that is not between two faces");
    }
    shell.Closed(true);
    TopoDS_Solid solid;
    builder_.MakeSolid(solid);
    builder_.Add(solid, shell);
    return solid;
  }

 private:
  struct Edge {
    TopoDS_Edge shape;
    Handle(Geom_Curve) curve;
    std::array<TopoDS_Vertex, 2> ends{};
    Point3 middle{};
    /// Each face's index, and 1 or -1 for the way it runs there.
    std::vector<std::pair<size_t, int>> uses{};
  };

  /// Curves that were made apart agree this closely at a vertex, for their distance from the origin.
  static constexpr double kSameVertex = 2e-7;

  [[nodiscard]] gp_Ax2 frame_at(double height) const {
    return {kernel_point(height * brep_.axis.direction()), kernel_direction(brep_.axis.direction()),
            kernel_direction(brep_.axis.point({0, 1}, 0))};
  }

  [[nodiscard]] Handle(Geom_Surface) surface_of(const Brep::Face& face) const {
    if (const auto* spline = std::get_if<BSplineSurface>(&face.surface)) return kernel_surface(*spline);
    if (const auto* cylinder = std::get_if<Brep::Cylinder>(&face.surface))
      return new Geom_CylindricalSurface(frame_at(0), cylinder->radius);
    if (const auto* disc = std::get_if<Brep::Disc>(&face.surface))
      return new Geom_Plane(frame_at(disc->height));
    const auto& profile = std::get<Brep::Revolved>(face.surface);
    BSplineCurve curve{profile.basis.degree(), profile.basis.knots(), {}};
    for (const Point2 pole : profile.poles) curve.poles.push_back(brep_.axis.point(pole, 0));
    return new Geom_SurfaceOfRevolution(kernel_curve(curve), frame_at(0).Axis());
  }

  TopoDS_Vertex vertex_at(Point3 point) {
    for (const auto& [position, vertex] : vertices_) {
      if (norm(position - point) > kSameVertex * norm(point)) continue;
      builder_.UpdateVertex(vertex, 1.5 * norm(position - point));
      return vertex;
    }
    builder_.MakeVertex(vertices_.emplace_back(point, TopoDS_Vertex()).second, kernel_point(point),
                        Precision::Confusion());
    return vertices_.back().second;
  }

  Edge& edge_for(const Brep::Side& side) {
    const double from = side.places.basis.start();
    const double to = side.places.basis.end();
    Edge edge;
    if (const auto* spline = std::get_if<Spline3>(&side.edge)) edge.curve = kernel_curve(to_curve(*spline));
    if (const auto* ring = std::get_if<Brep::Ring>(&side.edge))
      edge.curve = new Geom_Circle(frame_at(ring->meridional.x), ring->meridional.y);
    const auto at = [&](double t) {
      return edge.curve.IsNull() ? std::get<Brep::Pole>(side.edge) : point_of(edge.curve->Value(t));
    };
    edge.middle = at(mix(from, to, 0.5));
    edge.ends = {vertex_at(at(from)), vertex_at(at(to))};
    for (Edge& known : edges_) {
      if (known.ends == edge.ends && !edge.curve.IsNull() &&
          norm(known.middle - edge.middle) < kSameVertex * norm(edge.middle))
        return known;
    }
    builder_.MakeEdge(edge.shape);
    if (!edge.curve.IsNull()) builder_.UpdateEdge(edge.shape, edge.curve, Precision::Confusion());
    builder_.Degenerated(edge.shape, edge.curve.IsNull());
    builder_.Add(edge.shape, edge.ends[0].Oriented(TopAbs_FORWARD));
    builder_.Add(edge.shape, edge.ends[1].Oriented(TopAbs_REVERSED));
    builder_.Range(edge.shape, from, to);
    return edges_.emplace_back(edge);
  }

  /// Gives the edge its places on the face, with the tolerance that their gap calls for.
  void lay(const Edge& edge, const Spline2& places, const TopoDS_Face& face,
           const Handle(Geom_Surface) & surface) const {
    constexpr int kProbesPerSpan = 4;
    double gap = 0;
    for (int i = 0; i <= kProbesPerSpan * places.basis.span_count() && !edge.curve.IsNull(); ++i) {
      const Basis::Span& span =
          places.basis.span(std::min(i / kProbesPerSpan, places.basis.span_count() - 1));
      const double t = i == kProbesPerSpan * places.basis.span_count()
                           ? places.basis.end()
                           : span.start + span.width * (i % kProbesPerSpan) / kProbesPerSpan;
      gap = std::max(gap, surface->Value(places.at(t).x, places.at(t).y).Distance(edge.curve->Value(t)));
    }
    const double tolerance = std::max(2 * gap, 10 * Precision::Confusion());
    builder_.UpdateEdge(edge.shape, GeomAPI::To2d(kernel_curve(to_curve(Plane{}.lifted(places))), gp_Pln()),
                        face, tolerance);
    builder_.Range(edge.shape, face, places.basis.start(), places.basis.end());
    for (const TopoDS_Vertex& end : edge.ends) builder_.UpdateVertex(end, tolerance);
  }

  /// 1 or -1 for each side, so that the loop runs on from side to side, and counter-clockwise.
  static std::vector<int> ways_round(const Brep::Loop& loop) {
    std::vector<int> ways;
    std::vector<Point2> polygon;
    for (const Brep::Side& side : loop) {
      const std::vector<Point2>& poles = side.places.poles;
      const auto gap_to_next = [&](Point2 end) {
        return std::min(norm(end - loop[1].places.poles.front()), norm(end - loop[1].places.poles.back()));
      };
      const bool forward = polygon.empty()
                               ? gap_to_next(poles.back()) <= gap_to_next(poles.front())
                               : norm(poles.front() - polygon.back()) <= norm(poles.back() - polygon.back());
      ways.push_back(forward ? 1 : -1);
      forward ? polygon.insert(polygon.end(), poles.begin(), poles.end())
              : polygon.insert(polygon.end(), poles.rbegin(), poles.rend());
    }
    for (int& way : ways) way *= signed_area(polygon) > 0 ? 1 : -1;
    return ways;
  }

  void add_face(const Brep::Face& given) {
    const Handle(Geom_Surface) surface = surface_of(given);
    TopoDS_Face face;
    builder_.MakeFace(face, surface, Precision::Confusion());
    for (const Brep::Loop& loop : given.loops) {
      const std::vector<int> ways = ways_round(loop);
      TopoDS_Wire wire;
      builder_.MakeWire(wire);
      for (size_t i = 0; i < loop.size(); ++i) {
        Edge& edge = edge_for(loop[i]);
        const int way = &loop == given.loops.data() ? ways[i] : -ways[i];
        if (!std::holds_alternative<Brep::Disc>(given.surface)) lay(edge, loop[i].places, face, surface);
        edge.uses.emplace_back(faces_.size(), way);
        builder_.Add(wire, edge.shape.Oriented(way > 0 ? TopAbs_FORWARD : TopAbs_REVERSED));
      }
      wire.Closed(true);
      builder_.Add(face, wire);
    }
    faces_.push_back(face);
  }

  /// Faces that agree run along their common edge in opposite ways.
  [[nodiscard]] std::vector<int> face_senses() const {
    std::vector<int> senses(faces_.size());
    senses.front() = brep_.first_faces_outward ? 1 : -1;
    for (bool grew = true; grew;) {
      grew = false;
      for (const Edge& edge : edges_) {
        const auto [a, way_a] = edge.uses.front();
        const auto [b, way_b] = edge.uses.back();
        if ((senses[a] == 0) == (senses[b] == 0)) continue;
        senses[senses[a] == 0 ? a : b] = -way_a * way_b * (senses[a] + senses[b]);
        grew = true;
      }
    }
    return senses;
  }

  const Brep& brep_;
  BRep_Builder builder_;
  std::vector<std::pair<Point3, TopoDS_Vertex>> vertices_;
  std::vector<Edge> edges_;
  std::vector<TopoDS_Face> faces_;
};

}  // namespace

TopoDS_Shape shape_of(const Brep& brep) { return BrepBuilder(brep).shape(); }

}  // namespace fairloft
