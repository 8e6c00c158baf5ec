// Real blades from their points to a solid, on one thread.
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepOffsetAPI_ThruSections.hxx>
#include <BRep_Tool.hxx>
#include <GeomAPI_Interpolate.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Wire.hxx>

#include "cad/shape.h"
#include "corpus.h"
#include "solver/parallel.h"

namespace fairloft::bench {
namespace {

void loft_by_fairloft(benchmark::State& state, Sections (*read)()) {
  if (!has_corpus(state)) return;
  const Sections sections = read();
  Loft blade;
  while (state.KeepRunning()) with_threads(1, [&] { blade = loft(sections, {.point_tolerance = 0.005}); });
  state.counters["extrema"] = blade.section_extrema / static_cast<double>(sections.size());
  state.counters["distance"] = blade.max_distance;
  for (const BSplineSurface& face : blade.faces)
    state.counters["poles"].value += count_of(face.poles) * count_of(face.poles.front());
}

/// Through its own interpolating splines, with no fairing and no caps.
void loft_by_open_cascade(benchmark::State& state, Sections (*read)()) {
  if (!has_corpus(state)) return;
  const Sections sections = read();
  TopoDS_Shape shape;
  while (state.KeepRunning()) {
    BRepOffsetAPI_ThruSections skin;
    // The sections start at like places, and its own pairing throws on Rotor 37.
    skin.CheckCompatibility(false);
    for (std::vector<Point3> section : sections) {
      const auto coincide = [](Point3 a, Point3 b) { return norm(a - b) < 1e-6; };
      section.erase(std::unique(section.begin(), section.end(), coincide), section.end());
      if (coincide(section.front(), section.back())) section.pop_back();
      const Handle(TColgp_HArray1OfPnt) points = new TColgp_HArray1OfPnt(1, count_of(section));
      for (int i = 0; i < count_of(section); ++i) points->SetValue(i + 1, kernel_point(section[i]));
      GeomAPI_Interpolate curve(points, true, 1e-7);
      curve.Perform();
      skin.AddWire(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(Handle(Geom_Curve)(curve.Curve()))));
    }
    shape = skin.Shape();
  }
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    const auto surface =
        Handle(Geom_BSplineSurface)::DownCast(BRep_Tool::Surface(TopoDS::Face(face.Current())));
    state.counters["poles"].value += surface->NbUPoles() * surface->NbVPoles();
  }
}

BENCHMARK_CAPTURE(loft_by_fairloft, rotor37, rotor37_sections)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(loft_by_open_cascade, rotor37, rotor37_sections)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(loft_by_fairloft, hecc, hecc_sections)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(loft_by_open_cascade, hecc, hecc_sections)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace fairloft::bench
