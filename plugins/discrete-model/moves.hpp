// Random changes of the discrete variables that keep the additive constraints. A small change is followed by others
// that mend what it broke, which gives a swap in a knapsack, and a cycle in an assignment or a transport plan.
#pragma once

#include "model.hpp"

namespace eagleopt::discrete {

struct Change {
    std::size_t axis;
    double from;
    double to;
};
using Move = std::vector<Change>;

class Moves {
public:
    // `short_steps` are changes of many variables that are known to be worth trying.
    Moves(const Grid& grid, const Model& model, const std::vector<Point>& short_steps, Point start);

    // Empty if this draw led nowhere. It breaks no constraint by more than the present point does.
    const Move& draw();
    // The latest draw becomes the present point.
    void accept();

private:
    struct Entry {
        std::size_t axis;
        std::size_t row;
        Term term;
    };
    // A constraint on the discrete variables, given that the continuous ones help all that they can.
    struct Constraint {
        Interval allowed{};
        double unit = 0;
        double rounding = 0;
        double present = 0; // the sum of its terms
        double drawn = 0;   // the same after the move
        std::vector<const Entry*> entries{};

        // Of a sum, the part that lies further outside than the present one.
        double excess(double sum) const {
            return std::max(0.0, allowed.distance(sum) - allowed.distance(present) - rounding) / unit;
        }
    };

    void begin();
    bool step(std::size_t axis, double length);
    void step_any(double length);
    void exchange(std::size_t axis);
    void follow(const Point& direction, double times);
    bool mend(Constraint& row);
    double remedy(const Constraint& row, const Entry& entry);
    double harm(std::size_t axis, double to) const;
    void change(std::size_t axis, double to);
    bool moved(std::size_t axis) const;
    std::size_t any_axis() { return grid_.movable()[random_.index(grid_.movable().size())]; }

    const Grid& grid_;
    Random& random_;
    const std::vector<Point>& short_steps_;
    std::vector<Constraint> rows_;
    std::vector<std::vector<Entry>> columns_; // by variable
    Point z_;                                 // the present point
    Move move_;
    std::vector<std::size_t> touched_; // rows, in the order in which the move changed them
};

} // namespace eagleopt::discrete
