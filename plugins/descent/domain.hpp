// Finds where the objective is defined, from a point that only has values for its constraints.
#pragma once

#include "gradient.hpp"

namespace eagleopt::local {

// Steps into the constraints, well inside since logarithms and roots fail on the edge too. Returns the last point,
// which has values if it succeeded.
Sample enter_domain(Subproblem& problem, Gradient& gradient, Sample start);

} // namespace eagleopt::local
