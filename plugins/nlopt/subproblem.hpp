// The problem as a local solver sees it: continuous variables only, and inequalities only.
#pragma once

#include <eagleopt/search.hpp>

#include <map>

namespace eagleopt::local {

struct Sample {
    Point x;
    Score score = worst_score;
    // The objective, then the inequalities. An equality gives two, one for each edge of its tolerance band.
    std::vector<double> values{};

    bool failed() const { return score.failed != 0; }
    bool feasible() const { return score.violation == 0; }
    // Feasibility first, whatever the host's ranking is: these solvers handle the constraints themselves.
    bool beats(const Sample& other) const {
        return feasible() && other.feasible() ? score.objective < other.score.objective
                                              : score.violation < other.score.violation;
    }
};

// Discrete variables keep the values that they have at the start.
class Subproblem {
public:
    // Starts from the best starting point. If there is none, or it failed, a few draws from the region look for one.
    explicit Subproblem(Search& search);
    // Evaluates this point of the whole problem, and starts from it.
    Subproblem(Search& search, Point whole);

    const Sample& start() const { return start_; }
    // False if there is no variable to move, or no defined point to move from.
    bool solvable() const { return !axes_.empty() && !start_.failed(); }

    std::size_t dimension() const { return axes_.size(); }
    std::size_t constraint_count() const { return edges_.size(); }
    // Whether the function with this index in Sample::values stands for an equality.
    bool is_edge_of_band(std::size_t function) const { return half_band(function) > 0; }
    double half_band(std::size_t function) const { return edges_[function - 1].slack; }
    // How many points take no longer than one.
    std::size_t parallel() const { return search_.parallel(); }
    Box bounds() const { return {lower_, upper_}; }
    double resolution(std::size_t axis, double at) const { return search_.resolution(axes_[axis], at); }
    // The region's width along each variable.
    const Point& widths() const { return widths_; }

    // The point of the whole problem that a sample stands for.
    Point whole(const Sample& sample) const;

    // Clips the samples and fills in their scores and values, as one batch. Recently seen points cost nothing.
    void evaluate(std::span<Sample> samples);
    Sample evaluate(Point x);

private:
    struct Edge {
        std::size_t constraint;
        double sign;
        double slack;
    };

    void describe();
    Point free_part() const;
    void read(Sample& sample, std::size_t row) const;

    Search& search_;
    std::vector<std::size_t> axes_;
    std::vector<Edge> edges_;
    Point lower_, upper_, widths_;
    Point whole_; // holds the values of the variables that stay fixed
    Sample start_;
    Population batch_;
    std::vector<double> constraints_;
    std::map<Point, Sample> known_;
};

} // namespace eagleopt::local
