#include <eagleopt/config/problem.hpp>
#include <eagleopt/config/ruler.hpp>
#include <eagleopt/engine/tolerances.hpp>
#include <eagleopt/random.hpp>

#include <algorithm>
#include <cmath>

namespace eagleopt::engine {
namespace {

// As a share of a variable's size: far above any rounding, and short enough for a slope.
constexpr double probe_length = 0.01;
// Terms may cancel, as in 300.5 - 300, so large ones get no more than a few million rounding errors.
constexpr double finest_share = 1e-9;

// What counts as a variable's size. At 0 it has none, so there a share of its range stands in: a tiny one where 0 is
// the end of the range, since a trace of something may be sought there, and none on a logarithmic scale.
double yardstick(const config::Variable& variable, double value) {
    constexpr double share_around_zero = 1e-5;
    constexpr double share_beside_zero = 1e-9;
    const double share = variable.logarithmic                       ? 0
                         : variable.lower < 0 && variable.upper > 0 ? share_around_zero
                                                                    : share_beside_zero;
    // Bounds that mean "none" must not loosen anything.
    const double least = std::min(share * config::Ruler(variable).unit(), 1.0);
    return std::min(std::max(std::abs(value), least), variable.upper - variable.lower);
}

// Between a half and one and a half probe lengths. The first probe goes up in all, which is what a sum needs.
double stride(std::size_t probe, std::size_t position) {
    const std::uint64_t bits = derive_seed(derive_seed(0, probe), position);
    const double length = probe_length * (0.5 + static_cast<double>(bits >> 11) * 0x1p-53);
    return probe > 0 && (bits & 1) != 0 ? -length : length;
}

} // namespace

double tolerance_for_size(double size) {
    return std::max(config::published_equality_tolerance * std::min(size, 1.0), finest_share * size);
}

Sizes::Sizes(const problem::Description& problem, problem::Record at)
    : problem_(&problem), at_(std::move(at)), constraints_(problem.constraints.size()) {
    for (std::size_t j = 0; j < at_.x.size(); ++j) yardsticks_.push_back(yardstick(problem.variables[j], at_.x[j]));
}

std::vector<double> Sizes::probe(std::size_t index) const {
    std::vector<double> x = at_.x;
    for (std::size_t j = 0; j < x.size(); ++j) {
        const config::Variable& variable = problem_->variables[j];
        if (variable.levels() > 0) continue;
        const double step = stride(index, j) * yardsticks_[j];
        x[j] = variable.shown(x[j] + (x[j] + step >= variable.lower && x[j] + step <= variable.upper ? step : -step));
    }
    return x;
}

void Sizes::add(double objective, std::span<const double> constraints) {
    const auto widen = [](double& size, double change) {
        if (std::isfinite(change)) size = std::max(size, std::abs(change) / probe_length);
    };
    widen(objective_, objective - at_.objective());
    for (std::size_t k = 0; k < constraints.size(); ++k) widen(constraints_[k], constraints[k] - at_.constraints[k]);
}

bool Sizes::derive(problem::Problem& problem) {
    problem::Record near = at_;
    for (std::size_t index = 0; index < free_probes; ++index) {
        near.x = probe(index);
        for (std::size_t i = 0; i < near.outputs.size(); ++i)
            near.outputs[i].value = at_.outputs[i].value * (1 + stride(index, near.x.size() + i));
        if (!problem.derive(near)) return false;
        add(near.objective(), near.constraints);
    }
    // A bare output's size comes out as its own value, times a stride.
    constexpr double longest_stride = 2;
    for (std::size_t k = 0; k < constraints_.size() && !at_.outputs.empty(); ++k) {
        const double miss = std::abs(at_.constraints[k]);
        const problem::Constraint& constraint = problem_->constraints[k];
        if (constraint.equality && !constraint.known && constraints_[k] <= longest_stride * miss) {
            constraints_[k] = 0;
            return false;
        }
    }
    return true;
}

bool Sizes::hold_at(std::span<const double> x) const {
    constexpr double farthest_share = 0.5;
    for (std::size_t j = 0; j < x.size(); ++j) {
        if (std::abs(x[j] - at_.x[j]) > farthest_share * yardsticks_[j]) return false;
    }
    return true;
}

double Sizes::tolerance(std::size_t k, double widest) const {
    if (constraints_[k] > 0) return tolerance_for_size(constraints_[k]);
    // With nothing else to go by, it is taken to be a sum of the variables. A guess never loosens.
    double size = widest;
    for (std::size_t j = 0; j < yardsticks_.size() && widest == 0; ++j) size += yardsticks_[j];
    return tolerance_for_size(std::min(size, 1.0));
}

std::vector<double> tolerances_at(problem::Problem& problem, const problem::Record& point) {
    const problem::Description& description = problem.description();
    Sizes sizes(description, point);
    if (description.own_scales) sizes.derive(problem);
    std::vector<double> tolerances;
    for (const problem::Constraint& constraint : description.constraints) {
        tolerances.push_back(!constraint.equality     ? 0
                             : description.own_scales ? sizes.tolerance(tolerances.size(), 0)
                                                      : description.equality_tolerance);
    }
    return tolerances;
}

} // namespace eagleopt::engine
