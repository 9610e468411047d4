// Workers for a costly plugin: a thread for each job, with an instance of the plugin to itself.
#pragma once

#include <eagleopt/problem/problem.hpp>

#include <functional>

namespace eagleopt::problem {

// `first` is one of what `make` gives. Those never call the Watcher.
std::unique_ptr<Problem> pool_on_threads(std::unique_ptr<Problem> first, std::function<std::unique_ptr<Problem>()> make,
                                         std::size_t jobs, bool caller_helps = true);

} // namespace eagleopt::problem
