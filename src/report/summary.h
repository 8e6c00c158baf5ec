#pragma once

#include <string>
#include <vector>

#include "report/document.h"

namespace fairloft {

/// A few lines for people: what was read, what was asked and what was reached.
std::string summary_of(const CurveDocument& document);
std::string summary_of(const LoftDocument& document);

/// What a person should know, one line each.
std::vector<std::string> warnings_of(const CurveDocument& document);
std::vector<std::string> warnings_of(const LoftDocument& document);

/// Whether the result is all that was asked.
bool is_achieved(const CurveDocument& document);
bool is_achieved(const LoftDocument& document);

/// "1 point" or "2 points".
std::string counted(size_t count, const std::string& one, const std::string& many = "");

}  // namespace fairloft
