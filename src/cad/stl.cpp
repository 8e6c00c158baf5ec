#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <array>
#include <bit>
#include <cstdint>

#include "cad/shape.h"
#include "geometry/vector.h"
#include "io/text.h"

namespace fairloft {
namespace {

using Triangle = std::array<Point3, 3>;

std::vector<Triangle> triangles_of(const TopoDS_Shape& shape, double tolerance) {
  constexpr double kMostAngle = 0.25;
  const BRepMesh_IncrementalMesh mesher(shape, tolerance, false, kMostAngle, false);
  std::vector<Triangle> triangles;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    TopLoc_Location location;
    const auto& mesh = BRep_Tool::Triangulation(TopoDS::Face(face.Current()), location);
    if (mesh.IsNull()) throw Error("the CAD kernel could not mesh a face");
    for (int i = 1; i <= mesh->NbTriangles(); ++i) {
      Triangle& triangle = triangles.emplace_back();
      for (int k = 0; k < 3; ++k) {
        const gp_Pnt node = mesh->Node(mesh->Triangle(i)(k + 1));
        triangle[k] = {node.X(), node.Y(), node.Z()};
      }
      if (face.Current().Orientation() == TopAbs_REVERSED) std::swap(triangle[1], triangle[2]);
    }
  }
  return triangles;
}

void append_little_endian(std::string& bytes, std::uint32_t word) {
  for (unsigned shift = 0; shift < 32; shift += 8) bytes.push_back(static_cast<char>(word >> shift));
}

}  // namespace

std::string stl_of(const CadModel& model, double tolerance) {
  return with_kernel([&] {
    const std::vector<Triangle> triangles = triangles_of(shape_of(model), tolerance);
    constexpr size_t kHeaderSize = 80;
    // A header that began with "solid" would be taken for a text file's.
    std::string bytes = "Fairloft, mm: " + plain_ascii(model.name, "");
    bytes.resize(kHeaderSize, ' ');
    append_little_endian(bytes, triangles.size());
    for (const auto& [a, b, c] : triangles) {
      const Point3 area = cross(b - a, c - a);
      for (const Point3 point : {norm(area) > 0 ? unit(area) : area, a, b, c}) {
        for (const double value : {point.x, point.y, point.z})
          append_little_endian(bytes, std::bit_cast<std::uint32_t>(static_cast<float>(value)));
      }
      bytes.append(2, '\0');
    }
    return bytes;
  });
}

}  // namespace fairloft
