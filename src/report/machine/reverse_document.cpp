#include "report/machine/reverse_document.h"

#include <fmt/core.h>

namespace fairloft {
namespace {

using Part = WheelGauge::Reading::Part;

/// How many points lie farther off than `limit`, on the parts from `first` to `last`.
double count_beyond(const Comparison& comparison, Part first, Part last, double limit) {
  double beyond = 0;
  for (size_t i = 0; i < comparison.points.size(); ++i) {
    const WheelGauge::Reading& reading = comparison.readings[i];
    if (reading.part >= first && reading.part <= last && std::abs(reading.deviation) > limit &&
        !comparison.is_on_damaged_blade(i))
      ++beyond;
  }
  return beyond;
}

double share_of(double count, const Statistics& all) {
  return count / static_cast<double>(std::max<size_t>(all.count, 1));
}

std::string direction_text(Point3 a, int digits) {
  const auto shown = [&](double value) { return std::abs(value) < 0.5 * std::pow(10, -digits) ? 0 : value; };
  return fmt::format("({0:.{3}f}, {1:.{3}f}, {2:.{3}f})", shown(a.x), shown(a.y), shown(a.z), digits);
}

std::string edges_text(BluntEdges blunt) {
  if (blunt[0] == blunt[1]) return blunt[0] ? "both edges blunt" : "both edges round";
  return fmt::format("leading edge {}, trailing edge {}", blunt[0] ? "blunt" : "round",
                     blunt[1] ? "blunt" : "round");
}

}  // namespace

std::vector<Format<ReverseDocument>> ReverseDocument::formats() {
  using D = ReverseDocument;
  std::vector<Format<D>> result{
      {"svg", &D::svg}, {"html htm", &D::html}, {"json", [](const D& d) { return d.json(true); }}};
  for (const Format<ImpellerDocument>& format : ImpellerDocument::formats()) {
    if (std::ranges::count(result, format.extensions, &Format<D>::extensions) > 0) continue;
    const auto files = [format](const D& d, const std::filesystem::path& path) {
      return format.files ? format.files(d.impeller, path) : FileSet{{path, format.content(d.impeller)}};
    };
    result.insert(result.end() - 3, {format.extensions, {}, files});
  }
  return result;
}

std::string ReverseDocument::name_of(const BladeDeviation& blade) {
  constexpr std::array kKinds{"blade", "splitter", "second splitter"};
  return fmt::format("{} {}", kKinds.at(blade.kind), blade.copy + 1);
}

double ReverseDocument::own_limit() const {
  return std::clamp(4 * reversed.roughness, 0.003 * impeller.diameter(), 0.01 * impeller.diameter());
}

std::vector<std::string> ReverseDocument::misses() const {
  constexpr double kMostUnseen = 0.15;
  const Comparison& comparison = reversed.comparison;
  const double usual = std::max(own_limit(), limit());
  std::vector<std::string> result;
  const double worse = std::max(comparison.bladed.percentiles[1], comparison.blades.percentiles[1]);
  if (worse > limit()) {
    result.push_back(fmt::format("5% of the points on the {} lie over {} from it, and {} is allowed",
                                 worse > comparison.bladed.percentiles[1] ? "blades" : "hub and the blades",
                                 length_text(worse), length_text(limit())));
  } else if (const double far =
                 share_of(count_beyond(comparison, Part::kBlade, Part::kWall, 4 * usual), comparison.bladed);
             far > 0.01) {
    result.push_back(fmt::format("{:.1f}% of the points on the hub and the blades lie over {} from it",
                                 100 * far, length_text(4 * usual)));
  } else if (const double off =
                 share_of(count_beyond(comparison, Part::kBlade, Part::kBody, usual), comparison.all);
             off > 0.1) {
    result.push_back(
        fmt::format("{:.0f}% of all points lie over {} from it. Its hub is a body of revolution, without "
                    "ribs, holes or a fixture",
                    100 * off, length_text(usual)));
  }
  for (const auto& [share, what] :
       {std::pair(comparison.unseen_blades, "a blade"), std::pair(comparison.unseen_hub, "the hub")}) {
    if (share > kMostUnseen)
      result.push_back(
          fmt::format("{:.0f}% of {} in it has no point of the input near it", 100 * share, what));
  }
  if (std::ranges::any_of(reversed.machine->blades,
                          [](const Blade& blade) { return blade.loft().self_intersects; }))
    result.emplace_back("a blade runs into itself");
  if (comparison.overlap > 1e-6 * impeller.diameter())
    result.push_back(
        fmt::format("its blades cut {} into the body beside them", length_text(comparison.overlap)));
  return result;
}

std::vector<std::string> ReverseDocument::warnings() const {
  const Comparison& comparison = reversed.comparison;
  std::vector<std::string> notes = reversed.notes;
  for (const BladeDeviation& blade : comparison.each_blade) {
    if (blade.is_damaged) {
      notes.push_back(
          fmt::format("{} was left out as damaged: a hundredth of it lies over {} from the mean of the "
                      "others; --keep-damaged counts it",
                      name_of(blade), length_text(blade.statistics.percentiles[2])));
    } else if (blade.seen < 0.5) {
      notes.push_back(
          fmt::format("{} has only {:.0f}% of the usual points: it is broken off, or was not scanned",
                      name_of(blade), 100 * blade.seen));
    }
  }
  const std::vector<std::string> own = misses();
  const double off = share_of(
      count_beyond(comparison, Part::kBody, Part::kBody, std::max(own_limit(), limit())), comparison.all);
  if (off > 0.002 && own.empty()) {
    notes.push_back(
        fmt::format("{:.1f}% of the points lie off the hub's body, which is turned: it has no key slot, and "
                    "no flats of a nut",
                    100 * off));
  }
  for (const std::string& miss : own)
    notes.push_back("the result does not explain the input: " + miss +
                    ". See the deviation map of -o NAME.html");
  return with_input_notes(notes);
}

std::string ReverseDocument::summary() const {
  const MachineSpec& spec = reversed.machine->spec;
  const Comparison& comparison = reversed.comparison;
  const size_t splitters = spec.blade_count * (spec.blades.size() - 1);
  const bool is_moved = reversed.motion.angle() + norm(reversed.motion.shift) > 0;
  std::string text = reading();
  text += is_moved ? fmt::format("Axis along {} through {}, which is z in the result\n",
                                 direction_text(reversed.axis.direction, 6),
                                 direction_text(reversed.axis.point, 3))
                   : fmt::format("Axis {}; the result lies where the input does\n", spec.axis.letter());
  text += fmt::format("{} of {:.6g} mm3 and {:.5g} mm across, with {}{}\n",
                      spec.cover.empty() ? "Wheel" : "Shrouded wheel", reversed.wheel.volume,
                      impeller.diameter(), counted(spec.blade_count, "blade"),
                      splitters > 0 ? " and " + counted(splitters, "splitter") : "");
  text += fmt::format(
      "  {}; inlet at the {} end of the axis\n", edges_text(reversed.blunt.front()),
      (spec.hub.back() - spec.hub.front()).x + 1e-3 * (spec.hub.front() - spec.shroud.front()).x > 0
          ? "low"
          : "high");
  text += fmt::format("  {}, {}\n",
                      reversed.root_fillet > 0 ? fmt::format("root fillet {:.3g} mm", reversed.root_fillet)
                                               : "no root fillet",
                      reversed.bore_diameter > 0 ? fmt::format("bore {:.5g} mm", reversed.bore_diameter)
                                                 : "no bore through it");
  text += fmt::format("95% of the hub and the blades lie within {} of it, which is {:.2g}% of the diameter\n",
                      length_text(comparison.bladed.percentiles[1]),
                      100 * comparison.bladed.percentiles[1] / impeller.diameter());
  text +=
      fmt::format("  of the blades alone {}, of the whole part {}\n",
                  length_text(comparison.blades.percentiles[1]), length_text(comparison.all.percentiles[1]));
  const BladeDeviation& worst = *std::ranges::max_element(
      comparison.each_blade, {}, [](const BladeDeviation& blade) { return blade.statistics.percentiles[1]; });
  text += fmt::format("  farthest from the mean is {}, with 95% within {}\n", name_of(worst),
                      length_text(worst.statistics.percentiles[1]));
  text += fmt::format("  measured at {}, with a roughness of {}{}\n",
                      counted(comparison.points.size(), "point"), length_text(reversed.roughness),
                      reversed.outliers > 0 ? ", without " + counted(reversed.outliers, "outlier") : "");
  return text + (is_achieved() ? "" : "MISSED: the result does not explain the input\n");
}

}  // namespace fairloft
