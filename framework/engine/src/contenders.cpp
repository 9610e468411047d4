#include "contenders.hpp"

#include <numbers>

namespace eagleopt::engine {
namespace {

constexpr std::size_t most_contenders = 16;
constexpr double confidence = 2; // in standard errors
// The standard errors by which a rival must win a duel. One outlier makes a difference of 1, and three like losses 1.7.
constexpr double upset = 1.5;

} // namespace

double Contenders::pooled_deviation() const {
    if (robust_deviation_) return *robust_deviation_;
    double squares = 0;
    double freedom = 0;
    for (const Contender& contender : all_) {
        squares += contender.objective.squares;
        freedom += std::max(0.0, static_cast<double>(contender.objective.count) - 1);
    }
    return freedom > 0 ? std::sqrt(squares / freedom) : 0;
}

Scatter Contenders::scatter() const {
    Scatter scatter;
    for (const Contender& contender : all_) scatter.add(contender.objectives);
    return scatter;
}

void Contenders::look_for_outliers() {
    Scatter seen = scatter();
    if (!robust_deviation_ && !seen.has_outliers()) return;
    robust_deviation_ = seen.deviation();
    rescore();
}

Score Contenders::bound(const Contender& contender, double deviations, std::uint64_t samples) const {
    Score score = contender.score;
    if (std::isfinite(deviations))
        score.objective += deviations / std::sqrt(std::max(1.0, static_cast<double>(samples)));
    return score;
}

std::size_t Contenders::leader() const {
    // A first sample was picked for being lucky, so it is trusted less than its count says.
    const double margin = 1.5 * confidence * pooled_deviation();
    const auto doubted = [&](const Contender& contender) {
        if (robust_deviation_ && contender.objective.count < Scatter::quorum) {
            Score unproven = contender.score;
            unproven.objective = std::numeric_limits<double>::max();
            return unproven;
        }
        return bound(contender, contender.objective.count == 1 ? 2 * margin : margin, contender.objective.count);
    };
    const auto surer = [&](const Contender& a, const Contender& b) {
        return more_feasible_or_lower(doubted(a), doubted(b));
    };
    return static_cast<std::size_t>(std::min_element(all_.begin(), all_.end(), surer) - all_.begin());
}

void Contenders::offer(const Sighting& sighting, const Score& score, std::uint64_t id) {
    const ConstRow x = sighting.x;
    const bool full = all_.size() >= most_contenders;
    if (!more_feasible_or_lower(score, full ? all_[weakest_].score : worst_score)) return;
    const auto same = std::find_if(all_.begin(), all_.end(), [&](const Contender& known) {
        return std::equal(x.begin(), x.end(), known.x.begin());
    });
    // Only lucky draws come this far, so counting one would bias the mean.
    if (same != all_.end()) return;
    const std::size_t index = full ? weakest_ : all_.size();
    if (!full) all_.emplace_back();
    Contender& contender = all_[index];
    contender.unit.assign(sighting.unit.begin(), sighting.unit.end());
    contender.x.assign(x.begin(), x.end());
    contender.id = id;
    contender.stage = sighting.stage;
    contender.lane = sighting.lane;
    contender.attempts = 0;
    contender.objective = {};
    contender.objectives = {};
    contender.constraints.assign(sighting.constraints.size(), {});
    add_sample(index, sighting.objective, sighting.constraints);
}

std::size_t Contenders::admit(const Contender& newcomer) {
    const auto same = std::ranges::find(all_, newcomer.x, &Contender::x);
    if (same != all_.end()) return static_cast<std::size_t>(same - all_.begin());
    if (all_.size() < most_contenders) return add_fresh(newcomer);
    const std::size_t index = weakest_;
    all_[index] = unsampled(newcomer);
    find_weakest();
    return index;
}

void Contenders::add_sample(std::size_t index, double objective, ConstRow constraints) {
    Contender& contender = all_[index];
    ++contender.attempts;
    if (ranking_.score(objective, constraints).failed != 0) return;
    contender.objective.add(objective);
    contender.objectives.add(objective);
    for (std::size_t k = 0; k < constraints.size(); ++k) contender.constraints[k].add(constraints[k]);
    rescore(contender);
    find_weakest();
}

void Contenders::rescore(Contender& contender) {
    if (contender.objective.count == 0) return;
    means_.resize(contender.constraints.size());
    for (std::size_t k = 0; k < means_.size(); ++k) {
        const Tally& tally = contender.constraints[k];
        means_[k] = tally.mean + (problem_.constraints[k].equality ? 0 : confidence * tally.standard_error());
    }
    contender.score =
        ranking_.score(robust_deviation_ ? contender.objectives.midmean() : contender.objective.mean, means_);
}

void Contenders::rescore() {
    for (Contender& contender : all_) rescore(contender);
    if (!all_.empty()) find_weakest();
}

void Contenders::find_weakest() {
    // The leader's mean has had its luck sampled away, so it may well look the weakest.
    const std::size_t kept = leader();
    weakest_ = kept == 0 ? all_.size() - 1 : 0;
    for (std::size_t i = 0; i < all_.size(); ++i) {
        if (i != kept && all_[i].attempts > 0 && more_feasible_or_lower(all_[weakest_].score, all_[i].score))
            weakest_ = i;
    }
}

void Contenders::choose(std::size_t count, std::vector<std::size_t>& indices) const {
    const double margin = confidence * pooled_deviation();
    indices.clear();
    const auto hoped = [&](std::size_t i) {
        const auto chosen = static_cast<std::uint64_t>(std::count(indices.begin(), indices.end(), i));
        return std::pair(chosen, bound(all_[i], -margin, all_[i].attempts + chosen));
    };
    while (indices.size() < count) {
        std::size_t best = 0;
        for (std::size_t i = 1; i < all_.size(); ++i) {
            const auto [times, score] = hoped(i);
            const auto [best_times, best_score] = hoped(best);
            // Nobody gets a third sample in one round while another has none.
            if (times / 2 != best_times / 2 ? times < best_times : more_feasible_or_lower(score, best_score)) best = i;
        }
        indices.push_back(best);
    }
}

void Contenders::halve() {
    std::swap(all_[0], all_[leader()]);
    std::stable_sort(all_.begin() + 1, all_.end(),
                     [](const Contender& a, const Contender& b) { return more_feasible_or_lower(a.score, b.score); });
    all_.resize((all_.size() + 1) / 2);
}

void Contenders::begin_duel(const Contender& favourite, const Contender& rival) {
    all_ = {unsampled(favourite), unsampled(rival)};
}

void Contenders::end_duel() {
    const Contender& favourite = all_[0];
    const Contender& rival = all_[1];
    // The difference of two estimates has twice the variance of one.
    const double margin = upset * std::numbers::sqrt2 * pooled_deviation();
    const bool beaten = more_feasible_or_lower(bound(rival, margin, rival.objective.count), favourite.score) ||
                        2 * favourite.objective.count < rival.objective.count;
    all_.erase(all_.begin() + (beaten ? 0 : 1));
    weakest_ = 0;
}

Contender Contenders::unsampled(const Contender& original) const {
    return {.unit = original.unit,
            .x = original.x,
            .id = original.id,
            .stage = original.stage,
            .lane = original.lane,
            .constraints = std::vector<Tally>(problem_.constraints.size())};
}

std::size_t Contenders::add_fresh(const Contender& original) {
    all_.push_back(unsampled(original));
    return all_.size() - 1;
}

void Contenders::keep_fresh() {
    const Contender& fresh = all_.back();
    bool feasible = true;
    for (std::size_t k = 0; k < fresh.constraints.size(); ++k)
        feasible &=
            problem::excess(fresh.constraints[k].mean, problem_.constraints[k].equality, ranking_.tolerances()[k]) == 0;
    const auto rival_is_feasible = [&](const Contender& other) {
        return other.id != fresh.id && other.score.violation == 0;
    };
    const bool newcomer = std::ranges::count(all_, fresh.id, &Contender::id) == 1;
    const bool misled = newcomer && !feasible && std::ranges::any_of(all_, rival_is_feasible);
    if (fresh.objective.count > 1 && !misled) {
        all_.erase(all_.begin(), all_.end() - 1);
    } else {
        all_.pop_back();
    }
    weakest_ = 0;
}

} // namespace eagleopt::engine
