#pragma once

#include <string>
#include <vector>

#include "io/table/table.h"

namespace fairloft {

/// What the heading of a column of a wing's or a blade's table says.
struct Heading {
  enum class Quantity {
    kUnknown,
    kSpan,
    kRadius,
    kStation,
    kX,
    kY,
    kZ,
    kChord,
    kTwist,
    kWashout,
    kPitch,
    kPivot,
    kThickness,
    kCamber,
    kAirfoil,
    kSweep,
    kNose,
    kOffset,
    kRise,
    kPrebend,
    kSkew,
    kRake,
    kTotalRake
  };
  /// kRatio is a share of something that it does not name.
  enum class Measure {
    kBare,
    kLength,
    kDegrees,
    kRadians,
    kRatio,
    kOfChord,
    kOfRadius,
    kOfDiameter,
    kOfSpan
  };

  Quantity quantity = Quantity::kUnknown;
  Measure measure = Measure::kBare;
  Unit unit{};
  bool is_per_cent = false;
  /// Whether all its words were understood, and not only one such as "twist".
  bool is_exact = true;
  std::string text{};

  [[nodiscard]] bool is_angle() const { return measure == Measure::kDegrees || measure == Measure::kRadians; }
};

/// Reads `chord [mm]`, `twist_deg`, `r/R`, `t/c (%)`, `PitchAxis` and the like.
Heading read_heading(std::string_view text);

/// Reads a unit alone, such as `(mm)`, `%` or `-`. Nothing if the text says more.
std::optional<Heading> read_measure(std::string_view text);

/// The cells of a row if they name a span and a chord, and else none. Where spaces part them, the words of
/// one heading are joined again.
std::vector<Cell> planform_headings(const std::vector<Cell>& cells, bool is_spaced);

}  // namespace fairloft
