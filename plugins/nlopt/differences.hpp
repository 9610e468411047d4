// Gradients of the objective and the constraints by finite differences.
#pragma once

#include "../common/roughness.hpp"
#include "subproblem.hpp"

namespace eagleopt::local {

// The largest difference along any axis.
double distance(ConstRow a, ConstRow b);
double norm(ConstRow vector);

class Differences {
public:
    Differences(Subproblem& problem, double step, common::Roughness roughness);

    // Takes the gradients at `centre`, unless they are the ones that it holds. No probe leaves the bounds.
    void measure(const Sample& centre);
    // Evaluates a point. Where there are workers to spare, its probes go with it, in case it is measured next.
    Sample evaluate_ahead(Point x);
    // Carries the values of a sample's stand-in over to its own point, along the gradients that it holds.
    void extrapolate(Sample& sample) const;
    // Of the function with this index in Sample::values.
    ConstRow gradient(std::size_t function) const { return ConstRow(gradients_).subspan(function * size_, size_); }
    // The objective's second derivatives at the last central difference; 0 where rounding hid them.
    const Point& curvatures() const { return curvatures_; }

    bool central() const { return central_; }
    // From now on, takes central differences over this step.
    void switch_to_central(double step);
    // Whether no probe of the last gradient changed anything, as when values have few digits.
    bool blind() const;
    const common::Roughness& roughness() const { return roughness_; }

private:
    void measure_at(const Sample& centre);
    bool cornered(const Sample& centre) const;
    Sample foothold(const Sample& centre);
    double step_along(const Sample& centre, std::size_t axis) const;
    bool has_room(const Sample& centre, std::size_t axis, double step) const;
    double offset(const Sample& centre, std::size_t axis, bool second) const;
    void straighten(const Sample& centre, bool central);
    void probe(const Sample& centre, bool first, bool second);
    common::Site site(const Sample& centre);
    void examine(const Sample& centre);
    void adapt_steps(const Sample& centre);
    void take_forward(const Sample& centre);
    void take_central(const Sample& centre);
    bool noise_matters(const Sample& centre);
    bool truncation_matters(const Sample& centre);

    Subproblem& problem_;
    std::size_t size_;
    double step_;
    common::Roughness roughness_;
    bool central_ = false;
    std::vector<Sample> probes_; // the first of each axis, then the second of each
    std::vector<double> gradients_;
    Point curvatures_;
    Point asked_at_;
    Point measured_at_; // differs from that near a known limit
    Point curved_at_;   // where curvatures_ was taken
    Point last_gradient_;
    double steepest_bend_ = 0; // the largest recent change of the gradient over that of the point
};

} // namespace eagleopt::local
