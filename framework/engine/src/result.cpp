#include <eagleopt/engine/result.hpp>

#include <cmath>

namespace eagleopt::engine {

const char* to_string(Status status) {
    constexpr const char* words[] = {"feasible", "infeasible", "failed"};
    return words[static_cast<std::size_t>(status)];
}

const char* to_string(StopReason reason) {
    constexpr const char* words[] = {"evaluations", "seconds", "target", "target-error", "stall",
                                     "tolerance",   "cycles",  "idle",   "exhausted",    "failures",
                                     "interrupted", "error",   "limits"};
    return words[static_cast<std::size_t>(reason)];
}

const char* cause_of_failure(double objective) {
    return std::isnan(objective)   ? "objective is NaN"
           : std::isinf(objective) ? "objective is infinite"
                                   : "a constraint is NaN";
}

} // namespace eagleopt::engine
