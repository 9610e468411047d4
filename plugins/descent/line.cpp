#include "line.hpp"

#include <optional>

namespace eagleopt::local {
namespace {

constexpr std::size_t max_trials = 20;
constexpr int max_refinements = 6; // trials from the first that gains
constexpr double longest_stretch = 10;
// What spare workers try beside the full step, likeliest first.
constexpr std::array other_lengths{0.4, 2.5, 0.1, 6.0, 0.02};
// Of the best gain on a line, the share that the full step needs.
constexpr double sufficient_share = 0.7;

struct Trial {
    double length;
    double rise; // of the merit, from the origin
};

struct Parabola {
    double lowest_at; // infinity if it has no minimum
    double bend;
};

// Through the origin with the given slope, and one trial.
Parabola fit(double slope, const Trial& trial) {
    const double bend = (trial.rise / trial.length - slope) / trial.length;
    return {bend > 0 ? -slope / (2 * bend) : INFINITY, bend};
}

Parabola fit(const Trial& a, const Trial& b, const Trial& c) {
    const double left = (b.rise - a.rise) / (b.length - a.length);
    const double bend = ((c.rise - b.rise) / (c.length - b.length) - left) / (c.length - a.length);
    return {bend > 0 ? (a.length + b.length - left / bend) / 2 : INFINITY, bend};
}

// The next length to try. Nothing once that would add less than `worthwhile` times the gain so far.
std::optional<double> propose(const std::vector<Trial>& trials, double slope, double worthwhile) {
    const auto best = std::ranges::min_element(trials, {}, &Trial::rise);
    if (best == trials.begin()) {
        return std::clamp(fit(slope, best[1]).lowest_at, (std::isfinite(best[1].rise) ? 0.01 : 0.2) * best[1].length,
                          0.5 * best[1].length);
    }
    const bool last = best + 1 == trials.end();
    // Beside a wall or a failure, a parabola through the neighbours says little.
    const bool by_slope = best == trials.begin() + 1 && (last || !(best[1].rise < -10 * best->rise));
    const bool from_left = last || (!by_slope && !std::isfinite(best[1].rise));
    const Parabola parabola = by_slope    ? fit(slope, *best)
                              : from_left ? fit(best[-2], best[-1], *best)
                                          : fit(best[-1], *best, best[1]);
    const double farthest = last ? longest_stretch * best->length
                                 : std::min(longest_stretch * best->length, (best->length + best[1].length) / 2);
    const double length = std::clamp(parabola.lowest_at, (best[-1].length + best->length) / 2, farthest);
    const double gain = parabola.bend * std::pow(parabola.lowest_at - best->length, 2);
    if (!(length > 0) || length == best->length || (parabola.bend > 0 && gain < worthwhile * -best->rise))
        return std::nullopt;
    return length;
}

class Line {
public:
    Line(Path& path, const Sample& origin) : best(origin), path_(path), origin_(origin) {}

    double rise(const Sample& sample) const { return path_.merit(sample) - path_.merit(origin_); }

    void add(double length, const Sample& trial) {
        trials.insert(std::ranges::upper_bound(trials, length, {}, &Trial::length), {length, rise(trial)});
        if (path_.merit(trial) < path_.merit(best)) best = trial;
    }

    // Fills the workers with the full step, the probes of its gradient, which the host remembers, and other lengths.
    // Returns whether the full step will do, which saves the round that another point's gradient would take.
    bool try_side_by_side(Subproblem& problem, const Gradient& gradient, const Point& full) {
        std::vector<Sample> batch{{full}};
        if (!problem.noisy()) gradient.foresee(full, problem.parallel() - 1, batch);
        const std::size_t first = batch.size();
        Point lengths;
        for (const double length : other_lengths) {
            if (batch.size() == problem.parallel()) break;
            Point x = path_.at(length);
            if (x.empty() || std::ranges::find(batch, x, &Sample::x) != batch.end()) continue;
            batch.push_back({std::move(x)});
            lengths.push_back(length);
        }
        problem.evaluate(batch);
        // Mending takes rounds of its own, and loses the probes.
        const bool gains = rise(problem.evaluated(batch[0])) < 0;
        path_.review(batch[0], 1, !(gains && first > 1));
        add(1, batch[0]);
        for (std::size_t i = first; i < batch.size(); ++i) {
            path_.review(batch[i], lengths[i - first], false);
            add(lengths[i - first], batch[i]);
        }
        const bool will_do = first > 1 && rise(batch[0]) < sufficient_share * rise(best);
        if (will_do) best = batch[0];
        return will_do;
    }

    std::vector<Trial> trials{{0, 0}};
    Sample best;

private:
    Path& path_;
    const Sample& origin_;
};

} // namespace

Sample search_line(Subproblem& problem, const Gradient& gradient, Path& path, const Sample& origin, double slope,
                   double least_gain) {
    // The dearer a gradient is, in rounds of the workers, the more a close search pays.
    const double worthwhile =
        1.5 / std::ceil(static_cast<double>(gradient.cost()) / static_cast<double>(problem.parallel()));
    Line line(path, origin);
    int refinements = 0;
    for (std::optional<double> length = 1; length && line.trials.size() <= max_trials && refinements < max_refinements;
         length = propose(line.trials, slope, worthwhile)) {
        Point x = path.at(*length);
        if (x.empty() || x == line.best.x || -slope * *length < least_gain) break;
        if (problem.parallel() > 1 && line.trials.size() == 1) {
            if (line.try_side_by_side(problem, gradient, x)) break;
        } else {
            Sample trial = problem.evaluate(std::move(x));
            path.review(trial, *length, true);
            line.add(*length, trial);
        }
        if (line.best.x != origin.x) ++refinements;
    }
    return line.best;
}

} // namespace eagleopt::local
