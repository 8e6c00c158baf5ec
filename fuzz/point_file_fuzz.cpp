#include <cstdint>

#include "io/point_file.h"

// Formats are told by their content, so this one target reaches every parser.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
  try {
    fairloft::parse_point_file({reinterpret_cast<const char*>(data), size}, "in.dat", {"", size % 2 == 0});
  } catch (const fairloft::Error&) {
    // A refusal is a good outcome.
  }
  return 0;
}
