// A search along one direction, on values alone.
#pragma once

#include "gradient.hpp"

namespace lbfgs {

using namespace eagleopt;

// The best point found on the path that follows `direction` from `origin`, and bends along any bound that it meets.
// `slope` is the merit's derivative there, below 0. Gains below the gradient's noise are not sought. It is `origin`
// itself if nothing better was found.
Candidate search_line(Search& search, const Candidate& origin, const Point& direction, double slope,
                      const Gradient& gradient);

} // namespace lbfgs
