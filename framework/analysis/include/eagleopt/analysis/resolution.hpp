// How finely the values of one problem can be told apart. docs/statistics.md gives the rules.
#pragma once

#include <eagleopt/analysis/results.hpp>

namespace eagleopt::analysis {

// What rounding can add to a value, relative to its size: some 10,000 units in the last place, since a formula whose
// terms cancel loses that many, and a search seeks out the luckiest of them.
inline constexpr double relative_rounding = 2e-12;

// How much worse `objective` is than `reference`, in the problem's sense.
inline double shortfall(const Problem& problem, double objective, double reference) {
    return problem.maximize ? reference - objective : objective - reference;
}

struct Resolution {
    // What errors are measured from: the best known value, else the best one found, else no_value.
    double reference = no_value;
    double unit = 1;      // of the default precision and of the figures' error levels
    double precision = 0; // errors below it count as 0
    double target = 0;    // a run succeeds with at most this error
};

// `runs` are those on `problem`.
Resolution resolution_of(const Results& results, const Problem& problem, const std::vector<const Run*>& runs);

// Each run's error: 0 below the precision, the same for runs that only noise separates, infinite unless it is feasible.
std::vector<double> errors_of(const Results& results, const Problem& problem, const std::vector<const Run*>& runs,
                              const Resolution& resolution);
// Each infeasible run's violation, the same for runs that only rounding separates; 0 for other runs.
std::vector<double> violations_of(const Results& results, const std::vector<const Run*>& runs);

// When a run reached the resolution's target, if it did.
std::optional<std::uint64_t> evaluations_to_target(const Results& results, const Run& run,
                                                   const Resolution& resolution);

} // namespace eagleopt::analysis
