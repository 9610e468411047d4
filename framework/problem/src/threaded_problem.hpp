// Evaluates a batch on several threads, when it is slow enough to be worth waking them.
#pragma once

#include <eagleopt/problem/problem.hpp>

#include <functional>

namespace eagleopt::problem {

// Each thread gets its own problem from `make`. Those never call the Watcher. A costly problem gets workers instead.
std::unique_ptr<Problem> spread_over_threads(std::function<std::unique_ptr<Problem>()> make, std::size_t jobs);

} // namespace eagleopt::problem
