#include <fmt/core.h>
#include <yaml-cpp/yaml.h>

#include "io/stacking/formats.h"
#include "io/stacking/line_numbers.h"
#include "io/stacking/stack_source.h"
#include "io/text/limits.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

class WindIoReader {
 public:
  WindIoReader(StackSource& source, const YAML::Node& root) : source_(source), root_(root) {}

  void read() {
    const YAML::Node blade = child(child(root_, "components"), "blade");
    const bool is_first = has(blade, "outer_shape_bem");
    const YAML::Node shape = child(blade, is_first ? "outer_shape_bem" : "outer_shape");
    PointFile& file = source_.result().file;
    file.format = is_first ? "windIO 1" : "windIO 2";
    if (has(root_, "name")) file.title = printable(root_["name"].Scalar());
    const double metre = source_.use_unit(find_unit("m"));
    planform_.chord = graph_of(child(shape, "chord"), metre);
    planform_.twist = graph_of(child(shape, "twist"), is_first ? 1 : kDegree);
    if (std::ranges::any_of(planform_.twist.values, [](double twist) { return std::abs(twist) > kPi / 2; }))
      throw error(shape["twist"], fmt::format("a twist is over a quarter turn; this schema has it in {}",
                                              is_first ? "radians" : "degrees"));
    const YAML::Node axis = child(has(shape, "reference_axis") ? shape : blade, "reference_axis");
    if (has(axis, "x")) planform_.rise = graph_of(axis["x"], metre);
    if (has(axis, "y")) planform_.sweep = graph_of(axis["y"], metre);
    planform_.reach = graph_of(child(axis, "z"), metre);
    if (std::ranges::adjacent_find(planform_.reach.values, std::greater_equal<>()) !=
        planform_.reach.values.end())
      throw error(axis["z"], "the z of the reference axis must rise; sort it");
    read_offsets_from_axis(shape, metre);
    if (has(shape, "rthick")) planform_.thickness = {graph_of(shape["rthick"], 1)};
    read_positions(shape);
    choose_rows(shape["chord"]);
    source_.make_turbine(planform_);
    source_.state(fmt::format("twist is in {}; sections stand square to the reference axis",
                              is_first ? "radians" : "degrees"));
    source_.add(std::move(planform_));
  }

 private:
  static size_t line_of(const YAML::Node& node) { return std::max(node.Mark().line, 0) + 1; }
  static bool has(const YAML::Node& node, const char* key) { return node.IsMap() && node[key]; }

  [[nodiscard]] Error error(const YAML::Node& node, std::string_view message) const {
    return source_.error(line_of(node), message);
  }

  [[nodiscard]] YAML::Node child(const YAML::Node& node, const char* key) const {
    if (node.Tag() == "!include") throw error(node, "!include is not read; put that file's content here");
    if (!has(node, key))
      throw error(node, fmt::format("\"{}\" is missing here, which a windIO blade needs", key));
    return node[key];
  }

  [[nodiscard]] YAML::Node list(const YAML::Node& node, const char* key) const {
    const YAML::Node found = child(node, key);
    if (!found.IsSequence() || found.size() == 0 || found.size() > kMostSections)
      throw error(found, fmt::format("\"{}\" must be a list of 1 to {} entries", key, kMostSections));
    return found;
  }

  [[nodiscard]] Number number_of(const YAML::Node& node) const {
    const std::vector<Number> numbers = leading_numbers(node.Scalar());
    if (numbers.size() != 1)
      throw error(node, fmt::format("\"{}\" is no number; correct it", printable(node.Scalar(), 60)));
    return numbers.front();
  }

  [[nodiscard]] Graph graph_of(const YAML::Node& node, double factor) const {
    const YAML::Node grid = list(node, "grid");
    const YAML::Node values = list(node, "values");
    if (grid.size() != values.size() || grid.size() < 2)
      throw error(values, fmt::format("{} values for a grid of {}; give two or more of each", values.size(),
                                      grid.size()));
    Graph graph;
    for (size_t i = 0; i < grid.size(); ++i) {
      const double place = number_of(grid[i]).value;
      if (i > 0 && place <= graph.places.back())
        throw error(grid[i], fmt::format("the grid is out of order at entry {}; it must rise", i + 1));
      graph.add(place, factor * number_of(values[i]).value);
    }
    return graph;
  }

  /// The first files of the second schema called the offset along the chord x.
  void read_offsets_from_axis(const YAML::Node& shape, double metre) {
    if (has(shape, "pitch_axis")) {
      planform_.pivot = {graph_of(shape["pitch_axis"], 1)};
    } else if (has(shape, "section_offset_x") && !has(shape, "section_offset_y")) {
      planform_.pivot = {graph_of(shape["section_offset_x"], metre), true};
      source_.state("without section_offset_y, section_offset_x runs along the chord");
    } else {
      planform_.pivot = {graph_of(child(shape, "section_offset_y"), metre), true};
      if (has(shape, "section_offset_x"))
        planform_.pivot_height = {graph_of(shape["section_offset_x"], -metre), true};
    }
  }

  /// Airfoils without positions stand where the blade is as thick as they are.
  void place_by_thickness(const YAML::Node& entries) {
    const Graph& blade = planform_.thickness.graph;
    if (blade.places.empty())
      throw error(entries, "the airfoils need a spanwise_position each, or the blade its rthick");
    std::map<double, YAML::Node, std::greater<>> names;
    for (const YAML::Node& entry : entries) {
      const YAML::Node name = child(entry, "name");
      const std::optional<YAML::Node> own = entry_named(name);
      if (!own)
        throw error(
            name, fmt::format("the airfoil \"{}\" is missing under \"airfoils\"", printable(name.Scalar())));
      names.emplace(number_of(child(*own, "rthick")).value, name);
    }
    for (const auto& [thickness, name] : names) {
      constexpr double kSame = 1e-4;
      size_t j = 0;
      while (j + 1 < blade.values.size() && blade.values[j] > thickness + kSame) ++j;
      const double share = j > 0 && blade.values[j] <= thickness
                               ? Interval{blade.values[j - 1], blade.values[j]}.share_of(thickness)
                               : 1;
      const double span = mix(blade.places[std::max<size_t>(j, 1) - 1], blade.places[j], share);
      if (span == blade.places.front()) planform_.airfoils.clear();
      if (planform_.airfoils.empty() || span > planform_.airfoils.back().span)
        planform_.airfoils.push_back({span, airfoil_named(name)});
      // It stays for as long as the thickness does.
      while (j + 1 < blade.values.size() && std::abs(blade.values[j + 1] - thickness) < kSame) ++j;
      if (std::abs(blade.values[j] - thickness) < kSame && blade.places[j] > planform_.airfoils.back().span)
        planform_.airfoils.push_back({blade.places[j], planform_.airfoils.back().airfoil});
    }
  }

  void read_positions(const YAML::Node& shape) {
    if (!has(shape, "airfoil_position")) {
      const YAML::Node entries = list(shape, "airfoils");
      const auto is_placed = [](const YAML::Node& entry) { return has(entry, "spanwise_position"); };
      if (!std::all_of(entries.begin(), entries.end(), is_placed)) {
        place_by_thickness(entries);
        return;
      }
      for (const YAML::Node& entry : entries) add_position(entry["spanwise_position"], child(entry, "name"));
      return;
    }
    const YAML::Node grid = list(shape["airfoil_position"], "grid");
    const YAML::Node labels = list(shape["airfoil_position"], "labels");
    if (grid.size() != labels.size())
      throw error(labels,
                  fmt::format("{} labels for a grid of {}; give one for each", labels.size(), grid.size()));
    for (size_t i = 0; i < grid.size(); ++i) add_position(grid[i], labels[i]);
  }

  void add_position(const YAML::Node& place, const YAML::Node& name) {
    const double span = number_of(place).value;
    if (!planform_.airfoils.empty() && span <= planform_.airfoils.back().span)
      throw error(place, "the airfoils' positions are out of order; they must rise");
    StackSource::Shared& airfoil = airfoils_[name.Scalar()];
    if (!airfoil) airfoil = airfoil_named(name);
    planform_.airfoils.push_back({span, airfoil});
  }

  [[nodiscard]] std::optional<YAML::Node> entry_named(const YAML::Node& name) const {
    for (const YAML::Node& entry : list(root_, "airfoils")) {
      if (has(entry, "name") && entry["name"].Scalar() == name.Scalar()) return entry;
    }
    return std::nullopt;
  }

  StackSource::Shared airfoil_named(const YAML::Node& name) {
    if (const std::optional<YAML::Node> found = entry_named(name); found && has(*found, "coordinates")) {
      const YAML::Node& entry = *found;
      const YAML::Node xs = list(entry["coordinates"], "x");
      const YAML::Node ys = list(entry["coordinates"], "y");
      if (xs.size() != ys.size())
        throw error(ys, fmt::format("{} values of y for {} of x; correct them", ys.size(), xs.size()));
      Airfoil airfoil{fmt::format("{}, line {}", source_.result().file.name, line_of(entry))};
      std::vector<Number> all;
      for (size_t i = 0; i < xs.size(); ++i) {
        all.insert(all.end(), {number_of(xs[i]), number_of(ys[i])});
        airfoil.points.push_back({all[2 * i].value, all[2 * i + 1].value});
      }
      airfoil.rounding = rounding_of_pairs(all);
      return std::make_shared<Airfoil>(std::move(airfoil));
    }
    return source_.stand_in(
        fmt::format("the airfoil \"{}\" has no coordinates under \"airfoils\"", printable(name.Scalar())),
        line_of(name));
  }

  /// The chord's grid, and the places of the other quantities where that leaves a wide gap. A file of a few
  /// hundred is thinned, since it only samples a smooth shape.
  void choose_rows(const YAML::Node& chord) {
    constexpr double kWideGap = 0.02;
    constexpr size_t kManyRows = 60;
    const Graph& chords = planform_.chord;
    std::vector<double>& spans = planform_.spans;
    const size_t stride = 1 + (chords.places.size() - 1) / kManyRows;
    for (size_t j = 0; j < chords.places.size(); ++j) {
      if (chords.values[j] < 0)
        throw error(chord["values"][j], fmt::format("chord {} is negative; correct it", j + 1));
      if (j % stride == 0 || j + stride >= chords.places.size()) spans.push_back(chords.places[j]);
    }
    std::vector<double> others;
    for (const Planform::Named& named : planform_.airfoils) others.push_back(named.span);
    for (const Graph* graph : {&planform_.twist, &planform_.rise, &planform_.sweep, &planform_.pivot.graph})
      others.insert(others.end(), graph->places.begin(), graph->places.end());
    for (const double span : others) {
      const auto next = std::ranges::lower_bound(spans, span);
      if (next != spans.begin() && next != spans.end() &&
          std::min(*next - span, span - *(next - 1)) > kWideGap)
        spans.insert(next, span);
    }
    planform_.lines.assign(spans.size(), line_of(chord));
  }

  StackSource& source_;
  const YAML::Node root_;
  Planform planform_{.name = "blade", .stance = Planform::Stance::kNormal, .join = Planform::Join::kSmooth};
  std::map<std::string, StackSource::Shared> airfoils_;
};

}  // namespace

bool is_windio(std::string_view text) {
  constexpr size_t kEnough = 1U << 20U;
  const std::string_view head = text.substr(0, kEnough);
  return head.find("components:") != std::string_view::npos &&
         head.find("outer_shape") != std::string_view::npos;
}

void read_windio(StackSource& source, std::string_view text) {
  if (text.size() > kMostYamlBytes)
    throw Error(
        fmt::format("{}: it is over the limit of {} MB", source.result().file.name, kMostYamlBytes >> 20U));
  try {
    WindIoReader(source, YAML::Load(std::string(text))).read();
  } catch (const YAML::Exception& error) {
    throw source.error(std::max(error.mark.line, 0) + 1, "it is no valid YAML: " + printable(error.msg));
  }
}

}  // namespace fairloft
