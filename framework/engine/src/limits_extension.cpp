#include "limits_extension.hpp"

namespace eagleopt::engine {

LimitsExtension::LimitsExtension(KnownLimits& limits, Space& space, const Box& bounds, Errand errand)
    : limits_(limits), projection_(limits, space, bounds), dimension_(space.dimension()), errand_(std::move(errand)),
      known_(limits.problem().constraints.size()), view_{sizeof(eo_limits), this, known_.data(), check, project} {
    for (const std::size_t k : limits.indices()) known_[k] = 1;
}

std::int32_t LimitsExtension::check(const eo_limits* view, const double* point, double* constraints) {
    auto& self = *static_cast<LimitsExtension*>(view->host);
    bool met = false;
    self.errand_([&] {
        const Point x = self.projection_.design({point, point + self.dimension_});
        const Point values = self.limits_.values_at(x);
        if (constraints != nullptr) std::ranges::copy(values, constraints);
        met = self.limits_.violation(x, values) == 0;
    });
    return met ? 1 : 0;
}

std::int32_t LimitsExtension::project(const eo_limits* view, double* point, double depth) {
    auto& self = *static_cast<LimitsExtension*>(view->host);
    bool met = false;
    self.errand_([&] { met = self.projection_.slide({point, self.dimension_}, depth > 0 ? depth : 0); });
    return met ? 1 : 0;
}

} // namespace eagleopt::engine
