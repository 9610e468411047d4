// A reused point's numbers may have been rounded, as by a spreadsheet. A descent that took differences between those
// and exact ones would see nothing but the rounding, so it starts from a fresh point beside it.
#pragma once

#include "run_state.hpp"

namespace eagleopt::engine {

// That neighbour, in the unit cube, if `start` is such a point.
std::optional<Point> fresh_neighbour(RunState& run, ConstRow start);

} // namespace eagleopt::engine
