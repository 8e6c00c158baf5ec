#include "reverse_command.h"

#include "io/settings/meridian.h"
#include "io/text/number.h"
#include "io/text/text.h"
#include "output.h"
#include "report/machine/reverse_document.h"
#include "shapes.h"

namespace fairloft::app {
namespace {

Ray axis_option(const std::vector<std::string>& words, double millimetres) {
  if (words.size() == 1 && words.front().size() == 1 && words.front().find_first_of("xyz") == 0)
    return {{}, direction_of(words.front())};
  std::vector<double> numbers;
  for (const std::string& word : words) {
    if (const std::optional<Number> number = parse_number(trimmed(word))) numbers.push_back(number->value);
  }
  if (words.size() != 6 || numbers.size() != 6 ||
      !std::isnormal(norm(Point3{numbers[3], numbers[4], numbers[5]})))
    throw Error("--axis: give x, y or z, or a point and a direction as X,Y,Z,DX,DY,DZ");
  return {millimetres * Point3{numbers[0], numbers[1], numbers[2]},
          unit(Point3{numbers[3], numbers[4], numbers[5]})};
}

/// Like the files that the command writes, it is in millimetres unless it names a unit.
std::vector<Point2> wall_option(const std::string& path, Document& document, const CommonOptions& common) {
  if (path.empty()) return {};
  CommonOptions own;
  own.held = common.held;
  const Input& input = document.inputs.emplace_back(read_inputs({path}, own).inputs.front());
  if (input.file.dimension != 2)
    throw Error(input.file.name + ": give two columns, the place along the axis and the radius");
  return meridian_of(input.file, kAxes[2]);
}

ReverseOptions reverse_options(const ReverseChoices& choices, Document& document,
                               const CommonOptions& common) {
  const auto length = [&](const std::string& text, const char* option, bool may_be_zero) {
    return text.empty() ? std::nullopt
                        : std::optional(length_option(text, document.unit(), option, may_be_zero));
  };
  ReverseOptions options{.blade_count = choices.blades,
                         .splitters = choices.splitters,
                         .hub = wall_option(choices.hub, document, common),
                         .shroud = wall_option(choices.shroud, document, common),
                         .root_fillet = length(choices.root_fillet, "--root-fillet", true),
                         .bore_diameter = length(choices.bore, "--bore", true),
                         .back_thickness = length(choices.back_thickness, "--back-thickness", false),
                         .sections = choices.sections,
                         .keeps_damaged = choices.keep_damaged};
  if (!choices.axis.empty())
    options.axis = axis_option(choices.axis, common.scale * document.unit().millimetres);
  if (!choices.inlet.empty()) options.flows_along_axis = choices.inlet == "low";
  if (choices.edges.size() > 2)
    throw Error("--edges: give one word for both edges, or two, the leading edge first");
  if (!choices.edges.empty())
    options.blunt = {choices.edges.front() == "blunt", choices.edges.back() == "blunt"};
  if (!document.is_default_point_tolerance) options.point_tolerance = document.point_tolerance;
  return options;
}

}  // namespace

Outcome run_reverse(const CommonOptions& common, const ReverseChoices& choices) {
  check_outputs<ReverseDocument>(common);
  ReverseDocument document;
  std::string name;
  const Mesh input = [&] {
    const Shape shape = read_shape(document, common.inputs, common);
    name = shape.name;
    return shape.mesh();
  }();
  settle_options(document, common);
  const ReverseOptions options = reverse_options(choices, document, common);
  document.reversed = naming(name, [&] { return reverse_wheel(input, options); });
  document.point_tolerance = document.reversed.machine->spec.point_tolerance;
  ImpellerDocument& impeller = document.impeller;
  // The tolerance is that of the input from the result, and does not set the facets of an STL file.
  impeller.name = document.name;
  impeller.machine = document.reversed.machine;
  impeller.wheel = document.reversed.wheel;
  impeller.parts.emplace_back("wheel", impeller.wheel.solid);
  return outcome_of(std::move(document));
}

}  // namespace fairloft::app
