// The known limits, as a search's plugin sees them.
#pragma once

#include "projection.hpp"

#include <functional>

namespace eagleopt::engine {

class LimitsExtension {
public:
    // Has the host do a piece of work, so that the problem's code and its exceptions never pass through the plugin.
    using Errand = std::function<void(const std::function<void()>&)>;

    LimitsExtension(KnownLimits& limits, Space& space, const Box& bounds, Errand errand);
    LimitsExtension(const LimitsExtension&) = delete;
    LimitsExtension& operator=(const LimitsExtension&) = delete;

    const eo_limits* view() const { return &view_; }

private:
    static std::int32_t check(const eo_limits* view, const double* point, double* constraints);
    static std::int32_t project(const eo_limits* view, double* point, double depth);

    KnownLimits& limits_;
    Projection projection_;
    std::size_t dimension_;
    Errand errand_;
    std::vector<std::uint8_t> known_;
    eo_limits view_;
};

} // namespace eagleopt::engine
