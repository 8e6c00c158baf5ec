#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>

#include "cad/shape.h"

namespace fairloft {

void triangulate(const TopoDS_Shape& shape, double tolerance) {
  constexpr double kMostAngle = 0.25;
  const BRepMesh_IncrementalMesh mesher(shape, tolerance, false, kMostAngle, false);
}

MeshedFace triangles_of(const TopoDS_Face& face) {
  TopLoc_Location location;
  const Handle(Poly_Triangulation) source = BRep_Tool::Triangulation(face, location);
  if (source.IsNull()) throw Error("the CAD kernel could not mesh a face");
  MeshedFace result;
  for (int i = 1; i <= source->NbNodes(); ++i) {
    result.mesh.points.push_back(point_of(source->Node(i).Transformed(location)));
    result.places.push_back({source->UVNode(i).X(), source->UVNode(i).Y()});
  }
  for (int i = 1; i <= source->NbTriangles(); ++i) {
    Triangle& triangle = result.mesh.triangles.emplace_back();
    for (int k = 0; k < 3; ++k) triangle[k] = source->Triangle(i)(k + 1) - 1;
    if (face.Orientation() == TopAbs_REVERSED) std::swap(triangle[1], triangle[2]);
  }
  return result;
}

}  // namespace fairloft
