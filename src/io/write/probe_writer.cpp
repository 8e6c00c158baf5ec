#include "io/write/probe_writer.h"

#include <fmt/core.h>

#include "geometry/vector.h"
#include "io/text/text.h"

namespace fairloft {

std::string probe_csv_of(const PointSeries& series, const Normals& normals) {
  std::string text = fmt::format("section,x_{0},y_{0},z_{0},i,j,k\n", series.unit.name) + remarks_of(series);
  for (size_t j = 0; j < series.sections.size(); ++j) {
    for (size_t i = 0; i < normals[j].size(); ++i) {
      const Point3 point = (1 / series.unit.millimetres) * series.sections[j][i];
      const Point3 normal = normals[j][i];
      text += fmt::format("{},{},{},{},{:.6f},{:.6f},{:.6f}\n", j + 1, point.x, point.y, point.z, normal.x,
                          normal.y, normal.z);
    }
  }
  return text;
}

std::string dmis_of(const PointSeries& series, const Normals& normals) {
  constexpr size_t kLongestName = 40;
  const std::string name = plain_ascii(series.title, "'$").substr(0, kLongestName);
  std::string text =
      fmt::format("DMISMN/'{0}',05.2\r\nFILNAM/'{0}',05.2\r\nUNITS/MM,ANGDEC\r\nMODE/PROG,MAN\r\n", name);
  for (size_t j = 0; j < series.sections.size(); ++j) {
    text += fmt::format("$$ Section {}\r\n", j + 1);
    for (size_t i = 0; i < normals[j].size(); ++i) {
      const Point3 point = series.sections[j][i];
      const Point3 normal = normals[j][i];
      // The dollar continues a line, which may have 80 letters on older machines.
      const std::string target = fmt::format("CART,{:.5f},{:.5f},{:.5f},$\r\n{:.6f},{:.6f},{:.6f}", point.x,
                                             point.y, point.z, normal.x, normal.y, normal.z);
      text += fmt::format(
          "F({0})=FEAT/POINT,{1}\r\nMEAS/POINT,F({0}),1\r\nPTMEAS/{1}\r\nENDMES\r\nOUTPUT/FA({0})\r\n",
          fmt::format("S{}P{}", j + 1, i + 1), target);
    }
  }
  return text + "ENDFIL\r\n";
}

}  // namespace fairloft
