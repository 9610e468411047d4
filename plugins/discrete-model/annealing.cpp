#include "annealing.hpp"

namespace eagleopt::discrete {
namespace {

// A cooling ends after so many draws, evaluations or evaluations of the model, for each unit of its length.
constexpr double draws_per_unit = 200;
constexpr double evaluations_per_unit = 10;
constexpr double model_evaluations_per_unit = 300;
// As multiples of the objective's scale.
constexpr double first_temperature = 0.2;
constexpr double last_temperature = 0.004;
// A move is given the benefit of this many times the forecast's usual error.
constexpr double optimism = 0.5;
// The chance of evaluating a move all the same, without which a wrong forecast would never be corrected.
constexpr double curiosity = 0.005;
// The range of the price of an excess, in scales of the objective for each scale of the constraint.
constexpr double least_penalty = 0.01;
constexpr double greatest_penalty = 1e6;
// Its change at each draw, times the number of variables. A faster one stirs the walk as much as a high temperature.
constexpr double penalty_rate = 0.03;
// Bounds the memory: 64 MB.
constexpr std::size_t remembered_numbers = 1 << 23;

std::uint64_t key_of(std::size_t axis, double level) { return derive_seed(axis, static_cast<std::uint64_t>(level)); }

} // namespace

Annealing::Annealing(const Grid& grid, Model& model, Completion& completion, Experience& experience,
                     const std::vector<Point>& short_steps, const Outcome& start)
    : grid_(grid), model_(model), completion_(completion), experience_(experience), random_(grid.search().random()),
      moves_(grid, model, short_steps, start.z), features_(grid), present_(start), best_(start) {
    experience.forecasts.resize(model.functions.size());
    experience.scales.resize(model.functions.size());
    for (std::size_t k = 0; k < model.functions.size(); ++k) {
        if (!model.functions[k].exact() || model.functions[k].continuous_terms > 0) unsettled_.push_back(k);
    }
    for (const std::size_t j : grid.movable()) key_ ^= key_of(j, start.z[j]);
    // Where sqp cannot meet the constraints, the objective at which it stops means little.
    if (grid.has_continuous()) penalty_ = greatest_penalty;
}

Outcome Annealing::run(double length, double heat) {
    const auto variables = static_cast<double>(grid_.movable().size());
    const std::uint64_t spent = grid_.search().spent();
    const std::uint64_t modelled = completion_.model_evaluations();
    const double penalty_growth = 1 + penalty_rate / variables;
    const double hottest = heat * first_temperature;
    const double coldest = std::sqrt(heat) * last_temperature;
    double progress = 0;
    for (std::uint64_t draws = 1; progress < 1 && model_holds_; ++draws) {
        const double temperature = hottest * std::pow(coldest / hottest, progress);
        const Move& move = moves_.draw();
        if (!move.empty() && try_move(move, temperature)) moves_.accept();
        // The walk is to spend half its time outside the constraints that moves do not keep, and so cut corners.
        if (!grid_.has_continuous()) {
            penalty_ = present_.feasible() ? penalty_ / penalty_growth : penalty_ * penalty_growth;
            penalty_ = std::clamp(penalty_, least_penalty, greatest_penalty);
        }
        progress =
            std::max({static_cast<double>(draws) / draws_per_unit,
                      static_cast<double>(grid_.search().spent() - spent) / evaluations_per_unit,
                      static_cast<double>(completion_.model_evaluations() - modelled) / model_evaluations_per_unit}) /
            length;
    }
    return best_;
}

bool Annealing::try_move(const Move& move, double temperature) {
    const double allowance = -temperature * experience_.scales[0] * std::log(1 - random_.uniform());
    if (present_.failed()) {
        // Anywhere is better, and the walk must go on to find it.
        Point z = present_.z;
        for (const Change& change : move) z[change.axis] = change.to;
        key_ = key_after(move);
        present_ = visit(z);
        if (present_.beats(best_)) best_ = present_;
        return true;
    }
    const auto acceptable = [&](const Values& values) { return merit(values) <= merit(present_.values) + allowance; };
    trial_ = present_.values;
    for (const Change& change : move) model_.shift(present_.z, change.axis, change.to, trial_);
    for (const Change& change : move) present_.z[change.axis] = change.from;

    if (unsettled_.empty()) {
        rescale(trial_);
        if (!acceptable(trial_)) return false;
        for (const Change& change : move) present_.z[change.axis] = change.to;
        present_.values = trial_;
        present_.violation = 0;
        for (std::size_t k = 1; k < trial_.size(); ++k) present_.violation += model_.excess(k, trial_[k]);
    } else {
        features_.describe(move);
        for (const std::size_t k : unsettled_)
            trial_[k] = present_.values[k] + experience_.forecasts[k].change(features_);
        const Values expected = trial_;
        for (const std::size_t k : unsettled_) {
            const double doubt = optimism * experience_.forecasts[k].spread(features_);
            trial_[k] = k == 0 ? trial_[k] - doubt : trial_[k] - std::clamp(trial_[k], -doubt, doubt);
            // The continuous variables may well mend a constraint.
            if (k > 0 && grid_.has_continuous()) trial_[k] = 0;
        }
        Outcome outcome = look_up(move, acceptable(trial_) || random_.chance(curiosity));
        rescale(outcome.failed() ? expected : outcome.values);
        if (outcome.beats(best_)) best_ = outcome;
        if (outcome.failed() || !acceptable(outcome.values)) return false;
        present_ = std::move(outcome);
    }
    key_ = key_after(move);
    if (present_.beats(best_)) best_ = present_;
    return true;
}

Outcome Annealing::visit(const Point& z) {
    Outcome outcome = completion_.roughly(z, present_.objective());
    // The host may have moved the point into its known limits.
    if (!grid_.same_levels(outcome.z, z)) return {z};
    if (!outcome.failed() && !model_.all(Form::quadratic)) model_holds_ = model_.check(outcome.z, outcome.values);
    return outcome;
}

// Where the move leads. Failed if that is not known, and not worth finding out.
Outcome Annealing::look_up(const Move& move, bool promising) {
    const std::uint64_t key = key_after(move);
    const auto known = experience_.visited.find(key);
    const bool fresh = known == experience_.visited.end();
    if (fresh && !promising) return {};
    Outcome outcome = fresh ? present_ : known->second;
    if (fresh) {
        for (const Change& change : move) outcome.z[change.axis] = change.to;
        outcome = visit(outcome.z);
        if (experience_.visited.size() * (grid_.size() + trial_.size()) > remembered_numbers)
            experience_.visited.clear();
        experience_.visited.emplace(key, outcome);
    }
    if (outcome.failed() || (grid_.has_continuous() && !(outcome.feasible() && present_.feasible()))) return outcome;
    for (const std::size_t k : unsettled_)
        experience_.forecasts[k].learn(features_, outcome.values[k] - present_.values[k], fresh);
    return outcome;
}

// Each scale follows its quantile of the changes by stochastic approximation.
void Annealing::rescale(const Values& values) {
    constexpr double quantile = 0.2;
    constexpr double rate = 0.05;
    // Changes below that of a rough sqp, or of arithmetic, are none.
    const double accuracy = grid_.has_continuous() ? 1e-7 : 1e-13;
    for (std::size_t k = 0; k < values.size(); ++k) {
        const double change = std::abs(values[k] - present_.values[k]);
        const double rounding = k > 0 ? model_.functions[k].rounding() : 0;
        if (!(change > rounding + accuracy * std::abs(values[k]))) continue;
        double& scale = experience_.scales[k];
        scale = scale == 0 ? change : scale * (change < scale ? 1 - rate * (1 - quantile) : 1 + rate * quantile);
    }
}

double Annealing::merit(const Values& values) const {
    const Values& scales = experience_.scales;
    double excess = 0;
    for (std::size_t k = 1; k < values.size(); ++k) {
        if (scales[k] > 0) excess += model_.excess(k, values[k]) / scales[k];
    }
    return values[0] - present_.values[0] + penalty_ * excess * (scales[0] > 0 ? scales[0] : 1);
}

std::uint64_t Annealing::key_after(const Move& move) const {
    std::uint64_t key = key_;
    for (const Change& change : move) key ^= key_of(change.axis, change.from) ^ key_of(change.axis, change.to);
    return key;
}

} // namespace eagleopt::discrete
