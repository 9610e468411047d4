// The problem as a local solver sees it: continuous variables only, and inequalities only.
#pragma once

#include <eagleopt/derivatives.hpp>
#include <eagleopt/limits.hpp>

#include <cmath>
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

// A point off the centre along each axis, and how each function differs there.
struct Probes {
    Point offsets;
    std::vector<double> rises; // a row for each function; not finite where it has no value
    std::vector<Point> moves;  // from the centre, of those that known limits took off their axes; may be empty
};

// Discrete variables keep the values that they have at the start.
class Subproblem {
public:
    enum class View {
        constraints, // the objective and each constraint
        merit        // the host's merit alone
    };

    // Starts from the best starting point. If there is none, or it failed, a few draws from the region look for one.
    explicit Subproblem(Search& search, View view = View::constraints);
    // Evaluates this point of the whole problem, and starts from it.
    Subproblem(Search& search, Point whole);

    const Sample& start() const { return start_; }
    // False if there is no variable to move, or no defined point to move from.
    bool solvable() const { return !axes_.empty() && defines(start_, 0); }
    // Whether the function with this index in Sample::values has a value at the sample.
    bool defines(const Sample& sample, std::size_t function) const {
        if (function > 0) return function < sample.values.size() && std::isfinite(sample.values[function]);
        return view_ == View::merit ? !sample.failed() : sample.has_values();
    }

    std::size_t dimension() const { return axes_.size(); }
    std::size_t constraint_count() const { return edges_.size(); }
    // Whether the function with this index in Sample::values stands for an equality, whose other edge is its neighbour.
    bool is_edge_of_band(std::size_t function) const { return search_.is_equality(edges_[function - 1].constraint); }
    double half_band(std::size_t function) const { return edges_[function - 1].slack; }
    // How many points take no longer than one.
    std::size_t parallel() const { return search_.parallel(); }
    bool noisy() const { return search_.noisy(); }
    Box bounds() const { return {lower_, upper_}; }
    double resolution(std::size_t axis, double at) const { return search_.resolution(axes_[axis], at); }
    // The region's width along each variable.
    const Point& widths() const { return widths_; }

    bool has_limits() const { return view_ == View::constraints && limits_.any(); }
    // Whether the function with this index in Sample::values is a known limit.
    bool is_known(std::size_t function) const { return function > 0 && limits_.known(edges_[function - 1].constraint); }
    bool meets_known_inequalities(ConstRow x) const;
    // A point nearby from which a step of `depth` along any axis breaks none of them; empty if none is found.
    Point retreat(ConstRow x, double depth) const;
    // The sample itself, or that of its stand-in.
    Sample evaluated(const Sample& sample) { return sample.stand_in.empty() ? sample : evaluate(sample.stand_in); }

    // Whether the problem supplies the gradient of the function with this index in Sample::values.
    bool supplies(std::size_t function) const;
    // Writes those gradients to their rows, and leaves the others. False, with nothing written, if one fails there.
    bool read_supplied(const Sample& sample, Row gradients) const;

    // The point of the whole problem that a sample stands for.
    Point whole(ConstRow x) const;

    // Clips the samples and fills in their scores and values, as one batch. Recently seen points cost nothing.
    void evaluate(std::span<Sample> samples);
    Sample evaluate(Point x);
    // Evaluates the centre plus each offset in turn. Cheaper than a Sample for each, which counts in many dimensions.
    void probe(const Sample& centre, Probes& probes);

private:
    struct Edge {
        std::size_t constraint;
        double sign;
        double slack;
    };

    void describe();
    Point free_part(ConstRow whole) const;
    void place(ConstRow x, std::size_t row);
    void read(Sample& sample, std::size_t row) const;
    void account_for_move(Sample& sample, ConstRow evaluated);

    Search& search_;
    View view_ = View::constraints;
    Limits limits_;
    Derivatives derivatives_{search_};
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
