#include "slsqp_round.hpp"

#include "pins.hpp"

namespace eagleopt::local {
namespace {

constexpr double shortest_step = 1e-14;
constexpr int max_idle_trials = 6;
// Keeps products of scaled values finite inside SLSQP.
double tame(double value) { return std::clamp(value, -1e50, 1e50); }

} // namespace

SlsqpRound::SlsqpRound(Subproblem& problem, Differences& differences, const Sample& start, const Settings& settings)
    : problem_(problem), differences_(differences), settings_(settings), start_(start), iterate_(start), trial_(start),
      trial_z_(problem.dimension()), best_(start), pinned_(problem.dimension()) {}

SlsqpRound::Ending SlsqpRound::run() {
    differences_.measure(start_);
    pin_variables();
    choose_scales();
    least_excess_ = excess(start_);
    Point lower, upper;
    for (std::size_t j = 0; j < units_.size(); ++j) {
        lower.push_back((problem_.bounds().lower[j] - start_.x[j]) / units_[j]);
        upper.push_back((problem_.bounds().upper[j] - start_.x[j]) / units_[j]);
    }
    Optimizer(NLOPT_LD_SLSQP, lower, upper, problem_.constraint_count())
        .minimize(trial_z_, [this](ConstRow z, Reply& reply) { return answer(z, reply); });
    return ending_;
}

// SLSQP is shown no slope along a pinned variable, so it leaves that alone.
void SlsqpRound::pin_variables() {
    Pins pins = find_pins(problem_, differences_, start_);
    for (const bool tied : pins.tied) margins_.push_back(tied ? 0 : settings_.margin);
    if (pins.x != start_.x) {
        const Sample moved = problem_.evaluated(problem_.evaluate(std::move(pins.x)));
        if (!moved.has_values()) return;
        start_ = iterate_ = trial_ = moved;
        if (moved.beats(best_)) best_ = moved;
        differences_.measure(start_);
    }
    pinned_ = std::move(pins.held);
}

// SLSQP takes the Hessian to be the identity at first, so every function is given a gradient of length 1.
void SlsqpRound::choose_scales() {
    units_ = problem_.widths();
    // Known curvatures even out the variables. Under constraints the objective's alone would mislead.
    const Point& curvatures = differences_.curvatures();
    if (problem_.constraint_count() == 0) {
        double softest = worst_score.objective;
        for (const double curvature : curvatures) softest = curvature > 0 ? std::min(softest, curvature) : softest;
        for (std::size_t j = 0; j < units_.size(); ++j) {
            if (curvatures[j] > softest) units_[j] *= std::max(1e-8, std::sqrt(softest / curvatures[j]));
        }
    }
    Point slopes(units_.size());
    for (std::size_t k = 0; k < start_.values.size(); ++k) {
        for (std::size_t j = 0; j < slopes.size(); ++j) slopes[j] = slope(k, j);
        const double size = norm(slopes) > 0 ? norm(slopes) : std::abs(start_.values[k]);
        scales_.push_back(size > 1e-290 ? 1 / size : 1);
    }
    scales_[0] *= settings_.first_step;
    // Aiming at the very edge of a noisy constraint would miss it half the time.
    for (std::size_t k = 1; k < scales_.size(); ++k) {
        if (margins_[k] > 0 && !problem_.is_edge_of_band(k)) margins_[k] += scales_[k] * noise(k);
        // Margins from both edges must not cross, or no step would meet them.
        if (problem_.is_edge_of_band(k)) margins_[k] = std::min(margins_[k], scales_[k] * problem_.half_band(k));
    }
}

double SlsqpRound::excess(const Sample& sample) const {
    double largest = 0;
    for (std::size_t k = 1; k < scales_.size(); ++k) largest = std::max(largest, scales_[k] * sample.values[k]);
    return largest;
}

// NLopt asks for gradients with the first trial of each line search, in case it is accepted. It asks for later trials
// without them, and then once more, with them, for the one that it accepts.
bool SlsqpRound::answer(ConstRow z, Reply& reply) {
    const bool fresh = !std::equal(z.begin(), z.end(), trial_z_.begin());
    if (fresh && !reply.gradient.empty() && trial_.has_values()) {
        origin_ = iterate_;
        origin_gradient_.assign(differences_.gradient(0).begin(), differences_.gradient(0).end());
    }
    if (fresh ? !move_trial(z) : ++calls_at_trial_ > 1) return false;
    if (!trial_.has_values()) {
        reply.objective = worst_score.objective;
        return true;
    }
    report_values(reply);
    if (reply.gradient.empty()) return true;

    if (fresh && !deserves_gradient()) {
        // With no constraint reported as better, SLSQP must reject the trial, whatever its multipliers are.
        for (std::size_t k = 1; k < scales_.size(); ++k) {
            const double before = tame(scales_[k] * origin_.values[k]) + margins_[k];
            reply.constraints[k - 1] = std::max(reply.constraints[k - 1], before);
        }
    } else if (!origin_.x.empty()) {
        // A line search that has run out of tries accepts anything.
        if (trial_.values[0] > origin_.values[0] && excess(trial_) >= excess(origin_) && origin_.feasible())
            return false;
        iterate_ = trial_;
        if (settled()) {
            ending_ = Ending::settled;
            return false;
        }
        differences_.measure(iterate_);
        if (too_stiff()) {
            ending_ = Ending::too_stiff;
            return false;
        }
    }
    report_gradients(reply);
    return true;
}

// False if the step is too short to be worth an evaluation.
bool SlsqpRound::move_trial(ConstRow z) {
    trial_z_.assign(z.begin(), z.end());
    calls_at_trial_ = 0;
    Point x = start_.x;
    for (std::size_t j = 0; j < x.size(); ++j) {
        if (!pinned_[j])
            x[j] = std::clamp(x[j] + units_[j] * z[j], problem_.bounds().lower[j], problem_.bounds().upper[j]);
    }
    if (origin_.x.empty() || distance(x, origin_.x) < shortest_step || x == trial_.x) return false;
    trial_ = differences_.evaluate_ahead(std::move(x));
    differences_.extrapolate(trial_);
    idle_trials_ = idles_near_best() ? idle_trials_ + 1 : 0;
    if (Sample evaluated = problem_.evaluated(trial_); evaluated.beats(best_)) {
        best_ = std::move(evaluated);
        steps_since_progress_ = 0;
    }
    if (idle_trials_ < max_idle_trials) return true;
    ending_ = Ending::settled;
    return false;
}

// At the limit of its gradients' accuracy, SLSQP goes on for long with line searches that lead nowhere.
bool SlsqpRound::idles_near_best() const {
    if (!best_.feasible() || distance(trial_.x, best_.x) > 10 * std::sqrt(settings_.tolerance)) return false;
    return !trial_.feasible() ||
           best_.values[0] - trial_.values[0] <= 100 * settings_.tolerance * std::abs(best_.values[0]) + noise(0);
}

// SLSQP accepts a trial if the objective plus weighted violations falls by a tenth of what the gradients predict. It
// keeps the weights to itself, so a trial is only written off when neither part has fallen enough.
bool SlsqpRound::deserves_gradient() const {
    double predicted = 0;
    for (std::size_t j = 0; j < units_.size(); ++j) predicted += origin_gradient_[j] * (trial_.x[j] - origin_.x[j]);
    return trial_.values[0] - origin_.values[0] <= 0.1 * predicted || excess(trial_) < excess(origin_);
}

// Whether the step from origin_ to iterate_ shows that further ones are not worth their gradients.
bool SlsqpRound::settled() {
    const double change = std::abs(iterate_.values[0] - origin_.values[0]);
    const double step = distance(iterate_.x, origin_.x);
    const bool small = change <= settings_.tolerance * std::abs(iterate_.values[0]) + noise(0) || step < 1e-12;
    const bool nearing = !iterate_.feasible() && excess(iterate_) < 0.9 * excess(origin_);
    small_steps_ = small && !nearing ? small_steps_ + 1 : 0;

    const bool progress = excess(iterate_) < 0.9 * least_excess_;
    least_excess_ = std::min(least_excess_, excess(iterate_));
    steps_since_progress_ = progress ? 0 : steps_since_progress_ + 1;
    const bool outclassed = iterate_.values[0] >= settings_.rival && steps_since_progress_ > 3;
    return small_steps_ >= 2 || outclassed || steps_since_progress_ > settings_.patience;
}

// Compares the curvature along the last step with the 1 that SLSQP began with. Too small a Hessian costs only a few
// trials in each line search, so the next round starts well below the measured one.
bool SlsqpRound::too_stiff() {
    if (problem_.constraint_count() > 0) return false;
    double bend = 0, length = 0, slope = 0;
    for (std::size_t j = 0; j < units_.size(); ++j) {
        const double step = iterate_.x[j] - origin_.x[j];
        const double gradient = differences_.gradient(0)[j];
        bend += scales_[0] * (gradient - origin_gradient_[j]) * step;
        length += std::pow(step / units_[j], 2);
        if (step != 0) slope += std::pow(scales_[0] * gradient * units_[j], 2);
    }
    const double curvature = bend / length;
    // Steps that flatten the gradient quickly are long enough, whatever the curvature.
    const bool slow = norm(differences_.gradient(0)) > 0.1 * norm(origin_gradient_);
    const bool stiff = slow && curvature > 0 && curvature < 1 && ++timid_steps_ >= 3;
    next_step_ = 100 * (stiff ? std::sqrt(slope) / curvature : std::sqrt(length));
    return stiff;
}

void SlsqpRound::report_values(Reply& reply) const {
    reply.objective = tame(scales_[0] * trial_.values[0]);
    for (std::size_t k = 1; k < scales_.size(); ++k) {
        reply.constraints[k - 1] = tame(scales_[k] * trial_.values[k]) + margins_[k];
    }
}

void SlsqpRound::report_gradients(Reply& reply) {
    const std::size_t n = units_.size();
    for (std::size_t k = 0; k < scales_.size(); ++k) {
        const Row row = k == 0 ? reply.gradient : reply.constraint_gradients.subspan((k - 1) * n, n);
        for (std::size_t j = 0; j < n; ++j) row[j] = tame(scales_[k] * slope(k, j));
        // A constraint that no step can change must not keep SLSQP from meeting the others.
        if (k > 0 && norm(row) == 0) reply.constraints[k - 1] = -1;
    }
}

} // namespace eagleopt::local
