// A command's files as the store's `code` lists them, and whether stored runs are still from the files of today.
#pragma once

#include <eagleopt/config/own_problem.hpp>
#include <eagleopt/problem/identity.hpp>

namespace eagleopt::study {

using SourceFiles = std::vector<problem::SourceFile>;

// A line for each.
std::string to_code(const SourceFiles& files);

// What `stored` should say from now on; nothing if a file that the command reads has changed. `runs` are folders of
// the runs that were stored under it, whose journals tell which files the command writes.
std::optional<std::string> carry_over(const std::string& stored, const config::Command& command, SourceFiles now,
                                      const std::vector<std::filesystem::path>& runs);

// After some runs: `stored`, and as written by the command those of `now` that it lacks.
std::string with_new_files(std::string stored, const SourceFiles& now);

} // namespace eagleopt::study
