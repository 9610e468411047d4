#include "l_bfgs.hpp"

#include "line.hpp"

#include <eagleopt/boundary.hpp>

#include <utility>

namespace eagleopt::local {
namespace {

std::size_t usual_memory(std::size_t dimension) {
    return std::max<std::size_t>(3, std::min<std::size_t>({20 + 5 * dimension, 200, 1'000'000 / dimension}));
}

Point within_cube(Point direction) {
    const double length = std::max(1.0, longest(direction));
    for (double& value : direction) value /= length;
    return direction;
}

// Follows a direction, and bends along any bound that it meets.
class Ray : public Path {
public:
    Ray(const Search& search, Box bounds, const Point& origin, const Point& direction)
        : search_(search), bounds_(bounds), origin_(origin), direction_(direction) {}

    Point at(double length) override {
        Point x = origin_;
        add_multiple(x, length, direction_);
        clip(x, bounds_);
        return x;
    }

    double merit(const Sample& sample) const override { return search_.merit(sample.score); }

private:
    const Search& search_;
    Box bounds_;
    const Point& origin_;
    const Point& direction_;
};

} // namespace

LBfgs::LBfgs(const Parameters& parameters, Search& search)
    : problem_(search, Subproblem::View::merit), reach_(parameters.real("step")),
      tolerance_(parameters.real("tolerance")), gradient_(problem_, parameters.real("difference")),
      memory_(parameters.count_or("memory", usual_memory(search.dimension())), search.kernels()),
      current_(problem_.start()) {}

Progress LBfgs::step(Search& search) {
    if (!problem_.solvable()) return Progress::converged;
    take_gradient(search);
    Sample next = descend(search, newton_direction());
    if (!gained(search, next) && !gradient_.is_complete()) {
        gradient_.complete();
        next = descend(search, newton_direction());
    }
    if (!gained(search, next) && !memory_.empty()) {
        // Steepest descent shows whether the memory is at fault.
        next = descend(search, steepest_direction());
        if (gained(search, next)) memory_.clear();
    }
    if (!gained(search, next)) {
        const bool leads = !search.better(search.incumbent().score, current_.score);
        return gradient_.try_other_steps(leads) ? Progress::searching : Progress::converged;
    }
    gradient_.note_progress();
    last_gradient_.assign(gradient_.of(0).begin(), gradient_.of(0).end());
    last_step_ = difference(next.x, current_.x);
    reach_ = length_of(last_step_);
    current_ = std::move(next);
    return Progress::searching;
}

void LBfgs::take_gradient(const Search& search) {
    current_.values[0] = search.merit(current_.score);
    gradient_.take(current_);
    if (!gradient_.is_complete() && too_inexact()) gradient_.complete();
    if (last_step_.empty()) return;
    memory_.add(std::exchange(last_step_, {}), difference(scaled(gradient_.of(0), 1), last_gradient_));
}

// Whether the slope along the next step may be off by a tenth.
bool LBfgs::too_inexact() const {
    const Point direction = newton_direction();
    return gradient_.error_along(direction, memory_.steepest_bend()) > -0.1 * dot(gradient_.of(0), direction);
}

// 1 for each variable that the way downhill does not press against a bound or a wall, else 0.
Point LBfgs::free_variables() const {
    Point free(problem_.dimension());
    for (std::size_t j = 0; j < free.size(); ++j) free[j] = blocked(j, -gradient_.of(0)[j]) ? 0 : 1;
    return free;
}

bool LBfgs::blocked(std::size_t axis, double heading) const {
    const Box bounds = problem_.bounds();
    if (heading * gradient_.wall(axis) > 0) return true;
    return heading > 0 ? current_.x[axis] >= bounds.upper[axis] : heading < 0 && current_.x[axis] <= bounds.lower[axis];
}

Point LBfgs::newton_direction() const {
    Point free = free_variables();
    // The step itself may press further variables against their bounds.
    for (int tries = 0; tries < 5; ++tries) {
        Point direction = memory_.direction(gradient_.of(0), free);
        if (direction.empty()) break;
        bool pressed = false;
        for (std::size_t j = 0; j < free.size(); ++j) {
            if (!blocked(j, direction[j])) continue;
            direction[j] = free[j] = 0;
            pressed = true;
        }
        if ((!pressed || tries == 4) && dot(gradient_.of(0), direction) < 0) return within_cube(direction);
        if (!pressed) break;
    }
    return steepest_direction();
}

Point LBfgs::steepest_direction() const {
    Point direction = free_variables();
    for (std::size_t j = 0; j < direction.size(); ++j)
        direction[j] *= -gradient_.of(0)[j] * std::pow(problem_.widths()[j], 2);
    const double length = length_of(direction);
    for (double& value : direction) value = length > 0 ? value / length * reach_ : 0;
    return direction;
}

// Along the axis on which it is longest, in widths of the region.
double LBfgs::length_of(const Point& step) const {
    double length = 0;
    for (std::size_t j = 0; j < step.size(); ++j) length = std::max(length, std::abs(step[j]) / problem_.widths()[j]);
    return length;
}

Sample LBfgs::descend(const Search& search, const Point& direction) {
    const double slope = dot(gradient_.of(0), direction);
    if (!(slope < 0 && std::isfinite(slope))) return current_;
    Ray ray(search, problem_.bounds(), current_.x, direction);
    const double least_gain = 1e-16 * std::abs(search.merit(current_.score)) + gradient_.noise(0);
    return search_line(problem_, gradient_, ray, current_, slope, least_gain);
}

bool LBfgs::gained(const Search& search, const Sample& next) const {
    const double merit = search.merit(current_.score);
    return merit - search.merit(next.score) > tolerance_ * std::abs(merit) + gradient_.noise(0);
}

} // namespace eagleopt::local
