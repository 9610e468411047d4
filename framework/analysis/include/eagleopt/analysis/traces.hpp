// What the traces of improvements say about the course of runs.
#pragma once

#include <eagleopt/analysis/comparison.hpp>

namespace eagleopt::analysis {

// The evaluation counts at which curves are sampled: 20 to a decade from 1, then `last`.
std::vector<std::uint64_t> checkpoints(std::uint64_t last);

// The errors whose first hits make up the runtime distribution: 5 to a decade, from 1e2 down to 1e-8 of a
// problem's unit.
const std::vector<double>& error_levels();

// The quartiles of the runs' errors at each checkpoint. A run's error is infinite until it is feasible.
struct Convergence {
    std::vector<double> lower;
    std::vector<double> median;
    std::vector<double> upper;
};

Convergence convergence(const Comparison& comparison, std::size_t problem, std::size_t pipeline,
                        const std::vector<std::uint64_t>& counts);

// The share of the error levels that a pipeline's runs have reached at each checkpoint, averaged over `problems`.
std::vector<double> runtime_distribution(const Comparison& comparison, const std::vector<std::size_t>& problems,
                                         std::size_t pipeline, const std::vector<std::uint64_t>& counts);

// A stage's shares of a run's totals, averaged over the runs that have any.
struct Contribution {
    std::string name;
    std::string role;
    double evaluations = 0;
    double improvements = 0;
    double gain = 0;
};

// Leaves out stages that never evaluated.
std::vector<Contribution> contributions(const std::vector<const Run*>& runs);

} // namespace eagleopt::analysis
