// The constraints' tangents at one point, and the steps that keep to them. Each constraint is divided by the length of
// its gradient, so its values are distances in the cube, whatever its units.
#pragma once

#include "gradient.hpp"
#include "quadratic.hpp"

namespace eagleopt::local {

// Above this many variables, the quadratic programs need the sparse solver and a short memory.
constexpr std::size_t largest_dense = 200;

class Linearisation {
public:
    // Where a step should end.
    struct Aim {
        double margin = 0; // this far inside each constraint
        // For a problem that is undefined on its edges: the share of the way to each bound and inequality to leave.
        double shyness = 0;
    };

    struct Plan {
        Point step;
        Point prices;         // by function: the multipliers, for a unit of the function's own values
        bool elastic = false; // no step meets all the tangents, so this one only comes nearer
    };

    // All three must outlive it, and stay as they are.
    Linearisation(const Subproblem& problem, const Gradient& gradient, const Curvature& curvature,
                  const Sample& centre);

    // The best step for an objective with these slopes.
    std::optional<Plan> plan(const Point& slopes, const Aim& aim) const;
    // The same, with the tangents moved to pass through a trial's values.
    std::optional<Plan> correct(const Point& slopes, const Aim& aim, const Sample& trial) const;
    // The centre plus a step, exactly on any bound that it all but reaches.
    Point point_at(ConstRow step) const;

    // How far a sample is from meeting its most violated tangent's constraint.
    double excess(const Sample& sample) const;
    // Whether it breaks a constraint that the centre meets, and that has no slope to lead back.
    bool falls_off(const Sample& sample) const;

private:
    struct Tangent {
        std::size_t function;
        double length; // of its gradient
        bool two_sided;
    };

    Quadratic program(const Point& slopes, const Aim& aim, const Sample& through) const;
    Plan to_plan(Solution solution, bool elastic) const;

    const Subproblem& problem_;
    const Gradient& gradient_;
    Sample centre_;
    std::vector<Tangent> tangents_;
    std::vector<Normal> normals_;
    std::vector<std::size_t> flat_; // the functions that have none
    std::unique_ptr<QuadraticSolver> solver_;
};

} // namespace eagleopt::local
