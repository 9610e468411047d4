// The shape of the search distribution, which turns standard normal vectors z into steps y.
#pragma once

#include "rates.hpp"

#include <eagleopt/population.hpp>

namespace cma {

using namespace eagleopt;

// What a shape learns from. Matrices hold one sample to a row.
struct Generation {
    ConstRow z;
    ConstRow y;
    std::span<const std::size_t> order; // of the rows, best first
    ConstRow mean_z;                    // of the parents, by their weights
    ConstRow mean_y;
    bool sigma_rising;
};

// Starts as a sphere.
class Shape {
public:
    virtual ~Shape() = default;

    virtual double variance(std::size_t axis) const = 0;
    // How far the mean has lately moved along this axis, in steps.
    virtual double drift(std::size_t axis) const = 0;

    // For any number of rows.
    virtual void correlate(Row y, ConstRow z) const = 0;
    // The inverse, for one row.
    virtual void decorrelate(Row z, ConstRow y) const = 0;
    // False if the shape has become singular to working precision.
    virtual bool learn(const Rates& rates, const Generation& generation) = 0;
};

} // namespace cma
