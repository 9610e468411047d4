// Moves a point of the unit cube to one nearby that meets the known limits. It costs no evaluation.
#pragma once

#include "known_limits.hpp"
#include "space.hpp"

namespace eagleopt::engine {

class Projection {
public:
    Projection(KnownLimits& limits, Space& space, const Box& bounds)
        : limits_(limits), space_(space), bounds_(bounds) {}

    // These return whether the point meets the limits now, and leave it alone if not.
    // Moves continuous variables only, to where a step of `depth` along any axis breaks no inequality.
    bool slide(Row unit, double depth = 0);
    // Moves discrete ones too, if it must.
    bool repair(Row unit);

    // The design at a point, as it would be evaluated.
    Point design(Point unit);
    // Whether it misses a known equality by enough to be worth moving.
    bool misses_equality(ConstRow x);

private:
    // The known limits near a point: for each of them, its slope along each axis that may move.
    using Slopes = std::vector<Point>;

    double closeness() const;
    bool is_equality(std::size_t limit) const;
    Point limits_at(const Point& unit);
    Slopes slopes_at(const Point& unit, const Point& values, const std::vector<std::size_t>& axes);
    bool solve(Point& unit, const std::vector<std::size_t>& axes, const Point& clearances);
    bool advance(Point& unit, Point& values, const std::vector<std::size_t>& axes, const Point& clearances,
                 double inset);
    bool slide_point(Point& unit, double depth);
    void round_in_turn(Point& unit, std::vector<std::size_t> axes, Point clearances);
    void snap(Point& unit, std::size_t axis);
    bool step_levels(Point& unit);

    KnownLimits& limits_;
    Space& space_;
    Box bounds_;
};

} // namespace eagleopt::engine
