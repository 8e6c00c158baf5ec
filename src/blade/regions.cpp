#include "blade/regions.h"

#include "geometry/polyline.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

constexpr std::array<int, 4> kSamplesInRegion{20, 200, 60, 200};

struct Sample {
  Point3 position;
  Point3 outward;
  Region region;
};

/// The same number in each region of every section, so that they correspond.
std::vector<Sample> samples_of(const Outline& outline, const SectionShape& shape) {
  std::vector<Sample> samples;
  for (const Region region : {kLeadingEdge, kSuctionSide, kTrailingEdge, kPressureSide}) {
    const int first = shape.joints[region];
    const int steps = wrap(shape.way * (shape.joints[(region + 1) % 4] - first), count_of(outline.points));
    std::vector<Point3> positions;
    std::vector<Point3> normals;
    for (int k = 0; k <= std::max(steps, 1); ++k) {
      positions.push_back(outline.chart.lifted(outline.point(first + shape.way * k)));
      normals.push_back(outline.outward(first + shape.way * k));
    }
    const std::vector<double> shares = length_shares(positions);
    for (int k = 0; k < kSamplesInRegion[region]; ++k) {
      const double share = (k + 0.5) / kSamplesInRegion[region];
      samples.push_back(
          {interpolated(shares, positions, share), interpolated(shares, normals, share), region});
    }
  }
  return samples;
}

}  // namespace

std::vector<Region> regions_of(const Body& body, const std::vector<Outline>& outlines,
                               const std::vector<SectionShape>& shapes) {
  constexpr int kRows = 150;
  std::vector<std::vector<Sample>> sections;
  for (size_t j = 0; j < outlines.size(); ++j) sections.push_back(samples_of(outlines[j], shapes[j]));
  std::vector<Sample> samples = sections.back();
  const int rows = kRows / count_of(sections) + 1;
  for (size_t j = 1; j < sections.size(); ++j) {
    for (int row = 0; row < rows; ++row) {
      for (size_t i = 0; i < sections[j].size(); ++i) {
        const Sample& from = sections[j - 1][i];
        const Sample& to = sections[j][i];
        const double share = row / static_cast<double>(rows);
        samples.push_back(
            {mix(from.position, to.position, share), mix(from.outward, to.outward, share), from.region});
      }
    }
  }
  // A sample that faces another way counts as farther off, which keeps the sides of a thin blade apart.
  const double lever = 0.01 * body.size();
  std::vector<Point3> keys;
  for (const Sample& sample : samples) keys.push_back(sample.position + lever * sample.outward);
  const Neighbours neighbours(keys);
  std::vector<Region> regions(body.mesh().triangles.size());
  for_each_block(regions.size(), [&](size_t i) {
    const Point3 key = body.mesh().centre_of(body.mesh().triangles[i]) + lever * body.normal_of(i);
    if (std::isfinite(norm(key))) regions[i] = samples[neighbours.nearest(key, 1).indices[0]].region;
  });
  return regions;
}

}  // namespace fairloft
