// The additive constraints as a mixed-integer linear program, which Cbc solves.
#pragma once

#include "model.hpp"

#include <optional>

namespace eagleopt::discrete {

struct Solution {
    std::optional<Point> z;
    bool proven = false; // that there is no better point, or none at all
};

struct Program {
    ConstRow costs{};         // a slope for each variable; if empty, the model's additive objective is minimised
    ConstRow held{};          // if not empty, the discrete variables keep these values
    double effort = 1;        // multiplies the limit on the search tree
    bool first_found = false; // any point that meets the constraints will do
};

Solution solve(const Grid& grid, const Model& model, const Program& program);

} // namespace eagleopt::discrete
