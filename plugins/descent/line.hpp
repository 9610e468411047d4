// A search along one path, on values alone.
#pragma once

#include "gradient.hpp"

namespace eagleopt::local {

// It leaves the origin at length 0, and the full step is at length 1.
class Path {
public:
    virtual ~Path() = default;

    // Within the bounds. Empty if the path does not go so far.
    virtual Point at(double length) = 0;
    // Lower is better. Infinity for a point that failed.
    virtual double merit(const Sample& sample) const = 0;
    // Sees each trial, and may put another in its place; at the cost of more evaluations only if `may_evaluate`.
    virtual void review(Sample& /*trial*/, double /*length*/, bool /*may_evaluate*/) {}
};

// The best point found on the path, or `origin` itself if none is better. `slope` is the merit's derivative there,
// below 0. A trial that promises less than `least_gain` is not made.
Sample search_line(Subproblem& problem, const Gradient& gradient, Path& path, const Sample& origin, double slope,
                   double least_gain);

} // namespace eagleopt::local
