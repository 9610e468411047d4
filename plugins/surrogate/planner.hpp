// Chooses the next point: screens many trials by a model, polishes the best of them on it, and keeps the most
// promising.
#pragma once

#include "polish.hpp"

#include <eagleopt/limits.hpp>

namespace eagleopt::surrogate {

struct Plan {
    Point x; // empty if every trial was a known point
    double promise = -HUGE_VAL;
};

// Whether the point has been evaluated or is under way.
bool is_known(const Domain& domain, const Archive& archive, ConstRow x);

class Planner {
public:
    // Plans within `box` for an improvement on `bar`, as Model::promise takes it.
    Planner(const Model& model, const Archive& archive, Search& search, const Box& box, double bar)
        : model_(model), domain_(model.domain()), archive_(archive), random_(search.random()), limits_(search),
          box_(box), bar_(bar) {}

    // Snaps the trials to the discrete values, and returns the most promising one.
    Point screen(Population& trials);
    // Offers the model's optimum near `start`.
    void refine(Point start, Attitude attitude);
    // Offers the optimum with one discrete variable of `start` moved to another value.
    void refine_neighbour(Point start, Attitude attitude);

    const Plan& plan() const { return plan_; }

private:
    void dive(Point x, Attitude attitude, std::vector<std::size_t> loose);
    void climb(Point x);

    const Model& model_;
    const Domain& domain_;
    const Archive& archive_;
    Random& random_;
    Limits limits_;
    Box box_;
    double bar_;
    Plan plan_;
};

} // namespace eagleopt::surrogate
