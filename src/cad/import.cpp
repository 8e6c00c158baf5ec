#include "cad/import.h"

#include <BRepBndLib.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GeomConvert_ApproxSurface.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <STEPControl_Reader.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "cad/shape.h"
#include "geometry/basis.h"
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

/// With the face's own parameters.
BSplineSurface plain_spline(const TopoDS_Face& face, double tolerance, double& error) {
  const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
  Handle(Geom_BSplineSurface) spline = Handle(Geom_BSplineSurface)::DownCast(surface);
  if (spline.IsNull() || spline->IsURational() || spline->IsVRational() || spline->IsUPeriodic() ||
      spline->IsVPeriodic() || std::max(spline->UDegree(), spline->VDegree()) > kMaxDegree ||
      spline->UMultiplicity(1) <= spline->UDegree() || spline->VMultiplicity(1) <= spline->VDegree()) {
    constexpr int kMostPatches = 400;
    Point2 low;
    Point2 high;
    BRepTools::UVBounds(face, low.x, high.x, low.y, high.y);
    const Handle(Geom_Surface) part =
        new Geom_RectangularTrimmedSurface(surface, low.x, high.x, low.y, high.y, true, true);
    const GeomConvert_ApproxSurface fit(part, tolerance, GeomAbs_C1, GeomAbs_C1, kMaxDegree, kMaxDegree,
                                        kMostPatches, 1);
    if (!fit.HasResult()) throw Error("a face could not be converted; export the shape as B-splines");
    spline = fit.Surface();
    error = std::max(error, fit.MaxError());
  }
  BSplineSurface result{spline->UDegree(), spline->VDegree(), {}, {}, {}};
  for (const double knot : spline->UKnotSequence()) result.knots_u.push_back(knot);
  for (const double knot : spline->VKnotSequence()) result.knots_v.push_back(knot);
  result.poles.resize(spline->NbVPoles());
  for (int j = 1; j <= spline->NbVPoles(); ++j) {
    for (int i = 1; i <= spline->NbUPoles(); ++i) result.poles[j - 1].push_back(point_of(spline->Pole(i, j)));
  }
  return result;
}

}  // namespace

bool is_cad_file(const std::filesystem::path& path) {
  std::error_code error;
  return std::filesystem::is_regular_file(path, error) && !cad_format_of(FileView(path).bytes()).empty();
}

CadFile read_cad_file(const std::filesystem::path& path, double share) {
  CadFile file{std::string(cad_format_of(FileView(path).bytes())), ""};
  with_kernel([&] {
    const TopoDS_Shape shape = read_shape(path, file);
    if (!TopExp_Explorer(shape, TopAbs_FACE).More()) throw Error("it holds curves or points, but no surface");
    Bnd_Box box;
    BRepBndLib::Add(shape, box);
    const double size = std::sqrt(box.SquareExtent());
    triangulate(shape, share * size);
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
      MeshedFace& meshed = file.faces.emplace_back(triangles_of(TopoDS::Face(face.Current())));
      meshed.surface = plain_spline(TopoDS::Face(face.Current()), 1e-7 * size, file.conversion_error);
    }
    return "";
  });
  return file;
}

}  // namespace fairloft
