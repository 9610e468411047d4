#include "domain.hpp"

#include "linearisation.hpp"

namespace eagleopt::local {

Sample enter_domain(Subproblem& problem, Gradient& gradient, Sample start) {
    constexpr int max_steps = 20;
    constexpr int max_halvings = 4;
    // Deep enough to be far from a logarithm's pole, with room for a constraint on every variable.
    const Linearisation::Aim aim{.margin = 0.2 / static_cast<double>(problem.dimension()), .shyness = 0.02};
    const auto has_constraints = [&](const Sample& sample) {
        for (std::size_t k = 1; k <= problem.constraint_count(); ++k) {
            if (!problem.defines(sample, k)) return false;
        }
        return problem.constraint_count() > 0;
    };
    const Curvature identity(0);
    Sample current = std::move(start);
    for (int steps = 0; steps < max_steps && !current.has_values() && has_constraints(current); ++steps) {
        gradient.take(current);
        const Linearisation tangents(problem, gradient, identity, current);
        const auto plan = tangents.plan(Point(problem.dimension()), aim);
        if (!plan || longest(plan->step) == 0) break;
        Sample next;
        bool nearer = false;
        for (int halvings = 0; halvings <= max_halvings && !nearer; ++halvings) {
            next = problem.evaluated(problem.evaluate(tangents.point_at(scaled(plan->step, std::ldexp(1, -halvings)))));
            nearer = next.has_values() || (has_constraints(next) && tangents.excess(next) < tangents.excess(current));
        }
        if (!nearer) break;
        current = std::move(next);
    }
    return current;
}

} // namespace eagleopt::local
