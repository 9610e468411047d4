// A rising map of an output under which it is easier to model: a shifted power, after Box and Cox (1964).
#pragma once

#include <eagleopt/population.hpp>

namespace eagleopt::surrogate {

double median_of(Point values);

class Warp {
public:
    Warp() = default;
    // For these finite values, whose longer tail it is to shorten or stretch.
    explicit Warp(ConstRow values);

    // A power of 1 changes nothing and 0 is the logarithm. `shift` is the distance of the pole from the values, as a
    // share of their spread. Maps `values` to mean 0 and variance 1, and returns the sum of the map's log slopes.
    double shape(double power, double shift, ConstRow values, Point& warped);

    double operator()(double value) const { return (bend(value) - mean_) / deviation_; }
    double inverse(double warped) const;

private:
    double bend(double value) const;

    double side_ = 1; // -1 if the long tail is the lower one
    double edge_ = 0; // the last value on the other side
    double spread_ = 1;
    bool straight_ = true;
    double power_ = 1;
    double shift_ = 1;
    double mean_ = 0;
    double deviation_ = 1;
};

} // namespace eagleopt::surrogate
