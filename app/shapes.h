#pragma once

#include "commands.h"
#include "measure/body.h"
#include "slicing/slice.h"

namespace fairloft::app {

/// What a command's files hold: sections, a cloud, a mesh or the faces of a CAD model. All is in millimetres.
struct Shape {
  std::string name;
  /// As they are parted in the files, whether in order or not. Of a mesh or a CAD model, one with its
  /// vertices.
  std::vector<std::vector<Point3>> sections{};
  /// What the files state of them.
  Structure structure{};
  std::vector<Triangle> triangles{};
  /// Of a CAD model.
  std::vector<MeshedFace> faces{};
  /// From the digits of the files.
  double rounding = 0;
  /// Whether a file gave that as its tolerance instead.
  bool states_tolerance = false;

  [[nodiscard]] Mesh mesh() const;
};

/// Adds the files to the document's inputs, without their points. Throws Error.
Shape read_shape(Document& document, const std::vector<std::string>& paths, const CommonOptions& common);

/// The rounding, or the scatter of ordered sections if that is more and `common` does not ask for digits.
double own_tolerance(const Shape& shape, const CommonOptions& common);

/// Reads the hub and the shroud if they are named, and cuts. Throws Error.
Slices slices_of(const Shape& shape, const SliceChoices& choices, Document& document,
                 const CommonOptions& common, const std::optional<LoftDemand>& demand = {});

/// A nominal shape with its sections, which are cut from it if it is a mesh or a CAD model.
struct NominalShape {
  std::vector<std::vector<Point3>> given{};
  std::vector<std::vector<Point3>> loops{};
  /// Of a single section, those of a prism.
  std::vector<MeshedFace> faces{};
  std::optional<Point3> normal{};
  /// Why there are no sections.
  std::string problem{};
};

/// Sections are faired within `tolerance` or their rounding. `with_caps` keeps the faces that close a solid's
/// ends.
NominalShape nominal_of(const Shape& shape, const SliceChoices& choices, Document& document,
                        const CommonOptions& common, double tolerance, bool with_caps);

}  // namespace fairloft::app
