#pragma once

#include <TopoDS_Shape.hxx>
#include <functional>
#include <string>

#include "cad/exchange.h"

namespace fairloft {

/// The kernel's usual 12 digits would turn into curvature noise on short knot spans. More than these would
/// not fit its buffer of 24 bytes, and its suppression of zeros must stay off: it drops the exponent of a
/// number this long.
inline constexpr const char* kRealFormat = "%.15E";

/// The model as edges, a shell or a solid.
TopoDS_Shape shape_of(const CadModel& model);

/// Runs `work` alone, since the kernel's translators keep global state, with the kernel's chatter off and its
/// exceptions turned into Error.
std::string with_kernel(const std::function<std::string()>& work);

}  // namespace fairloft
