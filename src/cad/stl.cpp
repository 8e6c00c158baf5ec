#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <array>
#include <bit>
#include <cstdint>

#include "cad/shape.h"
#include "geometry/vector.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

Mesh mesh_of(const TopoDS_Shape& shape, double tolerance) {
  triangulate(shape, tolerance);
  Mesh mesh;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
    mesh.append(triangles_of(TopoDS::Face(face.Current())).mesh);
  // At an apex two corners of a triangle coincide, once they have the file's few digits.
  for (Point3& point : mesh.points) {
    for (const auto coordinate : kCoordinates)
      point.*coordinate = static_cast<float>(point.*coordinate) + 0.0F;
  }
  mesh.weld();
  return mesh;
}

void append_little_endian(std::string& bytes, std::uint32_t word) {
  for (unsigned shift = 0; shift < 32; shift += 8) bytes.push_back(static_cast<char>(word >> shift));
}

}  // namespace

std::string stl_of(const CadModel& model, double tolerance) {
  return with_kernel([&] {
    const Mesh mesh = mesh_of(shape_of(model), tolerance);
    constexpr size_t kHeaderSize = 80;
    // A header that began with "solid" would be taken for a text file's.
    std::string bytes = "Fairloft, mm: " + plain_ascii(model.name, "");
    bytes.resize(kHeaderSize, ' ');
    append_little_endian(bytes, mesh.triangles.size());
    for (const Triangle& triangle : mesh.triangles) {
      const auto [a, b, c] = mesh.corners(triangle);
      const Point3 area = mesh.area_of(triangle);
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
