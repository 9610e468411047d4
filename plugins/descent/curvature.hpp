// A positive definite stand-in for the Lagrangian's Hessian: damped BFGS updates of a multiple of the identity.
#pragma once

#include "vectors.hpp"

#include <deque>
#include <vector>

namespace eagleopt::local {

class Curvature {
public:
    // The matrix is base() times the identity, plus `gain` times its transpose, less `loss` times its, for each term.
    struct Term {
        Point gain;
        Point loss;
    };

    explicit Curvature(std::size_t capacity) : capacity_(capacity) {}

    void reset(double base);
    // Takes a step, and the change of the Lagrangian's gradient over it.
    void add(Point step, Point change);

    double base() const { return base_; }
    const std::vector<Term>& terms() const { return terms_; }
    Point times(ConstRow vector) const;
    // The largest recent curvature.
    double steepest_bend() const { return steepest_bend_; }

private:
    struct Pair {
        Point step;
        Point change;
        bool measured; // false if the change was damped
    };

    void append(const Pair& pair);

    std::size_t capacity_;
    double base_ = 1;
    std::deque<Pair> pairs_; // oldest first
    std::vector<Term> terms_;
    double steepest_bend_ = 0;
};

} // namespace eagleopt::local
