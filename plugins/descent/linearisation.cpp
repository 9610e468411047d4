#include "linearisation.hpp"

namespace eagleopt::local {
namespace {

// Multipliers above this many times the objective's slope come from tangents that are nearly parallel, and so from
// steps that are not to be trusted.
constexpr double largest_multiplier = 1e6;
// The multiplier of the most violated tangent, if an elastic step leaves it as it is.
constexpr double elastic_multiplier = 1e3;

} // namespace

Linearisation::Linearisation(const Subproblem& problem, const Gradient& gradient, const Curvature& curvature,
                             const Sample& centre)
    : problem_(problem), gradient_(gradient), centre_(centre) {
    for (std::size_t k = 1; k < centre.values.size(); k += problem.is_edge_of_band(k) ? 2 : 1) {
        const ConstRow slopes = gradient.of(k);
        const double length = norm(slopes);
        if (!(length > 0 && std::isfinite(centre.values[k] / length))) {
            flat_.push_back(k);
            if (problem.is_edge_of_band(k)) flat_.push_back(k + 1);
            continue;
        }
        tangents_.push_back({k, length, problem.is_edge_of_band(k)});
        Normal& normal = normals_.emplace_back();
        for (std::size_t j = 0; j < slopes.size(); ++j) {
            if (slopes[j] == 0) continue;
            normal.axes.push_back(j);
            normal.slopes.push_back(slopes[j] / length);
        }
    }
    solver_ = problem.dimension() > largest_dense ? make_interior_solver(curvature, normals_)
                                                  : make_active_set_solver(curvature, normals_, problem.dimension());
}

Quadratic Linearisation::program(const Point& slopes, const Aim& aim, const Sample& through) const {
    Quadratic program{slopes, {}, {}, {}};
    const Box bounds = problem_.bounds();
    for (std::size_t j = 0; j < slopes.size(); ++j) {
        program.lower.push_back(gradient_.wall(j) < 0 ? 0 : (1 - aim.shyness) * (bounds.lower[j] - centre_.x[j]));
        program.upper.push_back(gradient_.wall(j) > 0 ? 0 : (1 - aim.shyness) * (bounds.upper[j] - centre_.x[j]));
    }
    const Point moved = difference(through.x, centre_.x);
    // What a correction leaves is about its miss times the length of the step, and may fall on either side.
    const double overshoot = std::min(0.1, 10 * longest(moved));
    for (std::size_t i = 0; i < tangents_.size(); ++i) {
        const auto [k, length, two_sided] = tangents_[i];
        const double along = normals_[i].times(moved);
        const double miss = std::max({0.0, through.values[k], two_sided ? through.values[k + 1] : 0});
        // Aiming at the very edge of a noisy constraint would miss it half the time.
        Band band{-INFINITY, along - through.values[k] / length,
                  aim.margin + (gradient_.noise(k) + overshoot * miss) / length, 0};
        if (two_sided) {
            band.lower = along + through.values[k + 1] / length;
            band.margin = std::min(band.margin, problem_.half_band(k) / length);
        } else {
            band.margin = std::max(band.margin, -aim.shyness * centre_.values[k] / length);
        }
        program.bands.push_back(band);
    }
    return program;
}

Linearisation::Plan Linearisation::to_plan(Solution solution, bool elastic) const {
    Plan plan{std::move(solution.step), Point(centre_.values.size()), elastic};
    for (std::size_t i = 0; i < tangents_.size(); ++i) {
        const auto [k, length, two_sided] = tangents_[i];
        const double price = solution.multipliers[i] / length;
        plan.prices[k] = std::max(0.0, price);
        if (two_sided) plan.prices[k + 1] = std::max(0.0, -price);
    }
    return plan;
}

std::optional<Linearisation::Plan> Linearisation::plan(const Point& slopes, const Aim& aim) const {
    Quadratic strict = program(slopes, aim, centre_);
    const double pull = std::max(1.0, norm(slopes));
    std::optional<Solution> solution = solver_->solve(strict);
    const double violation = excess(centre_);
    if (solution && (violation == 0 || longest(solution->multipliers) < largest_multiplier * pull))
        return to_plan(std::move(*solution), false);

    // With the violated bands soft, no step at all is a solution.
    for (Band& band : strict.bands) {
        band.margin = 0;
        if (band.upper < 0 || band.lower > 0) band.softness = std::max(violation, 1e-9) / (elastic_multiplier * pull);
    }
    solution = solver_->solve(std::move(strict));
    return solution ? std::optional(to_plan(std::move(*solution), true)) : std::nullopt;
}

std::optional<Linearisation::Plan> Linearisation::correct(const Point& slopes, const Aim& aim,
                                                          const Sample& trial) const {
    const auto defined = [&](const Tangent& tangent) { return problem_.defines(trial, tangent.function); };
    if (!std::ranges::all_of(tangents_, defined)) return std::nullopt;
    std::optional<Solution> solution = solver_->solve(program(slopes, aim, trial));
    return solution ? std::optional(to_plan(std::move(*solution), false)) : std::nullopt;
}

Point Linearisation::point_at(ConstRow step) const {
    // Somewhat above the error of a forward difference.
    constexpr double precision = 1e-6;
    const Box bounds = problem_.bounds();
    Point x = centre_.x;
    for (std::size_t j = 0; j < x.size(); ++j) {
        const double near = precision * std::abs(step[j]) + 1e-15;
        x[j] += step[j];
        if (x[j] < bounds.lower[j] + near) x[j] = bounds.lower[j];
        if (x[j] > bounds.upper[j] - near) x[j] = bounds.upper[j];
    }
    return x;
}

double Linearisation::excess(const Sample& sample) const {
    double largest = 0;
    for (const auto [k, length, two_sided] : tangents_) {
        // The host has its own tolerance for the limits that it checks.
        if (problem_.is_known(k) && sample.has_values()) continue;
        largest = std::max({largest, sample.values[k] / length, two_sided ? sample.values[k + 1] / length : 0});
    }
    return largest;
}

bool Linearisation::falls_off(const Sample& sample) const {
    return centre_.feasible() && !sample.feasible() &&
           std::ranges::any_of(flat_, [&](std::size_t k) { return sample.values[k] > 0; });
}

} // namespace eagleopt::local
