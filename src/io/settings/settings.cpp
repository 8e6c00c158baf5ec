#include "io/settings/settings.h"

#include <fmt/core.h>

#include <toml++/toml.h>
#include <algorithm>
#include <numeric>

#include "io/text/decode.h"
#include "io/text/files.h"
#include "io/text/text.h"
#include "solver/naming.h"

namespace fairloft {
namespace {

Setting converted(const toml::node& node, const std::string& file, std::string_view key) {
  Setting setting{file, std::string(key), node.source().begin.line};
  if (const toml::table* table = node.as_table()) {
    setting.kind = Setting::Kind::kTable;
    for (const auto& [name, child] : *table) setting.children.push_back(converted(child, file, name.str()));
  } else if (const toml::array* list = node.as_array()) {
    setting.kind = Setting::Kind::kList;
    for (const toml::node& child : *list) setting.children.push_back(converted(child, file, key));
  } else if (node.is_number()) {
    std::tie(setting.kind, setting.value) = std::pair(Setting::Kind::kNumber, node.value_or(HUGE_VAL));
  } else if (node.is_string()) {
    std::tie(setting.kind, setting.words) = std::pair(Setting::Kind::kText, node.value_or(""));
  }
  return setting;
}

size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j < row.size(); ++j)
      diagonal = std::exchange(
          row[j], std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 2)}));
  }
  return row.back();
}

}  // namespace

Error Setting::error(std::string_view message) const {
  return Error(key.empty() ? fmt::format("{}: {}", file, message)
                           : fmt::format("{}, line {}: {}: {}", file, line, printable(key), message));
}

double Setting::number() const {
  if (kind != Kind::kNumber || !std::isfinite(value)) throw error("give a finite number, without quotes");
  return value;
}

double Setting::number_over(double least, bool may_be_equal) const {
  if (number() < least || (value == least && !may_be_equal))
    throw error(fmt::format("give a number {} {}", may_be_equal ? "of at least" : "above", least));
  return value;
}

double Setting::length(Unit bare) const {
  const std::optional<Length> given = kind == Kind::kText ? parse_length(words) : Length{number()};
  if (!given || given->value < 0) throw error("give a length of zero or more, such as 0.3 or \"0.3mm\"");
  return given->millimetres(bare);
}

const std::string& Setting::text() const {
  if (kind != Kind::kText) throw error("give text in quotes");
  return words;
}

const std::vector<Setting>& Setting::items() const {
  if (kind != Kind::kList || children.empty())
    throw error("give a list in square brackets that is not empty");
  return children;
}

std::vector<double> Setting::numbers(size_t count) const {
  if (kind != Kind::kList || children.size() != count)
    throw error(fmt::format("give {} numbers in square brackets", count));
  std::vector<double> values;
  for (const Setting& child : children) values.push_back(child.number());
  return values;
}

Point2 Setting::point() const { return {numbers(2)[0], numbers(2)[1]}; }

Unit Setting::unit() const {
  if (const std::optional<Unit> found = find_unit(text())) return *found;
  throw error("give mm, cm, m, in or ft");
}

const Setting* Setting::find(std::string_view name) const {
  if (kind != Kind::kTable) throw error("give a table of keys");
  const auto found = std::ranges::find(children, name, &Setting::key);
  return found == children.end() ? nullptr : &*found;
}

const Setting& Setting::operator[](std::string_view name) const {
  if (const Setting* found = find(name)) return *found;
  throw error(fmt::format("the key {} is missing", name));
}

void Setting::allow(std::string_view names) const {
  if (kind != Kind::kTable) throw error("give a table of keys");
  const std::vector<std::string_view> known = split(names, " ");
  for (const Setting& child : children) {
    if (std::ranges::count(known, child.key) > 0) continue;
    const std::string wanted = lower_case(printable(child.key));
    throw child.error(fmt::format(
        "this key is unknown; the nearest known one is {}",
        std::ranges::min(known, {}, [&](std::string_view name) { return edit_distance(wanted, name); })));
  }
}

Setting read_settings(const std::filesystem::path& path) {
  const std::string name = printable(path.string());
  const std::string bytes = read_bytes(path);
  try {
    Setting root = converted(toml::parse(naming(name, [&] { return decoded(bytes); })), name, "");
    if (const Setting* version = root.find("version"); version != nullptr && version->number() != 1)
      throw version->error("this program reads version 1; a newer Fairloft is needed");
    return root;
  } catch (const toml::parse_error& error) {
    throw Error(
        fmt::format("{}, line {}: {}", name, error.source().begin.line, printable(error.description())));
  }
}

}  // namespace fairloft
