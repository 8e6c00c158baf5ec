#include "support/property.h"

#include <rapidcheck.h>

#include <sstream>

namespace fairloft::test {

double any_between(double low, double high) {
  constexpr int kSteps = 1000000;
  return low + (high - low) * *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, kSteps + 1)) / kSteps;
}

std::string counterexample(int runs, const std::function<std::string()>& property) {
  rc::detail::TestParams parameters;
  parameters.seed = 1;
  parameters.maxSuccess = runs;
  // Each try fairs a curve, so shrinking would take minutes.
  parameters.disableShrinking = true;
  const auto testable = [&] {
    if (const std::string fault = property(); !fault.empty()) RC_FAIL(fault);
  };
  const rc::detail::TestResult result =
      rc::detail::checkTestable(testable, rc::detail::TestMetadata{}, parameters);
  std::ostringstream message;
  if (!result.is<rc::detail::SuccessResult>()) rc::detail::printResultMessage(result, message);
  return message.str();
}

}  // namespace fairloft::test
