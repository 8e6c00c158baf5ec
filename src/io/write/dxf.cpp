#include "io/write/dxf.h"

#include <fmt/core.h>

#include "io/text/text.h"

namespace fairloft {
namespace {

template <class Value>
std::string tag(int code, const Value& value) {
  return fmt::format("{:3}\n{}\n", code, value);
}

std::string tag(int code, Point3 point) {
  return tag(code, point.x + 0.0) + tag(code + 10, point.y + 0.0) + tag(code + 20, point.z + 0.0);
}

/// From pairs of a code and a value, all parted by spaces; `~` stands for an empty value.
std::string tags(std::string_view list) {
  const std::vector<std::string_view> words = split(list, " ");
  std::string text;
  for (size_t i = 0; i + 1 < words.size(); i += 2)
    text += fmt::format("{:>3}\n{}\n", words[i], words[i + 1] == "~" ? "" : words[i + 1]);
  return text;
}

std::string section(std::string_view name, const std::string& content) {
  return tags(fmt::format("0 SECTION 2 {}", name)) + content + tags("0 ENDSEC");
}

/// The table has the handle `handle`, and its records those after it.
std::string table(std::string_view name, int handle, std::string_view subclass,
                  const std::vector<std::string>& records) {
  std::string text =
      tags(fmt::format("0 TABLE 2 {} 5 {:X} 330 0 100 AcDbSymbolTable 70 {}", name, handle, records.size()));
  if (name == "DIMSTYLE") text += tags("100 AcDbDimStyleTable");
  for (size_t i = 0; i < records.size(); ++i) {
    text +=
        tags(fmt::format("0 {} {} {:X} 330 {:X} 100 AcDbSymbolTableRecord 100 AcDb{}TableRecord 2 {}", name,
                         name == "DIMSTYLE" ? 105 : 5, handle + 1 + i, handle, subclass, records[i]));
  }
  return text + tags("0 ENDTAB");
}

std::string tables(const std::set<std::string>& layer_names) {
  std::vector<std::string> layers;
  for (const std::string& name : layer_names)
    layers.push_back(
        fmt::format("{} 70 0 62 {} 6 Continuous 390 F", name, layers.empty() ? 7 : layers.size()));
  constexpr const char* kSolid = " 70 0 3 ~ 72 65 73 0 40 0.0";
  return table("VPORT", 0x20, "", {}) +
         table("LTYPE", 0x28, "Linetype",
               {std::string("ByBlock") + kSolid, std::string("ByLayer") + kSolid,
                std::string("Continuous") + kSolid}) +
         table("LAYER", 0x80, "Layer", layers) +
         table("STYLE", 0x30, "TextStyle", {"Standard 70 0 40 0.0 41 1.0 50 0.0 71 0 42 2.5 3 txt 4 ~"}) +
         table("VIEW", 0x38, "", {}) + table("UCS", 0x40, "", {}) +
         table("APPID", 0x48, "RegApp", {"ACAD 70 0"}) +
         table("DIMSTYLE", 0x50, "DimStyle", {"Standard 70 0"}) +
         table("BLOCK_RECORD", 0x58, "Block", {"*Model_Space", "*Paper_Space"});
}

std::string block(std::string_view name, int handle, int record) {
  return tags(
      fmt::format("0 BLOCK 5 {1:X} 330 {3:X} 100 AcDbEntity 8 0 100 AcDbBlockBegin "
                  "2 {0} 70 0 10 0.0 20 0.0 30 0.0 3 {0} 1 ~ "
                  "0 ENDBLK 5 {2:X} 330 {3:X} 100 AcDbEntity 8 0 100 AcDbBlockEnd",
                  name, handle, handle + 1, record));
}

constexpr int kModelSpace = 0x59;

constexpr std::string_view kObjects =
    "0 DICTIONARY 5 C 330 0 100 AcDbDictionary 281 1 3 ACAD_GROUP 350 D 3 ACAD_PLOTSTYLENAME 350 E "
    "0 DICTIONARY 5 D 330 C 100 AcDbDictionary 281 1 "
    "0 ACDBDICTIONARYWDFLT 5 E 330 C 100 AcDbDictionary 281 1 3 Normal 350 F "
    "100 AcDbDictionaryWithDefault 340 F "
    "0 ACDBPLACEHOLDER 5 F 330 E";

}  // namespace

Plane object_plane(Point3 normal) {
  constexpr double kNearZ = 1.0 / 64;
  const Point3 x_axis = unit(
      cross(std::abs(normal.x) < kNearZ && std::abs(normal.y) < kNearZ ? Point3{0, 1, 0} : Point3{0, 0, 1},
            normal));
  return {{}, x_axis, cross(normal, x_axis)};
}

void Dxf::begin(const char* type, const char* subclass, const std::string& layer) {
  layers_.insert(layer);
  entities_ += tags(fmt::format("0 {} 5 {:X} 330 {:X} 100 AcDbEntity 8 {} 100 {}", type, next_handle_++,
                                kModelSpace, layer, subclass));
}

void Dxf::add(Point3 point, const std::string& layer) {
  begin("POINT", "AcDbPoint", layer);
  entities_ += tag(10, point);
}

void Dxf::add(Point3 from, Point3 to, const std::string& layer) {
  begin("LINE", "AcDbLine", layer);
  entities_ += tag(10, from) + tag(11, to);
}

void Dxf::add(const Arc& arc, const Plane& plane, const std::string& layer) {
  if (arc.is_line()) return add(plane.lifted(arc.start), plane.lifted(arc.end()), layer);
  const Plane object = object_plane(plane.normal());
  const Point2 centre = object.flat(plane.lifted(arc.centre()));
  // An arc always runs counter-clockwise.
  const Point2 tangent = arc.curvature > 0 ? arc.tangent : -1.0 * arc.tangent_at(arc.length);
  const Point2 outward = object.flat_direction(plane.lifted_direction(-1.0 * left_of(tangent)));
  const double from = std::atan2(outward.y, outward.x);
  const auto degrees = [](double angle) { return std::fmod(angle * 180 / kPi + 360, 360); };
  begin("ARC", "AcDbCircle", layer);
  entities_ += tag(10, Point3{centre.x, centre.y, object.height(plane.origin)}) +
               tag(40, 1 / std::abs(arc.curvature)) + tag(210, plane.normal()) + tag(100, "AcDbArc") +
               tag(50, degrees(from)) + tag(51, degrees(from + std::abs(arc.curvature) * arc.length));
}

void Dxf::add(const BSplineCurve& curve, const std::string& layer) {
  if (curve.poles.size() == 2) return add(curve.poles[0], curve.poles[1], layer);
  begin("SPLINE", "AcDbSpline", layer);
  entities_ += tags(fmt::format("70 0 71 {} 72 {} 73 {} 74 0 42 1e-12 43 1e-12", curve.degree,
                                curve.knots.size(), curve.poles.size()));
  for (const double knot : curve.knots) entities_ += tag(40, knot);
  for (const Point3 pole : curve.poles) entities_ += tag(10, pole);
}

std::string Dxf::finished() const {
  return section("HEADER", tags(fmt::format(
                               "9 $ACADVER 1 AC1015 9 $HANDSEED 5 {:X} 9 $INSUNITS 70 4 9 $MEASUREMENT 70 1",
                               next_handle_))) +
         section("CLASSES", "") + section("TABLES", tables(layers_)) +
         section("BLOCKS",
                 block("*Model_Space", 0x60, kModelSpace) + block("*Paper_Space", 0x62, kModelSpace + 1)) +
         section("ENTITIES", entities_) + section("OBJECTS", tags(kObjects)) + tags("0 EOF");
}

}  // namespace fairloft
