#pragma once

#include <optional>

#include "report/document.h"
#include "report/figure/figure.h"
#include "report/page/scene.h"

namespace fairloft {

/// A report as one HTML file. All its text is taken as text.
struct Page {
  /// A figure of the JSON, shown large.
  struct Tile {
    /// A JSON pointer, without its first slash.
    std::string key;
    std::string label;
    std::string unit{};
  };

  struct Table {
    std::string caption;
    std::vector<std::string> headings;
    std::vector<std::vector<std::string>> rows{};
  };

  std::string title;
  std::string summary;
  std::vector<std::string> warnings;
  std::string json;
  /// Whether it is good news, and its words.
  std::optional<std::pair<bool, std::string>> verdict{};
  std::string asked{};
  std::vector<Tile> tiles{};
  std::string scene_title{};
  std::optional<Scene> scene{};
  std::vector<Figure> figures{};
  std::vector<Table> tables{};
  /// Styles that are switched off at first.
  std::vector<std::string_view> hidden{};

  [[nodiscard]] std::string html() const;
};

/// With the words that every page has.
template <class AnyDocument>
Page page_of(const AnyDocument& document, const std::string& kind, const std::string& asked) {
  Page page{kind + ": " + document.name, document.summary(), document.warnings(), document.json(false)};
  if (!document.is_achieved()) page.verdict = {false, "The result misses what was asked"};
  page.asked = asked;
  return page;
}

/// A number for a table.
std::string cell_of(std::optional<double> value);

}  // namespace fairloft
