// On a noisy problem: chooses the answer by means of samples, which it orders from the gate like any search.
#pragma once

#include "contenders.hpp"
#include "evaluator.hpp"
#include "trail.hpp"

namespace eagleopt::engine {

class Resampler : Jury {
public:
    // What a run keeps back for its end.
    struct Reserve {
        std::uint64_t selection = 0;
        std::uint64_t measurement = 0;
    };

    // It does nothing on a problem without noise.
    explicit Resampler(RunState& run);

    // Whether a search's model names the winner, so that no samples go into choosing one.
    void follow_recommendation(bool follow) { by_model_ = follow; }
    Reserve reserve() const;
    void begin_search() { next_round_ = run_.budget.spent() + period; }
    // Samples the likeliest contenders, if it is time to. Returns whether it was.
    bool take_turn();
    // These two spend up to `count` evaluations.
    void select_winner(std::uint64_t count);
    void measure_winner(std::uint64_t count);
    // Once the tolerances have changed.
    void rescore();

    std::uint64_t answer_samples() const { return answer_tally_.count; }
    void report(Result& result, double success_error) const;

private:
    // One evaluation in ten goes to re-sampling, in rounds wide enough to run side by side.
    static constexpr std::uint64_t round_size = 8;
    static constexpr std::uint64_t period = 10 * round_size;
    // A converged population averages noise better than re-sampling does, which then only checks its centre.
    static constexpr std::uint64_t period_with_centre = 5 * period;

    void nominate(const Sighting& sighting, const Score& score, std::uint64_t id) override;
    void crown_leader() override;
    void copy_contenders(std::vector<Candidate>& candidates) const override;

    std::optional<Contender> contender_at(Point unit, std::size_t stage, std::size_t lane);
    std::optional<Contender> best_centre();
    void halve_to_one(std::uint64_t count);
    void sample();
    void crown(const Contender& contender);

    RunState& run_;
    Evaluator evaluator_;
    Contenders contenders_;
    std::map<std::pair<std::size_t, std::size_t>, Trail> trails_; // by stage and lane
    bool by_model_ = false;
    std::uint64_t next_round_ = 0;
    Tally answer_tally_;
    std::vector<std::size_t> chosen_;
    Point means_;
};

} // namespace eagleopt::engine
