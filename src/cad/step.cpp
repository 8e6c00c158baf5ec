#include <APIHeaderSection_MakeHeader.hxx>
#include <Interface_Static.hxx>
#include <STEPControl_Controller.hxx>
#include <STEPControl_Writer.hxx>
#include <StepBasic_Product.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TCollection_HAsciiString.hxx>
#include <sstream>

#include "cad/shape.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

/// Short enough for one line, and with nothing that a careless reader could take for syntax.
Handle(TCollection_HAsciiString) step_name(const std::string& text) {
  constexpr size_t kLongest = 60;
  return new TCollection_HAsciiString(plain_ascii(text, "'\\;#=*/").substr(0, kLongest).c_str());
}

void set_names(const Handle(StepData_StepModel) & step, const CadModel& model) {
  Handle(TCollection_HAsciiString) name = step_name(model.name);
  size_t part = 0;
  APIHeaderSection_MakeHeader header(step);
  header.SetName(name);
  header.SetOriginatingSystem(new TCollection_HAsciiString("Fairloft " FAIRLOFT_VERSION));
  header.SetAuthorValue(1, new TCollection_HAsciiString(""));
  header.SetOrganizationValue(1, new TCollection_HAsciiString(""));
  for (int i = 1; i <= step->NbEntities(); ++i) {
    const auto product = Handle(StepBasic_Product)::DownCast(step->Value(i));
    if (product.IsNull()) continue;
    if (model.parts != nullptr) name = step_name(model.parts->at(part++).first);
    product->SetId(name);
    product->SetName(name);
  }
}

}  // namespace

std::string step_of(const CadModel& model) {
  return with_kernel([&] {
    // The writer takes its unit when it is made, from a setting that the host program may have changed.
    STEPControl_Controller::Init();
    Interface_Static::SetCVal("write.step.unit", "MM");
    STEPControl_Writer translator;
    Interface_Static::SetIVal("write.step.assembly", 0);
    for (size_t k = 0; k < (model.parts != nullptr ? model.parts->size() : 1); ++k) {
      const TopoDS_Shape shape =
          model.parts != nullptr ? shape_of((*model.parts)[k].second) : shape_of(model);
      if (translator.Transfer(shape, STEPControl_AsIs) != IFSelect_RetDone)
        throw Error("the CAD kernel could not translate the shape to STEP");
    }
    const Handle(StepData_StepModel) step = translator.Model();
    set_names(step, model);
    StepData_StepWriter writer(step);
    writer.FloatWriter().SetFormat(kRealFormat);
    writer.SendModel(Handle(StepData_Protocol)::DownCast(step->Protocol()));
    std::ostringstream text;
    writer.Print(text);
    return std::move(text).str();
  });
}

}  // namespace fairloft
