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
#include "io/text.h"

namespace fairloft {
namespace {

void set_names(const Handle(StepData_StepModel) & step, const std::string& text) {
  // Short enough for one line, and with nothing that a careless reader could take for syntax.
  constexpr size_t kLongest = 60;
  const Handle(TCollection_HAsciiString) name =
      new TCollection_HAsciiString(plain_ascii(text, "'\\;#=*/").substr(0, kLongest).c_str());
  APIHeaderSection_MakeHeader header(step);
  header.SetName(name);
  header.SetOriginatingSystem(new TCollection_HAsciiString("Fairloft " FAIRLOFT_VERSION));
  header.SetAuthorValue(1, new TCollection_HAsciiString(""));
  header.SetOrganizationValue(1, new TCollection_HAsciiString(""));
  for (int i = 1; i <= step->NbEntities(); ++i) {
    const auto product = Handle(StepBasic_Product)::DownCast(step->Value(i));
    if (product.IsNull()) continue;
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
    if (translator.Transfer(shape_of(model), STEPControl_AsIs) != IFSelect_RetDone) {
      throw Error("the CAD kernel could not translate the shape to STEP");
    }
    const Handle(StepData_StepModel) step = translator.Model();
    set_names(step, model.name);
    StepData_StepWriter writer(step);
    writer.FloatWriter().SetFormat(kRealFormat);
    writer.SendModel(Handle(StepData_Protocol)::DownCast(step->Protocol()));
    std::ostringstream text;
    writer.Print(text);
    return std::move(text).str();
  });
}

}  // namespace fairloft
