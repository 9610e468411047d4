// The archive as plugins see it.
#pragma once

#include "run_state.hpp"

namespace eagleopt::engine {

// From this call on, the run keeps every point.
const eo_archive* open_archive(RunState& run);

} // namespace eagleopt::engine
