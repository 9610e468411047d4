// Notices when evaluations that run side by side in one folder rewrite the same file.
#pragma once

#include <eagleopt/config/own_problem.hpp>

#include <algorithm>
#include <functional>

namespace eagleopt::simulator {

// The tries that have run since the last look. They are numbered as they start.
struct Running {
    std::uint64_t oldest = UINT64_MAX;
    std::uint64_t newest = 0;
    std::size_t count = 0;

    void add(std::uint64_t serial) { *this = {std::min(oldest, serial), std::max(newest, serial), count + 1}; }
};

// To be called often, and before a try is left out. Gives a warning for the user; empty if nothing clashes yet.
using ClashFinder = std::function<std::string(const Running&)>;

// Null if each evaluation has a folder of its own.
ClashFinder watch_for_clashes(const config::Command& command, const std::filesystem::path& work_folder);

} // namespace eagleopt::simulator
