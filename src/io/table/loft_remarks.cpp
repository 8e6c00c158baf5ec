#include "io/table/loft_remarks.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "io/text/text.h"

namespace fairloft {
namespace {

/// A line "# Loft KEY: VALUES", in lower case.
class LoftRemark {
 public:
  LoftRemark(const PointFile& file, const TableRow& row) : file_(file), line_(row.line) {
    const std::string text = lower_case(row.text);
    const size_t colon = text.find(':');
    if (colon == std::string::npos) return;
    const std::vector<std::string> head = words_in(text.substr(0, colon));
    if (head.size() != 2 || head[0] != "loft") return;
    key_ = head[1];
    values_ = words_in(text.substr(colon + 1));
  }

  /// Empty for any other comment.
  [[nodiscard]] const std::string& key() const { return key_; }
  [[nodiscard]] const std::vector<std::string>& values() const { return values_; }

  [[noreturn]] void refuse(std::string_view fault) const {
    throw error_at(file_, line_,
                   fmt::format("\"# Loft {}\" {}; correct the line, or delete it", key_, fault));
  }

  /// Whether it says `first`, and not `second`.
  [[nodiscard]] bool says(std::string_view first, std::string_view second) const {
    if (values_.size() != 1 || (values_[0] != first && values_[0] != second))
      refuse(fmt::format("takes {} or {}", first, second));
    return values_[0] == first;
  }

  /// Rising indices from "none", "3 7" or "3 7 of 9". The count tells if rows were added or deleted since.
  [[nodiscard]] std::vector<size_t> indices(size_t count, std::string_view noun) const {
    if (values_.size() == 1 && values_[0] == "none") return {};
    std::span<const std::string> words = values_;
    if (words.size() > 2 && words[words.size() - 2] == "of") {
      if (parse_count(words.back()) != static_cast<int>(count))
        refuse(fmt::format("is for {} {}, but there are {}", printable(words.back(), 20), noun, count));
      words = words.first(words.size() - 2);
    }
    const auto is_named = [&](const std::string& word) {
      const auto number = static_cast<size_t>(parse_count(word));
      return word.find_first_not_of("0123456789") == std::string::npos && number >= 1 && number <= count;
    };
    if (words.empty() || !std::ranges::all_of(words, is_named))
      refuse(fmt::format("takes none, or the numbers of {} from 1 to {}", noun, count));
    std::vector<size_t> result;
    for (const std::string& word : words) result.push_back(parse_count(word) - 1);
    std::ranges::sort(result);
    result.erase(std::unique(result.begin(), result.end()), result.end());
    return result;
  }

 private:
  /// A spreadsheet may have quoted the line, and added empty cells.
  static std::vector<std::string> words_in(const std::string& text) {
    std::vector<std::string> words;
    for (const std::string_view word : split(text, "# \t,;\"")) {
      if (!word.empty()) words.emplace_back(word);
    }
    return words;
  }

  const PointFile& file_;
  size_t line_;
  std::string key_;
  std::vector<std::string> values_;
};

void read_stated_corners(std::vector<PointSet>& sections, const LoftRemark& remark, size_t line) {
  const auto section =
      std::ranges::upper_bound(sections, line, {}, [](const PointSet& own) { return own.lines.back(); });
  if (section == sections.end() || section->lines.front() < line)
    remark.refuse("must stand above the first point of its section");
  const std::vector<size_t> corners = remark.indices(section->points.size(), "points");
  if (section->corners.value_or(corners) != corners)
    remark.refuse("disagrees with the corners that its section already has");
  section->corners = corners;
}

}  // namespace

void read_loft_remarks(PointFile& file, std::span<const TableRow> rows) {
  std::map<std::string, std::vector<std::string>> said;
  for (const TableRow& row : rows) {
    if (!row.is_comment()) continue;
    const LoftRemark remark(file, row);
    const std::string& key = remark.key();
    if (key == "corners") read_stated_corners(file.sections, remark, row.line);
    if (!is_one_of(key, "closure kinks span points")) continue;
    if (const auto [before, is_new] = said.try_emplace(key, remark.values()); !is_new) {
      if (before->second != remark.values()) remark.refuse("disagrees with an earlier line");
    } else if (key == "closure") {
      const Closure closure = remark.says("closed", "open") ? Closure::kClosed : Closure::kOpen;
      for (PointSet& section : file.sections) section.closure = closure;
    } else if (key == "span") {
      const bool is_ruled = remark.says("straight", "fair");
      for (PointSet& section : file.sections) section.is_ruled = is_ruled;
    } else if (key == "points") {
      const bool is_numbered = remark.says("matched", "free");
      for (PointSet& section : file.sections) section.is_numbered = is_numbered;
    } else {
      for (PointSet& section : file.sections) section.is_kink = false;
      for (const size_t j : remark.indices(file.sections.size(), "sections")) file.sections[j].is_kink = true;
    }
  }
}

}  // namespace fairloft
