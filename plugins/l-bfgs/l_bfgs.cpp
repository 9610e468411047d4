// Limited-memory BFGS: a gradient, a quasi-Newton direction, a line search.
#include "gradient.hpp"
#include "line.hpp"
#include "memory.hpp"

#include <eagleopt/algorithm.hpp>
#include <eagleopt/boundary.hpp>
#include <eagleopt/sampling.hpp>

#include <array>
#include <utility>

namespace {

using namespace eagleopt;

// Rounding calls for longer differences, a sharp minimum for shorter ones, and a simulator with few exact digits for
// far longer ones.
struct Rescaling {
    double factor;
    double shortest;
};
constexpr std::array<Rescaling, 4> rescalings{{{1, 0}, {100, 0}, {0.01, 0}, {1, 1e-3}}};

std::size_t usual_memory(std::size_t dimension) {
    return std::max<std::size_t>(3, std::min<std::size_t>({20 + 5 * dimension, 200, 1'000'000 / dimension}));
}

Candidate first_defined_point(Search& search) {
    Candidate start = initial_candidate(search);
    for (int draws = 0; draws < 20 && start.score.failed != 0; ++draws) {
        sample_region(search, start.x);
        search.evaluate(start);
    }
    return start;
}

class LBfgs {
public:
    LBfgs(const Parameters& parameters, Search& search)
        : reach_(parameters.real("step")), tolerance_(parameters.real("tolerance")),
          gradient_(search, parameters.real("difference")),
          memory_(parameters.count_or("memory", usual_memory(search.dimension())), search.kernels()),
          current_(first_defined_point(search)) {}

    Progress step(Search& search) {
        if (current_.score.failed != 0) return Progress::converged;
        take_gradient(search);
        Candidate next = descend(search, newton_direction(search));
        if (!gained(search, next) && !gradient_.central()) {
            gradient_.complete(current_);
            next = descend(search, newton_direction(search));
        }
        if (!gained(search, next) && !memory_.empty()) {
            // Steepest descent shows whether the memory is at fault.
            next = descend(search, steepest_direction(search));
            if (gained(search, next)) memory_.clear();
        }
        if (!gained(search, next)) return change_differences(search);
        failures_ = 0;
        last_gradient_ = gradient_.slopes();
        last_step_ = next.x;
        for (std::size_t j = 0; j < last_step_.size(); ++j) last_step_[j] -= current_.x[j];
        reach_ = length_of(search, last_step_);
        current_ = std::move(next);
        return Progress::searching;
    }

private:
    void take_gradient(Search& search) {
        gradient_.take_forward(current_);
        if (!gradient_.central() && (rescaling_ != 0 || too_inexact(search))) gradient_.complete(current_);
        if (last_step_.empty()) return;
        Point change = gradient_.slopes();
        for (std::size_t j = 0; j < change.size(); ++j) change[j] -= last_gradient_[j];
        memory_.add(std::exchange(last_step_, {}), std::move(change));
    }

    // Whether the slope along the next step may be off by a tenth.
    bool too_inexact(const Search& search) const {
        const Point direction = newton_direction(search);
        const double error = gradient_.error_along(direction, search.merit(current_.score), memory_.steepest_bend());
        return error > -0.1 * slope_along(search, direction);
    }

    // 1 for each variable that the way downhill does not press against a bound, else 0.
    Point free_variables(const Search& search) const {
        Point free(search.dimension());
        for (std::size_t j = 0; j < free.size(); ++j) free[j] = blocked(search, j, -gradient_.slopes()[j]) ? 0 : 1;
        return free;
    }

    bool blocked(const Search& search, std::size_t axis, double heading) const {
        const Box bounds = search.bounds();
        return heading > 0 ? current_.x[axis] >= bounds.upper[axis]
                           : heading < 0 && current_.x[axis] <= bounds.lower[axis];
    }

    Point newton_direction(const Search& search) const {
        Point free = free_variables(search);
        // The step itself may press further variables against their bounds.
        for (int tries = 0; tries < 5; ++tries) {
            Point direction = memory_.direction(gradient_.slopes(), free);
            if (direction.empty()) break;
            bool pressed = false;
            for (std::size_t j = 0; j < free.size(); ++j) {
                if (!blocked(search, j, direction[j])) continue;
                direction[j] = free[j] = 0;
                pressed = true;
            }
            if ((!pressed || tries == 4) && slope_along(search, direction) < 0) return within_cube(direction);
            if (!pressed) break;
        }
        return steepest_direction(search);
    }

    static Point within_cube(Point direction) {
        double longest = 0;
        for (const double value : direction) longest = std::max(longest, std::abs(value));
        for (double& value : direction) value /= std::max(1.0, longest);
        return direction;
    }

    Point steepest_direction(const Search& search) const {
        Point direction = free_variables(search);
        for (std::size_t j = 0; j < direction.size(); ++j) {
            direction[j] *= -gradient_.slopes()[j] * std::pow(search.region().width(j), 2);
        }
        const double length = length_of(search, direction);
        for (double& value : direction) value = length > 0 ? value / length * reach_ : 0;
        return direction;
    }

    // Along the axis on which it is longest, in widths of the region.
    static double length_of(const Search& search, const Point& step) {
        double length = 0;
        for (std::size_t j = 0; j < step.size(); ++j) {
            if (step[j] != 0) length = std::max(length, std::abs(step[j]) / search.region().width(j));
        }
        return length;
    }

    double slope_along(const Search& search, const Point& direction) const {
        return search.kernels().dot(gradient_.slopes().data(), direction.data(), direction.size());
    }

    Candidate descend(Search& search, const Point& direction) const {
        const double slope = slope_along(search, direction);
        return slope < 0 && std::isfinite(slope) ? lbfgs::search_line(search, current_, direction, slope, gradient_)
                                                 : current_;
    }

    bool gained(const Search& search, const Candidate& next) const {
        const double merit = search.merit(current_.score);
        return merit - search.merit(next.score) > tolerance_ * std::abs(merit) + gradient_.noise();
    }

    // Only the best point of the run is worth trying every kind of difference.
    Progress change_differences(Search& search) {
        // Steps that follow the noise have adapted in the meantime.
        if (gradient_.noise() > 0) return ++failures_ < 2 ? Progress::searching : Progress::converged;
        const bool blind = std::ranges::all_of(gradient_.slopes(), [](double slope) { return slope == 0; });
        const bool worthwhile =
            blind ? rescaling_ + 1 < rescalings.size() : !search.better(search.incumbent(), current_);
        if (!worthwhile || ++failures_ == rescalings.size()) return Progress::converged;
        rescaling_ = blind ? rescalings.size() - 1 : (rescaling_ + 1) % rescalings.size();
        gradient_.rescale(rescalings[rescaling_].factor, rescalings[rescaling_].shortest);
        return Progress::searching;
    }

    double reach_; // the length of a step of steepest descent
    double tolerance_;
    lbfgs::Gradient gradient_;
    lbfgs::Memory memory_;
    Candidate current_;
    Point last_step_; // empty once the memory has it
    Point last_gradient_;
    std::size_t rescaling_ = 0;
    std::size_t failures_ = 0; // rescalings in a row without a gain
};

} // namespace

EAGLEOPT_ALGORITHM(LBfgs)
