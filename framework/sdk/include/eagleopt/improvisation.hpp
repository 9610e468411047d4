// Harmony search's way to choose one value, which other methods borrow to replace a value that has left the bounds.
#pragma once

#include <eagleopt/boundary.hpp>

#include <cmath>
#include <cstddef>

namespace eagleopt {

struct Improvisation {
    double memory_rate; // The chance of taking the value from the memory, not from the region.
    double pitch_rate;  // The chance that a remembered value is then moved.
    double bandwidth;   // The largest move, as a share of the region's width. A discrete value moves by one level.
};

inline double improvise(Search& search, const Population& memory, std::size_t axis, const Improvisation& rule) {
    Random& random = search.random();
    const Box region = search.region();
    if (!random.chance(rule.memory_rate)) return random.uniform(region.lower[axis], region.upper[axis]);
    const double remembered = memory[random.index(memory.size())][axis];
    if (!random.chance(rule.pitch_rate)) return remembered;
    const auto levels = static_cast<double>(search.levels(axis));
    const double draw = random.uniform(-1, 1);
    const double move = levels > 0 ? std::copysign(1 / levels, draw) : draw * rule.bandwidth * region.width(axis);
    return reflect(remembered + move, search.bounds().lower[axis], search.bounds().upper[axis]);
}

} // namespace eagleopt
