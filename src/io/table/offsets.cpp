#include "io/table/offsets.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/table/headed_table.h"
#include "io/table/remarks.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

/// A station's or a waterline's place, as in `250`, `WL 0.5` or `x=2 m`.
struct OffsetLabel {
  enum class Kind { kBare, kStation, kWaterline };
  Cell place;
  Kind kind = Kind::kBare;

  [[nodiscard]] double value() const { return place.number.value_or(Number{}).value; }
};

OffsetLabel::Kind offset_kind_of(std::string_view word) {
  const std::string name = lower_case(word);
  if (is_one_of(name, "x st sta stn stat station stations frame fr spant"))
    return OffsetLabel::Kind::kStation;
  return is_one_of(name, "z wl waterline waterlines height draft draught") ? OffsetLabel::Kind::kWaterline
                                                                           : OffsetLabel::Kind::kBare;
}

std::optional<OffsetLabel> offset_label_of(const Cell& cell) {
  if (cell.number) return OffsetLabel{cell};
  const std::string_view text = cell.text;
  const size_t first = text.find_first_of("-0123456789");
  if (first == std::string_view::npos) return std::nullopt;
  const size_t end = first > 0 ? text.size() : text.find_last_of(" 0123456789") + 1;
  const std::string_view word =
      first > 0 ? text.substr(0, text.find_first_of(" .=_:-0123456789")) : text.substr(end);
  const std::string_view place = trimmed(text.substr(first, end - first));
  const OffsetLabel label{parse_cell(place, place.find(',') != std::string_view::npos), offset_kind_of(word)};
  return label.place.number && label.kind != OffsetLabel::Kind::kBare ? std::optional(label) : std::nullopt;
}

bool runs_one_way(const std::vector<OffsetLabel>& labels, size_t i) {
  return (labels[i].value() - labels[i - 1].value()) * (labels[1].value() - labels[0].value()) > 0;
}

/// A corner, and then three or more places in order, above rows that start with places too.
std::vector<Cell> offset_headings(const HeadedTable& table, size_t index) {
  const auto is_numbers = [](const TableRow& row) { return row.number_count() > 1; };
  const auto rows = std::span(table.rows);
  std::vector<Cell> cells = rows[index].cells;
  if (cells.size() < 3 || std::ranges::any_of(rows.first(index), is_numbers)) return {};
  size_t widest = 0;
  size_t labelled = 0;
  size_t others = 0;
  for (const TableRow& row : rows.subspan(index + 1)) {
    if (!is_numbers(row)) continue;
    widest = std::max(widest, row.cells.size());
    ++(offset_label_of(row.cells[0]) || (row.cells[1].number && !offset_label_of(cells[1])) ? labelled
                                                                                            : others);
  }
  if (table.is_spaced && offset_label_of(cells[0]) && widest == cells.size() + 1) {
    const std::string_view head(table.text.data(), cells[0].text.data());
    cells.insert(cells.begin(), {table.text.substr(head.rfind('\n') + 1, 0)});
  }
  if (!cells[0].number && offset_label_of(cells[0])) return {};
  std::vector<OffsetLabel> labels;
  for (size_t k = 1; k < cells.size(); ++k) {
    if (const std::optional<OffsetLabel> label = offset_label_of(cells[k])) labels.push_back(*label);
    if (labels.size() > 1 && !runs_one_way(labels, labels.size() - 1)) return {};
  }
  // With a number in the corner, fewer could be a point with its label or its normal.
  const size_t fewest = cells[0].number ? 6 : 3;
  const bool is_table = labels.size() >= fewest && labelled > std::max<size_t>(others, 1) && widest > 3;
  return is_table && !(cells[0].number && cells[0].number->value != 0) ? cells : std::vector<Cell>();
}

class OffsetsReader {
 public:
  OffsetsReader(PointFile& file, const HeadedTable& table) : file_(file), table_(table) {}

  void read() {
    read_header();
    for (const TableRow& row : std::span(table_.rows).subspan(table_.header + 1)) read_row(row);
    if (down_.size() < 2) throw Error(file_.name + ": a table of offsets needs two or more rows");
    const bool are_rows_stations = has_stations_down();
    if (!are_rows_stations) transpose();
    place_counted();
    fills_with_zeros_ = std::ranges::any_of(offsets_, has_filler);
    for (size_t j = 0; j < down_.size(); ++j) add_station(j);
    trim_ends();
    if (fills_with_zeros_) shorten_stems();
    file_.format =
        fmt::format("{} with a {} for each station", kOffsetsFormat, are_rows_stations ? "row" : "column");
    file_.dimension = 3;
    file_.rounding = rounding_error(std::vector<std::vector<Number>>{numbers_});
  }

 private:
  struct Offset {
    std::optional<double> breadth;
    size_t line = 0;
  };

  /// "Station spacing: 500" or "Waterline spacing = 0.25 m".
  void read_spacing(const TableRow& row) {
    const std::string text = lower_case(row.text);
    for (size_t k = 0; k < spacings_.size(); ++k) {
      const size_t key = text.find(k == 0 ? "station spacing" : "waterline spacing");
      if (key == std::string::npos) continue;
      const std::string_view rest =
          std::string_view(text).substr(std::min(text.find_first_of("0123456789", key), text.size()));
      const Cell value = parse_cell(rest.substr(0, std::min(rest.find(';'), rest.find_last_not_of(", ") + 1)),
                                    rest.find('.') == std::string_view::npos);
      if (!value.number || !(value.number->value > 0))
        throw error_at(file_, row.line, "give the spacing as a length, on a line of its own");
      spacings_.at(k) = value.number->value;
      set_unit(file_, row, value.unit);
    }
  }

  void read_header() {
    const TableRow& header = table_.rows[table_.header];
    for (const TableRow& row : std::span(table_.rows).first(table_.header)) {
      read_remarks(file_, row);
      read_title_unit(file_, row);
      read_spacing(row);
      if (file_.title.empty() && !row.cells.empty()) file_.title = printable(row.cells.front().text);
    }
    for (size_t k = 0; k < table_.headings.size(); ++k) {
      const Cell& heading = table_.headings[k];
      const std::optional<OffsetLabel> label = k > 0 ? offset_label_of(heading) : std::nullopt;
      const std::vector<std::string_view> words = split(heading.text, " _[]()");
      if (label) {
        across_.push_back(*label);
        columns_.push_back(k);
        set_unit(file_, header, label->place.unit);
      } else if (k == 0 || (across_.empty() && is_one_of(lower_case(words.front()), "x z position height"))) {
        // A column of places may follow one of names.
        place_column_ = k;
        set_unit(file_, header, described_unit(heading.text));
        if (words.size() > 1) set_unit(file_, header, find_unit(words.back()));
      } else if (!heading.text.empty()) {
        file_.notes.push_back(
            fmt::format("left out the column \"{}\", whose heading gives no place", printable(heading.text)));
      }
    }
  }

  void read_row(const TableRow& row) {
    read_remarks(file_, row);
    if (row.cells.empty()) return;
    const std::optional<std::vector<Cell>> cells = table_.under_headings(row.cells);
    const std::optional<OffsetLabel> label = offset_label_of(cells ? (*cells)[place_column_] : row.cells[0]);
    if (!label && row.value_count() < 2) {
      file_.skipped_lines.push_back(row.line);
      return;
    }
    if (!label) throw error_at(file_, row.line, "this row starts with no place; give it one, or delete it");
    if (!cells || cells->size() > table_.headings.size())
      throw error_at(file_, row.line, "the cells do not match the headings; write - in each empty one");
    down_.push_back(*label);
    set_unit(file_, row, label->place.unit);
    if (down_.size() > 1 && !runs_one_way(down_, down_.size() - 1))
      throw error_at(file_, row.line, fmt::format("{} is out of order; sort the rows", label->value()));
    std::vector<Offset>& offsets = offsets_.emplace_back();
    for (const size_t k : columns_) {
      const Cell& cell = (*cells)[k];
      offsets.push_back({std::nullopt, row.line});
      if (HeadedTable::is_blank(cell)) continue;
      if (!cell.number || cell.number->value < 0) {
        throw error_at(
            file_, row.line,
            fmt::format("\"{}\" under {} is no half-breadth; write a number of 0 or more, or nothing",
                        printable(cell.text), printable(table_.headings[k].text)));
      }
      set_unit(file_, row, cell.unit);
      numbers_.push_back(*cell.number);
      offsets.back().breadth = cell.number->value;
    }
  }

  static double reach_of(const std::vector<OffsetLabel>& labels) {
    return std::abs(labels.back().value() - labels.front().value());
  }

  /// As 1, 2, 3 do, and the usual ten or twenty stations from 0.
  static bool may_count(const std::vector<OffsetLabel>& labels) {
    const double low = std::min(labels.front().value(), labels.back().value());
    const double reach = reach_of(labels);
    return ((low == 0 || low == 1) && reach + 1 == static_cast<double>(labels.size())) ||
           (low == 0 && (reach == 10 || reach == 20));
  }

  /// The corner may name either, so it decides only among counts. Else a hull is longer than it is deep.
  [[nodiscard]] bool has_stations_down() const {
    using Kind = OffsetLabel::Kind;
    if (across_.back().kind != Kind::kBare) return across_.back().kind == Kind::kWaterline;
    if (down_.back().kind != Kind::kBare) return down_.back().kind == Kind::kStation;
    const Kind corner = offset_kind_of(split(table_.headings.front().text, " _/\\[(.").front());
    if (corner != Kind::kBare && (may_count(down_) || may_count(across_))) return corner == Kind::kStation;
    return reach_of(down_) >= reach_of(across_);
  }

  void transpose() {
    std::vector<std::vector<Offset>> turned(across_.size());
    for (const std::vector<Offset>& row : offsets_) {
      for (size_t k = 0; k < row.size(); ++k) turned[k].push_back(row[k]);
    }
    offsets_ = std::move(turned);
    std::swap(down_, across_);
  }

  /// Two zeros in a row beside a breadth do not both lie on the hull.
  static bool has_filler(const std::vector<Offset>& station) {
    const auto are_zeros = [](const Offset& a, const Offset& b) {
      return a.breadth == 0.0 && b.breadth == 0.0;
    };
    return std::ranges::adjacent_find(station, are_zeros) != station.end() &&
           std::ranges::any_of(station, [](const Offset& own) { return own.breadth > 0.0; });
  }

  void add_station(size_t j) {
    std::vector<std::pair<double, Offset>> levels;
    for (size_t k = 0; k < across_.size(); ++k) levels.emplace_back(across_[k].value(), offsets_[j][k]);
    if (levels.front().first > levels.back().first) std::ranges::reverse(levels);
    PointSet section;
    std::optional<double> below;
    for (const auto& [height, offset] : levels) {
      if (!offset.breadth && section.points.empty()) below = height;
      if (!offset.breadth) continue;
      section.points.push_back({down_[j].value(), *offset.breadth, height});
      section.lines.push_back(offset.line);
    }
    if (section.points.empty()) return;
    const auto wide = std::ranges::find_if(section.points, [](Point3 point) { return point.y > 0; });
    if (const auto zeros = wide - section.points.begin();
        wide != section.points.end() && zeros > 0 && fills_with_zeros_) {
      below = (wide - 1)->z;
      section.points.erase(section.points.begin(), wide);
      section.lines.erase(section.lines.begin(), section.lines.begin() + zeros);
    }
    if (below && section.points.front().y > 0) add_keel(section, *below);
    file_.sections.push_back(std::move(section));
  }

  /// The section meets the centre plane above the empty waterline: where its own slope leads, if it may.
  void add_keel(PointSet& section, double below) {
    const std::vector<Point3>& points = section.points;
    const Point3 first = points.front();
    double depth = (first.z - below) / 2;
    if (points.size() > 1 && points[1].y > first.y) {
      // The height as a parabola in the breadth, which suits both round and V-shaped bottoms.
      const double slope = (points[1].z - first.z) / (points[1].y - first.y);
      const bool is_curved = points.size() > 2 && points[2].y > points[1].y;
      const double bend = is_curved ? ((points[2].z - points[1].z) / (points[2].y - points[1].y) - slope) /
                                          (points[2].y - first.y)
                                    : 0;
      const double flattest = slope * first.y / (first.y + points[1].y);
      depth = first.y * std::max(slope - bend * points[1].y, flattest);
    }
    section.points.insert(section.points.begin(), {first.x, 0, std::max(first.z - depth, below)});
    section.lines.insert(section.lines.begin(), section.lines.front());
    if (keels_++ == 0)
      file_.notes.emplace_back(
          "where a station starts above empty cells or zeros, its keel was estimated between the waterlines");
  }

  /// Of the stations without breadth at an end, the innermost is the stem.
  void trim_ends() {
    std::vector<PointSet>& sections = file_.sections;
    const auto is_wide = [](const PointSet& section) {
      return std::ranges::any_of(section.points, [](Point3 point) { return point.y > 0; });
    };
    if (std::ranges::none_of(sections, is_wide)) throw Error(file_.name + ": no half-breadth is above zero");
    for (int end = 0; end < 2; ++end) {
      const auto wide = std::ranges::find_if(sections, is_wide);
      if (wide != sections.begin()) sections.erase(sections.begin(), wide - 1);
      std::ranges::reverse(sections);
    }
  }

  /// A stem of zeros starts where the keel leads.
  void shorten_stems() {
    std::vector<PointSet>& sections = file_.sections;
    for (int end = 0; end < 2 && sections.size() > 2; ++end) {
      PointSet& stem = sections.front();
      const Point3 near = sections[1].points.front();
      const Point3 far = sections[2].points.front();
      const double keel = mix(far.z, near.z, (stem.points.front().x - far.x) / (near.x - far.x));
      const bool is_stem = std::ranges::all_of(stem.points, [](Point3 point) { return point.y == 0; });
      while (is_stem && stem.points.size() > 1 && stem.points[1].z <= keel) {
        stem.points.erase(stem.points.begin());
        stem.lines.erase(stem.lines.begin());
      }
      if (is_stem && stem.points.size() > 1) stem.points.front().z = std::max(stem.points.front().z, keel);
      std::ranges::reverse(sections);
    }
  }

  /// Stations and waterlines are often only counted, and then the table must say how far apart they are.
  void place_counted() {
    bool is_doubtful = false;
    for (size_t k = 0; k < spacings_.size(); ++k) {
      std::vector<OffsetLabel>& labels = k == 0 ? down_ : across_;
      const std::optional<double> spacing = spacings_.at(k);
      if (!spacing && may_count(labels)) {
        is_doubtful = is_doubtful || k == 0;
        file_.notes.push_back(
            fmt::format("took the numbers of the {0}s as their places; if they only count, add a line \"{0} "
                        "spacing: LENGTH\" on top",
                        k == 0 ? "station" : "waterline"));
      }
      for (OffsetLabel& label : labels) label.place.number = Number{label.value() * spacing.value_or(1)};
    }
    const double beam = numbers_.empty() ? 0 : 2 * std::ranges::max(numbers_, {}, &Number::value).value;
    const double length = reach_of(down_);
    const double depth = reach_of(across_);
    if (beam > 0 && (length < (is_doubtful ? 2 : 0.8) * beam || depth < beam / 50 || depth > 50 * beam ||
                     length > 200 * beam)) {
      throw Error(fmt::format(
          "{}: the hull would be {:g} long, {:g} wide and {:g} deep; head the stations and the waterlines "
          "with "
          "their places, or add lines \"station spacing: LENGTH\" and \"waterline spacing: LENGTH\" on top",
          file_.name, length, beam, depth));
    }
  }

  PointFile& file_;
  const HeadedTable& table_;
  size_t place_column_ = 0;
  /// Those of the labels across.
  std::vector<size_t> columns_;
  std::vector<OffsetLabel> across_;
  std::vector<OffsetLabel> down_;
  std::vector<std::vector<Offset>> offsets_;
  std::vector<Number> numbers_;
  /// Of the stations and the waterlines, if their labels only count them.
  std::array<std::optional<double>, 2> spacings_;
  bool fills_with_zeros_ = false;
  int keels_ = 0;
};

}  // namespace

bool read_offsets(PointFile& file, std::string_view text) {
  const std::optional<HeadedTable> table = find_headed_table(text, offset_headings);
  if (table) OffsetsReader(file, *table).read();
  return table.has_value();
}

}  // namespace fairloft
