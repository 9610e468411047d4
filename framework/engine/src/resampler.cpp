#include "resampler.hpp"

#include <bit>

namespace eagleopt::engine {

Resampler::Resampler(RunState& run) : run_(run), evaluator_(run), contenders_(run.problem, run.scoreboard.ranking()) {
    if (run.problem.noisy) run.scoreboard.set_jury(this);
}

Resampler::Reserve Resampler::reserve() const {
    if (!run_.problem.noisy) return {};
    const std::uint64_t budget = run_.budget.left();
    if (by_model_) {
        // Enough for a standard error, in whole rounds.
        const std::uint64_t samples = std::clamp<std::uint64_t>(budget / 25, 2, 10'000);
        return {0, std::min(budget / 4, (samples + run_.parallel - 1) / run_.parallel * run_.parallel)};
    }
    // The shares fall as the budget grows, since further samples tell less and less.
    const std::uint64_t selection = std::min(budget / 12, 100 + budget / 50);
    const std::uint64_t measurement = std::min(budget / 25, 50 + budget / 100);
    return {std::min<std::uint64_t>(selection, 100'000),
            std::min(budget / 4, std::clamp<std::uint64_t>(measurement, 10, 10'000))};
}

void Resampler::nominate(const Sighting& sighting, const Score& score, std::uint64_t id) {
    contenders_.offer(sighting, score, id);
    if (by_model_) return;
    trails_.try_emplace({sighting.stage, sighting.lane}, run_.space).first->second.add(sighting.unit, score);
}

// None if the point breaks a known limit.
std::optional<Contender> Resampler::contender_at(Point unit, std::size_t stage, std::size_t lane) {
    Point x(run_.problem.variables.size());
    run_.space.decode(unit.data(), 1, run_.space.cube(), x.data());
    if (run_.limits.active() && !run_.limits.admits(x)) return std::nullopt;
    return Contender{
        .unit = std::move(unit), .x = std::move(x), .id = run_.scoreboard.new_id(), .stage = stage, .lane = lane};
}

// The centre of the population that is most surely good.
std::optional<Contender> Resampler::best_centre() {
    const auto doubted = [](const auto& entry) {
        const std::optional<Trail::Centre>& centre = entry.second.centre();
        return centre ? centre->at_worst : worst_score;
    };
    const auto best = std::ranges::min_element(trails_, more_feasible_or_lower, doubted);
    if (best == trails_.end()) return std::nullopt;
    const std::optional<Trail::Centre>& centre = best->second.centre();
    return centre ? contender_at(centre->unit, best->first.first, best->first.second) : std::nullopt;
}

void Resampler::crown_leader() {
    if (!contenders_.all().empty()) crown(contenders_.all()[contenders_.leader()]);
}

void Resampler::copy_contenders(std::vector<Candidate>& candidates) const {
    // Their means are less sure, so none may pass for better than the answer.
    const Score& best = run_.scoreboard.answer().score;
    for (const Contender& contender : contenders_.all()) {
        const bool flattered = run_.scoreboard.ranking().better(contender.score, best);
        candidates.push_back({contender.unit, flattered ? best : contender.score});
    }
}

void Resampler::rescore() {
    contenders_.rescore();
    answer_tally_ = {};
    crown_leader();
}

// Samples the contenders in `chosen_`.
void Resampler::sample() {
    chosen_.resize(std::min<std::uint64_t>(chosen_.size(), run_.budget.room()));
    if (chosen_.empty()) return;
    Point points;
    std::vector<std::uint64_t> ids;
    for (const std::size_t index : chosen_) {
        const Contender& contender = contenders_.all()[index];
        points.insert(points.end(), contender.x.begin(), contender.x.end());
        ids.push_back(contender.id);
    }
    const std::size_t stage = run_.scoreboard.standings().host_stage("re-sampling");
    const std::size_t count = evaluator_.evaluate_points(points, stage, Order::Purpose::sample);
    Rows& rows = evaluator_.rows();
    for (std::size_t i = 0; i < count; ++i) {
        // In a parallel run, a newcomer may have taken a contender's place meanwhile.
        if (rows.paid[i] == 0 || contenders_.all()[chosen_[i]].id != ids[i]) continue;
        contenders_.add_sample(chosen_[i], rows.objectives[i], rows.constraints_of(i));
    }
    contenders_.look_for_outliers();
}

void Resampler::crown(const Contender& contender) {
    Scoreboard& scoreboard = run_.scoreboard;
    if (contender.id == scoreboard.answer().id && contender.objective.count == answer_tally_.count &&
        contender.objective.mean == answer_tally_.mean) {
        return;
    }
    answer_tally_ = contender.objective;
    means_.clear();
    for (const Tally& tally : contender.constraints) means_.push_back(tally.mean);
    scoreboard.standings().crown(
        {contender.unit, contender.x, answer_tally_.mean, means_, contender.stage, contender.lane},
        scoreboard.ranking().score(answer_tally_.mean, means_), contender.id, scoreboard.finished());
}

bool Resampler::take_turn() {
    if (!run_.problem.noisy || by_model_ || run_.budget.spent() < next_round_) return false;
    const std::optional<Contender> centre = contenders_.all().empty() ? std::nullopt : best_centre();
    next_round_ += centre ? period_with_centre : period;
    if (contenders_.all().empty()) return true;
    contenders_.choose(std::min(round_size, run_.budget.room()), chosen_);
    if (centre) {
        const std::size_t index = contenders_.admit(*centre);
        std::fill(chosen_.begin() + std::ssize(chosen_) / 2, chosen_.end(), index);
    }
    sample();
    crown_leader();
    return true;
}

// Equal samples for all who are left, then the weaker half goes.
void Resampler::halve_to_one(std::uint64_t count) {
    while (contenders_.all().size() > 1) {
        const std::size_t size = contenders_.all().size();
        const std::uint64_t each = count / static_cast<std::uint64_t>(std::bit_width(size - 1)) / size;
        chosen_.clear();
        for (std::size_t i = 0; i < size; ++i) chosen_.insert(chosen_.end(), each, i);
        sample();
        count -= chosen_.size();
        contenders_.halve();
    }
}

void Resampler::select_winner(std::uint64_t count) {
    if (by_model_ || contenders_.all().empty()) return crown_leader();
    for (auto& [key, trail] : trails_) trail.review();
    // A duel takes half of the samples, and needs enough of them to tell a poor centre.
    const std::uint64_t each = std::min(count, run_.budget.room()) / 4;
    const std::optional<Contender> centre = each >= Scatter::quorum ? best_centre() : std::nullopt;
    halve_to_one(centre ? count - 2 * each : count);
    if (centre && centre->x != contenders_.all()[0].x) {
        contenders_.begin_duel(*centre, contenders_.all()[0]);
        chosen_.assign(each, 0);
        chosen_.resize(2 * each, 1);
        sample();
        contenders_.end_duel();
    }
    crown_leader();
}

// The samples that chose the winner flatter it, so its mean is taken from fresh ones alone.
void Resampler::measure_winner(std::uint64_t count) {
    if (contenders_.all().empty()) return;
    Contender winner = contenders_.all()[contenders_.leader()];
    if (Point unit(winner.unit.size()); by_model_ && run_.blackboard.recommend(unit)) {
        winner = contender_at(std::move(unit), winner.stage, winner.lane).value_or(winner);
    }
    chosen_.assign(count, contenders_.add_fresh(winner));
    sample();
    contenders_.keep_fresh();
    crown_leader();
}

void Resampler::report(Result& result, double success_error) const {
    if (!run_.problem.noisy || result.status == Status::failed) return;
    result.samples = answer_tally_.count;
    if (answer_tally_.count > 1) result.standard_error = answer_tally_.standard_error();
    if (run_.problem.has_noise_free_value && result.error) {
        result.error = run_.scoreboard.standings().error_of(problem::evaluate_point(run_.source, result.x).objective);
    }
    // A mean on the way may have been luck, so only the final answer can succeed.
    const bool succeeded = result.error && *result.error <= success_error;
    result.evaluations_to_target = succeeded ? std::optional(result.evaluations) : std::nullopt;
}

} // namespace eagleopt::engine
