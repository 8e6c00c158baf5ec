#include <fmt/core.h>

#include "curve/contour.h"
#include "io/settings/machine_file.h"
#include "io/write/point_writer.h"
#include "machine/area_law.h"
#include "report/figure/sheet.h"
#include "report/geometry_formats.h"
#include "report/machine/machine_documents.h"

namespace fairloft {
namespace {

/// The axial line and the sections' outlines.
CadModel channel_model(const ChannelDocument& document) {
  CadModel model{document.name, document.final_channel().axial_line.pieces};
  for (const ChannelSection& section : document.final_channel().sections) {
    std::vector<Point3> points = section.outline;
    points.erase(
        std::unique(points.begin(), points.end(), [](Point3 a, Point3 b) { return norm(a - b) < 1e-6; }),
        points.end());
    model.curves.push_back(
        {1, Basis::on_breaks(even_breaks(0, 1, count_of(points) - 1), false, 1).knots(), points});
  }
  return model;
}

std::string hub_text(const ChannelDocument& document) {
  PointSeries series{document.name, {{}}, document.unit(), 2};
  for (const Point2 point : document.final_machine().spec.hub)
    series.sections[0].push_back({point.x, point.y});
  return txt_of(series);
}

std::string turns_text(const std::vector<double>& areas) {
  const std::vector<size_t> turns = turning_points(areas);
  return turns.empty() ? "is monotone" : "turns at " + name_points(turns, "station");
}

}  // namespace

std::vector<Format<ChannelDocument>> ChannelDocument::formats() {
  using D = ChannelDocument;
  return {{"toml",
           {},
           [](const D& d, const std::filesystem::path& path) {
             return machine_files(d.final_machine().spec, path);
           }},
          {"txt", hub_text},
          {"csv", &D::csv},
          {"step stp", [](const D& d) { return step_of(channel_model(d)); }},
          {"iges igs", [](const D& d) { return iges_of(channel_model(d)); }},
          {"dxf", [](const D& d) { return dxf_of(channel_model(d)); }},
          {"svg", &D::svg},
          {"html htm", &D::html},
          {"json", [](const D& d) { return d.json(true); }}};
}

std::string ChannelDocument::summary() const {
  const bool has_splitter = machine->blades.size() > 1;
  std::string text =
      heading() +
      fmt::format("Passage of {:.5g} mm; its area {}\n  throat of {:.6g} mm2, {:.4g} mm from the inlet\n",
                  channel.axial_line.length, turns_text(channel.areas()), channel.throat.area,
                  channel.throat.along);
  text += fmt::format("  station  along, mm  area, mm2{}{}\n", has_splitter ? "  splitter, mm2" : "",
                      correction ? "   law, mm2  new area, mm2  hub rise, mm" : "");
  for (size_t i = 0; i < channel.sections.size(); ++i) {
    const ChannelSection& section = channel.sections[i];
    text += fmt::format("  {:7}  {:9.2f}  {:9.2f}", i + 1, section.along, section.area);
    if (has_splitter) text += fmt::format("  {:13.2f}", section.blocked);
    if (correction)
      text += fmt::format("  {:9.2f}  {:13.2f}  {:12.3f}", correction->law[i],
                          correction->channel.sections[i].area, correction->offsets[i]);
    text += "\n";
  }
  if (!correction) return text;
  return text + fmt::format(
                    "With the new hub the area {}, within {:.2f}% of the law\n  throat of {:.6g} mm2\n"
                    "  curvature extrema of the hub: {} before, {} after; the law forces {}\n",
                    turns_text(correction->channel.areas()), 100 * correction->miss,
                    correction->channel.throat.area, correction->old_extrema, correction->new_extrema,
                    correction->forced_extrema);
}

std::vector<std::string> ChannelDocument::warnings() const {
  std::vector<std::string> result = MachineDocument::warnings();
  // From here on, the ends of a section stand over 20 degrees askew, which adds 6% to their width.
  constexpr double kMuchTwist = 40 * kDegree;
  if (channel.twist > kMuchTwist) {
    result.push_back(fmt::format(
        "the passage twists by up to {:.0f} degrees from hub to shroud; no plane is square to all of it "
        "there, so its cut is larger than the area that the flow has",
        channel.twist / kDegree));
  }
  for (const Channel* own : {&channel, &final_channel()}) {
    const std::vector<size_t> oversized = own->oversized();
    if (oversized.empty()) continue;
    const ChannelSection& first = own->sections[oversized.front()];
    result.push_back(fmt::format(
        "the cut at {} is larger than a passage's share of the annulus ({:.6g} against {:.6g} mm2), so its "
        "plane stands askew; do not rely on that area",
        name_points(oversized, "station"), first.area + first.blocked, first.bound));
    break;
  }
  if (correction && correction->miss > kAreaTolerance)
    result.push_back(fmt::format(
        "the best hub found misses the law by {:.2f}%; take fewer stations, or a law nearer to the areas",
        100 * correction->miss));
  return result;
}

std::string ChannelDocument::csv() const {
  std::string text = fmt::format("station,along_mm,area_mm2,blocked_mm2{}\n",
                                 correction ? ",law_mm2,optimized_area_mm2,hub_offset_mm" : "");
  for (size_t i = 0; i < channel.sections.size(); ++i) {
    text += fmt::format("{},{:.8g},{:.8g},{:.8g}", i + 1, channel.sections[i].along, channel.sections[i].area,
                        channel.sections[i].blocked);
    text += correction ? fmt::format(",{:.8g},{:.8g},{:.8g}\n", correction->law[i],
                                     correction->channel.sections[i].area, correction->offsets[i])
                       : "\n";
  }
  return text;
}

Sheet ChannelDocument::sheet() const {
  Sheet result = meridional_sheet(*machine);
  result.plot = {"Area law", "length along the passage, mm", "area, mm\u00b2"};
  const auto add_law = [&](const Channel& own, std::string_view style) {
    std::vector<Point2> graph;
    for (const ChannelSection& section : own.sections) graph.push_back({section.along, section.area});
    result.plot.line(graph, style);
  };
  add_law(channel, "curve");
  result.plot.link_by_x();
  std::vector<Point2> stations;
  for (const ChannelSection& section : channel.sections)
    stations.push_back(machine->spec.axis.meridional(section.position));
  result.drawing.layers.push_back({Figure::Kind::kDots, stations, "point", result.plot.layers.back().along});
  result.drawing.legend.emplace_back("point", "stations");
  if (!correction) return result;
  result.line(meridional_line(correction->machine, correction->machine.hub), "other");
  result.drawing.title += ", with the new hub in purple";
  add_law(correction->channel, "other");
  result.plot.legend = {{"curve", "before"}, {"other", "after"}};
  return result;
}

}  // namespace fairloft
