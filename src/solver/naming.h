#pragma once

#include <string>

#include "fairloft/error.h"

namespace fairloft {

/// Runs `work`, and puts the name before any Error.
template <class Work>
auto naming(const std::string& name, Work work) {
  try {
    return work();
  } catch (const Error& error) {
    throw Error(name + ": " + error.what());
  }
}

}  // namespace fairloft
