#include "slicing/mesh_source.h"

#include <fmt/core.h>

#include "curve/analysis/scatter.h"
#include "fairloft/error.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/shells.h"
#include "geometry/statistics.h"
#include "measure/body.h"
#include "slicing/mesh_cut.h"
#include "slicing/slab.h"
#include "slicing/tour.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

/// About how far the corners of a cut lie from the surface that the triangles stand for: by the sag of its
/// sides, or by the dents that noise and the diagonals of twisted facets make. Creases count for neither.
double facet_error(const std::vector<Point3>& cut) {
  const auto bend = [&](size_t i) { return unit(cut[i + 1] - cut[i]) - unit(cut[i] - cut[i - 1]); };
  std::vector<double> sags;
  std::vector<double> dents;
  for (size_t i = 2; i + 2 < cut.size(); ++i) {
    const bool is_between_flats = std::max(norm(bend(i - 1)), norm(bend(i + 1))) < 1e-6;
    if (is_between_flats || !(norm(bend(i)) < 40 * kDegree)) continue;
    sags.push_back(norm(bend(i)) * norm(cut[i + 1] - cut[i - 1]) / 16);
    const bool is_dent = dot(bend(i), bend(i - 1)) < 0 && dot(bend(i), bend(i + 1)) < 0;
    dents.push_back(is_dent ? distance_to_segment(cut[i], cut[i - 1], cut[i + 1]) : 0);
  }
  return std::max(quantile(sags, 0.9), 0.6 * quantile(dents, 0.98));
}

/// Whether a cut is one through the mesh of a scan, whose many points are better averaged than followed.
bool is_rough(const std::vector<Point3>& cut, double error) {
  constexpr size_t kFewestPoints = 200;
  return cut.size() >= kFewestPoints && scatter_of(cut) > 1e-4 * extent(cut) && error > 3e-4 * extent(cut);
}

/// Fills each straight side between two creases with even points. A few corners alone would pass for points
/// of a round section. A closed cut repeats its first point, and then starts at a crease if it has one.
std::vector<Point3> with_flats_filled(std::vector<Point3> cut, bool closed) {
  constexpr int kSteps = 6;
  constexpr double kSharp = 35 * kDegree;
  constexpr double kSlight = 8 * kDegree;
  const auto turn = [&](int i) {
    const int last = count_of(cut) - 1;
    if (!closed && (i == 0 || i == last)) return kPi;
    return angle_apart(cut[i] - cut[wrap(i - 1, last)], cut[i < last ? i + 1 : 1] - cut[i]);
  };
  int sharp = 0;
  int slight = 0;
  for (int i = 1; i < count_of(cut); ++i) {
    sharp += turn(i) > kSharp ? 1 : 0;
    slight += turn(i) > kSlight && turn(i) <= kSharp ? 1 : 0;
  }
  // Among a few corners that are mostly sharp, a slight one is a crease too, as a chine is at the bow.
  const double least = cut.size() <= 24 && slight <= sharp ? kSlight : kSharp;
  const auto is_crease = [&](int i) { return turn(i) > least; };
  int first = 0;
  while (first + 1 < count_of(cut) && !is_crease(first)) ++first;
  if (first + 1 == count_of(cut)) return cut;
  if (closed) {
    std::rotate(cut.begin(), cut.begin() + first, cut.end() - 1);
    cut.back() = cut.front();
  }
  std::vector<Point3> filled{cut.front()};
  for (int from = 0, to = 1; to < count_of(cut); ++to) {
    if (!is_crease(to)) continue;
    std::vector<Point3> side(cut.begin() + from, cut.begin() + to + 1);
    const double length = norm(side.back() - side.front());
    const auto is_on_line = [&](Point3 point) {
      return distance_to_segment(point, side.front(), side.back()) < 1e-2 * length;
    };
    if (side.size() <= kSteps && length > extent(cut) / 10 && std::ranges::all_of(side, is_on_line))
      side = resampled<Point3>({side.front(), side.back()}, kSteps);
    filled.insert(filled.end(), side.begin() + 1, side.end());
    from = to;
  }
  filled.back() = cut.back();
  return filled;
}

/// Without the points that a fine mesh has beyond need.
std::vector<Point3> thinned(const std::vector<Point3>& cut, double deviation) {
  constexpr size_t kPlenty = 250;
  if (cut.size() < kPlenty) return cut;
  std::vector<Point3> kept;
  for (const int i : thin_out<Point3>(cut, deviation, polyline_length(cut) / 100)) kept.push_back(cut[i]);
  return kept;
}

class MeshSource final : public SectionSource {
 public:
  MeshSource(const Mesh& mesh, const Levels& levels, const std::vector<MeshedFace>* faces)
      : mesh_(mesh), levels_(levels), cutter_(mesh, levels) {
    if (faces != nullptr) exact_.emplace(*faces);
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
  }

  [[nodiscard]] Interval range() const override { return range_; }
  [[nodiscard]] const std::vector<Silhouette>& silhouettes() const override { return silhouettes_; }

  Interval keep_to(const WholeRun& stretch) override {
    return {stretch.first == 0 ? nearest_to_end(0, -1) : probe_level(stretch.first),
            stretch.last == kProbes - 1 ? nearest_to_end(stretch.last, 1) : probe_level(stretch.last)};
  }

  [[nodiscard]] CutSection cut(double level) const override {
    Lines lines = lines_at(level, !exact_);
    if (const auto loops = std::ranges::count_if(lines.cuts, &MeshCutter::Cut::closed); loops > 1)
      refuse_several_blades(loops);
    if (lines.cuts.size() != 1) {
      throw Error(fmt::format(
          "its cut at {:.6g} falls into {} lines: the mesh has holes or several sheets there, or the cut "
          "runs out through its border; --by, --axis and --at choose other cuts",
          level, lines.cuts.size()));
    }
    std::vector<Point3>& points = lines.cuts.front().points;
    const bool closed = lines.cuts.front().closed;
    if (closed) points.push_back(points.front());
    points.erase(
        std::unique(points.begin(), points.end(), [](Point3 a, Point3 b) { return norm(a - b) == 0; }),
        points.end());
    if (points.size() < 2)
      throw Error(fmt::format("its cut at {:.6g} is a single point; --at chooses other cuts", level));
    if (levels_.by() == SliceBy::kPlane || levels_.by() == SliceBy::kSpine)
      points = with_flats_filled(points, closed);
    const double least = kMostOwnTolerance * extent(points);
    if (exact_) {
      for (Point3& point : points) point = on_faces(point, level);
    }
    const double error = exact_ ? least : facet_error(points);
    const std::string note = lines.is_hollow ? "it is hollow; the sections are those of its outer wall" : "";
    if (!is_rough(points, error)) return {thinned(points, std::max(error, least / 2)), error / 4, note};
    for (Point3& point : points) point = levels_.flat(point);
    const SlabSection fit = fit_level(points, closed);
    CutSection section{.scatter = fit.uncertainty, .note = note};
    for (const Point2 place : fit.points) section.points.push_back(levels_.lifted({place.x, place.y, level}));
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
      if (!exact_ && !lines.cuts.empty()) errors.push_back(facet_error(lines.cuts.front().points));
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
