#include "fairloft/save.h"

#include "io/text/files.h"
#include "report/curve/curve_document.h"
#include "report/loft/loft_document.h"

namespace fairloft {

void save(const FairCurve& curve, const std::filesystem::path& path) {
  if (curve.pieces.empty()) throw Error("the curve is empty");
  CurveDocument document{{path.stem().string()}};
  document.entries.emplace_back().faired.result = curve;
  write_all(files_for(document, path));
}

void save(const Loft& loft, const std::filesystem::path& path) {
  if (loft.faces.empty()) throw Error("the loft is empty");
  write_all(files_for(LoftDocument{{path.stem().string()}, {}, loft}, path));
}

}  // namespace fairloft
