#pragma once

// Tells the prose around a table from points that went wrong.

#include <span>

#include "io/table/table.h"

namespace fairloft {

/// Whether the cell could be a mistyped number.
bool starts_like_number(const Cell& cell);

/// Whether the row's label marks it as a sum, a mean or the like of the points above it.
bool is_total(const TableRow& row);

/// Whether a comment is a row like `point` with a mark put before it.
bool is_switched_off(const TableRow& comment, const TableRow& point, std::span<const size_t> coordinates);

enum class Likeness { kProse, kDoubtful, kPoint };

/// How much a row above or below the points is like the nearest of them.
Likeness likeness_of(const TableRow& row, const TableRow& point, std::span<const size_t> coordinates,
                     bool has_header);

/// Why a cell is no coordinate, and the way out.
std::string cell_fault(const Cell& cell);

}  // namespace fairloft
