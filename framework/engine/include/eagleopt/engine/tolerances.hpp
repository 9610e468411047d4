// The tolerance that suits an equality, from how large its terms are at a point.
#pragma once

#include <eagleopt/problem/problem.hpp>

#include <span>

namespace eagleopt::engine {

// How much each value changes when all continuous variables change by their own size, from probes near a point.
class Sizes {
public:
    // How many probes to take where they cost nothing.
    static constexpr std::size_t free_probes = 4;

    Sizes(const problem::Description& problem, problem::Record at);

    // A point near this one. Each index gives another.
    std::vector<double> probe(std::size_t index) const;
    void add(double objective, std::span<const double> constraints);
    // Takes the probes from the problem's formulas, which costs nothing. False if there are none, or if an equality is
    // a simulator's bare output, which shows nothing of its terms.
    bool derive(problem::Problem& problem);

    // Whether `x` is near enough for the same sizes to hold.
    bool hold_at(std::span<const double> x) const;
    // For equality k. `widest` stands in for its size where the probes showed none, and may be 0.
    double tolerance(std::size_t k, double widest) const;
    // About what a unit of equality k is worth in the objective.
    double exchange_rate(std::size_t k) const { return constraints_[k] > 0 ? objective_ / constraints_[k] : 0; }

private:
    const problem::Description* problem_;
    problem::Record at_;
    std::vector<double> yardsticks_;
    double objective_ = 0;
    std::vector<double> constraints_;
};

// The tolerance for terms of this size.
double tolerance_for_size(double size);

// One for each constraint, at a point outside any run. Nothing is evaluated.
std::vector<double> tolerances_at(problem::Problem& problem, const problem::Record& point);

} // namespace eagleopt::engine
