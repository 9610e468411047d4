// A result, for people to read.
#pragma once

#include <eagleopt/config/run.hpp>
#include <eagleopt/engine/result.hpp>
#include <eagleopt/problem/problem.hpp>

namespace eagleopt::cli {

// Such as "the time limit is reached".
std::string why_stopped(engine::StopReason reason);

// The objective, the variables and the constraints' slack.
std::string point_summary(const problem::Description& problem, const engine::Result& point);
// The same, then why the run stopped and what each stage did. `stopped` may stand for the result's own reason.
std::string run_summary(const config::RunSpec& spec, const problem::Description& problem, const engine::Result& result,
                        const std::string& stopped = "");

} // namespace eagleopt::cli
