// On a noisy problem: the latest points of one stage, and the centre of the population that they come from. That
// centre averages the noise of all their values, so it tends to be better than any one of them.
#pragma once

#include "ranking.hpp"
#include "space.hpp"

#include <optional>

namespace eagleopt::engine {

class Trail {
public:
    struct Centre {
        Point unit;
        // A confidence interval of the median score of its population.
        Score at_best;
        Score at_worst;
    };

    explicit Trail(const Space& space);

    void add(ConstRow unit, const Score& score);
    // Brings `centre` up to date, as `add` does now and then.
    void review();
    // That of the latest converged population, unless an earlier one was surely better.
    const std::optional<Centre>& centre() const { return centre_; }

private:
    // The newest point has age 0.
    std::size_t row_of(std::size_t age) const { return (added_ - 1 - age) % capacity_; }
    const Score& score_at(std::size_t age) const { return points_.score(row_of(age)); }

    std::size_t steady_span();
    void list_newest(std::size_t count);
    const Score& quantile(double share);
    std::optional<Point> centre_of(std::span<const std::size_t> rows) const;

    const Space& space_;
    std::size_t capacity_;
    Population points_; // a ring
    std::size_t added_ = 0;
    std::size_t next_review_;
    std::vector<std::size_t> rows_;
    std::optional<Centre> centre_;
};

} // namespace eagleopt::engine
