// The quadratic program of one SQP step: the least of gradient' d + d' B d / 2, within bounds and linear constraints.
#pragma once

#include "curvature.hpp"

#include <memory>
#include <optional>

namespace eagleopt::local {

// A constraint's gradient, of length 1, by the entries that are not 0.
struct Normal {
    std::vector<std::size_t> axes;
    Point slopes;

    double times(ConstRow vector) const {
        double sum = 0;
        for (std::size_t i = 0; i < axes.size(); ++i) sum += slopes[i] * vector[axes[i]];
        return sum;
    }
    void add_to(Row vector, double factor) const {
        for (std::size_t i = 0; i < axes.size(); ++i) vector[axes[i]] += factor * slopes[i];
    }
};

// Where a normal's product with the step must lie.
struct Band {
    double lower; // may be minus infinity
    double upper;
    double margin;   // how far inside to stay, unless other constraints leave no room for that
    double softness; // above 0, the band may be missed by t at a cost of t² / (2 softness)
};

struct Quadratic {
    Point gradient;
    Point lower; // of the step
    Point upper;
    std::vector<Band> bands; // one for each normal
};

struct Solution {
    Point step;
    Point multipliers; // one for each band: above 0 where its upper side holds the step back, and below at its lower
};

// Solves programs that share their matrix and normals, both of which must outlive it.
class QuadraticSolver {
public:
    virtual ~QuadraticSolver() = default;

    // Nothing if no step meets the bands.
    virtual std::optional<Solution> solve(Quadratic program) = 0;
};

// Exact, but its time grows with the cube of the variables.
std::unique_ptr<QuadraticSolver> make_active_set_solver(const Curvature& curvature, const std::vector<Normal>& normals,
                                                        std::size_t dimension);
// Its time follows the normals' entries and the curvature's terms.
std::unique_ptr<QuadraticSolver> make_interior_solver(const Curvature& curvature, const std::vector<Normal>& normals);

} // namespace eagleopt::local
