// One run's evaluations, shared among the ranks.
#pragma once

#include <eagleopt/cluster/cluster.hpp>
#include <eagleopt/config/run.hpp>
#include <eagleopt/problem/problem.hpp>

namespace eagleopt::cluster {

// Reads the problem's files. Throws config::InputError if it cannot.
Terms terms_of(config::RunSpec run);

// On rank 0: the problem, with the workers of all ranks. `places` is from Cluster::enlist, and `own` is for this rank.
std::unique_ptr<problem::Problem> spread_over_ranks(Cluster& cluster, std::vector<std::size_t> places,
                                                    const config::ProblemSpec& spec, const problem::Resources& own);

// On the others, within Cluster::serve: evaluates up to `jobs` of rank 0's points at once, until the work is over.
void evaluate_for_rank_0(Cluster& cluster, const config::RunSpec& run, std::size_t jobs, bool (*interrupted)());

} // namespace eagleopt::cluster
