#include "slicing/sharp_edges.h"

#include <numeric>

#include "curve/corners.h"
#include "curve/sharpness.h"
#include "geometry/polyline.h"
#include "geometry/statistics.h"
#include "measure/sewing.h"
#include "slicing/source.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

MeshEdge undirected(MeshEdge edge) { return std::minmax(edge.first, edge.second); }

}  // namespace

double facet_error(const std::vector<Point3>& cut, std::span<const size_t> corners) {
  const auto bend = [&](size_t i) { return unit(cut[i + 1] - cut[i]) - unit(cut[i] - cut[i - 1]); };
  std::vector<double> sags;
  std::vector<double> dents;
  for (size_t i = 2; i + 2 < cut.size(); ++i) {
    const bool is_between_flats = std::max(norm(bend(i - 1)), norm(bend(i + 1))) < 1e-6;
    if (is_between_flats || !std::isfinite(norm(bend(i))) || std::ranges::binary_search(corners, i)) continue;
    sags.push_back(norm(bend(i)) * norm(cut[i + 1] - cut[i - 1]) / 16);
    const bool is_dent = dot(bend(i), bend(i - 1)) < 0 && dot(bend(i), bend(i + 1)) < 0;
    dents.push_back(is_dent ? distance_to_segment(cut[i], cut[i - 1], cut[i + 1]) : 0);
  }
  return std::max(quantile(sags, 0.9), 0.6 * quantile(dents, 0.98));
}

SharpEdges::SharpEdges(const Mesh& mesh, std::span<const MeshCutter::Cut> probes)
    : mesh_(mesh), starts_(mesh.points.size() + 1), fans_(3 * mesh.triangles.size()) {
  // A crease may fade for much of its length, while a nose only passes for one here and there.
  constexpr double kLeastShare = 1.0 / 3;
  // Noise folds single edges, but no lines of this share of the span.
  constexpr double kShortest = 0.05;
  for (const Triangle& triangle : mesh.triangles) {
    for (const std::uint32_t point : triangle) ++starts_[point];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (std::uint32_t triangle = 0; triangle < mesh.triangles.size(); ++triangle) {
    for (const std::uint32_t point : mesh.triangles[triangle]) fans_[--starts_[point]] = triangle;
  }
  std::vector<std::vector<Vote>> votes(probes.size());
  for_each_index(probes.size(), [&](size_t j) { votes[j] = votes_of(probes[j]); });
  std::map<MeshEdge, Tally> tallies;
  for (size_t j = 0; j < probes.size(); ++j) {
    for (const Vote& vote : votes[j]) {
      Tally& tally = tallies[undirected(probes[j].edges[vote.point])];
      tally.sharp += vote.is_corner ? vote.turn : 0;
      tally.all += vote.turn;
      ++tally.cuts;
    }
  }
  for (const auto& [seed, own] : tallies) {
    if (own.sharp == 0 || !verdicts_.try_emplace(seed).second) continue;
    std::vector<MeshEdge> line{seed};
    follow(seed, line);
    follow({seed.second, seed.first}, line);
    double balance = 0;
    int cuts = 0;
    for (const MeshEdge& edge : line) {
      const auto found = tallies.find(edge);
      if (found == tallies.end()) continue;
      balance += found->second.sharp - kLeastShare * found->second.all;
      cuts += found->second.cuts;
    }
    for (const MeshEdge& edge : line) verdicts_[edge] = balance > 0 && cuts >= kShortest * count_of(probes);
  }
}

std::vector<size_t> SharpEdges::corners_of(const MeshCutter::Cut& cut) const {
  std::vector<size_t> corners;
  std::vector<bool> is_loose(cut.points.size());
  for (size_t i = cut.closed ? 0 : 1; i + 1 < cut.points.size(); ++i) {
    const auto verdict = verdicts_.find(undirected(cut.edges[i]));
    is_loose[i] = !fold_at(cut.edges[i]);
    if (!is_loose[i] && verdict != verdicts_.end() && verdict->second) corners.push_back(i);
  }
  if (std::ranges::count(is_loose, true) == 0) return corners;
  // Along a crack no line can be followed, so this cut alone must tell.
  for (const Vote& vote : votes_of(cut)) {
    if (vote.is_corner && is_loose[vote.point]) corners.push_back(vote.point);
  }
  std::ranges::sort(corners);
  return corners;
}

std::vector<SharpEdges::Vote> SharpEdges::votes_of(const MeshCutter::Cut& cut) const {
  // A smooth curve that lies this share of the section off a facet is not what the mesh stands for.
  constexpr double kMostSag = 0.02;
  const auto [first, second] = far_pair(cut.points);
  const double size = norm(cut.points[first] - cut.points[second]);
  // Steep turns are what is to be judged, so they say nothing of the error.
  std::vector<size_t> steep;
  double turning = 0;
  for (size_t i = 1; i + 1 < cut.points.size(); ++i) {
    const double turn = angle_apart(cut.points[i] - cut.points[i - 1], cut.points[i + 1] - cut.points[i]);
    if (turn <= kGentleTurn) continue;
    steep.push_back(i);
    turning += turn;
  }
  const double error = facet_error(cut.points, steep);
  const double tolerance = std::max(error, kLeastSliceTolerance * size);
  // Flats alone, which turn to and fro as a gear's do, are no steps round a curve.
  const bool is_polygon = error < tolerance && turning > 4 * kPi;
  // Near a vertex of the mesh a cut crosses several edges at once. The one that folds most stands for all.
  std::vector<size_t> kept;
  const auto is_near = [&](size_t i, size_t k) {
    return norm(cut.points[i] - cut.points[k]) <= tolerance / 3;
  };
  const auto folds_more = [&](size_t i, size_t k) {
    return fold_at(cut.edges[i]).value_or(kPi) > fold_at(cut.edges[k]).value_or(kPi);
  };
  for (size_t i = 0; i + (cut.closed ? 1 : 0) < cut.points.size(); ++i) {
    while (!kept.empty() && is_near(i, kept.back()) && folds_more(i, kept.back())) kept.pop_back();
    if (kept.empty() || !is_near(i, kept.back())) kept.push_back(i);
  }
  while (cut.closed && kept.size() > 1 && is_near(kept.front(), kept.back()))
    kept.erase(folds_more(kept.back(), kept.front()) ? kept.begin() : kept.end() - 1);
  const int count = count_of(kept);
  if (count < 3) return {};
  std::vector<Point3> points;
  for (const size_t i : kept) points.push_back(cut.points[i]);
  const std::vector<double> sharpness = sharpness_of(points, cut.closed, tolerance);
  std::vector<Vote> votes;
  for (int k = cut.closed ? 0 : 1; k < count - (cut.closed ? 0 : 1); ++k) {
    const Point3 before = points[k] - points[wrap(k - 1, count)];
    const Point3 after = points[wrap(k + 1, count)] - points[k];
    const double turn = angle_apart(before, after);
    const double sag = turn * std::max(norm(before), norm(after)) / 8;
    votes.push_back(
        {kept[k], turn, sharpness[k] >= 1 || (is_polygon && turn > kGentleTurn) || sag > kMostSag * size});
  }
  return votes;
}

std::optional<double> SharpEdges::fold_at(MeshEdge edge) const {
  auto [from, to] = edge;
  if (starts_[from + 1] - starts_[from] > starts_[to + 1] - starts_[to]) std::swap(from, to);
  const Point3 along = mesh_.points[to] - mesh_.points[from];
  std::vector<Point3> normals;
  for (std::uint32_t k = starts_[from]; k < starts_[from + 1]; ++k) {
    const Triangle& triangle = mesh_.triangles[fans_[k]];
    if (std::ranges::count(triangle, to) > 0)
      normals.push_back(cross(along, mesh_.centre_of(triangle) - mesh_.points[from]));
  }
  if (normals.size() != 2 || norm(normals[0]) * norm(normals[1]) == 0) return std::nullopt;
  return angle_apart(normals[0], -1 * normals[1]);
}

void SharpEdges::follow(MeshEdge edge, std::vector<MeshEdge>& line) {
  for (;;) {
    const std::uint32_t end = edge.second;
    const Point3 heading = unit(mesh_.points[end] - mesh_.points[edge.first]);
    double most = fold_at(edge).value_or(HUGE_VAL) / 2;
    for (std::uint32_t k = starts_[end]; k < starts_[end + 1]; ++k) {
      for (const std::uint32_t next : mesh_.triangles[fans_[k]]) {
        if (next == end || !(dot(heading, unit(mesh_.points[next] - mesh_.points[end])) > kCreaseCosine))
          continue;
        if (const double fold = fold_at({end, next}).value_or(0); fold > most)
          std::tie(most, edge) = std::pair(fold, MeshEdge(end, next));
      }
    }
    if (edge.second == end || !verdicts_.try_emplace(undirected(edge)).second) return;
    line.push_back(undirected(edge));
  }
}

}  // namespace fairloft
