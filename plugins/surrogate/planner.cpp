#include "planner.hpp"

#include <eagleopt/boundary.hpp>

#include <numeric>

namespace eagleopt::surrogate {
namespace {

// Points that differ by less on every axis are the same but for rounding.
constexpr double same_point = 1e-11;
// Discrete variables are rounded in up to this many groups, with the others solved again after each.
constexpr std::size_t most_dives = 4;
constexpr int most_climbs = 4;

} // namespace

bool is_known(const Domain& domain, const Archive& archive, ConstRow x) {
    const auto holds = [&](const Population& points) {
        for (std::size_t i = 0; i < points.size(); ++i) {
            if (std::ranges::equal(points[i], x, [](double a, double b) { return std::abs(a - b) < same_point; }))
                return true;
        }
        return false;
    };
    return !domain.noisy() && (holds(archive.pending()) || holds(archive.points()));
}

Point Planner::screen(Population& trials) {
    for (std::size_t i = 0; i < trials.size(); ++i) {
        clip(trials[i], box_);
        domain_.snap(trials[i]);
    }
    Point promises = model_.promise(trials, bar_);
    for (double& promise : promises) promise = std::isnan(promise) ? -HUGE_VAL : promise;
    std::vector<std::size_t> order(trials.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) { return promises[a] > promises[b]; });
    for (const std::size_t i : order) {
        // Known limits are free to check, so no model need guess at them.
        if (!limits_.met_at(trials[i])) {
            if (!limits_.project(trials[i])) continue;
            Population moved(1, trials.dimension());
            moved.set(0, trials, i);
            promises[i] = model_.promise(moved, bar_).front();
        }
        if (is_known(domain_, archive_, trials[i])) continue;
        if (plan_.x.empty() || promises[i] > plan_.promise) plan_ = {trials.candidate(i).x, promises[i]};
        return trials.candidate(i).x;
    }
    return trials.candidate(order.front()).x;
}

void Planner::refine(Point start, Attitude attitude) { dive(std::move(start), attitude, domain_.discrete_axes()); }

void Planner::refine_neighbour(Point start, Attitude attitude) {
    std::vector<std::size_t> loose = domain_.discrete_axes();
    random_.shuffle(loose);
    const std::size_t axis = loose.back();
    loose.pop_back();
    const double levels = domain_.levels(axis);
    if (domain_.is_label(axis)) {
        start[axis] = std::fmod(
            start[axis] + static_cast<double>(1 + random_.index(static_cast<std::size_t>(levels) - 1)) / levels, 1);
    } else {
        start[axis] = reflect(start[axis] + (random_.chance(0.5) ? 1 : -1) / levels, 0.5 / levels, 1 - 0.5 / levels);
    }
    start[axis] = domain_.snapped(axis, std::clamp(start[axis], box_.lower[axis], box_.upper[axis]));
    dive(std::move(start), attitude, std::move(loose));
}

// Solves with the `loose` discrete variables taken for continuous, and rounds them a few at a time.
void Planner::dive(Point x, Attitude attitude, std::vector<std::size_t> loose) {
    std::erase_if(loose, [&](std::size_t j) { return domain_.is_label(j); });
    random_.shuffle(loose);
    Point lower(box_.lower.begin(), box_.lower.end());
    Point upper(box_.upper.begin(), box_.upper.end());
    for (const std::size_t j : domain_.discrete_axes()) {
        const bool moves = std::ranges::count(loose, j) > 0;
        lower[j] = domain_.snapped(j, moves ? lower[j] : x[j]);
        upper[j] = domain_.snapped(j, moves ? upper[j] : x[j]);
    }
    const std::size_t group = (loose.size() + most_dives - 1) / most_dives;
    polish(model_, {lower, upper}, attitude, x);
    while (!loose.empty()) {
        for (std::size_t i = 0; i < group && !loose.empty(); ++i) {
            const std::size_t j = loose.back();
            loose.pop_back();
            // The further value is sometimes the better one, or the only feasible one.
            const double dither = random_.uniform(-0.4, 0.4) / domain_.levels(j);
            x[j] = lower[j] = upper[j] = domain_.snapped(j, std::clamp(x[j] + dither, lower[j], upper[j]));
        }
        polish(model_, {lower, upper}, attitude, x);
    }
    climb(std::move(x));
}

// Offers `x`, and goes on to the best of its discrete neighbours while that is better than all before.
void Planner::climb(Point x) {
    std::vector<std::size_t> axes = domain_.discrete_axes();
    random_.shuffle(axes);
    axes.resize(std::min<std::size_t>(axes.size(), 10));
    for (int step = 0; step < (axes.empty() ? 1 : most_climbs); ++step) {
        Population trials(1 + 2 * axes.size(), x.size());
        for (std::size_t i = 0; i < trials.size(); ++i) trials.set(i, x, worst_score);
        for (std::size_t i = 0; i + 1 < trials.size(); ++i) {
            const std::size_t j = axes[i / 2];
            trials[i][j] = domain_.is_label(j) ? random_.uniform() : x[j] + (i % 2 == 0 ? 1 : -1) / domain_.levels(j);
        }
        const double before = plan_.promise;
        Point next = screen(trials);
        if (next == x || plan_.promise == before) return;
        x = std::move(next);
    }
}

} // namespace eagleopt::surrogate
