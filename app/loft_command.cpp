#include <fmt/core.h>

#include "commands.h"
#include "output.h"
#include "report/loft_document.h"

namespace fairloft::app {

ExitStatus run_loft(const CommonOptions& common, const ShapeOptions& shape, bool surface_only) {
  if (shape.corners != "auto" && shape.corners != "none")
    throw Error("a loft takes --corners auto or --corners none");
  check_outputs<LoftDocument>(common);
  LoftDocument document{read_inputs(common.inputs, common, common.inputs.size() == 1)};
  std::vector<std::vector<Point3>> sections;
  for (const Input& input : document.inputs) {
    for (const PointSet& section : input.file.sections) {
      document.sections.push_back(section);
      sections.push_back(section.points);
    }
  }
  const std::string& name = document.inputs.front().file.name;
  if (sections.size() < 2)
    throw Error(name +
                ": it holds one section, and a loft needs two or more; part them with # lines, or give a "
                "file for each");
  try {
    document.loft =
        loft(sections, {document.point_tolerance, shape.closure(), shape.corners == "auto", !surface_only});
  } catch (const Error& error) {
    throw Error(fmt::format("{}{}: {}", name, document.inputs.size() > 1 ? " and the files after it" : "",
                            error.what()));
  }
  return deliver(document, common);
}

}  // namespace fairloft::app
