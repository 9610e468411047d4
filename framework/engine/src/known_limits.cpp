#include "known_limits.hpp"

#include <eagleopt/engine/run.hpp>
#include <eagleopt/engine/tolerances.hpp>

#include <fmt/format.h>

namespace eagleopt::engine {
namespace {

// Says which known limits a design breaks.
std::string name_broken_limits(const problem::Description& problem, const Result& design) {
    constexpr std::size_t most_named = 5;
    std::vector<std::string> broken;
    for (std::size_t k = 0; k < problem.constraints.size(); ++k) {
        const problem::Constraint& constraint = problem.constraints[k];
        const double value = design.constraints[k];
        if (!constraint.known || problem::excess(value, constraint.equality, design.tolerances[k]) == 0) continue;
        broken.push_back(std::isnan(value) ? fmt::format("'{}', which is undefined there", constraint.name)
                                           : fmt::format("'{}' by {:.3g}", constraint.name, std::abs(value)));
    }
    const std::size_t more = broken.size() - std::min(broken.size(), most_named);
    broken.resize(broken.size() - more);
    return fmt::format("{}{}", fmt::join(broken, " and "), more > 0 ? fmt::format(" and {} more", more) : "");
}

Result describe_rejected(KnownLimits& limits, const Point& x) {
    Result design;
    design.status = Status::infeasible;
    design.x = x;
    design.constraints = limits.values_at(x);
    design.tolerances = limits.tolerances_at(x, design.constraints);
    design.violation = limits.violation(x, design.constraints);
    design.message = name_broken_limits(limits.problem(), design);
    return design;
}

} // namespace

KnownLimits::KnownLimits(problem::Problem& problem) : problem_(problem) {
    const std::vector<problem::Constraint>& constraints = problem.description().constraints;
    for (std::size_t k = 0; k < constraints.size(); ++k) {
        if (!constraints[k].known) continue;
        indices_.push_back(k);
        has_equalities_ |= constraints[k].equality;
    }
}

Point KnownLimits::values_at(ConstRow x) {
    Point values(problem().constraints.size(), problem::undefined);
    problem_.check(x.data(), values.data());
    ++checks_;
    return values;
}

Point KnownLimits::tolerances_at(ConstRow x, const Point& values) {
    Point tolerances(values.size());
    std::optional<Sizes> sizes;
    if (has_equalities_ && problem().own_scales) {
        sizes.emplace(problem(), problem::Record{.x = {x.begin(), x.end()}, .objectives = {0}, .constraints = values});
        for (std::size_t i = 0; i < Sizes::free_probes; ++i) sizes->add(0, values_at(sizes->probe(i)));
    }
    for (const std::size_t k : indices_) {
        if (problem().constraints[k].equality)
            tolerances[k] = sizes ? sizes->tolerance(k, 0) : problem().equality_tolerance;
    }
    return tolerances;
}

double KnownLimits::violation(ConstRow x, const Point& values, double share) {
    const Point tolerances = tolerances_at(x, values);
    double sum = 0;
    for (const std::size_t k : indices_)
        sum += problem::excess(values[k], problem().constraints[k].equality, share * tolerances[k]);
    return std::isnan(sum) ? HUGE_VAL : sum;
}

std::optional<Score> KnownLimits::reject(ConstRow x, Row constraints) {
    const Point values = values_at(x);
    Score score{0, violation(x, values), 0, 0, EO_REJECTED};
    if (score.violation == 0) return std::nullopt;
    std::copy(values.begin(), values.end(), constraints.begin());
    for (const std::size_t k : indices_)
        score.squares += std::pow(problem::excess(values[k], problem().constraints[k].equality, 0), 2);
    ++rejected_;
    keep_if_nearest(x, score.violation);
    return std::isinf(score.violation) ? worst_score : score;
}

void KnownLimits::keep_if_nearest(ConstRow x, double violation) {
    if (violation == 0 || (!nearest_.empty() && violation >= least_violation_)) return;
    nearest_.assign(x.begin(), x.end());
    least_violation_ = violation;
}

void KnownLimits::report(Result& result) {
    result.rejected = rejected_;
    if (rejected_ == 0 || result.evaluations > 0 || result.status != Status::failed) return;
    if (result.stopped == StopReason::interrupted || result.stopped == StopReason::error) return;
    Result nearest = describe_rejected(*this, nearest_);
    result.status = nearest.status;
    result.stopped = StopReason::limits;
    result.x = std::move(nearest.x);
    result.constraints = std::move(nearest.constraints);
    result.tolerances = std::move(nearest.tolerances);
    result.violation = nearest.violation;
    result.message = "no design was found that meets the known limits, so nothing was evaluated; the nearest breaks " +
                     nearest.message;
}

std::optional<Result> check_limits(problem::Problem& problem, const std::vector<double>& x) {
    KnownLimits limits(problem);
    if (!limits.active() || limits.admits(x)) return std::nullopt;
    Result design = describe_rejected(limits, x);
    design.message = "this design was not evaluated, because it breaks " + design.message;
    return design;
}

} // namespace eagleopt::engine
