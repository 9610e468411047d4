#include "line.hpp"

#include <eagleopt/boundary.hpp>

#include <array>
#include <cmath>
#include <optional>

namespace lbfgs {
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
    Line(Search& search, const Candidate& origin, const Point& direction)
        : best(origin), search_(search), origin_(origin), direction_(direction) {}

    Point at(double length) const {
        Point x = origin_.x;
        for (std::size_t j = 0; j < x.size(); ++j) x[j] += length * direction_[j];
        clip(x, search_.bounds());
        return x;
    }

    double rise(const Score& score) const { return search_.merit(score) - search_.merit(origin_.score); }

    void add(double length, const Candidate& trial) {
        trials.insert(std::ranges::upper_bound(trials, length, {}, &Trial::length), {length, rise(trial.score)});
        if (search_.better(trial, best)) best = trial;
    }

    // Fills the workers with the full step, the probes of its gradient, which the host remembers, and other lengths.
    // Returns whether the full step will do, which saves the round that another point's gradient would take.
    bool try_side_by_side(const Gradient& gradient) {
        Population batch(1, direction_.size());
        batch.set(0, at(1), worst_score);
        if (!search_.noisy()) gradient.foresee(at(1), search_.parallel() - 1, batch);
        const std::size_t first = batch.size();
        batch.resize(std::min(search_.parallel(), first + other_lengths.size()));
        for (std::size_t i = first; i < batch.size(); ++i) batch.set(i, at(other_lengths[i - first]), worst_score);
        search_.evaluate(batch);
        add(1, batch.candidate(0));
        for (std::size_t i = first; i < batch.size(); ++i) add(other_lengths[i - first], batch.candidate(i));
        const bool will_do = first > 1 && rise(batch.score(0)) < sufficient_share * rise(best.score);
        if (will_do) best = batch.candidate(0);
        return will_do;
    }

    std::vector<Trial> trials{{0, 0}};
    Candidate best;

private:
    Search& search_;
    const Candidate& origin_;
    const Point& direction_;
};

} // namespace

Candidate search_line(Search& search, const Candidate& origin, const Point& direction, double slope,
                      const Gradient& gradient) {
    // The dearer a gradient is, in rounds of the workers, the more a close search pays.
    const double worthwhile =
        1.5 / std::ceil(static_cast<double>(search.dimension()) / static_cast<double>(search.parallel()));
    Line line(search, origin, direction);
    int refinements = 0;
    for (std::optional<double> length = 1; length && line.trials.size() <= max_trials && refinements < max_refinements;
         length = propose(line.trials, slope, worthwhile)) {
        Candidate trial{line.at(*length)};
        if (trial.x == line.best.x ||
            -slope * *length < 1e-16 * std::abs(search.merit(origin.score)) + gradient.noise())
            break;
        if (search.parallel() > 1 && line.trials.size() == 1) {
            if (line.try_side_by_side(gradient)) break;
        } else {
            search.evaluate(trial);
            line.add(*length, trial);
        }
        if (line.best.x != origin.x) ++refinements;
    }
    return line.best;
}

} // namespace lbfgs
