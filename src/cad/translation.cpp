#include "cad/translation.h"

#include <fmt/core.h>

#include <IGESControl_Reader.hxx>
#include <IGESData_BasicEditor.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <STEPConstruct_UnitContext.hxx>
#include <STEPControl_Reader.hxx>
#include <StepData_StepModel.hxx>
#include <StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx.hxx>
#include <StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext.hxx>
#include <StepRepr_GlobalUnitAssignedContext.hxx>
#include <StepShape_ConnectedFaceSet.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <StepVisual_Invisibility.hxx>
#include <StepVisual_PresentationLayerAssignment.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <algorithm>

#include "io/text/text.h"

namespace fairloft {
namespace {

using FileEntity = Handle(Standard_Transient);

constexpr const char* kNoShape =
    "the CAD kernel finds no shape in it; it may be cut short, so export it again";
constexpr const char* kAllHidden = "all of its surfaces are hidden; they are read all the same";

Error lost_entity(const std::string& entity) {
  return Error("the CAD kernel cannot read " + entity +
               ", so a face would be missing; mend or delete it, or export the part in another format");
}

/// Null if the kernel has made nothing of the entity.
TopoDS_Shape shape_from(const XSControl_Reader& reader, const FileEntity& entity) {
  return TransferBRep::ShapeResult(reader.WS()->TransferReader()->TransientProcess(), entity);
}

bool is_among(int type, std::initializer_list<int> types) { return std::ranges::count(types, type) > 0; }

/// The surfaces and solids of an IGES file that stand for themselves, and are not just a face's carrier.
struct IgesSurfaces {
  std::vector<Handle(IGESData_IGESEntity)> visible;
  std::vector<Handle(IGESData_IGESEntity)> blanked;
  std::set<std::pair<const Standard_Transient*, bool>> visited;

  explicit IgesSurfaces(const Interface_Graph& graph) {
    for (int i = 1; i <= graph.Size(); ++i) {
      if (graph.Sharings(graph.Entity(i)).NbEntities() == 0) visit(graph, graph.Entity(i), false, false);
    }
  }

  void visit(const Interface_Graph& graph, const FileEntity& item, bool is_blanked, bool is_in_solid) {
    const auto entity = Handle(IGESData_IGESEntity)::DownCast(item);
    if (entity.IsNull()) return;
    // What a solid is made of shows with it, whatever its own status.
    is_blanked = is_blanked || (!is_in_solid && entity->BlankStatus() == 1);
    if (!visited.emplace(item.get(), is_blanked).second) return;
    const int type = entity->TypeNumber();
    const bool is_solid = is_among(type, {186, 514});
    const bool is_plane_with_holes = type == 402 && entity->FormNumber() == 9;
    const bool is_primitive = type >= 150 && type <= 168;
    if (is_plane_with_holes || is_primitive ||
        is_among(type, {108, 114, 118, 120, 122, 128, 140, 143, 144, 190, 192, 194, 196, 198, 510})) {
      (is_blanked ? blanked : visible).push_back(entity);
    } else if (is_solid || is_among(type, {180, 184, 308, 402, 408, 412, 414, 430})) {
      for (Interface_EntityIterator member = graph.Shareds(item); member.More(); member.Next())
        visit(graph, member.Value(), is_blanked, is_solid);
    }
  }
};

/// The flag decides, unless it is 3, which refers to the name.
void read_iges_unit(const IGESData_GlobalSection& global, CadFile& file) {
  static constexpr std::array<std::pair<const char*, double>, 12> kByFlag{{{"", 1},
                                                                           {"inch", 25.4},
                                                                           {"mm", 1},
                                                                           {"", 1},
                                                                           {"ft", 304.8},
                                                                           {"miles", 1609344},
                                                                           {"m", 1000},
                                                                           {"km", 1e6},
                                                                           {"mils", 0.0254},
                                                                           {"microns", 1e-3},
                                                                           {"cm", 10},
                                                                           {"microinches", 25.4e-6}}};
  std::string name = global.UnitName().IsNull() ? "" : global.UnitName()->ToCString();
  for (char& letter : name) letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  const int named = IGESData_BasicEditor::UnitNameFlag(name.c_str());
  const int flag = global.UnitFlag() == 3 ? named : global.UnitFlag();
  std::tie(file.unit, file.millimetres) = kByFlag[flag > 0 && flag < count_of(kByFlag) ? flag : 0];
  if (!name.empty() && (file.unit.empty() || (named > 0 && named != flag))) {
    file.notes.push_back(
        fmt::format("it names the unit \"{}\", {}", printable(name),
                    file.unit.empty() ? "which is unknown" : "but its unit flag says " + file.unit));
  }
  if (global.Scale() > 0 && global.Scale() != 1)
    file.notes.push_back(fmt::format("its model space scale of {:g} is not applied", global.Scale()));
}

Handle(StepRepr_GlobalUnitAssignedContext) units_in(const FileEntity& context) {
  using WithUncertainty = StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx;
  using Plain = StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext;
  if (const auto own = Handle(WithUncertainty)::DownCast(context)) return own->GlobalUnitAssignedContext();
  if (const auto own = Handle(Plain)::DownCast(context)) return own->GlobalUnitAssignedContext();
  return Handle(StepRepr_GlobalUnitAssignedContext)::DownCast(context);
}

/// That of the first shape. The kernel converts each from its own.
void read_step_unit(STEPControl_Reader& reader, CadFile& file) {
  for (int i = 1; i <= reader.Model()->NbEntities(); ++i) {
    const auto shape = Handle(StepShape_ShapeRepresentation)::DownCast(reader.Model()->Value(i));
    if (shape.IsNull() || units_in(shape->ContextOfItems()).IsNull()) continue;
    STEPConstruct_UnitContext units;
    units.ComputeFactors(units_in(shape->ContextOfItems()));
    if (!units.LengthDone()) continue;
    TColStd_SequenceOfAsciiString lengths;
    TColStd_SequenceOfAsciiString others;
    reader.FileUnits(lengths, others, others);
    file.millimetres = units.LengthFactor();
    file.unit = lengths.IsEmpty() ? fmt::format("units of {:g} mm", file.millimetres)
                                  : lower_case(lengths.First().ToCString());
    return;
  }
}

/// A face that no translated shape holds is construction geometry, which is only counted.
size_t count_stray_step_faces(const STEPControl_Reader& reader) {
  const Interface_Graph& graph = reader.WS()->Graph();
  size_t strays = 0;
  for (int i = 1; i <= graph.Size(); ++i) {
    const FileEntity& entity = graph.Entity(i);
    const bool is_face = entity->IsKind(STANDARD_TYPE(StepShape_FaceSurface));
    const auto shell = Handle(StepShape_ConnectedFaceSet)::DownCast(entity);
    if (!is_face && shell.IsNull() && !entity->IsKind(STANDARD_TYPE(StepShape_ManifoldSolidBrep))) continue;
    const bool is_made = !shape_from(reader, entity).IsNull();
    bool is_lost = !is_made && !reader.WS()->TransferReader()->TransientProcess()->Find(entity).IsNull();
    for (int k = 1; !shell.IsNull() && !shell->CfsFaces().IsNull() && k <= shell->NbCfsFaces(); ++k)
      is_lost = is_lost || shell->CfsFacesValue(k).IsNull();
    for (Interface_EntityIterator owner = graph.Sharings(entity); is_face && owner.More(); owner.Next())
      is_lost = is_lost || (!is_made && !shape_from(reader, owner.Value()).IsNull());
    if (is_lost) throw lost_entity(fmt::format("entity #{}", reader.StepModel()->IdentLabel(entity)));
    strays += is_face && !is_made ? 1 : 0;
  }
  return strays;
}

/// Invisibility lists styles and layers, which list shapes.
void hide_step_item(const STEPControl_Reader& reader, const FileEntity& item, int depth,
                    Translation& translation) {
  constexpr int kDeepest = 4;
  if (item.IsNull() || depth > kDeepest) return;
  if (const auto style = Handle(StepVisual_StyledItem)::DownCast(item)) {
    hide_step_item(reader, style->Item(), depth + 1, translation);
  } else if (depth == 0 || item->IsKind(STANDARD_TYPE(StepVisual_PresentationLayerAssignment))) {
    for (Interface_EntityIterator member = reader.WS()->Graph().Shareds(item); member.More(); member.Next())
      hide_step_item(reader, member.Value(), depth + 1, translation);
  } else {
    for (TopExp_Explorer face(shape_from(reader, item), TopAbs_FACE); face.More(); face.Next())
      translation.hidden.insert(face.Current().TShape().get());
  }
}

}  // namespace

Translation translate_iges(const std::filesystem::path& path, CadFile& file) {
  IGESControl_Reader reader;
  if (reader.ReadFile(path.c_str()) != IFSelect_RetDone || reader.Model()->NbEntities() == 0)
    throw Error(kNoShape);
  const IgesSurfaces surfaces(reader.WS()->Graph());
  const bool is_all_hidden = surfaces.visible.empty();
  reader.SetReadVisible(!is_all_hidden);
  if (reader.TransferRoots() == 0) throw Error(kNoShape);
  for (const Handle(IGESData_IGESEntity) & entity : is_all_hidden ? surfaces.blanked : surfaces.visible) {
    if (!TopExp_Explorer(shape_from(reader, entity), TopAbs_FACE).More())
      throw lost_entity(fmt::format("the entity of type {} at directory line {}", entity->TypeNumber(),
                                    reader.IGESModel()->DNum(entity)));
  }
  if (is_all_hidden && !surfaces.blanked.empty()) file.notes.emplace_back(kAllHidden);
  file.note_left_out(is_all_hidden ? 0 : surfaces.blanked.size(), "blanked in the file");
  const IGESData_GlobalSection& global = reader.IGESModel()->GlobalSection();
  read_iges_unit(global, file);
  return {.shape = reader.OneShape(), .millimetres = file.millimetres / global.UnitValue()};
}

Translation translate_step(const std::filesystem::path& path, CadFile& file) {
  STEPControl_Reader reader;
  if (reader.ReadFile(path.c_str()) != IFSelect_RetDone || reader.TransferRoots() == 0) throw Error(kNoShape);
  read_step_unit(reader, file);
  file.note_left_out(count_stray_step_faces(reader), "in no part of the model");
  Translation translation{reader.OneShape()};
  for (int i = 1; i <= reader.Model()->NbEntities(); ++i) {
    if (reader.Model()->Value(i)->IsInstance(STANDARD_TYPE(StepVisual_Invisibility)))
      hide_step_item(reader, reader.Model()->Value(i), 0, translation);
  }
  std::array<size_t, 2> counts{};
  for (TopExp_Explorer face(translation.shape, TopAbs_FACE); face.More(); face.Next())
    ++counts[translation.hidden.count(face.Current().TShape().get())];
  const auto [shown, hidden] = counts;
  if (shown == 0) translation.hidden.clear();
  if (shown == 0 && hidden > 0) file.notes.emplace_back(kAllHidden);
  file.note_left_out(shown == 0 ? 0 : hidden, "invisible in the file");
  return translation;
}

}  // namespace fairloft
