#pragma once

#include <string>
#include <vector>

#include "report/document.h"

namespace fairloft {

/// One JSON object, as docs/formats.md describes it. `geometry` adds the splines.
std::string json_of(const CurveDocument& document, bool geometry);
std::string json_of(const LoftDocument& document, bool geometry);

/// The outcome for one of many files.
struct BatchItem {
  std::string input;
  std::optional<CurveDocument> document{};
  /// Why there is no document, or why its file was not written.
  std::string error{};
};

std::string json_of(const std::vector<BatchItem>& batch);

}  // namespace fairloft
