// The environment variables that a command inherits.
#pragma once

#include <vector>

namespace eagleopt::simulator {

// Ours, less those by which an MPI program would take itself for a rank of our job. It ends with a null pointer.
std::vector<char*> command_environment();

} // namespace eagleopt::simulator
