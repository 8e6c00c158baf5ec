#include "io/stacking/stack_source.h"

#include <fmt/core.h>

#include "io/table/table.h"
#include "io/text/decode.h"
#include "io/text/files.h"
#include "io/text/limits.h"
#include "io/text/text.h"
#include "solver/naming.h"
#include "stack/naca.h"

namespace fairloft {
namespace {

namespace fs = std::filesystem;

std::optional<Airfoil> built_in_airfoil(std::string_view name) {
  std::string word = lower_case(name);
  if (is_one_of(word, "circle circular cylinder cylinder1 cylinder2 round"))
    return Airfoil{"a circle", Airfoil::Form::kCircle};
  std::erase_if(word, [](char letter) { return letter == ' ' || letter == '-' || letter == '_'; });
  if (word.starts_with("naca")) word.erase(0, 4);
  if (!is_naca(word) || word.ends_with("00")) return std::nullopt;
  return Airfoil{"NACA " + word, Airfoil::Form::kNaca, word};
}

Airfoil airfoil_in(const fs::path& path) {
  const PointFile file = read_point_file(path);
  const std::vector<Point3>& points = file.sections.front().points;
  if (file.sections.size() > 1 ||
      std::ranges::count(points, points.front().z, &Point3::z) < std::ssize(points))
    throw Error(file.name + ": it must hold one airfoil, as x and y");
  Airfoil airfoil{.name = file.name, .rounding = file.rounding};
  for (const Point3 point : points) airfoil.points.push_back({point.x, point.y});
  return airfoil;
}

}  // namespace

void StackSource::note(std::string text) {
  if (std::ranges::count(result_.file.notes, text) == 0) result_.file.notes.push_back(std::move(text));
}

double StackSource::use_unit(std::optional<Unit> stated) {
  result_.file.unit = stated;
  result_.unit = reading_.unit.value_or(stated.value_or(Unit{}));
  if (stated && stated->name != result_.unit.name)
    note(fmt::format("the file says {}, but --units says {}, and that was used", stated->name,
                     result_.unit.name));
  return result_.unit.millimetres * reading_.scale;
}

std::vector<fs::path> StackSource::files_in(const fs::path& folder) const {
  constexpr size_t kMostFiles = 20000;
  std::vector<fs::path> paths;
  if (!reading_.opens_others) return paths;
  std::error_code error;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, error);
       !error && entry != fs::directory_iterator() && paths.size() < kMostFiles; entry.increment(error)) {
    std::error_code ignored;
    if (entry->is_regular_file(ignored)) paths.push_back(folder / entry->path().filename());
  }
  std::ranges::sort(paths);
  return paths;
}

std::optional<fs::path> StackSource::find(const fs::path& folder, std::string_view name) const {
  std::string slashed(name);
  std::ranges::replace(slashed, '\\', '/');
  const fs::path whole = folder / slashed;
  std::error_code error;
  if (reading_.opens_others && whole != "-" && fs::is_regular_file(whole, error)) return whole;
  const std::string wanted = lower_case(whole.filename().string());
  for (const fs::path& place : {whole.parent_path(), folder, folder / "airfoils", folder / "Airfoils"}) {
    for (const fs::path& path : files_in(place)) {
      if (lower_case(path.filename().string()) == wanted && path != "-") return path;
    }
  }
  return std::nullopt;
}

std::string StackSource::open(const fs::path& path) {
  result_.others.push_back(path);
  const std::string bytes = read_bytes(path);
  return naming(printable(path.string()), [&] { return decoded(bytes); });
}

StackSource::Shared StackSource::look_up(std::string_view name, const fs::path& folder) {
  for (const char* ending : {"", ".dat", ".txt", ".csv"}) {
    if (const std::optional<fs::path> path = find(folder, std::string(name) + ending)) {
      result_.others.push_back(*path);
      return std::make_shared<Airfoil>(airfoil_in(*path));
    }
  }
  const std::optional<Airfoil> built_in = built_in_airfoil(name);
  return built_in ? std::make_shared<Airfoil>(*built_in) : nullptr;
}

StackSource::Shared StackSource::airfoil(std::string_view name, size_t line) {
  if (const auto known = airfoils_.find(name); known != airfoils_.end()) return known->second;
  Shared found = naming(fmt::format("{}, line {}", result_.file.name, line),
                        [&] { return look_up(name, result_.file.path.parent_path()); });
  if (!found) {
    found =
        stand_in(fmt::format("the airfoil \"{}\" is neither a file beside this one nor a NACA section of 4 "
                             "or 5 digits",
                             printable(name)),
                 line);
  }
  return airfoils_[std::string(name)] = found;
}

StackSource::Shared StackSource::users_airfoil() {
  Shared& own = airfoils_[""];
  if (!own) own = look_up(reading_.airfoil, "");
  if (!own) {
    throw Error(fmt::format("--airfoil {}: name a file, or a NACA section of 4 or 5 digits such as naca2412",
                            printable(reading_.airfoil)));
  }
  return own;
}

StackSource::Shared StackSource::stand_in(const std::string& missing, size_t line) {
  if (reading_.airfoil.empty()) throw error(line, missing + "; supply it, or name a stand-in with --airfoil");
  note(fmt::format("{}, so {} stands in for it", missing, users_airfoil()->name));
  return users_airfoil();
}

StackSource::Shared StackSource::default_airfoil(const std::string& planform, const Airfoil& usual) {
  if (!reading_.airfoil.empty()) return users_airfoil();
  note(fmt::format("{} names no airfoil, and got {}; --airfoil gives another", planform, usual.name));
  return std::make_shared<Airfoil>(usual);
}

void StackSource::make_turbine(Planform& planform) {
  planform.axes = {kAxes[1], kAxes[2], kAxes[0]};
  for (double& twist : planform.twist.values) twist = -twist;
  state("a wind turbine's blade: x runs downwind, y toward the trailing edge and z along the span");
  state("twist turns the nose upwind, toward feather; the airfoils' upper side faces downwind");
}

void StackSource::add(Planform planform) {
  const std::vector<double>& spans = planform.spans;
  if (spans.size() < 2 || planform.chord.places.empty())
    throw error(planform.lines.empty() ? 1 : planform.lines.front(),
                "a shape needs two or more rows with chords");
  if (spans.size() > kMostSections || result_.planforms.size() >= kMostSurfaces) {
    throw Error(fmt::format("{}: it is over the limit of {} rows or {} surfaces", result_.file.name,
                            kMostSections, kMostSurfaces));
  }
  const auto refuse = [&](double span, std::string_view message) {
    return error(planform.lines[std::lower_bound(spans.begin(), spans.end() - 1, span) - spans.begin()],
                 message);
  };
  const Graph& chord = planform.chord;
  for (size_t j = 0; j < chord.places.size(); ++j) {
    if (chord.values[j] < 0) throw refuse(chord.places[j], "the chord is negative; correct it");
    const bool is_end = chord.places[j] <= spans.front() || chord.places[j] >= spans.back();
    if (chord.values[j] == 0 && (!is_end || std::ranges::max(chord.values) == 0))
      throw refuse(chord.places[j], "the chord is 0, which only that of a tip may be; correct it");
  }
  const Graph& thickness = planform.thickness.graph;
  for (size_t j = 0; j < thickness.places.size(); ++j) {
    const double own = chord.at(thickness.places[j]);
    const double share = thickness.values[j] / (planform.thickness.is_length ? own : 1);
    if (own > 0 && !(share > 0 && share <= 1.5)) {
      throw refuse(
          thickness.places[j],
          fmt::format("the thickness is {:.3g}% of the chord; correct it, or its unit", 100 * share));
    }
  }
  result_.planforms.push_back(std::move(planform));
}

}  // namespace fairloft
