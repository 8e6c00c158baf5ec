#include "cad/import.h"

#include <fmt/core.h>

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <Geom_BSplineSurface.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>

#include "cad/shape.h"
#include "cad/translation.h"
#include "curve/spline_fit.h"
#include "geometry/surface.h"
#include "geometry/tessellation.h"
#include "io/point_file.h"
#include "io/text/files.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

double diagonal_of(const TopoDS_Shape& shape) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box);
  return std::sqrt(box.SquareExtent());
}

size_t face_count(const TopoDS_Shape& shape) {
  size_t count = 0;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) ++count;
  return count;
}

/// The faces that count. Loose ones are sewn, so that they share the points of their meshes, and their sense.
TopoDS_Shape sewn_faces(const Translation& translation, CadFile& file) {
  constexpr double kWidestSeam = 1e-5;
  TopTools_MapOfShape in_closed_shells;
  for (TopExp_Explorer shell(translation.shape, TopAbs_SHELL); shell.More(); shell.Next()) {
    if (!BRep_Tool::IsClosed(shell.Current())) continue;
    for (TopExp_Explorer face(shell.Current(), TopAbs_FACE); face.More(); face.Next())
      in_closed_shells.Add(face.Current());
  }
  const BRep_Builder builder;
  TopoDS_Compound all;
  TopoDS_Compound loose;
  builder.MakeCompound(all);
  builder.MakeCompound(loose);
  size_t endless = 0;
  for (TopExp_Explorer face(translation.shape, TopAbs_FACE); face.More(); face.Next()) {
    if (translation.hidden.contains(face.Current().TShape().get())) continue;
    if (diagonal_of(face.Current()) > 1e50) {
      ++endless;
    } else {
      builder.Add(in_closed_shells.Contains(face.Current()) ? all : loose, face.Current());
    }
  }
  file.note_left_out(endless, "without bounds");
  const size_t count = face_count(loose);
  if (count == 0) return all;
  BRepBuilderAPI_Sewing sewing(kWidestSeam * diagonal_of(loose));
  sewing.Add(loose);
  sewing.Perform();
  if (!sewing.SewedShape().IsNull()) builder.Add(all, sewing.SewedShape());
  file.note_left_out(count - std::min(count, face_count(sewing.SewedShape())), "no wider than a seam");
  return all;
}

/// The face's own surface, if that is a B-spline of the kind that Fairloft has.
std::optional<BSplineSurface> plain_spline(const TopoDS_Face& face) {
  const auto spline = Handle(Geom_BSplineSurface)::DownCast(BRep_Tool::Surface(face));
  if (spline.IsNull() || spline->IsURational() || spline->IsVRational() || spline->IsUPeriodic() ||
      spline->IsVPeriodic() || std::max(spline->UDegree(), spline->VDegree()) > kMaxDegree ||
      spline->UMultiplicity(1) <= spline->UDegree() || spline->VMultiplicity(1) <= spline->VDegree())
    return std::nullopt;
  BSplineSurface result{spline->UDegree(), spline->VDegree(), {}, {}, {}};
  for (const double knot : spline->UKnotSequence()) result.knots_u.push_back(knot);
  for (const double knot : spline->VKnotSequence()) result.knots_v.push_back(knot);
  result.poles.resize(spline->NbVPoles());
  for (int j = 1; j <= spline->NbVPoles(); ++j) {
    for (int i = 1; i <= spline->NbUPoles(); ++i) result.poles[j - 1].push_back(point_of(spline->Pole(i, j)));
  }
  return result;
}

/// Knots that repeat wherever the surface is less smooth than a quintic, with `parts` spans between those.
Basis basis_like(const BRepAdaptor_Surface& surface, bool is_u, int parts) {
  const auto breaks_below = [&](GeomAbs_Shape smoothness) {
    TColStd_Array1OfReal breaks(
        1, 1 + (is_u ? surface.NbUIntervals(smoothness) : surface.NbVIntervals(smoothness)));
    is_u ? surface.UIntervals(breaks, smoothness) : surface.VIntervals(breaks, smoothness);
    return std::vector<double>(breaks.begin(), breaks.end());
  };
  if (surface.GetType() == GeomAbs_BSplineSurface && !surface.IsURational() && !surface.IsVRational() &&
      (is_u ? surface.UDegree() : surface.VDegree()) <= 3)
    parts = 1;
  const std::vector<double> all = breaks_below(GeomAbs_CN);
  std::vector<double> knots{all.front(), all.front(), all.back()};
  for (size_t i = 1; i < all.size(); ++i) {
    for (int part = 1; part < parts; ++part)
      knots.push_back(mix(all[i - 1], all[i], part / static_cast<double>(parts)));
    knots.push_back(all[i]);
  }
  for (const GeomAbs_Shape smoothness : {GeomAbs_C1, GeomAbs_C2, GeomAbs_C3, GeomAbs_C3})
    std::ranges::copy(breaks_below(smoothness), std::back_inserter(knots));
  std::ranges::sort(knots);
  return {kMaxDegree, knots};
}

/// With the face's own parameters. Raises `error` to its distance from the face's mesh points.
BSplineSurface fitted_spline(const TopoDS_Face& face, const MeshedFace& meshed, double tolerance,
                             double& error) {
  constexpr int kMostPoles = 60000;
  constexpr int kMostParts = 64;
  const BRepAdaptor_Surface surface(face);
  for (int parts = 2;; parts *= 2) {
    BSplineSurface fit = fit_surface(basis_like(surface, true, parts), basis_like(surface, false, parts),
                                     [&](double u, double v) { return point_of(surface.Value(u, v)); });
    const SurfacePatches patches(fit);
    double most = 0;
    for (const Point2 place : meshed.places)
      most = std::max(most, norm(patches.jet(place).position - point_of(surface.Value(place.x, place.y))));
    if (most > tolerance && parts < kMostParts &&
        2 * fit.poles.size() * fit.poles.front().size() < kMostPoles)
      continue;
    error = std::max(error, most);
    return fit;
  }
}

/// Throws Error unless a face that the kernel cannot mesh is narrower than the mesh's error.
void refuse_unless_sliver(const TopoDS_Face& face, double tolerance) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(face, properties);
  if (std::abs(properties.Mass()) < tolerance * diagonal_of(face)) return;
  const Point3 centre = point_of(properties.CentreOfMass());
  throw Error(fmt::format(
      "the CAD kernel cannot mesh the face at ({:.6g}, {:.6g}, {:.6g} mm); mend its borders, or export the "
      "part as STL",
      centre.x, centre.y, centre.z));
}

/// Whether the face is all of a B-spline surface, and shares no edge with another face.
bool is_lone_sheet(const TopoDS_Face& face, const TopTools_IndexedDataMapOfShapeListOfShape& faces_by_edge) {
  constexpr int kSteps = 8;
  const auto spline = Handle(Geom_BSplineSurface)::DownCast(BRep_Tool::Surface(face));
  if (spline.IsNull()) return false;
  Point2 low;
  Point2 high;
  spline->Bounds(low.x, high.x, low.y, high.y);
  const auto is_end = [](double t, double from, double to) {
    return std::min(std::abs(t - from), std::abs(t - to)) < 1e-9 * (to - from);
  };
  for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next()) {
    for (const TopoDS_Shape& other : faces_by_edge.FindFromKey(edge.Current())) {
      if (!other.IsSame(face)) return false;
    }
    const BRepAdaptor_Curve2d border(TopoDS::Edge(edge.Current()), face);
    for (const double t : even_breaks(border.FirstParameter(), border.LastParameter(), kSteps)) {
      if (!is_end(border.Value(t).X(), low.x, high.x) && !is_end(border.Value(t).Y(), low.y, high.y))
        return false;
    }
  }
  return true;
}

/// The kernel's mesher takes many seconds for a surface of many knots, and a whole one needs only a grid.
MeshedFace gridded(const TopoDS_Face& face, double share, double size, double& error) {
  constexpr int kSteps = 37;
  std::optional<BSplineSurface> surface = plain_spline(face);
  if (!surface) {
    const BRepAdaptor_Surface exact(face);
    MeshedFace trials;
    for (const double u : even_breaks(exact.FirstUParameter(), exact.LastUParameter(), kSteps)) {
      for (const double v : even_breaks(exact.FirstVParameter(), exact.LastVParameter(), kSteps))
        trials.places.push_back({u, v});
    }
    surface = fitted_spline(face, trials, 1e-7 * size, error);
  }
  MeshedFace meshed = tessellated(*surface, share * size / 2, 1.5 * std::sqrt(share) * size);
  if (face.Orientation() == TopAbs_REVERSED) {
    for (Triangle& triangle : meshed.mesh.triangles) std::swap(triangle[1], triangle[2]);
  }
  return meshed;
}

void add_faces(CadFile& file, const TopoDS_Shape& shape, double share) {
  const double size = diagonal_of(shape);
  TopTools_IndexedDataMapOfShapeListOfShape faces_by_edge;
  TopExp::MapShapesAndAncestors(shape, TopAbs_EDGE, TopAbs_FACE, faces_by_edge);
  const BRep_Builder builder;
  TopoDS_Compound others;
  builder.MakeCompound(others);
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    if (is_lone_sheet(TopoDS::Face(face.Current()), faces_by_edge)) {
      file.faces.push_back(gridded(TopoDS::Face(face.Current()), share, size, file.conversion_error));
    } else {
      builder.Add(others, face.Current());
    }
  }
  triangulate(others, share * size);
  size_t slivers = 0;
  for (TopExp_Explorer face(others, TopAbs_FACE); face.More(); face.Next()) {
    const TopoDS_Face& own = TopoDS::Face(face.Current());
    if (TopLoc_Location location; BRep_Tool::Triangulation(own, location).IsNull()) {
      refuse_unless_sliver(own, share * size);
      ++slivers;
      continue;
    }
    MeshedFace& meshed = file.faces.emplace_back(triangles_of(own));
    std::optional<BSplineSurface> plain = plain_spline(own);
    meshed.surface =
        plain ? std::move(*plain) : fitted_spline(own, meshed, 1e-7 * size, file.conversion_error);
  }
  file.note_left_out(slivers, "too narrow to mesh");
}

}  // namespace

std::vector<MeshedFace> meshed_caps(const Loft& loft, double share) {
  CadFile caps;
  with_kernel([&] {
    for (const TopoDS_Shape& cap : caps_of(loft)) add_faces(caps, cap, share);
    return "";
  });
  return caps.faces;
}

CadFile read_cad_file(const std::filesystem::path& path, double share) {
  CadFile file{std::string(cad_format_of(FileView(path).bytes())), ""};
  with_kernel([&] {
    const Translation translation =
        file.format == "IGES" ? translate_iges(path, file) : translate_step(path, file);
    const TopoDS_Shape shape = sewn_faces(translation, file);
    if (face_count(shape) == 0) throw Error("it holds curves or points, but no surface");
    add_faces(file, shape, share);
    file.scale_by(translation.millimetres);
    return "";
  });
  return file;
}

}  // namespace fairloft
