#pragma once

#include "blade/inspection.h"

namespace fairloft {

/// A section's results, and the motion that lays it alone on the nominal.
struct SectionFit {
  InspectedSection section;
  Motion motion{};
};

/// The body's point in the chart's surface that lies across from `point`.
Point3 foot_in_chart(const Body& body, const Chart& chart, Point3 point);

/// Whether the points go once round a section, rather than to and fro.
bool is_in_order(const std::vector<Point3>& points);

/// From its own aligned points, in their order. `span` is its place among the others, from 0 to 1.
SectionFit inspect_measured_section(const std::vector<Point3>& points, const Nominal& nominal,
                                    const InspectOptions& options, double span);

/// From the aligned points of a cloud that lie near a section of the nominal.
SectionFit inspect_nominal_section(const InspectedSection& section, const std::vector<Point3>& near,
                                   const Nominal& nominal, const InspectOptions& options, double span);

}  // namespace fairloft
