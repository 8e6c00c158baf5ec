#include "report/page/page.h"

#include <fmt/core.h>

#include "geometry/neighbours.h"
#include "geometry/polygon.h"
#include "report/figure/sheet.h"
#include "report/figure/svg.h"
#include "report/json_parts.h"
#include "report/page/assets.h"

namespace fairloft {
namespace {

constexpr const char* kThreeNotice =
    "/* three.js: Copyright 2010-2019 three.js authors. MIT licence: "
    "https://github.com/mrdoob/three.js/blob/r111/LICENSE */\n";

template <class Value>
std::string base64_of(const std::vector<Value>& values) {
  constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const std::span<const std::byte> bytes = std::as_bytes(std::span(values));
  std::string text;
  for (size_t i = 0; i < bytes.size(); i += 3) {
    unsigned bits = 0;
    for (size_t k = i; k < i + 3; ++k)
      bits = bits << 8U | (k < bytes.size() ? std::to_integer<unsigned>(bytes[k]) : 0);
    for (size_t k = 0; k < 4; ++k) text += i + k <= bytes.size() ? kDigits[bits >> (18 - 6 * k) & 63U] : '=';
  }
  return text;
}

std::string packed(const std::vector<Point3>& points) {
  std::vector<float> values;
  for (const Point3 point : points) {
    for (const auto axis : kCoordinates) values.push_back(static_cast<float>(point.*axis));
  }
  return base64_of(values);
}

Json figure_json(const Figure& figure) {
  constexpr std::array kKinds{"line", "segments", "dots"};
  Json result{{"title", figure.title},   {"x", figure.x_axis},           {"y", figure.y_axis},
              {"knee", figure.knee},     {"drawing", figure.is_drawing}, {"small", figure.is_small},
              {"legend", Json::array()}, {"layers", Json::array()}};
  for (const auto& [style, name] : figure.legend) result["legend"].push_back(Json::array({style, name}));
  for (const Figure::Layer& layer : figure.layers) {
    result["layers"].push_back(
        {{"kind", kKinds[static_cast<size_t>(layer.kind)]},
         {"style", layer.style},
         {"xy", base64_of(layer.points)},
         {"along", base64_of(std::vector<float>(layer.along.begin(), layer.along.end()))}});
  }
  return result;
}

Json scene_json(const Scene& scene) {
  std::vector<Point3> all = sample_of(scene.mesh.points.empty() ? scene.points : scene.mesh.points, 5000);
  for (size_t i = 0, count = all.size(); i < count * 3 && scene.copies > 1; ++i)
    all.push_back(scene.axis.turn(kPi / 2)(all[i]));
  const Box box = box_of(all);
  const Plane view = oblique_view(one_per_cube(all, extent(all) / 30));
  const bool is_wheel = norm(scene.front) > 0;
  Json result{{"positions", packed(scene.mesh.points)},
              {"normals", packed(scene.normals)},
              {"triangles", base64_of(scene.mesh.triangles)},
              {"points", packed(scene.points)},
              {"copies", scene.copies},
              {"centre", json_of(mix(box.low, box.high, 0.5))},
              {"size", (is_wheel ? 0.8 : 1) * extent(all)},
              {"up", json_of(is_wheel ? scene.front : view.y_axis)},
              {"sight", json_of(is_wheel ? unit(scene.front + scene.axis.point({0, 1}, 0)) : view.normal())},
              {"fields", Json::array()},
              {"lines", Json::array()}};
  for (const auto& [name, unit, values, limit, knee] : scene.fields)
    result["fields"].push_back(
        {{"name", name}, {"unit", unit}, {"values", base64_of(values)}, {"limit", limit}, {"knee", knee}});
  for (const auto& [name, polylines] : scene.lines) {
    std::vector<Point3> ends;
    for (const std::vector<Point3>& line : polylines) {
      for (size_t i = 1; i < line.size(); ++i) ends.insert(ends.end(), {line[i - 1], line[i]});
    }
    if (!ends.empty()) result["lines"].push_back({{"name", name}, {"ends", packed(ends)}});
  }
  for (const Scene& rival : scene.rivals) {
    result["rival"] = scene_json(rival);
    result["rival"].update({{"name", rival.name}, {"caption", rival.caption}});
  }
  return result;
}

/// No markup can start inside it.
std::string data_of(const Page& page) {
  Json data{{"result", Json::parse(page.json)}, {"hidden", page.hidden}, {"figures", Json::array()}};
  for (const Figure& figure : page.figures) {
    if (!figure.layers.empty()) data["figures"].push_back(figure_json(figure));
  }
  if (page.scene) data["scene"] = scene_json(*page.scene);
  std::string text;
  for (const char letter : data.dump(-1, ' ', false, Json::error_handler_t::replace))
    letter == '<' ? text += "\\u003c" : text += letter;
  return text;
}

std::string tiles_html(const Page& page) {
  const Json result = Json::parse(page.json);
  std::string text;
  for (const auto& [key, label, unit] : page.tiles) {
    const Json value = result.value(Json::json_pointer("/" + key), Json());
    if (!value.is_number()) continue;
    text +=
        fmt::format("<div><dt>{}</dt><dd><span data-key=\"{}\">{}</span> {}</dd></div>", escaped(label), key,
                    value.is_number_integer() ? value.dump() : cell_of(value.get<double>()), escaped(unit));
  }
  return "<dl class=\"tiles\">" + text + "</dl>\n";
}

/// The summary's lines say what was read, and then what was reached. Its tables give way to the page's own.
std::string words_html(const Page& page) {
  std::string read;
  std::string reached;
  for (const std::string_view line : split(page.summary, "\n")) {
    const bool is_table = trimmed(line).find("  ") != std::string_view::npos && line.starts_with("  ");
    if (is_table && page.tables.empty()) reached += "<pre>" + escaped(line) + "</pre>";
    if (line.empty() || is_table || line.starts_with("Point tolerance")) continue;
    const bool is_read = line.starts_with("Read ");
    (is_read ? read : reached) +=
        fmt::format("<p{}>{}</p>", line.starts_with(' ') ? " class=\"indented\"" : "",
                    escaped(line.substr(is_read ? 5 : 0)));
  }
  std::string warnings;
  for (const std::string& warning : page.warnings) warnings += "<li>" + escaped(warning) + "</li>";
  return fmt::format(
      "<section class=\"words\">{}<h2>Asked</h2><div><p>{}</p></div><h2>Reached</h2><div>{}</div>"
      "<h2>Warnings</h2><div>{}</div></section>\n",
      read.empty() ? "" : "<h2>Read</h2><div>" + read + "</div>", escaped(page.asked), reached,
      warnings.empty() ? "None." : "<ul class=\"warnings\">" + warnings + "</ul>");
}

std::string table_html(const Page::Table& table) {
  std::string text = "<div class=\"table\"><table><caption>" + escaped(table.caption) + "</caption><tr>";
  for (const std::string& heading : table.headings) text += "<th>" + escaped(heading) + "</th>";
  for (const std::vector<std::string>& row : table.rows) {
    text += "</tr>\n<tr>";
    for (const std::string& cell : row) text += "<td>" + escaped(cell) + "</td>";
  }
  return table.rows.empty() ? "" : text + "</tr></table></div>\n";
}

}  // namespace

std::string cell_of(std::optional<double> value) {
  if (!value) return "-";
  return std::abs(*value) < 1e3 ? fmt::format("{:.4g}", *value)
                                : fmt::format("{:.{}f}", *value, std::abs(*value) < 1e4 ? 1 : 0);
}

std::string Page::html() const {
  std::string text = fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,"><title>{0}</title><style>{1}</style></head>
<body><h1>{0}</h1>
)",
                                 escaped(title), kPageStyle);
  if (verdict)
    text += fmt::format("<p class=\"verdict {}\">{}</p>\n", verdict->first ? "pass" : "fail",
                        escaped(verdict->second));
  text += tiles_html(*this) + words_html(*this);
  if (scene) text += "<figure id=\"scene\"><figcaption>" + escaped(scene_title) + "</figcaption></figure>\n";
  text += "<div class=\"figures\"></div><noscript>The figures need JavaScript.</noscript>\n";
  for (const Table& table : tables) text += table_html(table);
  text += "<footer>Made by Fairloft " FAIRLOFT_VERSION
          ". Drag a figure to move it; click it, and the wheel zooms.</footer>\n";
  text += R"(<script type="application/json" id="data">)" + data_of(*this) + "</script>\n<script>" +
          kFigureScript + "</script>\n";
  if (scene) text += std::string("<script>") + kThreeNotice + kSceneScript + "</script>\n";
  return text + "</body></html>\n";
}

}  // namespace fairloft
