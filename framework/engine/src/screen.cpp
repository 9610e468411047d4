#include "screen.hpp"

#include <eagleopt/config/run.hpp>
#include <eagleopt/registry/plugin.hpp>

#include <algorithm>

namespace eagleopt::engine {

const eo_screen* screen_of(const eo_algorithm& algorithm) {
    return algorithm.extension != nullptr ? static_cast<const eo_screen*>(algorithm.extension(EO_SCREEN)) : nullptr;
}

Screen::Screen(const eo_algorithm& algorithm, const config::PluginSpec& plugin)
    : algorithm_(algorithm), manifest_(*plugin.manifest), parameters_(registry::parameters_of(plugin)) {}

eo_status Screen::create(const eo_search& host) {
    status_ = algorithm_.create(manifest_.name.c_str(), &parameters_, &host, &instance_, &error_);
    if (status_ != EO_OK) return EO_STOP;
    front_ = {host, this};
    front_.view.evaluate = [](const eo_search* self, double* points, std::size_t count, eo_score* scores,
                              double* constraints) {
        return reinterpret_cast<const Front*>(self)->screen->evaluate(points, count, scores, constraints);
    };
    // The search's schedules count the points that are turned away too.
    const double asked = static_cast<double>(host.budget) / screen_of(algorithm_)->share(instance_);
    if (asked > static_cast<double>(host.budget))
        front_.view.budget = static_cast<std::uint64_t>(std::min(asked, config::max_evaluations));
    return EO_OK;
}

eo_status Screen::evaluate(double* points, std::size_t count, eo_score* scores, double* constraints) {
    if (status_ != EO_OK) return EO_STOP;
    if (count > 0) status_ = screen_of(algorithm_)->evaluate(instance_, points, count, scores, constraints, &error_);
    return status_ == EO_OK ? EO_OK : EO_STOP;
}

void Screen::destroy() {
    if (instance_ != nullptr) algorithm_.destroy(instance_);
}

void Screen::check() const {
    if (status_ < EO_OK || status_ >= EO_FAILED) throw registry::PluginFailure(manifest_, error_);
}

} // namespace eagleopt::engine
