// Keeps the workers of a parallel run busy with copies of the pipeline.
#pragma once

#include "stage.hpp"

namespace eagleopt::engine {

// Each lane runs the pipeline on a fiber, and is suspended while its batch is under way. The first lane has the first
// claim on the workers, and later ones get what it leaves. Whenever a worker would be idle, a lane is added.
// The context's evaluator only stands for the run: every lane has its own.
std::unique_ptr<Stage> make_lanes(const config::SequenceSpec& pipeline, const StageContext& context);

} // namespace eagleopt::engine
