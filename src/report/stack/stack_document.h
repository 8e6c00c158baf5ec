#pragma once

#include "report/loft/loft_document.h"
#include "stack/propeller.h"
#include "stack/stack.h"

namespace fairloft {

/// The wings or blades of a table. The first input is the table, and the others are the files that it names.
struct StackDocument : Document {
  /// One solid or surface.
  struct Part {
    /// With the placed sections, and no inputs.
    LoftDocument lofted;
    /// How it came from its rows.
    std::string making;
    /// The span and the chord of each row.
    std::vector<Point2> chords;
    /// Its sections with their mirror images, if it has those.
    std::vector<std::vector<Point3>> placed{};
    /// Of those.
    Structure structure{};
  };

  std::vector<Part> parts{};
  std::vector<std::string> conventions{};
  /// The whole of which the one part is a blade, and its solid with a name.
  std::optional<Propeller> propeller{};
  std::vector<std::pair<std::string, Brep>> solids{};

  static std::vector<Format<StackDocument>> formats();
  [[nodiscard]] std::string summary() const;
  [[nodiscard]] std::vector<std::string> warnings() const;
  [[nodiscard]] bool is_achieved() const;
  /// As docs/stack.md describes it. `geometry` adds the faces.
  [[nodiscard]] std::string json(bool geometry) const;
  /// The sections and lines along the span, above a plot of the chords.
  [[nodiscard]] Sheet sheet() const;
  [[nodiscard]] std::string svg() const { return sheet().svg(name); }
  [[nodiscard]] std::string html() const;
  [[nodiscard]] CadModel model() const;
  /// The placed sections.
  [[nodiscard]] PointSeries series() const;
  [[nodiscard]] double volume() const;
  /// The placed sections of all parts and all blades.
  [[nodiscard]] std::vector<std::vector<Point3>> all_placed() const;
  /// Of those.
  [[nodiscard]] Point3 size() const;
};

/// The words for how a stack came from the rows of its planform.
std::string making_of(const Planform& planform, const Stack& stack);

}  // namespace fairloft
