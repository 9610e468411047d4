// Integer centring (Marty and others, 2024). A sample's value depends only on the level that it hits, so a parent that
// left the mean's level counts as if it had hit the centre of its own. A rare success then moves the mean far enough.
#pragma once

#include <eagleopt/population.hpp>

#include <cmath>

namespace cma {

// `positions` are those of the parents on one axis and `mean` is the mean's, all in levels: level k is [k, k + 1).
inline void centre_on_levels(eagleopt::Row positions, double mean) {
    const double home = std::floor(mean) + 0.5;
    const auto stayed = [&](double position) { return std::floor(position) + 0.5 == home; };
    double bias = 0;
    for (double& position : positions) {
        if (stayed(position)) continue;
        const double centre = std::floor(position) + 0.5;
        bias += centre - position;
        position = centre;
    }
    // Those that stayed offset the bias, as far as moves toward their own centre can.
    const auto offsets = [&](double position) { return stayed(position) && (home - position) * bias < 0; };
    double room = 0;
    for (const double position : positions) room += offsets(position) ? std::abs(home - position) : 0;
    for (double& position : positions) {
        if (offsets(position)) position += std::min(1.0, std::abs(bias) / room) * (home - position);
    }
}

} // namespace cma
