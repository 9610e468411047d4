#include "arc.hpp"

#include <utility>

namespace eagleopt::local {
namespace {

// A correction costs one evaluation, where the gradient that would make up for it costs one for each variable.
std::size_t most_corrections(std::size_t gradient_cost) { return std::min<std::size_t>(1 + gradient_cost / 4, 4); }

} // namespace

Arc::Arc(Parts parts, Point slopes, const Linearisation::Aim& aim, Linearisation::Plan plan)
    : parts_(parts), slopes_(std::move(slopes)), aim_(aim), plan_(std::move(plan)), bend_(slopes_.size()) {
    Point before = parts.origin.values;
    before[0] = 0;
    Point after = before;
    for (std::size_t k = 1; k < after.size(); ++k) after[k] += dot(parts.gradient.of(k), plan_.step);
    const double downhill = dot(slopes_, plan_.step);
    slope_ = downhill + parts.penalty.of(after) - parts.penalty.of(before);
    // A step that mostly serves to meet the constraints has the right length as it is.
    stretches_ = !plan_.elastic && downhill < slope_ / 2;
}

// Beyond the full step, it follows the plans for an ever steeper objective.
Point Arc::at(double length) {
    if (length <= 1) {
        Point step = scaled(plan_.step, length);
        add_multiple(step, length * length, bend_);
        return parts_.tangents.point_at(step);
    }
    const auto longer = stretches_ ? parts_.tangents.plan(scaled(slopes_, length), aim_) : std::nullopt;
    if (!longer || longer->elastic) return {};
    const double stretch = norm(longer->step);
    const double least_growth = 1 + std::min(0.2, (length - 1) / 2);
    if (stretch < least_growth * norm(plan_.step)) return {};
    // Constraints stop ever steeper plans at the same vertex.
    constexpr double same_length = 1e-6;
    if (std::abs(std::exchange(last_stretch_, stretch) / stretch - 1) < same_length) return {};
    return parts_.tangents.point_at(longer->step);
}

double Arc::merit(const Sample& sample) const {
    const bool usable = sample.has_values() && !parts_.tangents.falls_off(sample);
    return usable ? parts_.penalty.of(sample.values) : INFINITY;
}

// About the merit that a sample will have once it is corrected.
double Arc::lagrangian(const Sample& sample) const {
    double value = sample.values[0] / parts_.penalty.unit;
    for (std::size_t k = 1; k < sample.values.size(); ++k) value += plan_.prices[k] * sample.values[k];
    return value;
}

void Arc::note(Sample& trial) {
    trial = parts_.problem.evaluated(trial);
    met_undefined_ = met_undefined_ || !trial.has_values();
    if (trial.beats(parts_.best)) parts_.best = trial;
}

// Second-order corrections: the step is planned again, with the tangents moved by what the trial has shown of the
// constraints' curvature. Without them the penalty turns down good steps along a curved constraint.
void Arc::review(Sample& trial, double length, bool may_evaluate) {
    note(trial);
    if (length < 1 || plan_.elastic || !may_evaluate) return;
    const Linearisation& tangents = parts_.tangents;
    const Point slopes = scaled(slopes_, length);
    const std::size_t corrections = most_corrections(parts_.gradient.cost() / parts_.problem.parallel());
    for (std::size_t count = 0; count < corrections && trial.has_values() && !trial.feasible(); ++count) {
        const Point taken = difference(trial.x, parts_.origin.x);
        const auto corrected = tangents.excess(trial) > 0 ? tangents.correct(slopes, aim_, trial) : std::nullopt;
        if (!corrected) return;
        const double change = norm(difference(corrected->step, taken));
        if (change == 0 || change > norm(taken)) return;
        if (length == 1 && count == 0) bend_ = difference(corrected->step, plan_.step);
        if (lagrangian(trial) >= merit(parts_.origin)) return;

        Sample next = parts_.problem.evaluate(tangents.point_at(corrected->step));
        note(next);
        if (!(merit(next) < merit(trial))) return;
        trial = std::move(next);
    }
}

} // namespace eagleopt::local
