#include "derivatives_extension.hpp"

namespace eagleopt::engine {

DerivativesExtension::DerivativesExtension(RunState& run, LimitsExtension::Errand errand)
    : run_(run),
      errand_(std::move(errand)), view_{sizeof(eo_derivatives), this, run.problem.differentiable.data(), at} {}

std::int32_t DerivativesExtension::at(const eo_derivatives* view, const double* point, double* gradients) {
    auto& self = *static_cast<DerivativesExtension*>(view->host);
    bool finite = false;
    self.errand_([&] { finite = self.differentiate({point, point + self.run_.space.dimension()}, gradients); });
    return finite ? 1 : 0;
}

bool DerivativesExtension::differentiate(Point unit, double* gradients) {
    const problem::Description& problem = run_.problem;
    Space& space = run_.space;
    Point x(problem.variables.size());
    space.decode(unit.data(), 1, space.cube(), x.data());
    slopes_.assign(problem.differentiable.size() * x.size(), problem::undefined);
    // The promise that no function is called where a known limit is broken holds for gradients too.
    if (!run_.limits.active() || run_.limits.admits(x)) {
        run_.source.differentiate(x.data(), slopes_.data());
        run_.gradients += problem.differentiable[0];
    }

    Point stretches(unit.size());
    for (std::size_t axis = 0; axis < unit.size(); ++axis) stretches[axis] = space.ruler(axis).slope_at(unit[axis]);
    bool finite = true;
    for (std::size_t function = 0; function < problem.differentiable.size(); ++function) {
        const Row row(gradients + function * unit.size(), unit.size());
        if (problem.differentiable[function] == 0) {
            std::ranges::fill(row, problem::undefined);
            continue;
        }
        const double sign = function == 0 && problem.maximize ? -1 : 1;
        for (std::size_t axis = 0; axis < row.size(); ++axis) {
            const double slope = slopes_[function * x.size() + space.variable_of(axis)];
            row[axis] = space.levels()[axis] > 0 ? 0 : sign * slope * stretches[axis];
            finite = finite && std::isfinite(row[axis]);
        }
    }
    return finite;
}

} // namespace eagleopt::engine
