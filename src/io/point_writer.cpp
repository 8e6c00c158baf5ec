#include "io/point_writer.h"

#include <fmt/core.h>

#include "fairloft/error.h"
#include "io/text.h"

namespace fairloft {
namespace {

std::string rows_of(const PointSeries& series, char separator, std::string_view heading = "",
                    std::string_view suffix = "") {
  std::string text;
  // Adding zero turns -0 into 0. A change of unit blurs the last digit, so that is left off.
  const auto in_unit = [&](double length) {
    return series.unit.millimetres == 1 ? fmt::format("{}", length + 0.0)
                                        : fmt::format("{:.15g}", length / series.unit.millimetres + 0.0);
  };
  for (size_t j = 0; j < series.sections.size(); ++j) {
    if (heading.empty() && series.sections.size() > 1) text += fmt::format("# section {}\n", j + 1);
    text += fmt::format(fmt::runtime(heading), j + 1);
    for (const Point3& point : series.sections[j]) {
      text += fmt::format("{0}{3}{1}{2}{3}", in_unit(point.x), separator, in_unit(point.y), suffix);
      text += series.dimension > 2 ? fmt::format("{}{}{}\n", separator, in_unit(point.z), suffix) : "\n";
    }
  }
  return text;
}

PointSeries in_space(PointSeries series) {
  series.dimension = 3;
  return series;
}

}  // namespace

std::string remarks_of(const PointSeries& series) {
  if (series.tolerance == 0) return "";
  return fmt::format("# Units: {}\n# Point tolerance: {:.3g}\n", series.unit.name,
                     series.tolerance / series.unit.millimetres);
}

std::string txt_of(const PointSeries& series) { return remarks_of(series) + rows_of(series, ' '); }

std::string csv_of(const PointSeries& series) {
  const std::string_view unit = series.unit.name;
  return fmt::format("x_{0},y_{0}{1}\n", unit, series.dimension > 2 ? fmt::format(",z_{}", unit) : "") +
         remarks_of(series) + rows_of(series, ',');
}

std::string dat_of(const PointSeries& series) {
  // The words keep a title of numbers from being read as a point.
  return fmt::format("{} (fair curve)\n", printable(series.title)) + rows_of(series, ' ');
}

std::string sldcrv_of(const PointSeries& series) {
  if (series.sections.size() > 1) throw Error("this format holds one curve; write several as .ibl or .txt");
  return rows_of(in_space(series), '\t', "", series.unit.name);
}

std::string ibl_of(const PointSeries& series) {
  return "Open Arclength\n" + rows_of(in_space(series), ' ', "Begin section ! {}\nBegin curve\n");
}

std::string turbogrid_of(const PointSeries& series) {
  return rows_of(in_space(series), ' ', "# Profile {}\n");
}

}  // namespace fairloft
