#include "surface/fit/faces.h"

namespace fairloft {
namespace {

void add_faces(const Net& net, size_t strip, const std::vector<double>& borders,
               std::vector<BSplineSurface>& faces) {
  const Basis& basis_v = net.layout.basis();
  const size_t first = faces.size();
  faces.resize(first + borders.size() - 1,
               {net.basis_u(strip).degree(), basis_v.degree(), {}, basis_v.knots(), {}});
  for (int k = 0; k < basis_v.pole_count(); ++k) {
    Spline3 row{net.basis_u(strip), {}};
    for (int i = 0; i < row.basis.pole_count(); ++i)
      row.poles.push_back(net.pole(net.layout.row(k), net.columns.of(strip, i)));
    for (size_t face = 0; face + 1 < borders.size(); ++face) {
      Spline3 part = cut_out(row, borders[face], borders[face + 1]);
      // Borders agree up to rounding; this makes them agree exactly.
      if (face > 0) part.poles.front() = faces[first + face - 1].poles[k].back();
      if (row.basis.periodic() && face + 2 == borders.size())
        part.poles.back() = faces[first].poles[k].front();
      faces[first + face].knots_u = part.basis.knots();
      faces[first + face].poles.push_back(std::move(part.poles));
    }
  }
}

/// It runs the other way, so that it faces outward too.
BSplineSurface image_of(BSplineSurface face, const Plane& mirror) {
  const double sum = face.knots_u.front() + face.knots_u.back();
  std::ranges::reverse(face.knots_u);
  for (double& knot : face.knots_u) knot = sum - knot;
  for (std::vector<Point3>& row : face.poles) {
    std::ranges::reverse(row);
    for (Point3& pole : row) pole = mirrored(pole, mirror);
  }
  return face;
}

/// The second is left empty.
void join(BSplineSurface& one, BSplineSurface& other) {
  for (size_t k = 0; k < one.poles.size(); ++k) one.poles[k].back() = other.poles[k].back();
  one.knots_u = {0, 0, 2 * one.knots_u.back(), 2 * one.knots_u.back()};
  other.poles.clear();
}

}  // namespace

std::vector<BSplineSurface> faces_of(const Description& shape, const FittedNet& fit) {
  std::vector<BSplineSurface> faces;
  for (size_t k = 0; k < shape.strips.size(); ++k)
    add_faces(fit.net, k, face_borders(shape, fit.parameters[k], fit.net.basis_u(k)), faces);
  if (!shape.mirror) return faces;
  const size_t half = faces.size();
  for (size_t k = half; k-- > 0;) faces.push_back(image_of(faces[k], *shape.mirror));
  for (const int end : {0, 1}) {
    const Strip& strip = shape.strips[end * (shape.strips.size() - 1)];
    const auto is_square = [&](const Piece& piece) { return piece.is_point() || piece.runs_on.at(end); };
    if (!shape.on_mirror.at(end) || !strip.is_straight || !std::ranges::all_of(strip.pieces, is_square))
      continue;
    join(end == 0 ? faces.back() : faces[half - 1], end == 0 ? faces.front() : faces[half]);
  }
  // An open whole starts at the image's open end.
  if (!shape.on_mirror[1])
    std::rotate(faces.begin(), faces.begin() + static_cast<std::ptrdiff_t>(half), faces.end());
  std::erase_if(faces, [](const BSplineSurface& face) { return face.poles.empty(); });
  return faces;
}

}  // namespace fairloft
