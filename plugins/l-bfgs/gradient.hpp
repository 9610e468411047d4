// The merit's gradient by finite differences, with a step for each axis.
#pragma once

#include "../common/roughness.hpp"

#include <eagleopt/search.hpp>

namespace lbfgs {

using namespace eagleopt;

class Gradient {
public:
    Gradient(Search& search, double step);

    // By axis; 0 along a discrete one.
    const Point& slopes() const { return slopes_; }
    bool central() const { return central_; }
    // The merit's standard deviation; 0 unless it is too rough for the usual differences.
    double noise() const { return roughness_.noise(0); }

    // Appends the points that take_forward would ask for at `centre`, if there are no more than `room`.
    void foresee(const Point& centre, std::size_t room, Population& batch) const;
    void take_forward(const Candidate& centre);
    // Turns the forward differences just taken into central ones.
    void complete(const Candidate& centre);
    // How far off the slope along `direction` may be, where no curvature is above `steepest_bend`.
    double error_along(ConstRow direction, double merit, double steepest_bend) const;

    // From now on, takes steps that are this many times the usual ones, but at least `shortest`.
    void rescale(double factor, double shortest);

private:
    struct Probe {
        double offset;
        double rise;
    };

    void probe(const Candidate& centre, bool second, std::vector<Probe>& probes);
    common::Site site(const Candidate& centre);
    void examine(const Candidate& centre);
    double step(std::size_t axis) const;
    double offset(const Point& centre, std::size_t axis, bool second) const;
    void adapt_step(std::size_t axis, double merit);

    Search& search_;
    std::vector<std::size_t> axes_; // the continuous ones with room to move
    Point steps_;
    double factor_ = 1;
    double shortest_ = 0;
    common::Roughness roughness_; // sets the steps instead, once it is found
    Point slopes_;
    Point curvatures_; // at the last central difference; 0 where unknown
    bool central_ = false;
    std::vector<Probe> first_;
    std::vector<Probe> second_;
    Population batch_;
};

} // namespace lbfgs
