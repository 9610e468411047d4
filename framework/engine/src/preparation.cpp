#include "pass.hpp"

#include <eagleopt/registry/plugin.hpp>

#include <fmt/format.h>

namespace eagleopt::engine {

Preparation::Preparation(const problem::Description& problem, const Settings& settings, std::uint64_t budget,
                         bool informed)
    : traits(problem, budget, settings.parallel, informed) {
    if (settings.stop.target_error && !problem.best_known) {
        throw config::InputError(
            fmt::format("target-error needs a best known value, and {} has none; use target", problem.name));
    }
    load(settings.pipeline.sequence.stages, problem, settings);
}

void Preparation::load(const std::vector<config::StageSpec>& stages, const problem::Description& problem,
                       const Settings& settings) {
    for (const config::StageSpec& stage : stages) {
        if (!traits.suit(stage)) continue;
        if (const auto* inner = stages_within(stage)) {
            load(*inner, problem, settings);
            continue;
        }
        const auto& search = std::get<config::SearchSpec>(stage.work);
        const config::Manifest& manifest = *search.algorithm.manifest;
        if (traits.dimension > 0 && !manifest.takes_dimension(static_cast<std::size_t>(traits.dimension))) {
            throw config::InputError(stage.at, fmt::format("{} has {} variables, but for {} their number must be {}",
                                                           problem.name, traits.dimension, manifest.name,
                                                           manifest.dimension_rule()));
        }
        auto& algorithm = algorithms[&search];
        if (settings.find_algorithm) algorithm = settings.find_algorithm(manifest);
        if (!algorithm) algorithm = registry::load_algorithm(manifest);
        reads_archive |= manifest.can("archive");
        if (search.points <= starts) continue;
        starts = search.points;
        separation = search.separation;
    }
}

} // namespace eagleopt::engine
