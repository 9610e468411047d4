// The trust region of a run: its centre and radius, as the archive's points move them, whoever asked for those.
#pragma once

#include "domain.hpp"

#include <eagleopt/archive.hpp>

#include <optional>

namespace eagleopt::surrogate {

class Descent {
public:
    // The first two must outlive it.
    Descent(const Domain& domain, const Archive& archive, std::size_t parallel);

    void set_equality_tolerance(double tolerance) { tolerance_ = tolerance; }
    // Takes in the archive's points from `first` on.
    void observe(std::size_t first);

    // Whether any point within the cube has a value. What follows needs that.
    bool begun() const { return best_.has_value(); }
    // Indices in the archive.
    std::size_t best() const { return *best_; }
    std::size_t centre() const { return centre_; }
    double radius() const { return radius_; }
    // Feasible, or nearer to its equalities than a step of this radius can be expected to land.
    bool acceptable(std::size_t point) const { return violation(point) == 0; }
    double violation(std::size_t point) const;
    // A gain in the objective that is not worth a step.
    double negligible_gain() const;

    void shrink();
    // It has reached a minimum, or one that was known.
    bool settled() const { return settled_; }
    // Begins anew at `start` if that is a point which has not been a centre, or else in the best valley left.
    void restart(ConstRow start);

private:
    void measure();
    bool better(std::size_t a, std::size_t b) const;
    bool usable(std::size_t point) const;
    double stride(std::size_t from, std::size_t to) const;
    void take(std::size_t point);
    void move_to(std::size_t point);

    const Domain& domain_;
    const Archive& archive_;
    double patience_;
    double tolerance_ = 0;
    std::size_t measured_ = 0; // the points that the next two come from
    double typical_ = 0;       // objective
    Point sizes_;              // of the constraints

    std::optional<std::size_t> best_;
    std::size_t centre_ = 0;
    double radius_;
    double failures_ = 0;
    bool settled_ = false;
    std::vector<bool> visited_; // has been a centre
    std::vector<std::size_t> minima_;
};

} // namespace eagleopt::surrogate
