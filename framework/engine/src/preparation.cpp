#include "pass.hpp"
#include "screen.hpp"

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

const eo_algorithm& Preparation::load(const config::PluginSpec& plugin, const config::Location& at,
                                      const problem::Description& problem, const Settings& settings, Cast& cast) {
    const config::Manifest& manifest = *plugin.manifest;
    const double dimension = cast.traits.dimension;
    if (dimension > 0 && !manifest.takes_dimension(static_cast<std::size_t>(dimension))) {
        throw config::InputError(at, fmt::format("{} has {} variables, but for {} their number must be {}",
                                                 problem.name, dimension, manifest.name, manifest.dimension_rule()));
    }
    auto& algorithm = algorithms[&plugin];
    if (!algorithm && settings.find_algorithm) algorithm = settings.find_algorithm(manifest);
    if (!algorithm) algorithm = registry::load_algorithm(manifest);
    cast.recommends |= manifest.can("recommend");
    reads_archive |= manifest.can("archive");
    return *algorithm;
}

void Preparation::load(const std::vector<config::StageSpec>& stages, const problem::Description& problem,
                       const Settings& settings, Cast& cast) {
    for (const config::StageSpec& stage : stages) {
        if (!cast.traits.suit(stage)) continue;
        if (const auto* inner = stages_within(stage)) {
            load(*inner, problem, settings, cast);
            continue;
        }
        const auto& search = std::get<config::SearchSpec>(stage.work);
        load(search.algorithm, stage.at, problem, settings, cast);
        if (search.screen && screen_of(load(*search.screen, stage.at, problem, settings, cast)) == nullptr)
            throw config::InputError(stage.at, search.screen->manifest->name + " cannot be a screen");
        cast.searches.push_back(&search);
        if (search.points <= starts) continue;
        starts = search.points;
        separation = search.separation;
    }
}

} // namespace eagleopt::engine
