// The gradients of a subproblem's functions: those that it supplies, and else finite differences with a step for each
// axis.
#pragma once

#include "roughness.hpp"
#include "subproblem.hpp"
#include "vectors.hpp"

namespace eagleopt::local {

class Gradient {
public:
    // It may be given what an earlier search learnt of the functions' roughness.
    Gradient(Subproblem& problem, double step, Roughness roughness = {});

    // Forward differences, unless only central ones will do. No probe leaves the bounds.
    void take(const Sample& centre);
    // Turns the forward differences just taken into central ones.
    void complete();
    // Whether `complete` has nothing to add.
    bool is_complete() const { return complete_; }
    // The evaluations that `take` needs, and at least 1.
    std::size_t cost() const { return exact_ ? 1 : size_; }
    // Appends the points that `take` would ask for at `centre`, if there are no more than `room`.
    void foresee(const Point& centre, std::size_t room, std::vector<Sample>& batch) const;

    // Of the function with this index in Sample::values.
    ConstRow of(std::size_t function) const { return ConstRow(slopes_).subspan(function * size_, size_); }
    // 1 or -1 if, just above or below the centre on this axis, the objective fails or jumps up; else 0.
    int wall(std::size_t axis) const { return walls_[axis]; }
    // How far off the objective's slope along `direction` may be, where no curvature is above `steepest_bend`.
    double error_along(ConstRow direction, double steepest_bend) const;
    // A function's standard deviation; 0 unless it is too rough for the usual differences.
    double noise(std::size_t function) const { return roughness_.noise(function); }
    const Roughness& roughness() const { return roughness_; }

    // For a search that gets no further: changes to another kind of step, and returns false if none is worth a try.
    // Only one that `leads` the run is worth trying them all.
    bool try_other_steps(bool leads);
    void note_progress() { failures_ = 0; }

private:
    bool cornered(const Point& x) const;
    Sample foothold(const Sample& centre);
    double step(std::size_t axis) const;
    double visible_step(const Point& x, std::size_t axis) const;
    bool has_room(const Point& x, std::size_t axis, double step) const;
    double offset(const Point& x, std::size_t axis, bool second) const;
    void probe(bool second);
    Site site();
    void examine();
    bool take_forward();
    void fit_parabola(std::size_t function, std::size_t axis);
    void adapt_step(std::size_t axis);
    void straighten();
    void finish();

    Subproblem& problem_;
    std::size_t size_;
    std::size_t functions_;
    std::size_t supplied_ = 0; // how many of the functions come with gradients
    bool exact_ = false;       // the last gradient took no differences
    Point steps_;
    std::size_t rescaling_ = 0;
    std::size_t failures_ = 0; // changes of step in a row without progress
    Roughness roughness_;      // sets the steps instead, once it is found
    Sample centre_;
    Probes first_;
    Probes second_;
    bool complete_ = false;
    std::vector<int> walls_;
    Point roundings_;                // the error of each function's values
    std::vector<double> slopes_;     // a row for each function
    std::vector<double> curvatures_; // likewise, at the last central difference; 0 where unknown
};

} // namespace eagleopt::local
