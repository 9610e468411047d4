// Gradients from probes that known limits have moved off their axes.
#pragma once

#include <eagleopt/population.hpp>

#include <vector>

namespace eagleopt::local {

class Displacement {
public:
    // Row j is how the evaluated point changes as variable j does.
    explicit Displacement(std::vector<Point> rows);

    // Turns slopes along those rows into slopes along the axes. There are none in a direction that no probe took.
    void straighten(Row slopes) const;

private:
    void solve(Point& right) const;

    std::vector<Point> rows_;
    std::vector<Point> factor_; // Cholesky's, of the damped normal equations
};

} // namespace eagleopt::local
