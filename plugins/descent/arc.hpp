// The path of one SQP step: the planned step, bent to follow the constraints, and judged by an exact penalty.
#pragma once

#include "line.hpp"
#include "linearisation.hpp"

namespace eagleopt::local {

// The objective over its unit, plus each violation times its weight.
struct Penalty {
    double unit = 1;
    Point weights; // by function

    double of(ConstRow values) const {
        double merit = values[0] / unit;
        for (std::size_t k = 1; k < weights.size(); ++k) merit += weights[k] * std::max(0.0, values[k]);
        return merit;
    }
};

class Arc : public Path {
public:
    // All must outlive it.
    struct Parts {
        Subproblem& problem;
        const Gradient& gradient;
        const Linearisation& tangents;
        const Penalty& penalty;
        const Sample& origin;
        Sample& best; // kept up to date with every trial
    };

    Arc(Parts parts, Point slopes, const Linearisation::Aim& aim, Linearisation::Plan plan);

    // The change of the merit that the tangents predict for the full step.
    double slope() const { return slope_; }
    bool met_undefined() const { return met_undefined_; }

    Point at(double length) override;
    double merit(const Sample& sample) const override;
    void review(Sample& trial, double length, bool may_evaluate) override;

private:
    void note(Sample& trial);
    double lagrangian(const Sample& sample) const;

    Parts parts_;
    Point slopes_;
    Linearisation::Aim aim_;
    Linearisation::Plan plan_;
    Point bend_; // what the full step needs to keep to the constraints
    double slope_ = 0;
    double last_stretch_ = 0; // the length of the latest step beyond the full one
    bool stretches_ = false;
    bool met_undefined_ = false;
};

} // namespace eagleopt::local
