#include <eagleopt/analysis/traces.hpp>

#include <algorithm>
#include <cmath>

namespace eagleopt::analysis {
namespace {

// The error of the best feasible point of one of an outcome's runs at each checkpoint.
std::vector<double> errors_at(const Comparison& comparison, const Run& run, double final_error,
                              const std::vector<std::uint64_t>& counts) {
    const Problem& problem = comparison.results.problems[run.problem];
    const ProblemOutcomes& on = comparison.problems[run.problem];
    std::vector<double> errors;
    errors.reserve(counts.size());
    double error = HUGE_VAL;
    auto next = run.trace.begin();
    for (const std::uint64_t count : counts) {
        for (; next != run.trace.end() && next->evaluation <= count; ++next)
            if (next->violation == 0 && std::isfinite(next->objective))
                error = shortfall(problem, next->objective, on.reference);
        // Under noise a trace holds lucky values, so it is never believed beyond the run's true final error.
        errors.push_back(count >= run.evaluations ? final_error
                                                  : std::max(error < on.precision ? 0 : error, final_error));
    }
    return errors;
}

} // namespace

std::vector<std::uint64_t> checkpoints(std::uint64_t last) {
    std::vector<std::uint64_t> counts;
    for (int step = 0;; ++step) {
        const double count = std::round(std::pow(10.0, step / 20.0));
        if (count >= static_cast<double>(last)) break;
        if (counts.empty() || count > static_cast<double>(counts.back()))
            counts.push_back(static_cast<std::uint64_t>(count));
    }
    counts.push_back(last);
    return counts;
}

const std::vector<double>& error_levels() {
    static const std::vector<double> levels = [] {
        std::vector<double> values;
        for (int step = 10; step >= -40; --step) values.push_back(std::pow(10.0, step / 5.0));
        return values;
    }();
    return levels;
}

std::vector<Improvement> compact_trace(const std::vector<Improvement>& trace, const Problem& problem) {
    if (trace.empty()) return {};
    const std::vector<std::uint64_t> counts = checkpoints(trace.back().evaluation);
    const std::vector<double>& levels = error_levels();
    std::vector<Improvement> kept;
    std::size_t level = 0;
    for (std::size_t i = 0; i < trace.size(); ++i) {
        const Improvement& entry = trace[i];
        bool keep = i == 0 || i + 1 == trace.size();
        if (!keep) {
            const bool first_feasible = entry.violation == 0 && trace[i - 1].violation != 0;
            const auto checkpoint = std::lower_bound(counts.begin(), counts.end(), entry.evaluation);
            keep = first_feasible || checkpoint == counts.end() || trace[i + 1].evaluation > *checkpoint;
        }
        if (problem.best_known && entry.violation == 0) {
            const double error = shortfall(problem, entry.objective, *problem.best_known);
            for (; level < levels.size() && error <= levels[level]; ++level) keep = true;
        }
        if (keep) kept.push_back(entry);
    }
    kept.shrink_to_fit();
    return kept;
}

Convergence convergence(const Comparison& comparison, std::size_t problem, std::size_t pipeline,
                        const std::vector<std::uint64_t>& counts) {
    const Outcome& outcome = comparison.outcome(problem, pipeline);
    std::vector<std::vector<double>> by_count(counts.size(), std::vector<double>(outcome.runs.size()));
    for (std::size_t run = 0; run < outcome.runs.size(); ++run) {
        const std::vector<double> errors = errors_at(comparison, *outcome.runs[run], outcome.errors[run], counts);
        for (std::size_t i = 0; i < counts.size(); ++i) by_count[i][run] = errors[i];
    }
    Convergence curves;
    for (std::vector<double>& errors : by_count) {
        std::sort(errors.data(), errors.data() + errors.size());
        curves.lower.push_back(quantile(errors, 0.25));
        curves.median.push_back(quantile(errors, 0.5));
        curves.upper.push_back(quantile(errors, 0.75));
    }
    return curves;
}

std::vector<double> runtime_distribution(const Comparison& comparison, const std::vector<std::size_t>& problems,
                                         std::size_t pipeline, const std::vector<std::uint64_t>& counts) {
    const std::vector<double>& levels = error_levels();
    std::vector<double> shares(counts.size());
    for (const std::size_t problem : problems) {
        const double unit = comparison.problems[problem].unit;
        const Outcome& outcome = comparison.outcome(problem, pipeline);
        const auto targets = static_cast<double>(levels.size() * outcome.runs.size() * problems.size());
        for (std::size_t run = 0; run < outcome.runs.size(); ++run) {
            const std::vector<double> errors = errors_at(comparison, *outcome.runs[run], outcome.errors[run], counts);
            std::size_t reached = 0;
            for (std::size_t i = 0; i < counts.size(); ++i) {
                while (reached < levels.size() && errors[i] <= unit * levels[reached]) ++reached;
                shares[i] += static_cast<double>(reached) / targets;
            }
        }
    }
    return shares;
}

std::vector<Contribution> contributions(const std::vector<const Run*>& runs) {
    std::vector<Contribution> stages;
    // A run lists only the stages that suit its problem, so they are matched by name, and namesakes in their order.
    const auto places_in = [&](const Run& run) {
        std::vector<std::size_t> places;
        for (const StageEffort& stage : run.stages) {
            std::size_t place = 0;
            while (place < stages.size() && (stages[place].name != stage.name || stages[place].role != stage.role ||
                                             std::ranges::count(places, place) > 0))
                ++place;
            if (place == stages.size()) stages.push_back({stage.name, stage.role});
            places.push_back(place);
        }
        return places;
    };

    const auto average = [&](auto StageEffort::*amount, double Contribution::*share) {
        double counted = 0;
        for (const Run* run : runs) {
            const std::vector<std::size_t> places = places_in(*run);
            double total = 0;
            for (const StageEffort& stage : run->stages) total += static_cast<double>(stage.*amount);
            if (total <= 0 || !std::isfinite(total)) continue;
            ++counted;
            for (std::size_t i = 0; i < run->stages.size(); ++i)
                stages[places[i]].*share += static_cast<double>(run->stages[i].*amount) / total;
        }
        for (Contribution& stage : stages) stage.*share /= std::max(1.0, counted);
    };
    average(&StageEffort::evaluations, &Contribution::evaluations);
    average(&StageEffort::improvements, &Contribution::improvements);
    average(&StageEffort::gain, &Contribution::gain);
    std::erase_if(stages, [](const Contribution& stage) { return stage.evaluations == 0; });
    return stages;
}

} // namespace eagleopt::analysis
