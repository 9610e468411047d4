// Notices when all that matters about a variable happens in a sliver of its range next to 0, and gives that sliver
// room.
#pragma once

#include "evaluator.hpp"

namespace eagleopt::engine {

// It goes by shares of ranges and ratios of values alone, so units play no part. Its probes are ordinary evaluations.
//
// 1. Now and then, it looks for variables that the answer has next to 0.
// 2. Three probes tell whether a tiny move of those changes the values markedly. It does not at an ordinary bound.
// 3. If it does, or the answer is far beyond a typical size, a ladder of points runs down the decades toward 0.
// 4. A variable's typical size is then the distance from 0 at which it begins to matter.
class Magnifier {
public:
    Magnifier(RunState& run, bool wanted);

    bool due() const { return run_.budget.spent() >= next_review_; }
    // A typical size for each axis, with 0 for the variable's own, if the space should change.
    std::optional<Point> review();

private:
    using Axes = std::vector<std::size_t>;

    // Sizes that are taken back unless they lead to a gain.
    struct Trial {
        Point earlier_sizes;
        Score earlier_score;
        std::uint64_t deadline;
    };

    // The best point in sight, from which the probes set out.
    struct Focus {
        Point x;
        Point values; // the objective, then the constraints
        Score score = worst_score;
    };

    void find_focus();
    bool finds_hidden_scale();
    bool is_touchy(const Axes& crowded);
    void climb_down(const Axes& axes);
    std::optional<double> measure(std::size_t axis);
    bool measure_all();

    const config::Ruler& ruler(std::size_t axis) const { return run_.space.ruler(axis); }
    double distance(ConstRow x, std::size_t axis) const;
    double room(ConstRow x, std::size_t axis) const;
    void place(Point& x, std::size_t axis, double signed_distance) const;
    Point values_at(const Point& x);

    RunState& run_;
    Evaluator evaluator_;
    Axes axes_; // those that may be magnified
    Point sizes_;
    Focus focus_;
    std::uint64_t next_review_ = UINT64_MAX;
    std::optional<Score> reviewed_; // the focus's, when it was last looked at
    std::optional<Trial> trial_;
};

} // namespace eagleopt::engine
