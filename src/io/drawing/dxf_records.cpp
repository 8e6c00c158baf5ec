#include "io/drawing/dxf_records.h"

#include <fmt/core.h>

#include <algorithm>

#include "geometry/vector.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

std::optional<Unit> unit_in(const DxfRecord& header) {
  const std::vector<std::string_view> units = split(
      "in ft statutemile mm cm m km microinch mil yd angstrom nanometre um dm decametre hectometre gigametre "
      "astronomicalunit lightyear parallaxsecond surveyfoot surveyinch surveyyard surveymile",
      " ");
  const auto name = std::ranges::find(header.tags, "$INSUNITS", &DxfRecord::Tag::text);
  if (std::distance(name, header.tags.end()) < 2) return std::nullopt;
  const double code = header.number(name[1]).value;
  if (code == 0) return std::nullopt;
  if (code < 1 || code > count_of(units))
    throw error_at(*header.file, name[1].line,
                   fmt::format("$INSUNITS {} is no unit; set the drawing's unit, and save it again", code));
  return find_unit(units[static_cast<size_t>(code) - 1]);
}

std::vector<DxfRecord> records_in(const PointFile& file, std::string_view text) {
  constexpr int kComment = 999;
  const std::vector<std::string_view> lines = split(text, "\n");
  std::vector<DxfRecord> records;
  size_t first = 0;
  while (first < lines.size() && trimmed(lines[first]).empty()) ++first;
  // What follows these marks uses the entity's codes again, for something else.
  bool is_appendix = false;
  for (size_t i = first; i + 1 < lines.size(); i += 2) {
    const std::optional<Number> number = parse_number(trimmed(lines[i]));
    if (!number || std::abs(number->value) > 2000)
      throw error_at(file, i + 1, "a DXF group code should stand here");
    const DxfRecord::Tag tag{static_cast<int>(number->value), trimmed(lines[i + 1]), i + 2};
    if (tag.code == 0 && tag.text == "EOF") return records;
    is_appendix =
        tag.code != 0 && (is_appendix || tag.code == 101 || (tag.code == 100 && tag.text == "AcDbHelix"));
    if (tag.code == 0) {
      records.push_back({&file, tag.text, tag.line});
    } else if (!records.empty() && !is_appendix && tag.code < kComment) {
      records.back().tags.push_back(tag);
    }
  }
  throw Error(file.name + ": the DXF file is cut short; save it again");
}

void add_entity(std::vector<DxfRecord>& entities, DxfRecord record) {
  if (record.type == "SEQEND") return;
  const bool is_part = record.type == "VERTEX" && !entities.empty() && entities.back().type == "POLYLINE";
  (is_part ? entities.back().parts : entities).push_back(std::move(record));
}

}  // namespace

Number DxfRecord::number(const Tag& tag) const {
  constexpr double kLargest = 1e30;
  const std::optional<Number> parsed = parse_number(tag.text);
  if (!parsed || std::abs(parsed->value) > kLargest)
    throw error_at(*file, tag.line, fmt::format("\"{}\" is not a finite number", printable(tag.text, 60)));
  return *parsed;
}

std::string_view DxfRecord::text(int code) const {
  const auto tag = std::ranges::find(tags, code, &Tag::code);
  return tag == tags.end() ? "" : tag->text;
}

double DxfRecord::value(int code, double otherwise) const {
  const auto tag = std::ranges::find(tags, code, &Tag::code);
  return tag == tags.end() ? otherwise : number(*tag).value;
}

Point3 DxfRecord::point(int code, Point3 otherwise) const {
  return {value(code, otherwise.x), value(code + 10, otherwise.y), value(code + 20, otherwise.z)};
}

std::vector<double> DxfRecord::values(int code) const {
  std::vector<double> result;
  for (const Tag& tag : tags) {
    if (tag.code == code) result.push_back(number(tag).value);
  }
  return result;
}

PointSet DxfRecord::points(int code) const {
  PointSet set;
  for (const Tag& tag : tags) {
    if (tag.code == code) {
      set.points.push_back({number(tag).value});
      set.lines.push_back(tag.line);
    }
    if (tag.code == code + 10 && !set.points.empty()) set.points.back().y = number(tag).value;
    if (tag.code == code + 20 && !set.points.empty()) set.points.back().z = number(tag).value;
  }
  return set;
}

bool DxfRecord::has_flag(int flag) const { return std::fmod(std::floor(value(70) / flag), 2) == 1; }

Error DxfRecord::error(std::string_view complaint) const {
  return error_at(*file, line, fmt::format("this {} {}", printable(type, 60), complaint));
}

DxfContent dxf_content(const PointFile& file, std::string_view text) {
  DxfContent content;
  std::string_view section;
  DxfRecord* block = nullptr;
  for (DxfRecord& record : records_in(file, text)) {
    if (record.type == "SECTION" || record.type == "ENDSEC") {
      section = record.text(2);
      if (section == "HEADER") content.unit = unit_in(record);
    } else if (section == "ENTITIES") {
      add_entity(content.entities, std::move(record));
    } else if (record.type == "LAYER") {
      content.layers[lower_case(record.text(2))] = record;
    } else if (record.type == "BLOCK") {
      block = &(content.blocks[lower_case(record.text(2))] = record);
    } else if (record.type == "ENDBLK") {
      block = nullptr;
    } else if (section == "BLOCKS" && block != nullptr) {
      add_entity(block->parts, std::move(record));
    }
  }
  return content;
}

}  // namespace fairloft
