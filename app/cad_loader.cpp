// Stands in for src/cad in the program. Open CASCADE takes longer to load than most commands to run, so the
// shared library that links it is opened at the first need.
#include <dlfcn.h>

#include "cad/kernel.h"

namespace fairloft {
namespace {

const CadKernel& load_kernel() {
  // Beside the program in a build folder, and else where it is installed.
  const std::filesystem::path folder = std::filesystem::canonical("/proc/self/exe").parent_path();
  std::filesystem::path path = FAIRLOFT_LIBRARY;
  for (const std::filesystem::path& place : {folder / FAIRLOFT_LIBRARY_FOLDER, folder}) {
    if (std::filesystem::exists(place / FAIRLOFT_LIBRARY)) path = place / FAIRLOFT_LIBRARY;
  }
  void* const library = dlopen(path.c_str(), RTLD_LAZY);
  void* const entry = library == nullptr ? nullptr : dlsym(library, "fairloft_cad_kernel");
  if (entry == nullptr)
    throw Error(std::string("cannot load the CAD kernel: ") + dlerror() + "; install Fairloft again");
  const CadKernel& kernel = *reinterpret_cast<decltype(&fairloft_cad_kernel)>(entry)();
  if (std::string_view(kernel.version) != FAIRLOFT_VERSION)
    throw Error(FAIRLOFT_LIBRARY " is of another version than this program; install Fairloft again");
  return kernel;
}

const CadKernel& kernel() {
  static const CadKernel& loaded = load_kernel();
  return loaded;
}

}  // namespace

std::string step_of(const CadModel& model) { return kernel().step(model); }
std::string iges_of(const CadModel& model) { return kernel().iges(model); }
std::string stl_of(const CadModel& model, double tolerance) { return kernel().stl(model, tolerance); }
CadFile read_cad_file(const std::filesystem::path& path, double share) { return kernel().read(path, share); }
std::vector<MeshedFace> meshed_caps(const Loft& loft, double share) { return kernel().caps(loft, share); }

}  // namespace fairloft
