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

using Products = std::vector<std::pair<std::string, TopoDS_Shape>>;

Products products_of(const CadModel& model) {
  Products products;
  for (size_t k = 0; model.parts != nullptr && k < model.parts->size(); ++k)
    products.emplace_back((*model.parts)[k].first, shape_of((*model.parts)[k].second));
  for (const auto& [name, loft] : model.lofts) products.emplace_back(name, shape_of(*loft));
  if (products.empty()) products.emplace_back(model.name, shape_of(model));
  return products;
}

void set_names(const Handle(StepData_StepModel) & step, const std::string& title, const Products& products) {
  Handle(TCollection_HAsciiString) name = step_name(title);
  size_t part = 0;
  APIHeaderSection_MakeHeader header(step);
  header.SetName(name);
  header.SetOriginatingSystem(new TCollection_HAsciiString("Fairloft " FAIRLOFT_VERSION));
  header.SetAuthorValue(1, new TCollection_HAsciiString(""));
  header.SetOrganizationValue(1, new TCollection_HAsciiString(""));
  for (int i = 1; i <= step->NbEntities(); ++i) {
    const auto product = Handle(StepBasic_Product)::DownCast(step->Value(i));
    if (product.IsNull()) continue;
    name = step_name(products[std::min(part++, products.size() - 1)].first);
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
    const Products products = products_of(model);
    for (const auto& [name, shape] : products) {
      if (translator.Transfer(shape, STEPControl_AsIs) != IFSelect_RetDone)
        throw Error("the CAD kernel could not translate the shape to STEP");
    }
    const Handle(StepData_StepModel) step = translator.Model();
    set_names(step, model.name, products);
    StepData_StepWriter writer(step);
    writer.FloatWriter().SetFormat(kRealFormat);
    writer.SendModel(Handle(StepData_Protocol)::DownCast(step->Protocol()));
    std::ostringstream text;
    writer.Print(text);
    return std::move(text).str();
  });
}

}  // namespace fairloft
