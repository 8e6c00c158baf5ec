#include "cad/import.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Geom_BSplineSurface.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <STEPControl_Reader.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "cad/shape.h"
#include "curve/spline_fit.h"
#include "geometry/surface.h"
#include "io/files.h"
#include "io/point_file.h"
#include "io/text.h"

namespace fairloft {
namespace {

void transfer(XSControl_Reader& reader, const std::filesystem::path& path) {
  if (reader.ReadFile(path.c_str()) != IFSelect_RetDone || reader.TransferRoots() == 0)
    throw Error("the CAD kernel finds no shape in it; it may be cut short, so export it again");
}

TopoDS_Shape read_shape(const std::filesystem::path& path, CadFile& file) {
  if (file.format == "IGES") {
    IGESControl_Reader reader;
    transfer(reader, path);
    const Handle(TCollection_HAsciiString) unit = reader.IGESModel()->GlobalSection().UnitName();
    file.unit = unit.IsNull() ? "" : lower_case(unit->ToCString());
    return reader.OneShape();
  }
  STEPControl_Reader reader;
  transfer(reader, path);
  TColStd_SequenceOfAsciiString lengths;
  TColStd_SequenceOfAsciiString others;
  reader.FileUnits(lengths, others, others);
  file.unit = lengths.IsEmpty() ? "" : lower_case(lengths.First().ToCString());
  return reader.OneShape();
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

std::vector<MeshedFace> faces_of(const TopoDS_Shape& shape, double share, double& conversion_error) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box);
  const double size = std::sqrt(box.SquareExtent());
  triangulate(shape, share * size);
  std::vector<MeshedFace> faces;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    const TopoDS_Face& own = TopoDS::Face(face.Current());
    MeshedFace& meshed = faces.emplace_back(triangles_of(own));
    std::optional<BSplineSurface> plain = plain_spline(own);
    meshed.surface = plain ? std::move(*plain) : fitted_spline(own, meshed, 1e-7 * size, conversion_error);
  }
  return faces;
}

}  // namespace

std::vector<MeshedFace> meshed_caps(const Loft& loft, double share) {
  std::vector<MeshedFace> caps;
  with_kernel([&] {
    size_t index = 0;
    double error = 0;
    for (TopExp_Explorer face(shape_of(CadModel{.name = "", .loft = &loft}), TopAbs_FACE); face.More();
         face.Next()) {
      if (index++ >= loft.faces.size()) caps.push_back(faces_of(face.Current(), share, error).front());
    }
    return "";
  });
  return caps;
}

CadFile read_cad_file(const std::filesystem::path& path, double share) {
  CadFile file{std::string(cad_format_of(FileView(path).bytes())), ""};
  with_kernel([&] {
    const TopoDS_Shape shape = read_shape(path, file);
    if (!TopExp_Explorer(shape, TopAbs_FACE).More()) throw Error("it holds curves or points, but no surface");
    file.faces = faces_of(shape, share, file.conversion_error);
    return "";
  });
  return file;
}

}  // namespace fairloft
