#pragma once

#include <stdexcept>

namespace fairloft {

/// Bad input, or a request that cannot be met. The message names the place, the cause and the way out.
/// Messages count points and sections from 1, as a person reading a table does.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace fairloft
