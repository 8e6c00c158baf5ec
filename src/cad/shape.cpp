#include "cad/shape.h"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRep_Builder.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <gp_Circ.hxx>
#include <mutex>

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

}  // namespace

TopoDS_Shape shape_of(const CadModel& model) {
  if (model.loft != nullptr) return shape_of(*model.loft);
  const BRep_Builder builder;
  TopoDS_Compound edges;
  builder.MakeCompound(edges);
  for (const auto& [name, loft] : model.lofts) builder.Add(edges, shape_of(*loft));
  for (size_t k = 0; model.parts != nullptr && k < model.parts->size(); ++k)
    builder.Add(edges, shape_of((*model.parts)[k].second));
  if (model.parts != nullptr || !model.lofts.empty()) return edges;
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
