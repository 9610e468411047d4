// Single searches through the real host.
#pragma once

#include <support/runs.hpp>

#include <boost/test/unit_test.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace eagleopt::test {

inline constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

// A pipeline that ends when its one search converges. `with` and `stage_keys` are entries of YAML mappings.
inline std::string one_search(const std::string& algorithm, const std::string& with = "",
                              const std::string& stage_keys = "") {
    return fmt::format("{{cycles: 1, stages: [{{local: {}, with: {{{}}}, {}}}]}}", algorithm, with, stage_keys);
}

inline std::string shifted(const std::string& name, std::size_t dimension, std::uint64_t instance,
                           bool rotate = false) {
    return fmt::format("{{use: {}, dimension: {}, shift: true, rotate: {}, instance: {}}}", name, dimension, rotate,
                       instance);
}

inline engine::Result solve(const std::string& problem, const std::string& pipeline, std::uint64_t evaluations,
                            std::uint64_t seed = 1) {
    return solve(fmt::format("{{problem: {}, pipeline: {}, stop: {{evaluations: {}}}, seed: {}}}", problem, pipeline,
                             evaluations, seed));
}

// A bowl with its minimum, 0, at 0.3 in every variable.
inline Values bowl(const Values& x) {
    double sum = 0;
    for (const double value : x) sum += (value - 0.3) * (value - 0.3);
    return {sum};
}

inline void make_integers(FunctionProblem& problem, std::size_t count) {
    for (std::size_t j = 0; j < count; ++j) {
        problem.shape.variables[j].kind = config::Variable::Kind::integer;
        problem.shape.variables[j].step = 1;
    }
}

inline std::size_t distinct_points(const Recording& recording) {
    return std::set(recording.points.begin(), recording.points.end()).size();
}

} // namespace eagleopt::test
