#pragma once

#include "cad/exchange.h"
#include "cad/import.h"

namespace fairloft {

/// All that needs Open CASCADE, for a program that loads it only when it must.
struct CadKernel {
  const char* version;
  decltype(&step_of) step;
  decltype(&iges_of) iges;
  decltype(&stl_of) stl;
  decltype(&read_cad_file) read;
  decltype(&meshed_caps) caps;
};

}  // namespace fairloft

extern "C" const fairloft::CadKernel* fairloft_cad_kernel();
