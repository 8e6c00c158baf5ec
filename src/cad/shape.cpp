#include "cad/shape.h"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRep_Builder.hxx>
#include <Geom2d_Line.hxx>
#include <GeomAPI.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Precision.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <algorithm>
#include <gp_Circ.hxx>
#include <gp_Pln.hxx>
#include <mutex>

#include "geometry/polygon.h"

namespace fairloft {
namespace {

TopoDS_Edge arc_edge(const Arc& arc, const Plane& plane) {
  if (arc.is_line())
    return BRepBuilderAPI_MakeEdge(kernel_point(plane.lifted(arc.start)),
                                   kernel_point(plane.lifted(arc.end())));
  const double sense = arc.curvature > 0 ? 1 : -1;
  const gp_Ax2 axes(kernel_point(plane.lifted(arc.centre())), kernel_direction(sense * plane.normal()),
                    kernel_direction(plane.lifted_direction(-sense * left_of(arc.tangent))));
  return BRepBuilderAPI_MakeEdge(gp_Circ(axes, sense / arc.curvature), 0, sense * arc.curvature * arc.length);
}

TopoDS_Edge backward(const TopoDS_Edge& edge) { return TopoDS::Edge(edge.Reversed()); }

/// Joins a loft's faces by shared edges. They are known, so nothing is left for sewing to guess.
class LoftBuilder {
 public:
  explicit LoftBuilder(const Loft& loft) : loft_(loft) {
    for (const BSplineSurface& face : loft.faces) add_border(face, 0);
    if (loft.closed) {
      borders_.push_back(borders_.front());
    } else {
      add_border(loft.faces.back(), loft.faces.back().poles.front().size() - 1);
    }
    builder_.MakeShell(shell_);
    builder_.MakeWire(first_rim_);
    builder_.MakeWire(last_rim_);
    for (size_t k = 0; k < loft.faces.size(); ++k) add_face(loft.faces[k], borders_[k], borders_[k + 1]);
  }

  TopoDS_Shape shape() {
    if (!loft_.solid) return shell_;
    const auto& [first, last] = loft_.caps;
    builder_.Add(shell_, (first ? curved_cap(first_rim_, *first) : cap(first_rim_, 0)).Reversed());
    builder_.Add(shell_,
                 last ? curved_cap(last_rim_, *last) : cap(last_rim_, loft_.faces.front().poles.size() - 1));
    shell_.Closed(true);
    TopoDS_Solid solid;
    builder_.MakeSolid(solid);
    builder_.Add(solid, shell_);
    return solid;
  }

 private:
  struct Border {
    TopoDS_Vertex first;
    TopoDS_Vertex last;
    TopoDS_Edge edge;
  };

  [[nodiscard]] TopoDS_Edge edge(const BSplineCurve& curve, const TopoDS_Vertex& from,
                                 const TopoDS_Vertex& to) const {
    TopoDS_Edge result;
    builder_.MakeEdge(result, kernel_curve(curve), Precision::Confusion());
    builder_.Add(result, from.Oriented(TopAbs_FORWARD));
    builder_.Add(result, to.Oriented(TopAbs_REVERSED));
    builder_.Range(result, curve.knots.front(), curve.knots.back());
    return result;
  }

  void add_border(const BSplineSurface& face, size_t column) {
    BSplineCurve curve{face.degree_v, face.knots_v, {}};
    for (const std::vector<Point3>& row : face.poles) curve.poles.push_back(row[column]);
    Border border;
    builder_.MakeVertex(border.first, kernel_point(curve.poles.front()), Precision::Confusion());
    builder_.MakeVertex(border.last, kernel_point(curve.poles.back()), Precision::Confusion());
    border.edge = edge(curve, border.first, border.last);
    borders_.push_back(border);
  }

  void add_face(const BSplineSurface& surface, const Border& before, const Border& after) {
    TopoDS_Face face;
    builder_.MakeFace(face, kernel_surface(surface), Precision::Confusion());
    const TopoDS_Edge first =
        edge({surface.degree_u, surface.knots_u, surface.poles.front()}, before.first, after.first);
    const TopoDS_Edge last =
        edge({surface.degree_u, surface.knots_u, surface.poles.back()}, before.last, after.last);
    const auto lay = [&](const TopoDS_Edge& side, const gp_Pnt2d& origin, const gp_Dir2d& direction) {
      builder_.UpdateEdge(side, new Geom2d_Line(origin, direction), face, Precision::Confusion());
    };
    lay(first, {0, surface.knots_v.front()}, {1, 0});
    lay(last, {0, surface.knots_v.back()}, {1, 0});
    lay(before.edge, {surface.knots_u.front(), 0}, {0, 1});
    lay(after.edge, {surface.knots_u.back(), 0}, {0, 1});
    TopoDS_Wire wire;
    builder_.MakeWire(wire);
    for (const TopoDS_Edge& side : {first, after.edge, backward(last), backward(before.edge)})
      builder_.Add(wire, side);
    builder_.Add(face, wire);
    builder_.Add(shell_, face);
    builder_.Add(first_rim_, first);
    builder_.Add(last_rim_, last);
  }

  /// The face inside a rim, which runs counter-clockwise round it.
  [[nodiscard]] TopoDS_Shape cap(const TopoDS_Wire& rim, size_t row) const {
    std::vector<Point3> poles;
    for (const BSplineSurface& face : loft_.faces)
      poles.insert(poles.end(), face.poles[row].begin(), face.poles[row].end());
    const Point3 normal = area_vector(poles);
    return BRepBuilderAPI_MakeFace(gp_Pln(kernel_point(poles.front()), kernel_direction(normal)), rim, false);
  }

  [[nodiscard]] TopoDS_Shape curved_cap(const TopoDS_Wire& rim, const Cap& cap) const {
    TopoDS_Face face;
    builder_.MakeFace(face, kernel_surface(cap.surface), Precision::Confusion());
    const double tolerance = std::max(1.5 * cap.gap, Precision::Confusion());
    double twice_area = 0;
    size_t k = 0;
    for (TopoDS_Iterator side(rim); side.More(); side.Next()) {
      const BSplineCurve& border = cap.borders[k++];
      for (size_t i = 1; i < border.poles.size(); ++i)
        twice_area += cross(border.poles[i - 1], border.poles[i]).z;
      builder_.UpdateEdge(TopoDS::Edge(side.Value()), GeomAPI::To2d(kernel_curve(border), gp_Pln()), face,
                          tolerance);
      for (TopoDS_Iterator end(side.Value()); end.More(); end.Next())
        builder_.UpdateVertex(TopoDS::Vertex(end.Value()), tolerance);
    }
    builder_.Add(face, rim.Oriented(twice_area > 0 ? TopAbs_FORWARD : TopAbs_REVERSED));
    return face.Oriented(twice_area > 0 ? TopAbs_FORWARD : TopAbs_REVERSED);
  }

  const Loft& loft_;
  BRep_Builder builder_;
  std::vector<Border> borders_;
  TopoDS_Shell shell_;
  TopoDS_Wire first_rim_;
  TopoDS_Wire last_rim_;
};

}  // namespace

TopoDS_Shape shape_of(const CadModel& model) {
  if (model.loft != nullptr) return LoftBuilder(*model.loft).shape();
  const BRep_Builder builder;
  TopoDS_Compound edges;
  builder.MakeCompound(edges);
  for (size_t k = 0; model.parts != nullptr && k < model.parts->size(); ++k)
    builder.Add(edges, shape_of((*model.parts)[k].second));
  for (const BSplineCurve& curve : model.curves)
    builder.Add(edges, BRepBuilderAPI_MakeEdge(kernel_curve(curve)).Edge());
  for (const auto& [arc, plane] : model.arcs) builder.Add(edges, arc_edge(arc, plane));
  for (const Point3 point : model.points)
    builder.Add(edges, BRepBuilderAPI_MakeVertex(kernel_point(point)).Vertex());
  return edges;
}

std::string with_kernel(const std::function<std::string()>& work) {
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  struct Silence {
    Message_SequenceOfPrinters printers = Message::DefaultMessenger()->Printers();
    Silence() { Message::DefaultMessenger()->ChangePrinters().Clear(); }
    ~Silence() { Message::DefaultMessenger()->ChangePrinters().Append(printers); }
  } silence;
  try {
    return work();
  } catch (const Standard_Failure& failure) {
    throw Error(std::string("the CAD kernel failed: ") + failure.DynamicType()->Name() + " " +
                failure.GetMessageString());
  }
}

}  // namespace fairloft
