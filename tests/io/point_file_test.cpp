#include "io/point_file.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include "io/text/text.h"
#include "io/write/point_writer.h"
#include "support/measure.h"

namespace fairloft::test {
namespace {

PointFile read(const std::string& text, const ReadOptions& options = {}) {
  return parse_point_file(text, "in.txt", options);
}

std::string refusal(const std::string& text) {
  return error_of([&] { read(text); });
}

TEST(PointFile, ReadsASeligAirfoilWithItsDomainLineAndProse) {
  const PointFile file = read(
      "NACA 0012\r\n-2 3 -2.5 2.5\r\n1.0 0.001\r\n.5 .053\r\n0 0\r\n.5 -.053\r\n1.0 -0.001\r\n\r\n20 nov "
      "2005\r\n");
  EXPECT_EQ(file.format, "Selig airfoil");
  EXPECT_EQ(file.title, "NACA 0012");
  EXPECT_EQ(file.sections.at(0).lines, (std::vector<size_t>{3, 4, 5, 6, 7}));
  EXPECT_EQ(file.skipped_lines, (std::vector<size_t>{2, 9}));
}

using Indices = std::vector<size_t>;

PointSeries three_triangles(const Structure& structure) {
  PointSeries series{.title = "", .sections = {}, .unit = {}, .structure = structure};
  for (const double z : {0, 1, 2}) series.sections.push_back({{0, 0, z}, {4, 0, z}, {0, 3, z}, {0, 0, z}});
  return series;
}

TEST(PointFile, GivesBackTheStructureThatWasWritten) {
  for (const Structure& written :
       {Structure{Closure::kClosed, {Indices{0, 1, 2}, Indices{}, std::nullopt}, Indices{1}, true},
        Structure{Closure::kOpen, {std::nullopt, Indices{1}, Indices{}}, Indices{}, false},
        Structure{Closure::kAuto, {3, std::nullopt}, std::nullopt, false}}) {
    for (const auto text_of : {txt_of, csv_of}) {
      const PointFile file = read(text_of(three_triangles(written)));
      const Structure found = stated_structure(file.sections);
      EXPECT_EQ(std::tie(found.closure, found.corners, found.kinks, found.straight),
                std::tie(written.closure, written.corners, written.kinks, written.straight));
      EXPECT_EQ(file.all_points().size(), 12);
      EXPECT_TRUE(file.notes.empty() && file.skipped_lines.empty());
    }
  }
}

TEST(PointFile, ReadsRemarksAsPeopleAndSpreadsheetsWriteThem) {
  const PointFile file = read(
      "x,y,z\n# Span: 1200 mm,,\n# Loft of a wing: draft\n#LOFT CLOSURE : Open,,\n\"# Loft corners: 3, "
      "2\",,\n0,0,0\n4,0,0\n4,3,0\n8,3,0\n");
  EXPECT_EQ(file.sections.at(0).closure, Closure::kOpen);
  EXPECT_EQ(file.sections.at(0).corners, (Indices{1, 2}));
}

TEST(PointFile, RefusesABadRemarkWithItsLine) {
  const std::string points = "0 0 0\n4 0 0\n0 3 0\n";
  for (const auto& [remark, cause] : std::vector<std::pair<std::string, std::string>>{
           {"closure: yes", "takes closed or open"},
           {"closure: open", "disagrees with an earlier line"},
           {"span: ruled", "takes straight or fair"},
           {"corners:", "points from 1 to 3"},
           {"corners: 0", "points from 1 to 3"},
           {"corners: 4", "points from 1 to 3"},
           {"corners: 1.5", "points from 1 to 3"},
           {"corners: 1 of 4", "is for 4 points, but there are 3"},
           {"kinks: 2", "sections from 1 to 1"}}) {
    const std::string before = remark == "closure: open" ? "# Loft closure: closed" : "# A title";
    const std::string said = refusal(fmt::format("{}\n# Loft {}\n{}", before, remark, points));
    EXPECT_TRUE(said.starts_with("in.txt, line 2:") && said.find(cause) != std::string::npos) << said;
  }
  EXPECT_TRUE(refusal(points + "# Loft corners: 1\n").starts_with("in.txt, line 4:"));
}

TEST(PointFile, TakesColumnsAndUnitFromTheHeader) {
  const PointFile file = read("id,y_cm,x_cm,side\n1,2.5,7,top\n2,3.5,8,top\n");
  EXPECT_EQ(file.unit.value_or(Unit{}).name, "cm");
  EXPECT_EQ(file.sections[0].points[1].x, 8);
  EXPECT_EQ(file.sections[0].points[1].y, 3.5);
}

TEST(PointFile, AsksWhetherACountingColumnIsACoordinate) {
  const std::string text = "1 0.5 2\n2 1.5 3\n3 2.0 5\n";
  EXPECT_TRUE(holds(refusal(text), "--columns"));
  EXPECT_EQ(read(text, {"_,x,y"}).sections[0].points[2].y, 5);
  EXPECT_EQ(read(text, {"3,2,1"}).sections[0].points[2].z, 3);
}

TEST(PointFile, PartsSectionsAtCommentsOrElseAtBlankLinesOrPlanes) {
  EXPECT_EQ(read("# a\n0 0 0\n5 1 0\n# b\n0 0 1\n5 1 1\n").sections.size(), 2);
  EXPECT_EQ(read("0 0 0\n5 1 1\n\n0 0 2\n5 1 3\n", {"", true}).sections.size(), 2);
  EXPECT_EQ(read("0 0 0\n5 1 0\n0 0 2\n5 1 2\n", {"", true}).sections.size(), 2);
  EXPECT_EQ(read("0 0 0\n5 1 0\n\n0 0 2\n5 1 2\n").sections.size(), 1);
}

TEST(PointFile, NamesTheLineOfABadRowWhereverItIs) {
  for (const std::string bad : {"1 nan", "inf 2", "1 2x", "1", "1 2 3", "1.O 2.5", "1e999 0", "1 abc"}) {
    EXPECT_TRUE(holds(refusal(bad + "\n0 0\n1 1\n2 4\n"), "in.txt, line 1:")) << bad;
    EXPECT_TRUE(holds(refusal("0 0\n" + bad + "\n1 1\n2 4\n"), "in.txt, line 2:")) << bad;
    EXPECT_TRUE(holds(refusal("0 0\n1 1\n2 4\n" + bad + "\n"), "in.txt, line 4:")) << bad;
  }
  EXPECT_TRUE(holds(refusal("# one\n1 2\n"), "line 2: only one point"));
  EXPECT_TRUE(holds(refusal(""), "no points"));
}

TEST(PointFile, TheRoundingFollowsTheDigits) {
  EXPECT_EQ(read("0 0\n10 5\n30 7\n").rounding, 0);
  EXPECT_NEAR(read("0 0\n10.25 5.125\n30.5 7.375\n").rounding, 0.0005 * std::sqrt(2), 1e-12);
  EXPECT_NEAR(read("1.23456e+02 1.23456e-01\n2.34567e+02 3.45678e-01\n").rounding, 0.0005 * std::sqrt(2),
              1e-12);
  EXPECT_NEAR(read("0 0\n0.5 0.5\n3 4\n").rounding, 5e-4, 1e-12);
}

TEST(PointWriter, WhatItWritesReadsBackTheSame) {
  const PointSeries series{
      "1 2", {sampled(log_spiral, 0, 1, 5), placed(ten_points(), 1e-7, 1, {0, 0, 3})}, {}, 3};
  for (const auto write : {txt_of, csv_of, dat_of}) {
    const PointFile file = read(write(series));
    ASSERT_EQ(file.sections.size(), 2);
    for (size_t i = 0; i < 10; ++i) EXPECT_EQ(norm(file.sections[1].points.at(i) - series.sections[1][i]), 0);
  }
}

TEST(Text, PrintableKeepsLettersAndDropsControls) {
  EXPECT_EQ(printable("Flügel\x1b[0m\xff\n"), "Flügel?[0m??");
  EXPECT_EQ(plain_ascii("Flügel's", "'"), "Fl_gel_s");
}

TEST(Units, ALengthMayNameItsUnit) {
  EXPECT_EQ(parse_length("2in").value_or(Length{}).millimetres({}), 50.8);
  EXPECT_EQ(parse_length("1e-2").value_or(Length{}).millimetres({"m", 1000}), 10);
  EXPECT_FALSE(parse_length("2 parsec"));
}

}  // namespace
}  // namespace fairloft::test
