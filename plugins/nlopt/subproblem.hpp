// The problem as a local solver sees it: continuous variables only, and inequalities only.
#pragma once

#include <eagleopt/limits.hpp>

#include <map>

namespace eagleopt::local {

struct Sample {
    Point x;
    Score score = worst_score;
    // The objective, then the inequalities. An equality gives two, one for each edge of its tolerance band.
    std::vector<double> values{};
    // Where `x` breaks a known limit, the point nearby that was evaluated instead. All values but the limits' are its.
    Point stand_in{};

    bool failed() const { return score.failed != 0; }
    bool has_values() const { return !failed() && !rejected(score); }
    bool feasible() const { return score.violation == 0; }
    // Feasibility first, whatever the host's ranking is: these solvers handle the constraints themselves.
    bool beats(const Sample& other) const {
        if (rejected(score) != rejected(other.score) && !failed() && !other.failed()) return rejected(other.score);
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
    bool solvable() const { return !axes_.empty() && start_.has_values(); }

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

    bool has_limits() const { return limits_.any(); }
    // Whether the function with this index in Sample::values is a known limit.
    bool is_known(std::size_t function) const { return function > 0 && limits_.known(edges_[function - 1].constraint); }
    bool meets_known_inequalities(ConstRow x) const;
    // A point nearby from which a step of `depth` along any axis breaks none of them; empty if none is found.
    Point retreat(ConstRow x, double depth) const;
    // The sample itself, or that of its stand-in.
    Sample evaluated(const Sample& sample) { return sample.stand_in.empty() ? sample : evaluate(sample.stand_in); }

    // The point of the whole problem that a sample stands for.
    Point whole(ConstRow x) const;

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
    Point free_part(ConstRow whole) const;
    void read(Sample& sample, std::size_t row) const;
    void account_for_move(Sample& sample, ConstRow evaluated);

    Search& search_;
    Limits limits_;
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
