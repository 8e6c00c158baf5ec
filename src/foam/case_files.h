#pragma once

#include "foam/poly_mesh.h"

namespace fairloft {

/// All of a case for rhoSimpleFoam but its mesh, its controls and the blades' work.
FileSet case_files(const FlowProblem& problem, const FirstGuess& guess, int ranks);

/// From the latest iteration on to `last`, with a write every `interval`.
FileSet::value_type control_file(int last, int interval);

/// This solver's energy equation has no term for the work of a rotating frame, so the blades' power enters as
/// heat sources. Rows of about equal power for their volume share one.
FileSet work_files(const FlowProblem& problem, const RowPowers& powers);

}  // namespace fairloft
