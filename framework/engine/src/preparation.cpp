#include "pass.hpp"

#include <eagleopt/registry/plugin.hpp>

#include <fmt/format.h>

namespace eagleopt::engine {

Preparation::Preparation(const problem::Description& problem, const Settings& settings,
                         const std::vector<config::Stop>& segments, bool informed) {
    if (settings.stop.target_error && !problem.best_known) {
        throw config::InputError(
            fmt::format("target-error needs a best known value, and {} has none; use target", problem.name));
    }
    for (const config::Stop& stop : segments) {
        casts.push_back({Traits(problem, stop.evaluations, settings.parallel, informed), {}});
        load(settings.pipeline.sequence.stages, problem, settings, casts.back());
    }
}

void Preparation::load(const std::vector<config::StageSpec>& stages, const problem::Description& problem,
                       const Settings& settings, Cast& cast) {
    const Traits& traits = cast.traits;
    for (const config::StageSpec& stage : stages) {
        if (!traits.suit(stage)) continue;
        if (const auto* inner = stages_within(stage)) {
            load(*inner, problem, settings, cast);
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
        if (!algorithm && settings.find_algorithm) algorithm = settings.find_algorithm(manifest);
        if (!algorithm) algorithm = registry::load_algorithm(manifest);
        cast.searches.push_back(&search);
        cast.recommends |= manifest.can("recommend");
        reads_archive |= manifest.can("archive");
        if (search.points <= starts) continue;
        starts = search.points;
        separation = search.separation;
    }
}

} // namespace eagleopt::engine
