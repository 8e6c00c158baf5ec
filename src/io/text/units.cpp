#include "io/text/units.h"

#include <algorithm>
#include <array>

#include "io/text/number.h"
#include "io/text/text.h"

namespace fairloft {

std::optional<Unit> find_unit(std::string_view name) {
  struct Spelling {
    Unit unit;
    std::string_view names;
  };
  static constexpr std::array<Spelling, 10> kSpellings{
      {{{"mm", 1}, "mm millimetre millimetres millimeter millimeters"},
       {{"cm", 10}, "cm centimetre centimetres centimeter centimeters"},
       {{"m", 1000}, "m metre metres meter meters"},
       {{"in", 25.4}, "in inch inches zoll"},
       {{"ft", 304.8}, "ft foot feet"},
       {{"um", 1e-3}, "um \u00b5m \u03bcm micron microns micrometre micrometres micrometer micrometers"},
       {{"dm", 100}, "dm decimetre decimetres decimeter decimeters"},
       {{"km", 1e6}, "km kilometre kilometres kilometer kilometers"},
       {{"mil", 0.0254}, "mil mils thou"},
       {{"yd", 914.4}, "yd yard yards"}}};
  const std::string wanted = lower_case(name);
  for (const auto& [unit, names] : kSpellings) {
    if (std::ranges::count(split(names, " "), wanted) > 0) return unit;
  }
  // Only drawings state these, and what is written from them. Their symbols would pass for other words.
  constexpr double kSurveyFoot = 1200e3 / 3937;
  static constexpr std::array<Unit, 14> kRare{{{"statutemile", 1609344},
                                               {"microinch", 25.4e-6},
                                               {"angstrom", 1e-7},
                                               {"nanometre", 1e-6},
                                               {"decametre", 1e4},
                                               {"hectometre", 1e5},
                                               {"gigametre", 1e12},
                                               {"astronomicalunit", 149597870700e3},
                                               {"lightyear", 9460730472580800e3},
                                               {"parallaxsecond", 3.085677581491367e19},
                                               {"surveyfoot", kSurveyFoot},
                                               {"surveyinch", kSurveyFoot / 12},
                                               {"surveyyard", kSurveyFoot * 3},
                                               {"surveymile", kSurveyFoot * 5280}}};
  const auto* rare = std::ranges::find(kRare, wanted, &Unit::name);
  return rare == kRare.end() ? std::nullopt : std::optional(*rare);
}

std::optional<Length> parse_length(std::string_view text) {
  const size_t end = text.find_last_of("0123456789.") + 1;
  const std::string_view suffix = trimmed(text.substr(end));
  const std::optional<Number> number = parse_number(trimmed(text.substr(0, end)));
  const std::optional<Unit> unit = find_unit(suffix);
  if (!number || (!suffix.empty() && !unit)) return std::nullopt;
  return Length{number->value, unit};
}

}  // namespace fairloft
