// Finds out which functions are additive or quadratic, and learns those.
#pragma once

#include "model.hpp"

namespace eagleopt::discrete {

struct Survey {
    Model model;
    Point secants; // of the objective, as a first guess where it has no model
    Point steps;   // of the differences that the objective was fitted to
};

// Takes at most 12 evaluations if nothing can be learnt. It squares the objective of the grid if that makes it
// quadratic.
Survey survey(Grid& grid);

// Whether the model tells a search over the discrete variables anything.
bool is_useful(const Grid& grid, const Model& model);

// Over a wide range, a quadratic objective is so large that rounding hides its shape near the minimum. This fits it
// again about `centre` with shorter steps, and returns false if those would gain nothing.
bool sharpen(const Grid& grid, Survey& survey, const Outcome& centre);

} // namespace eagleopt::discrete
