#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/point_file.h"
#include "io/text/files.h"
#include "io/text/text.h"
#include "solver/naming.h"

namespace fairloft {

/// A file of points, with the unit and the scale that were applied to it.
struct Input {
  /// Its points and its rounding are scaled, and in millimetres.
  PointFile file;
  Unit unit;
  /// "file", "option" or "default".
  std::string unit_source;
  double scale = 1;
  /// As read; a large file gives its points away.
  size_t point_count = 0;

  /// "mm (assumed)", or "in (from the file)".
  [[nodiscard]] std::string unit_text() const;
};

/// What any result says about its making. Lengths are in millimetres.
///
/// Each kind of document adds `formats()`, `summary()`, `warnings()`, `is_achieved()` and `json(geometry)`.
struct Document {
  std::string name;
  std::vector<Input> inputs{};
  double point_tolerance = 0;
  /// Whether it was found from the input, and not given as a length.
  bool is_default_point_tolerance = false;
  /// How far what stands for the geometry, such as a polyline, may lie from it, if the user said.
  std::optional<double> given_tolerance{};
  /// How far the points stray from a smooth shape, if that set the point tolerance; else 0.
  double scatter = 0;

  [[nodiscard]] double tolerance() const { return given_tolerance.value_or(1e-3); }
  /// The unit of point files.
  [[nodiscard]] Unit unit() const { return inputs.empty() ? Unit{} : inputs.front().unit; }
  /// In millimetres, and in the input's unit if that is another.
  [[nodiscard]] std::string length_text(double millimetres) const;
  /// The lines that say what was read.
  [[nodiscard]] std::string reading() const;
  /// Those, and the point tolerance.
  [[nodiscard]] std::string heading() const;
  [[nodiscard]] std::vector<std::string> with_input_notes(const std::vector<std::string>& more = {}) const;
  [[nodiscard]] std::vector<std::vector<Point3>> all_sections() const;
  [[nodiscard]] std::string miss_text(const PointSet& given, size_t point, double distance) const;
};

/// "1 point" or "2 points".
std::string counted(size_t count, const std::string& one, const std::string& many = "");

template <class AnyDocument>
struct Format {
  /// Parted by spaces.
  std::string_view extensions;
  std::function<std::string(const AnyDocument&)> content;
  /// Instead, for a format of several files.
  std::function<FileSet(const AnyDocument&, const std::filesystem::path&)> files{};
};

/// Which of the lists of extensions has the path's. Throws Error if none has.
size_t index_of_format(const std::filesystem::path& path, const std::vector<std::string_view>& extensions);

/// Throws Error unless the path's extension names a format that such a document can be written in.
template <class AnyDocument>
Format<AnyDocument> format_for(const std::filesystem::path& path) {
  const std::vector<Format<AnyDocument>> formats = AnyDocument::formats();
  std::vector<std::string_view> extensions;
  for (const Format<AnyDocument>& format : formats) extensions.push_back(format.extensions);
  return formats[index_of_format(path, extensions)];
}

/// The file at `path`, in the format that its extension names, and any that go with it.
template <class AnyDocument>
FileSet files_for(const AnyDocument& document, const std::filesystem::path& path) {
  const Format<AnyDocument> format = format_for<AnyDocument>(path);
  return naming(printable(path.string()), [&] {
    return format.files ? format.files(document, path) : FileSet{{path, format.content(document)}};
  });
}

}  // namespace fairloft
