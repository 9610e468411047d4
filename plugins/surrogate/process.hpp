// A Gaussian process for one output: a quadratic trend, a Matérn 5/2 term with a length for each variable, and noise,
// on warped values. The likelihood decides how much of each there is, so one model serves smooth and rough problems.
#pragma once

#include "domain.hpp"
#include "warp.hpp"

namespace eagleopt::surrogate {

// In warped units. The deviation leaves out the noise.
struct Belief {
    double mean = 0;
    double deviation = 0;
};

class Process {
public:
    // `domain` must outlive it.
    Process(const Domain& domain, bool noisy) : domain_(&domain), noisy_(noisy) {}

    // `inputs` has a row of Domain::columns for each finite value, and there is at least one. The model is most exact
    // for values near the first. `news` is how many of the points it has not seen before.
    void fit(ConstRow inputs, ConstRow values, std::size_t news);
    // Takes the value at `input` for known, and equal to its mean. Only deviations change, until the next fit.
    void assume(const double* input);

    const Warp& warp() const { return warp_; }
    double noise() const;
    void predict(ConstRow inputs, std::vector<Belief>& beliefs) const;
    // With the gradient of mean + weight * deviation, by column. A weight of 0 leaves the deviation out.
    Belief predict(const double* input, double weight, Row gradient) const;

private:
    // The hyperparameters, all logarithms but the power. A length for each axis follows them.
    enum : std::uint8_t { matern, linear, quadratic, flat_noise, rising_noise, power, shift, lengths };
    struct Prior {
        double mean, deviation, least, most;
    };

    void measure(ConstRow inputs);
    Prior prior(std::size_t index) const;
    Point prior_means() const;
    void tune();
    double descend(Point& settings, int steps);
    double factorize(const Point& settings);
    void differentiate(const Point& settings, Point& gradient);
    double extend(const double* input, Point& solved) const;
    void covary(const double* input, double* covariances) const;

    const Domain* domain_;
    bool noisy_;
    Point settings_;
    std::size_t untuned_ = 0; // points that have come since the last tuning
    std::size_t tunings_ = 0;

    std::size_t count_ = 0; // of values
    Point values_, warped_;
    Warp warp_;
    Point middle_;   // of the inputs, by column
    Point extents_;  // by axis
    Point offsets_;  // the inputs less their middle, a row for each column
    Point products_; // of the inputs in units of the extents

    double matern_ = 0, linear_ = 0, quadratic_ = 0, jitter_ = 0;
    Point near_scales_, wide_scales_; // by column: for the Matérn term, and for the trend
    Point matrix_, shapes_, slopes_;  // the covariances, their Matérn part, and its derivative
    Point inverse_, transposed_;      // of the Cholesky factor
    Point weights_;

    // The rows that `assume` has added to the Cholesky factor.
    struct Assumed {
        Point input;
        Point row;
        double pivot;
    };
    std::vector<Assumed> assumed_;
    double covary(const double* a, const double* b, double weight, Row gradient) const;
    mutable Point covariances_, decays_, radii_, trends_, solved_, pulls_;
};

} // namespace eagleopt::surrogate
