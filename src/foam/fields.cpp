#include "foam/fields.h"

#include <fmt/core.h>

#include "io/text/number.h"
#include "io/text/scanner.h"

namespace fairloft {
namespace {

/// The first `count` numbers of the list that follows the words, one after the other, in a field's file.
std::vector<double> list_after(const std::string& text, std::initializer_list<std::string_view> words,
                               size_t count, size_t width = 1) {
  size_t start = 0;
  for (const std::string_view word : words) start = text.find(word, start);
  start = text.find("uniform", start);
  if (start == std::string::npos) throw Error("a field of the solver has no values");
  const bool is_uniform = text[start - 1] != 'n';
  start = is_uniform ? text.find(' ', start) : text.find('(', start);
  std::string list = text.substr(start, text.find(';', start) - start);
  std::ranges::replace_if(
      list, [](char letter) { return letter == '(' || letter == ')'; }, ' ');
  Scanner scanner(list);
  std::vector<double> values;
  while (values.size() < count * width)
    values.push_back(is_uniform && values.size() >= width ? values[values.size() - width]
                                                          : scanner.number().value);
  return values;
}

}  // namespace

FlowState read_state(const std::filesystem::path& folder, const FlowGrid& grid, const PolyMesh& mesh) {
  const size_t count = grid.cell_count();
  const size_t layer = count / grid.size().i;
  FlowState state{list_after(read_bytes(folder / "p"), {"internalField"}, count),
                  list_after(read_bytes(folder / "T"), {"internalField"}, count)};
  const std::vector<double> parts = list_after(read_bytes(folder / "U"), {"internalField"}, count, 3);
  for (size_t n = 0; n < count; ++n)
    state.velocities.push_back({parts[3 * n], parts[3 * n + 1], parts[3 * n + 2]});
  const std::string fluxes = read_bytes(folder / "phi");
  const std::vector<double> inner = list_after(fluxes, {"internalField"}, mesh.upstream_faces().back() + 1);
  for (const double flux : list_after(fluxes, {"boundaryField", "inlet"}, layer))
    state.mass_fluxes.push_back(-flux);
  for (size_t n = layer; n < count; ++n) state.mass_fluxes.push_back(inner[mesh.upstream_faces()[n]]);
  std::ranges::copy(list_after(fluxes, {"boundaryField", "outlet"}, layer),
                    std::back_inserter(state.mass_fluxes));
  return state;
}

void set_outlet_pressure(const std::filesystem::path& folder, double pressure) {
  std::string text = read_bytes(folder / "p");
  const size_t start = text.rfind("meanValue");
  if (start == std::string::npos) throw Error("the outlet of the solver's case has no mean pressure");
  write_whole(folder / "p",
              text.replace(start, text.find(';', start) - start, fmt::format("meanValue {:.10g}", pressure)));
}

}  // namespace fairloft
