// The problem's own gradients, as a search's plugin sees them.
#pragma once

#include "limits_extension.hpp"
#include "run_state.hpp"

#include <eagleopt/derivatives_abi.h>

namespace eagleopt::engine {

class DerivativesExtension {
public:
    DerivativesExtension(RunState& run, LimitsExtension::Errand errand);
    DerivativesExtension(const DerivativesExtension&) = delete;
    DerivativesExtension& operator=(const DerivativesExtension&) = delete;

    const eo_derivatives* view() const { return &view_; }

private:
    static std::int32_t at(const eo_derivatives* view, const double* point, double* gradients);
    bool differentiate(Point unit, double* gradients);

    RunState& run_;
    LimitsExtension::Errand errand_;
    Point slopes_; // in the problem's units
    eo_derivatives view_;
};

} // namespace eagleopt::engine
