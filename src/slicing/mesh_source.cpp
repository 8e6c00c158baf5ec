#include "slicing/mesh_source.h"

#include <fmt/core.h>

#include "curve/analysis/scatter.h"
#include "fairloft/error.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/shells.h"
#include "geometry/statistics.h"
#include "measure/body.h"
#include "slicing/face_borders.h"
#include "slicing/sharp_edges.h"
#include "slicing/slab.h"
#include "slicing/tangles.h"
#include "slicing/tour.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

/// Whether a cut is one through the mesh of a scan, whose many points are better averaged than followed.
bool is_rough(const std::vector<Point3>& cut, double error) {
  constexpr size_t kFewestPoints = 200;
  return cut.size() >= kFewestPoints && scatter_of(cut) > 1e-4 * extent(cut) && error > 3e-4 * extent(cut);
}

/// Without the points that a fine mesh has beyond need.
CutSection thinned(CutSection section, double deviation) {
  constexpr size_t kPlenty = 250;
  if (section.points.size() < kPlenty) return section;
  const std::vector<Point3> all = std::exchange(section.points, {section.points.front()});
  const double spacing = polyline_length(all) / 100;
  size_t from = 0;
  const auto add_run = [&](size_t to) {
    for (const int i : thin_out(std::span(all).subspan(from, to + 1 - from), deviation, spacing)) {
      if (i > 0) section.points.push_back(all[from + i]);
    }
    from = to;
    return section.points.size() - 1;
  };
  if (section.corners) std::ranges::transform(*section.corners, section.corners->begin(), add_run);
  add_run(all.size() - 1);
  return section;
}

class MeshSource final : public SectionSource {
 public:
  MeshSource(const Mesh& mesh, const Levels& levels, const std::vector<MeshedFace>* faces)
      : mesh_(mesh), levels_(levels), cutter_(mesh, levels) {
    if (faces != nullptr) {
      exact_.emplace(*faces);
      borders_.emplace(*faces, levels);
    }
    for (const double height : cutter_.heights()) range_.include(height);
    std::vector<Lines> probes(kProbes);
    for_each_index(kProbes, [&](size_t i) { probes[i] = lines_at(probe_level(static_cast<double>(i))); });
    // Closed sections are sought if a fair part has them: a blade's do, though the patch of hub round it is
    // open.
    const auto count = [&](bool closed) {
      return std::ranges::count_if(probes, [&](const Lines& lines) { return lines.is_one(closed); });
    };
    is_closed_ = 2 * count(true) > count(false);
    for (const Lines& lines : probes) silhouettes_.push_back(silhouette_of(lines));
    mark_caps();
    sharp_edges_.emplace(mesh, whole_probes());
  }

  [[nodiscard]] Interval range() const override { return range_; }
  [[nodiscard]] const std::vector<Silhouette>& silhouettes() const override { return silhouettes_; }

  Interval keep_to(const WholeRun& stretch) override {
    return {stretch.first == 0 ? nearest_to_end(0, -1) : probe_level(stretch.first),
            stretch.last == kProbes - 1 ? nearest_to_end(stretch.last, 1) : probe_level(stretch.last)};
  }

  [[nodiscard]] CutSection cut(double level) const override {
    const Lines lines = lines_at(level, !exact_);
    if (const auto loops = std::ranges::count_if(lines.cuts, &MeshCutter::Cut::closed); loops > 1)
      refuse_several_blades(loops);
    if (lines.cuts.size() != 1) {
      throw Error(fmt::format(
          "its cut at {:.6g} falls into {} lines: the mesh has holes or several sheets there, or the cut "
          "runs out through its border; --by, --axis and --at choose other cuts",
          level, lines.cuts.size()));
    }
    const MeshCutter::Cut& line = lines.cuts.front();
    if (extent(line.points) == 0)
      throw Error(fmt::format("its cut at {:.6g} is a single point; --at chooses other cuts", level));
    refuse_tangle(line.points, levels_, level);
    CutSection section = spaced(section_along(line, level), 0);
    const double least = kMostOwnTolerance * extent(section.points);
    const double error =
        exact_ ? least : facet_error(section.points, section.corners.value_or(std::vector<size_t>()));
    section.scatter = error / 4;
    section = is_rough(section.points, error) ? averaged(section.points, line.closed, level)
                                              : thinned(section, std::max(error, least / 2));
    const size_t corners = section.corners ? section.corners->size() : 0;
    if (section.points.size() > kMostInSection || corners > kMostSectionCorners) {
      throw Error(
          fmt::format("its cut at {:.6g} is so jagged that it takes {} points with {} corners, and a section "
                      "may have {} with {}; smooth the mesh, or crop it to a plainer part",
                      level, section.points.size(), corners, kMostInSection, kMostSectionCorners));
    }
    if (lines.is_hollow) section.note = "it is hollow; the sections are those of its outer wall";
    return section;
  }

  [[nodiscard]] Witnesses witnesses(Interval levels) const override {
    constexpr int kCuts = 100;
    constexpr size_t kMostOfKind = 20000;
    std::vector<Point3> points;
    bool is_hollow = false;
    std::vector<double> errors;
    for (const double level : even_breaks(levels.low, levels.high, kCuts)) {
      const Lines lines = lines_at(level);
      is_hollow = is_hollow || lines.is_hollow;
      if (!exact_ && !lines.cuts.empty())
        errors.push_back(facet_error(lines.cuts.front().points, sharp_corners(lines.cuts.front())));
      for (const MeshCutter::Cut& line : lines.cuts)
        points.insert(points.end(), line.points.begin(), line.points.end());
    }
    points = sample_of(points, exact_ ? kMostOfKind / 5 : kMostOfKind);
    if (exact_)
      for_each_block(points.size(), [&](size_t i) { points[i] = exact_->foot_of(points[i]).position; });
    const double roughness = 2 * quantile(errors, 0.9);
    if (is_hollow) return {points, false, roughness};
    for (const std::vector<Point3>& more :
         {sample_of(mesh_.points, kMostOfKind), points_on(mesh_, exact_ ? 0 : kMostOfKind / 3)}) {
      std::ranges::copy_if(more, std::back_inserter(points), [&](Point3 point) {
        const double level = levels_.flat(point).z;
        return level >= levels.low && level <= levels.high;
      });
    }
    return {points, false, roughness};
  }

 private:
  static constexpr int kProbes = 200;

  struct Lines {
    [[nodiscard]] bool is_one(bool closed) const { return cuts.size() == 1 && cuts.front().closed == closed; }

    std::vector<MeshCutter::Cut> cuts{};
    /// Whether lines inside a loop were dropped.
    bool is_hollow = false;
  };

  [[nodiscard]] double probe_level(double probe) const { return range_.at((probe + 0.5) / kProbes); }

  /// Every other one that is a section, without diagonals.
  [[nodiscard]] std::vector<MeshCutter::Cut> whole_probes() const {
    std::vector<MeshCutter::Cut> probes(kProbes / 2);
    for_each_index(probes.size(), [&](size_t k) {
      if (!silhouettes_[2 * k].is_section) return;
      Lines lines = lines_at(probe_level(2 * static_cast<double>(k)), true);
      if (lines.cuts.size() == 1) probes[k] = std::move(lines.cuts.front());
    });
    std::erase_if(probes, [](const MeshCutter::Cut& probe) { return probe.points.empty(); });
    return probes;
  }

  [[nodiscard]] std::vector<size_t> sharp_corners(const MeshCutter::Cut& line) const {
    return sharp_edges_ ? sharp_edges_->corners_of(line) : std::vector<size_t>();
  }

  /// The points of a line on the exact faces, if there are any, and its corners.
  [[nodiscard]] CutSection section_along(MeshCutter::Cut line, double level) const {
    if (!exact_ || !borders_) return {.points = line.points, .corners = sharp_corners(line)};
    const auto joints = borders_->joints_of(line, level, 3 * kBodyFineness * exact_->size());
    const std::vector<size_t> sharp = sharp_corners(line);
    for (Point3& point : line.points) point = on_faces(point, level);
    std::vector<size_t> corners;
    if (joints) corners = corners_among(*joints, line, sharp, 1e-6 * exact_->size());
    if (!joints || borders_->may_fold_within()) corners.insert(corners.end(), sharp.begin(), sharp.end());
    std::ranges::sort(corners);
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    return {.points = std::move(line.points), .corners = std::move(corners)};
  }

  [[nodiscard]] CutSection averaged(std::vector<Point3> points, bool closed, double level) const {
    for (Point3& point : points) point = levels_.flat(point);
    const SlabSection fit = fit_level(points, closed);
    CutSection section{.scatter = fit.uncertainty, .corners = std::vector<size_t>()};
    for (const Point2 place : fit.points) section.points.push_back(levels_.lifted({place.x, place.y, level}));
    return section;
  }

  [[nodiscard]] Point3 on_faces(Point3 point, double level) const {
    constexpr int kSteps = 3;
    for (int step = 0; step < kSteps; ++step) {
      const Point3 place = levels_.flat(exact_->foot_of(point).position);
      point = levels_.lifted({place.x, place.y, level});
    }
    return point;
  }

  [[nodiscard]] bool encloses(const MeshCutter::Cut& loop, const MeshCutter::Cut& other) const {
    return loop.closed && std::ranges::all_of(sample_of(other.points, 8), [&](Point3 point) {
             const Point3 centre = levels_.flat(point);
             const auto seen = [&](Point3 corner) {
               const Point3 offset = levels_.flat(corner) - centre;
               return Point2{offset.x, offset.y};
             };
             double turn = 0;
             Point2 before = seen(loop.points.back());
             for (const Point3 corner : loop.points)
               turn += angle_between(std::exchange(before, seen(corner)), seen(corner));
             return std::abs(turn) > kPi;
           });
  }

  [[nodiscard]] Lines lines_at(double level, bool without_diagonals = false) const {
    const std::vector<MeshCutter::Cut> cuts = cutter_.at(level, without_diagonals);
    if (cuts.size() < 2) return {cuts};
    const MeshCutter::Cut& widest =
        *std::ranges::max_element(cuts, {}, [](const auto& cut) { return extent(cut.points); });
    Lines lines;
    std::ranges::copy_if(cuts, std::back_inserter(lines.cuts), [&](const MeshCutter::Cut& cut) {
      return &cut == &widest || !encloses(widest, cut);
    });
    lines.is_hollow = lines.cuts.size() < cuts.size();
    return lines;
  }

  [[nodiscard]] Silhouette silhouette_of(const Lines& lines) const {
    std::vector<Point3> places;
    for (const MeshCutter::Cut& line : lines.cuts) {
      for (const Point3 point : line.points) places.push_back(levels_.flat(point));
    }
    Silhouette silhouette(places);
    silhouette.is_section = lines.is_one(is_closed_);
    return silhouette;
  }

  /// A cut that grazes a cap is hardly smaller than a whole one, but runs over triangles that lie across the
  /// span.
  void mark_caps() {
    constexpr double kFlattest = 0.9;
    constexpr double kLeastShare = 3e-3;
    std::vector<double> shares(kProbes);
    const std::vector<double>& heights = cutter_.heights();
    for (const Triangle& triangle : mesh_.triangles) {
      Interval own = Interval::empty();
      for (const size_t corner : triangle) own.include(range_.share_of(heights[corner]) * kProbes - 0.5);
      if (std::ceil(own.low) >= own.high) continue;
      const Point3 centre = mesh_.centre_of(triangle);
      const double step = 1e-4 * range_.width() * levels_.spacing();
      const double rise =
          levels_.flat(centre + step * unit(mesh_.area_of(triangle))).z - levels_.flat(centre).z;
      const double cosine = std::abs(rise) * levels_.spacing() / step;
      if (!(cosine > kFlattest)) continue;
      // The mean length of a cut through it.
      const double length = norm(mesh_.area_of(triangle)) / 2 *
                            std::sqrt(std::max(0.0, 1 - cosine * cosine)) /
                            (own.width() / kProbes * range_.width() * levels_.spacing());
      for (auto i = static_cast<int>(std::ceil(own.low)); i < own.high; ++i)
        shares[i] += length / (silhouettes_[i].length + 1e-300);
    }
    const double limit = kLeastShare + 3 * quantile(shares, 0.6);
    for (int i = 0; i < kProbes; ++i)
      silhouettes_[i].is_section = silhouettes_[i].is_section && shares[i] <= limit;
  }

  /// Goes on from the outermost probe for as long as the section stays as it is.
  [[nodiscard]] double nearest_to_end(int probe, int way) const {
    // A cut that shaves a cap loses area, and one that runs out through an open end loses length.
    const auto size_at = [&](double place) {
      const Lines lines = lines_at(probe_level(place));
      if (!lines.is_one(is_closed_)) return 0.0;
      const std::vector<Point3>& points = lines.cuts.front().points;
      return is_closed_ ? norm(area_vector(points)) : polyline_length(points);
    };
    const double own = size_at(probe);
    const double slack = std::abs(own - size_at(probe - way)) + 1e-4 * own;
    for (const double share : {0.49, 0.4}) {
      if (std::abs(size_at(probe + way * share) - own) < slack) return probe_level(probe + way * share);
    }
    return probe_level(probe);
  }

  const Mesh& mesh_;
  const Levels& levels_;
  MeshCutter cutter_;
  std::optional<Body> exact_;
  std::optional<FaceBorders> borders_;
  std::optional<SharpEdges> sharp_edges_;
  Interval range_ = Interval::empty();
  bool is_closed_ = true;
  std::vector<Silhouette> silhouettes_;
};

}  // namespace

std::unique_ptr<SectionSource> mesh_source(const Mesh& mesh, const Levels& levels,
                                           const std::vector<MeshedFace>* faces) {
  return std::make_unique<MeshSource>(mesh, levels, faces);
}

}  // namespace fairloft
