// The problem in this plugin's coordinates: a discrete variable is its level, and a continuous one its share of the
// range.
#pragma once

#include <eagleopt/limits.hpp>

#include <cmath>

namespace eagleopt::discrete {

// The objective, then the constraints.
using Values = std::vector<double>;

inline constexpr double infinity = std::numeric_limits<double>::infinity();

inline double signed_square(double value) { return value * std::abs(value); }

struct Axis {
    double lower;
    double upper;
    double levels; // of the whole variable; 0 if continuous
    bool labelled;

    bool discrete() const { return levels > 0; }
    double width() const { return upper - lower; }
    // Whether a function's value at each level is worth learning. Catalogues and labels need that.
    bool tabulable() const { return discrete() && width() < (labelled ? 256 : 64); }
    double nearest(double z) const { return std::clamp(discrete() ? std::round(z) : z, lower, upper); }
    double draw(Random& random) const {
        return discrete() ? lower + std::floor(random.uniform() * (width() + 1)) : random.uniform(lower, upper);
    }
    double to_unit(double z) const { return discrete() ? (z + 0.5) / levels : z; }
    double from_unit(double x) const { return discrete() ? std::min(levels - 1, std::floor(x * levels)) : x; }
    bool operator==(const Axis&) const = default;
};

struct Outcome {
    Point z;
    Values values{};
    double violation = infinity; // stays so if the point has no values

    bool failed() const { return violation == infinity; }
    bool feasible() const { return violation == 0; }
    double objective() const { return feasible() ? values[0] : infinity; }
    bool beats(const Outcome& other) const {
        return feasible() && other.feasible() ? values[0] < other.values[0] : violation < other.violation;
    }
};

class Grid {
public:
    explicit Grid(Search& search);

    Search& search() const { return search_; }
    const std::vector<Axis>& axes() const { return axes_; }
    const Axis& operator[](std::size_t axis) const { return axes_[axis]; }
    std::size_t size() const { return axes_.size(); }
    // The discrete variables that have room to move.
    const std::vector<std::size_t>& movable() const { return movable_; }
    bool has_continuous() const { return has_continuous_; }

    bool same_levels(ConstRow a, ConstRow b) const {
        return std::ranges::all_of(movable_, [&](std::size_t j) { return a[j] == b[j]; });
    }

    // A norm, such as an RMS error or a standard deviation, has a quadratic square. From now on, the objective is
    // squared, with its sign kept.
    void square_objective() { squared_ = true; }
    bool squared() const { return squared_; }
    double from_host(double objective) const { return squared_ ? signed_square(objective) : objective; }
    double to_host(double value) const { return squared_ ? std::copysign(std::sqrt(std::abs(value)), value) : value; }

    Point to_unit(ConstRow z) const;
    Point from_unit(ConstRow x) const;

    Outcome evaluate(ConstRow z) const;
    // The values at exactly these points, as one batch. One that breaks a known limit is not evaluated, and has NaN
    // for all but the limits.
    std::vector<Values> probe(const std::vector<Point>& points) const;

private:
    Search& search_;
    Limits limits_;
    std::vector<Axis> axes_;
    std::vector<std::size_t> movable_;
    bool has_continuous_ = false;
    bool squared_ = false;
};

} // namespace eagleopt::discrete
