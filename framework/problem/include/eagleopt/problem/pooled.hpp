// For a caller that has more to attend to than the problem.
#pragma once

#include <eagleopt/problem/problem.hpp>

namespace eagleopt::problem {

// As make_problem, but it always has workers, and their `collect` never waits for a whole evaluation.
std::unique_ptr<Problem> make_pooled_problem(const config::ProblemSpec& spec, const Resources& resources);

} // namespace eagleopt::problem
