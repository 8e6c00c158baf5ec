#include <IGESControl_Controller.hxx>
#include <IGESControl_Writer.hxx>
#include <IGESData_GlobalSection.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESData_IGESWriter.hxx>
#include <IGESData_Protocol.hxx>
#include <IGESSelect_WorkLibrary.hxx>
#include <TCollection_HAsciiString.hxx>
#include <sstream>

#include "cad/shape.h"
#include "io/text/text.h"

namespace fairloft {

std::string iges_of(const CadModel& model) {
  return with_kernel([&] {
    IGESControl_Controller::Init();
    // Trimmed faces, since many readers know no IGES solids; they sew the faces themselves.
    constexpr int kFaces = 0;
    IGESControl_Writer translator("MM", kFaces);
    if (!translator.AddShape(shape_of(model)))
      throw Error("the CAD kernel could not translate the shape to IGES");
    translator.ComputeModel();
    IGESData_GlobalSection global = translator.Model()->GlobalSection();
    constexpr size_t kLongest = 60;
    global.SetSendName(
        new TCollection_HAsciiString(plain_ascii(model.name, ",;").substr(0, kLongest).c_str()));
    global.SetSystemId(new TCollection_HAsciiString("Fairloft " FAIRLOFT_VERSION));
    global.SetAuthorName(new TCollection_HAsciiString(""));
    translator.Model()->SetGlobalSection(global);
    IGESData_IGESWriter writer(translator.Model());
    writer.FloatWriter().SetFormat(kRealFormat);
    writer.SendModel(IGESSelect_WorkLibrary::DefineProtocol());
    std::ostringstream text;
    writer.Print(text);
    return std::move(text).str();
  });
}

}  // namespace fairloft
