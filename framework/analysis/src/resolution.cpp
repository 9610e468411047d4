#include <eagleopt/analysis/resolution.hpp>

#include <eagleopt/analysis/statistics.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace eagleopt::analysis {
namespace {

// Values that all stay below this are measured in a unit of their own. Above it, the customary absolute precision
// still resolves five digits.
constexpr double tiny_values = 1e-3;
// Runs that stop short of the optimum, by errors that agree this closely, have stopped at the same height.
constexpr double same_height = 1e-6;
// Around a smooth optimum, rounding hides any move of less than about the square root of `relative_rounding`.
constexpr double same_optimum = 1e-6;
// A best point that is this much smaller than another run's is on its way to the origin.
constexpr double nearer_the_origin = 0.01;

// A study that asks for a finer precision than rounding allows gets it.
double rounding_in(const Results& results) { return std::min(relative_rounding, results.precision); }

double best_objective(const Problem& problem, const std::vector<const Run*>& runs) {
    double best = no_value;
    for (const Run* run : runs)
        if (is_feasible(*run) && !(shortfall(problem, run->objective, best) >= 0)) best = run->objective;
    return best;
}

// How far from the reference runs start: the scale of the objective, where its optimum gives none. It is the greatest
// of the pipelines' medians, since a run may start on a penalty, and a pipeline at the very optimum.
double spread_of(const std::vector<const Run*>& runs, double reference) {
    std::map<std::size_t, std::vector<double>> by_pipeline;
    for (const Run* run : runs) {
        const auto first =
            std::ranges::find_if(run->trace, [](const Improvement& step) { return std::isfinite(step.objective); });
        if (first != run->trace.end()) by_pipeline[run->pipeline].push_back(std::abs(first->objective - reference));
    }
    double spread = 0;
    for (auto& [pipeline, distances] : by_pipeline) {
        std::ranges::sort(distances);
        if (const double median = quantile(distances, 0.5); std::isfinite(median)) spread = std::max(spread, median);
    }
    return spread;
}

// A stored error wins, because on a noisy problem it is that of the noise-free value.
double raw_error(const Problem& problem, const Run& run, double reference) {
    if (!is_feasible(run)) return HUGE_VAL;
    return problem.best_known && std::isfinite(run.error) ? run.error : shortfall(problem, run.objective, reference);
}

double size_of(const std::vector<double>& point) {
    double size = 0;
    for (const double value : point) size = std::max(size, std::abs(value));
    return size;
}

bool is_same_point(const std::vector<double>& best, const std::vector<double>& other, double tolerance) {
    // Points that close in on the origin share no digits, so their distance is taken as it is.
    const double size = size_of(best) <= nearer_the_origin * size_of(other) ? 1 : size_of(best);
    return !best.empty() &&
           std::ranges::equal(best, other, [&](double a, double b) { return std::abs(a - b) <= tolerance * size; });
}

// Where large terms cancel, the optimum's size says nothing of their rounding. It shows between runs that end at the
// same point, with values that differ by a vanishing share of the spread.
double noise_at_best(const Problem& problem, const std::vector<const Run*>& runs, const Resolution& resolution,
                     double spread) {
    const auto error = [&](const Run* run) { return raw_error(problem, *run, resolution.reference); };
    const Run* best = *std::ranges::min_element(runs, {}, error);
    // A known optimum that holds shows that small errors are real, unless the points themselves differ by rounding.
    const bool holds = problem.best_known && error(best) >= -resolution.precision;
    double noise = 0;
    for (const Run* run : runs) {
        const double gap = error(run) - (holds ? 0 : error(best));
        if (gap <= relative_rounding * spread &&
            is_same_point(best->x, run->x, holds ? relative_rounding : same_optimum))
            noise = std::max(noise, std::nextafter(gap, HUGE_VAL));
    }
    return noise;
}

// In ascending order, each value within `width(index)` of the first of a group takes that one's value.
template <class Width> void merge_close(std::vector<double>& values, Width width) {
    std::vector<std::size_t> order(values.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t i) { return values[i]; });
    double first = -HUGE_VAL;
    for (const std::size_t i : order) {
        if (std::isinf(values[i])) continue;
        if (values[i] - first > width(i)) first = values[i];
        values[i] = first;
    }
}

} // namespace

Resolution resolution_of(const Results& results, const Problem& problem, const std::vector<const Run*>& runs) {
    const bool known = problem.best_known.has_value();
    Resolution resolution{known ? *problem.best_known : best_objective(problem, runs), 1, results.precision,
                          results.target};
    if (runs.empty() || std::isnan(resolution.reference)) return resolution;

    const double size = std::abs(resolution.reference), spread = spread_of(runs, resolution.reference);
    const double extent = std::max(size, spread);
    const bool tiny = extent > 0 && extent < tiny_values;
    const double ordinary = tiny ? extent : 1;
    // An optimum that vanishes beside the other values is 0 but for noise, and so is no measure of anything.
    const bool measures = (tiny || !known) && size > default_precision * ordinary;
    resolution.unit = !measures ? ordinary : spread > 0 ? std::min(size, spread) : size;

    const double rounding = rounding_in(results);
    if (results.precision == default_precision) {
        resolution.precision = std::max(default_precision * resolution.unit, rounding * std::max(size, ordinary));
        resolution.precision = std::max(resolution.precision, noise_at_best(problem, runs, resolution, spread));
    } else {
        resolution.precision = std::max(results.precision * (known || size == 0 ? 1 : size), rounding * size);
    }
    if (results.target == default_target)
        resolution.target = std::max(default_target * resolution.unit,
                                     results.precision == default_precision ? resolution.precision : 0);
    resolution.target = std::max(resolution.target, rounding * size);
    return resolution;
}

std::vector<double> errors_of(const Results& results, const Problem& problem, const std::vector<const Run*>& runs,
                              const Resolution& resolution) {
    std::vector<double> errors;
    double least = 0;
    for (const Run* run : runs)
        least = std::min(least, errors.emplace_back(raw_error(problem, *run, resolution.reference)));
    // Where runs beat the best known value, the best of them takes its place.
    const double origin = least < -resolution.precision ? least : 0;
    for (double& error : errors) error = error - origin < resolution.precision ? 0 : error - origin;
    merge_close(errors, [&](std::size_t i) {
        const double size = std::max(std::abs(runs[i]->objective), std::abs(resolution.reference));
        return std::max(rounding_in(results) * size, std::min(resolution.precision, same_height * errors[i]));
    });
    return errors;
}

std::vector<double> violations_of(const Results& results, const std::vector<const Run*>& runs) {
    std::vector<double> violations;
    for (const Run* run : runs)
        violations.push_back(run->status == Status::infeasible && !std::isnan(run->violation) ? run->violation : 0);
    const double share = std::min(results.precision, default_precision);
    merge_close(violations, [&](std::size_t i) { return share * violations[i]; });
    return violations;
}

std::optional<std::uint64_t> evaluations_to_target(const Results& results, const Run& run,
                                                   const Resolution& resolution) {
    const Problem& problem = results.problems[run.problem];
    if (!is_feasible(run) || !problem.best_known) return std::nullopt;
    if (resolution.target == results.target) return run.evaluations_to_target;
    if (raw_error(problem, run, resolution.reference) > resolution.target) return std::nullopt;
    const auto hit = std::ranges::find_if(run.trace, [&](const Improvement& step) {
        return step.violation == 0 && shortfall(problem, step.objective, resolution.reference) <= resolution.target;
    });
    return hit == run.trace.end() ? run.evaluations : hit->evaluation;
}

} // namespace eagleopt::analysis
