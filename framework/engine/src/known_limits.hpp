// Judges designs by the constraints that are known without an evaluation, and keeps account of those that it rejects.
#pragma once

#include "ranking.hpp"

#include <eagleopt/engine/result.hpp>

namespace eagleopt::engine {

class KnownLimits {
public:
    explicit KnownLimits(problem::Problem& problem);

    bool active() const { return !indices_.empty(); }
    const problem::Description& problem() const { return problem_.description(); }
    // The indices of the known constraints.
    const std::vector<std::size_t>& indices() const { return indices_; }
    bool has_equalities() const { return has_equalities_; }

    // A value for each constraint: NaN unless it is known.
    Point values_at(ConstRow x);
    // One for each constraint; 0 unless it is a known equality.
    Point tolerances_at(ConstRow x, const Point& values);
    // The sum of the excesses, with this share of each tolerance. Infinite where a limit is undefined.
    double violation(ConstRow x, const Point& values, double share = 1);
    bool admits(ConstRow x, double share = 1) { return violation(x, values_at(x), share) == 0; }
    // How often the limits have been computed.
    std::uint64_t checks() const { return checks_; }

    // Counts a design that breaks a limit, and gives its constraints and its score. Nothing for any other.
    std::optional<Score> reject(ConstRow x, Row constraints);
    // Takes note of a design that was not proposed, but may be the nearest to meeting the limits.
    void come_near(const Point& x) { keep_if_nearest(x, violation(x, values_at(x))); }
    // Where nothing was evaluated, the design that came nearest stands in for the answer.
    void report(Result& result);

private:
    void keep_if_nearest(ConstRow x, double violation);

    problem::Problem& problem_;
    std::vector<std::size_t> indices_;
    bool has_equalities_ = false;
    std::uint64_t checks_ = 0;
    std::uint64_t rejected_ = 0;
    Point nearest_; // of the designs that break a limit
    double least_violation_ = 0;
};

} // namespace eagleopt::engine
