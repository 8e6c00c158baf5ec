#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/point_file.h"
#include "io/text/number.h"

namespace fairloft {

/// An entity or a table's entry. It refers to the file and to its text. What reads a number throws Error if
/// there stands something else.
struct DxfRecord {
  struct Tag {
    int code = 0;
    std::string_view text;
    size_t line = 0;
  };

  const PointFile* file = nullptr;
  std::string_view type{};
  size_t line = 0;
  std::vector<Tag> tags{};
  /// The vertices of a POLYLINE, or the entities of a BLOCK.
  std::vector<DxfRecord> parts{};

  [[nodiscard]] Number number(const Tag& tag) const;
  /// Of the first tag with that code.
  [[nodiscard]] std::string_view text(int code) const;
  [[nodiscard]] double value(int code, double otherwise = 0) const;
  [[nodiscard]] Point3 point(int code, Point3 otherwise = {}) const;
  /// Of all tags with that code.
  [[nodiscard]] std::vector<double> values(int code) const;
  [[nodiscard]] PointSet points(int code) const;
  [[nodiscard]] bool has_flag(int flag) const;
  /// "FILE, line 7: this TYPE " and the complaint.
  [[nodiscard]] Error error(std::string_view complaint) const;
};

struct DxfContent {
  std::optional<Unit> unit;
  /// By their names in lower case.
  std::map<std::string, DxfRecord> layers;
  std::map<std::string, DxfRecord> blocks;
  std::vector<DxfRecord> entities;
};

/// Takes the text of a DXF file apart. Throws Error.
DxfContent dxf_content(const PointFile& file, std::string_view text);

}  // namespace fairloft
