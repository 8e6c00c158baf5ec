#pragma once

#include "blade/section_shape.h"
#include "measure/body.h"

namespace fairloft {

/// The region of each triangle of the body, from the regions of some of its sections, given along the span.
std::vector<Region> regions_of(const Body& body, const std::vector<Outline>& outlines,
                               const std::vector<SectionShape>& shapes);

}  // namespace fairloft
