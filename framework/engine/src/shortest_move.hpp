// The shortest vector that meets some linear conditions.
#pragma once

#include <eagleopt/population.hpp>

namespace eagleopt::engine {

// normal . move <= bound, or = bound. The normal has length 1.
struct Plane {
    Point normal;
    double bound;
    bool equality;
};

// Within `box` too. Where the conditions contradict each other, it meets those that it took up first.
Point shortest_move(const std::vector<Plane>& planes, const Box& box);

} // namespace eagleopt::engine
