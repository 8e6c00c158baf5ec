#include "slicing/slice.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>

#include "fairloft/error.h"
#include "geometry/shells.h"
#include "slicing/source.h"
#include "support/property.h"

namespace fairloft::test {
namespace {

enum class Flaw { kRough, kDented, kZigzag, kCrossing };
enum class Given { kMesh, kLayers, kScan };

/// An oval tube along z, 40 by 20 by 90, with a flaw of about this share of its radius.
Mesh flawed_tube(Flaw flaw, double depth, std::uint32_t round, std::uint32_t rows) {
  std::minstd_rand random(round);
  const auto noise = [&] { return 2.0 * static_cast<double>(random()) / std::minstd_rand::max() - 1; };
  Mesh mesh;
  for (std::uint32_t j = 0; j < rows; ++j) {
    for (std::uint32_t i = 0; i < round; ++i) {
      double angle = 2 * kPi * i / round;
      double radius = 20;
      if (flaw == Flaw::kRough) radius *= 1 + depth * noise();
      if (flaw == Flaw::kDented && noise() > 0.9) radius *= 1 - depth;
      if (flaw == Flaw::kZigzag) radius *= 1 + depth * (i % 2);
      if (flaw == Flaw::kCrossing) angle += 3 * depth * noise();
      mesh.points.push_back({radius * std::cos(angle), radius / 2 * std::sin(angle), 90.0 * j / (rows - 1)});
      if (j == 0) continue;
      const std::uint32_t own = j * round + i;
      const std::uint32_t next = j * round + (i + 1) % round;
      mesh.triangles.push_back({own - round, next - round, next});
      mesh.triangles.push_back({own - round, next, own});
    }
  }
  return mesh;
}

/// A refusal ends the work too.
std::string excess_of(const Mesh& input, std::optional<double> tolerance) {
  try {
    const Slices slices = slice(input, {.axis = kAxes[2], .demand = LoftDemand{tolerance}});
    const SliceWork most = most_work(input.points.size());
    const SliceWork& work = slices.work;
    if (work.cuts > most.cuts || work.lofts > most.lofts || work.points > most.points)
      return fmt::format("{} cuts, and {} lofts of {} points", work.cuts, work.lofts, work.points);
    for (const std::vector<Point3>& section : slices.sections) {
      if (section.size() > kMostInSection) return fmt::format("a section of {} points", section.size());
    }
    const bool is_missed = tolerance && (!slices.miss || slices.miss->greatest > *tolerance);
    if (is_missed && (slices.is_achieved || slices.notes.empty())) return "a miss that is not reported";
    return work.lofts > 0 ? "" : "no loft was counted";
  } catch (const Error&) {
    return "";
  }
}

TEST(Slice, EndsWithinItsWorkOnFlawedMeshesAndClouds) {
  for (const Flaw flaw : {Flaw::kRough, Flaw::kDented, Flaw::kZigzag, Flaw::kCrossing}) {
    for (const Given given : {Given::kMesh, Given::kLayers, Given::kScan}) {
      const auto property = [&] {
        const double depth = std::pow(10, any_between(-2.5, -0.3));
        const auto round = 2 * static_cast<std::uint32_t>(any_between(6, 14));
        Mesh input = flawed_tube(flaw, depth, round, static_cast<std::uint32_t>(any_between(3, 7)));
        if (given == Given::kScan) input.points = points_on(input, 3000);
        if (given != Given::kMesh) input.triangles.clear();
        return excess_of(input, any_between(0, 1) < 0.3 ? std::optional(4 * depth) : std::nullopt);
      };
      EXPECT_EQ(counterexample(2, property), "") << static_cast<int>(flaw) << " " << static_cast<int>(given);
    }
  }
}

TEST(Slice, GivesUpOnAToleranceThatFacetsDoNotAllow) {
  const Mesh mesh = flawed_tube(Flaw::kRough, 0, 24, 2);
  const Slices slices = slice(mesh, {.axis = kAxes[2], .demand = LoftDemand{1e-4}});
  EXPECT_FALSE(slices.is_achieved);
  EXPECT_GT(slices.work.lofts, 1);
  EXPECT_LE(slices.work.lofts, most_work(mesh.points.size()).lofts);
}

}  // namespace
}  // namespace fairloft::test
