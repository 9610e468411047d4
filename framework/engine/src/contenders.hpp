// On a noisy problem: the points that may be the best, and which of them to sample again.
#pragma once

#include "outliers.hpp"
#include "standings.hpp"

namespace eagleopt::engine {

// A running mean and variance (Welford).
struct Tally {
    std::uint64_t count = 0;
    double mean = 0;
    double squares = 0;

    void add(double value) {
        const double offset = value - mean;
        if (++count == 1 || std::isinf(value)) {
            mean = value;
        } else if (std::isfinite(mean)) {
            mean += offset / static_cast<double>(count);
            squares += offset * (value - mean);
        }
    }
    // 0 for fewer than two values.
    double standard_error() const {
        return count < 2 ? 0 : std::sqrt(squares / static_cast<double>(count - 1) / static_cast<double>(count));
    }
};

struct Contender {
    Point unit;
    Point x;
    std::uint64_t id = 0;
    std::size_t stage = 0;
    std::size_t lane = 0;
    std::uint64_t attempts = 0; // failed samples too
    Tally objective{};          // with the user's sign
    SortedSamples objectives{};
    std::vector<Tally> constraints{};
    Score score = worst_score; // of the estimates, with a margin on noisy inequalities
};

class Contenders {
public:
    Contenders(const problem::Description& problem, const Ranking& ranking) : problem_(problem), ranking_(ranking) {}

    const std::vector<Contender>& all() const { return all_; }
    // The one that is most surely good. There must be one.
    std::size_t leader() const;

    // Takes in a point's first sample, if it looks better than the weakest contender.
    void offer(const Sighting& sighting, const Score& score, std::uint64_t id);
    void add_sample(std::size_t index, double objective, ConstRow constraints);
    // Takes in a point that has no samples, in place of the weakest contender if need be. Returns its index.
    std::size_t admit(const Contender& newcomer);
    // Once the samples have shown outliers, objectives are estimated by midmeans, not by means.
    void look_for_outliers();
    // Scores them all anew, once the tolerances have changed.
    void rescore();

    // `count` contenders to sample next, with repeats: those that could most plausibly be the best.
    void choose(std::size_t count, std::vector<std::size_t>& indices) const;
    // Drops the weaker half.
    void halve();
    // Leaves only these two, without their samples.
    void begin_duel(const Contender& favourite, const Contender& rival);
    // Leaves only the favourite, unless the samples speak against it.
    void end_duel();
    // Adds an entry for this contender's point that has no samples, and returns its index.
    std::size_t add_fresh(const Contender& original);
    // Lets that entry take the place of all others, if it has a mean. A new point that proves infeasible displaces no
    // feasible one.
    void keep_fresh();

private:
    Contender unsampled(const Contender& original) const;
    Scatter scatter() const;
    void rescore(Contender& contender);
    void find_weakest();
    double pooled_deviation() const;
    Score bound(const Contender& contender, double deviations, std::uint64_t samples) const;

    const problem::Description& problem_;
    const Ranking& ranking_;
    std::vector<Contender> all_;
    std::size_t weakest_ = 0;
    std::optional<double> robust_deviation_; // once there are outliers
    Point means_;
};

} // namespace eagleopt::engine
