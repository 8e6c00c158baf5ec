#pragma once

#include <benchmark/benchmark.h>

#include <filesystem>
#include <vector>

#include "fairloft/spline.h"

namespace fairloft::bench {

using Sections = std::vector<std::vector<Point3>>;

/// Skips the benchmark aloud unless FAIRLOFT_CORPUS is set.
bool has_corpus(benchmark::State& state);

std::filesystem::path corpus();

/// Those of airfoils/reference_extrema.tsv, of unit chord.
Sections reference_airfoils();

/// In millimetres.
Sections hecc_sections();
Sections rotor37_sections();

}  // namespace fairloft::bench
