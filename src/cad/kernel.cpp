#include "cad/kernel.h"

const fairloft::CadKernel* fairloft_cad_kernel() {
  using namespace fairloft;
  static constexpr CadKernel kKernel{FAIRLOFT_VERSION, step_of, iges_of, stl_of, read_cad_file, meshed_caps};
  return &kKernel;
}
