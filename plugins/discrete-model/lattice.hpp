// Minimises a convex quadratic objective over whole numbers, as a search for the closest point of a lattice.
#pragma once

#include "model.hpp"

#include <optional>

namespace eagleopt::discrete {

struct LatticePoint {
    Point z;
    // Changes of the discrete variables that follow the objective's valleys and keep the linear equalities.
    std::vector<Point> short_steps;
    bool proven; // that no point within the bounds meets those equalities with a lower objective
};

// Variables without curvature stay as in `start`, and inequalities are left out. Empty if the objective is not convex.
std::optional<LatticePoint> closest_point(const Grid& grid, const Model& model, const Point& start);

} // namespace eagleopt::discrete
