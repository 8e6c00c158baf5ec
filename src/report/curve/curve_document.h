#pragma once

#include "cad/exchange.h"
#include "curve/analysis/analysis.h"
#include "curve/forms/panels.h"
#include "curve/forms/rendition.h"
#include "io/write/gcode.h"
#include "io/write/point_writer.h"
#include "report/document.h"
#include "report/figure/sheet.h"

namespace fairloft {

/// The curve through one section of a file.
struct CurveEntry {
  PointSet given{};
  FairedCurve faired{};
  Analysis analysis{};
  Rendition rendition{};
  /// If G-code was asked for. Its error is from the fair curve.
  std::optional<Toolpath> toolpath{};
  /// If point files are to have a given number of points.
  std::optional<Nodes> panels{};

  [[nodiscard]] const FairCurve& curve() const { return faired.result; }
  [[nodiscard]] size_t control_points() const;
};

struct CurveDocument : Document {
  /// Where the ordinary cubic spline is drawn.
  enum class CubicPlace { kNone, kOver, kBeside };

  struct Figures {
    Sheet sheet;
    Figure torsion{};
    int extrema = 0;
    int cubic_extrema = 0;
  };
  std::vector<CurveEntry> entries{};
  /// Those of the files to be written, for the warnings on what their formats cannot hold.
  std::vector<std::string> extensions{};
  GcodeOptions gcode{};
  /// Whether the contour error was asked to be within the tolerance.
  bool is_tolerance_binding = true;
  bool shows_cubic = false;
  /// The most control points that were allowed, or 0.
  int max_poles = 0;

  static std::vector<Format<CurveDocument>> formats();
  [[nodiscard]] std::string summary() const;
  [[nodiscard]] std::vector<std::string> warnings() const;
  /// Those of the warnings that say what a format cannot hold.
  [[nodiscard]] std::vector<std::string> format_notes(std::string_view extension) const;
  [[nodiscard]] bool is_achieved() const;
  /// As docs/formats.md describes it. `geometry` adds the splines, arcs or points.
  [[nodiscard]] std::string json(bool geometry) const;
  /// The curves with their points and curvature combs, above a plot of curvature along them.
  [[nodiscard]] std::string svg() const;
  [[nodiscard]] std::string html() const;
  [[nodiscard]] Figures figures(CubicPlace cubic) const;
  [[nodiscard]] CadModel model() const;
  [[nodiscard]] PointSeries series() const;
  /// The smooth pieces of all curves.
  [[nodiscard]] std::vector<BSplineCurve> pieces() const;
  /// What to put before a note on an entry.
  [[nodiscard]] std::string place_of(size_t entry) const;
};

/// Throws Error if the digits cannot hold the tolerance.
void check_digits(const GcodeOptions& gcode, double tolerance);

/// From arcs that leave room for its rounding, which it also gives.
Toolpath toolpath_for(const FairedCurve& curve, FormOptions form, const GcodeOptions& gcode, Rendition& arcs);

/// The line of a summary that says how far the original can lie.
std::string corridor_text(const Document& document, const Analysis& analysis);

/// The lines that say what form the curve was given, if any.
std::string form_text(const Document& document, const CurveEntry& entry);

/// The outcome for one of many files.
struct BatchItem {
  std::string input;
  std::optional<CurveDocument> document{};
  /// Why there is no document, or why its file was not written.
  std::string error{};
};

std::string json_of(const std::vector<BatchItem>& batch);

}  // namespace fairloft
