// Limited-memory BFGS on the host's merit: a gradient, a quasi-Newton direction, a line search.
#pragma once

#include "gradient.hpp"
#include "memory.hpp"

#include <eagleopt/algorithm.hpp>

namespace eagleopt::local {

class LBfgs {
public:
    LBfgs(const Parameters& parameters, Search& search);

    Progress step(Search& search);

private:
    void take_gradient(const Search& search);
    bool too_inexact() const;
    Point free_variables() const;
    bool blocked(std::size_t axis, double heading) const;
    Point newton_direction() const;
    Point steepest_direction() const;
    double length_of(const Point& step) const;
    Sample descend(const Search& search, const Point& direction);
    bool gained(const Search& search, const Sample& next) const;

    Subproblem problem_;
    double reach_; // the length of a step of steepest descent
    double tolerance_;
    Gradient gradient_;
    Memory memory_;
    Sample current_;
    Point last_step_; // empty once the memory has it
    Point last_gradient_;
};

} // namespace eagleopt::local
