// Alternatives that stay alive side by side, and share the evaluations by their recent success.
//
// Once the head starts are over, each batch goes to the member in least debt. A member's debt grows with its
// evaluations, the more slowly the more weight and credit it has. After every round, credit moves toward those who
// improved the answer fastest. Credit is short-lived, so the members with `drop-after` also race for the lead: those
// whose finished turns have long brought nothing leave their evaluations to the others while one of them leads.
#include "stage.hpp"

namespace eagleopt::engine {
namespace {

// A member with full credit gets this many times the evaluations of one with none.
constexpr double favour = 16;
// The length of a round, and the evaluations over which a member's credit fades, for each variable and a few more.
constexpr double round_length = 4;
constexpr double memory_length = 10;
// A gain below this share of the objective is mere polish, and earns nothing.
constexpr double negligible_gain = 1e-7;
// Turns in a row without an evaluation, after which a member rests until the answer changes.
constexpr int max_idle_turns = 3;

class Group : public Stage {
public:
    Group(const config::GroupSpec& spec, const StageContext& context)
        : evaluator_(context.evaluator), scale_(static_cast<double>(evaluator_.space().dimension()) + 4) {
        for (const config::StageSpec& alternative : spec.alternatives) {
            if (auto stage = make_stage(alternative, context.within(members_.size()))) {
                const auto dimension = static_cast<double>(evaluator_.space().dimension());
                members_.push_back({&alternative, std::move(stage), alternative.head_start * dimension});
            }
        }
    }

    void begin_turn(const Turn& turn) override { turn_ = turn; }

    bool advance(std::uint64_t limit) override {
        Member* member = choose();
        // A leader that cannot go on holds nobody back.
        if (member == nullptr && std::exchange(leader_, nullptr) != nullptr) member = choose();
        if (member == nullptr) return false;
        if (member->turn_left == 0) begin_member_turn(*member);
        const std::uint64_t before = evaluator_.paid();
        const std::uint64_t answer = evaluator_.answer().id;
        const Score score = evaluator_.answer().score;
        limit = std::min({limit, member->turn_left, room_in_window(member->spec->when, evaluator_.budget())});
        const bool goes_on = member->stage->advance(limit);
        const std::uint64_t paid = evaluator_.paid() - before;

        if (evaluator_.answer().id != answer) reward(*member, score);
        charge(*member, static_cast<double>(paid));
        member->turn_left = goes_on ? member->turn_left - paid : 0;
        if (member->turn_left == 0) end_member_turn(*member);
        return true;
    }

    // The members' turns go on in the group's next one.
    void end_turn() override {}

    const Shortlist* findings() const override {
        return best_finder_ != nullptr ? best_finder_->stage->findings() : nullptr;
    }

private:
    struct Member {
        const config::StageSpec* spec;
        std::unique_ptr<Stage> stage;
        double head_start = 0; // the evaluations left of it
        double debt = 0;
        double credit = 0; // from 0 to 1
        double round_spent = 0;
        double round_gain = 0;
        std::uint64_t turn_left = 0; // 0 between turns
        std::uint64_t turns = 0;
        std::uint64_t improvements_seen = 0; // when its last turn ended
        int idle_turns = 0;
        double spent_in_vain = 0; // since it last improved the answer
        bool turn_paid_off = false;
        bool discredited = false;
    };

    bool is_ready(const Member& member) const {
        const config::Condition& when = member.spec->when;
        if (member.discredited && leader_ != nullptr) return false;
        if (member.idle_turns > max_idle_turns || room_in_window(when, evaluator_.budget()) == 0) return false;
        if (member.turn_left > 0 || !when.after) return true;
        return (member.improvements_seen != improvements_) == (when.after == config::Condition::After::improvement);
    }

    Member* choose() {
        Member* chosen = nullptr;
        for (Member& member : members_) {
            if (member.head_start > 0 && is_ready(member)) return &member;
            if ((chosen == nullptr || member.debt < chosen->debt) && is_ready(member)) chosen = &member;
        }
        // Sitting out earns nothing.
        for (Member& member : members_) member.debt = std::max(member.debt, chosen != nullptr ? chosen->debt : 0);
        return chosen;
    }

    // What it gets of the rest of the budget if the members that are ready now stay so, and nobody has credit.
    std::uint64_t fair_part(const Member& member) const {
        double weights = 0;
        for (const Member& other : members_) weights += &other == &member || is_ready(other) ? other.spec->weight : 0;
        const auto left = static_cast<double>(evaluator_.budget().left());
        return static_cast<std::uint64_t>(
            std::min(left, left * member.spec->weight / weights + std::max(0.0, member.head_start)));
    }

    void begin_member_turn(Member& member) {
        const config::StageSpec& spec = *member.spec;
        member.turn_left = spec.evaluations.value_or(UINT64_MAX);
        member.stage->begin_turn({std::min(member.turn_left, evaluator_.budget().left()),
                                  spec.evaluations.value_or(fair_part(member)), spec.evaluations.has_value(),
                                  member.turns++, turn_.previous, false,
                                  turn_.counts_own || spec.evaluations.has_value()});
    }

    // Only a finished turn is evidence against a member, since some searches pay only at their end.
    void end_member_turn(Member& member) {
        member.stage->end_turn();
        member.improvements_seen = improvements_;
        member.head_start = 0;
        ++member.idle_turns;
        const std::optional<double>& share = member.spec->drop_after;
        member.discredited =
            share && member.spent_in_vain >= *share * static_cast<double>(evaluator_.budget().granted());
        if (!std::exchange(member.turn_paid_off, false) && leader_ == &member) leader_ = nullptr;
    }

    void reward(Member& member, const Score& before) {
        // Another lane's find is news too, but earns this member nothing.
        const bool own = evaluator_.found_the_answer();
        if (own) best_finder_ = &member;
        for (Member& other : members_) other.idle_turns = 0;
        const Score& after = evaluator_.answer().score;
        const double from = before.violation > 0 ? before.violation : before.objective;
        const double gain = from - (before.violation > 0 ? after.violation : after.objective);
        // Gains in violation and in the objective cannot be compared, so they never share a round.
        if (before.violation > 0 && after.violation == 0) round_spent_ = round_length * scale_;
        if (std::isfinite(gain) && gain <= negligible_gain * std::abs(from)) return;
        ++improvements_;
        if (!own) return;
        if (std::isfinite(gain)) member.round_gain += gain;
        member.spent_in_vain = 0;
        member.turn_paid_off = true;
        member.discredited = false;
        // In a head start it has had no rival.
        if (member.spec->drop_after && member.head_start <= 0) leader_ = &member;
    }

    void charge(Member& member, double paid) {
        if (paid == 0) return;
        member.idle_turns = 0;
        if (member.head_start > 0) {
            member.head_start -= paid;
        } else {
            member.debt += paid / (member.spec->weight * (1 + (favour - 1) * member.credit));
        }
        member.spent_in_vain += paid;
        member.round_spent += paid;
        round_spent_ += paid;
        if (round_spent_ >= round_length * scale_) end_round();
    }

    void end_round() {
        const auto rate = [](const Member& member) { return member.round_gain / std::max(1.0, member.round_spent); };
        double fastest = 0;
        for (const Member& member : members_) fastest = std::max(fastest, rate(member));
        for (Member& member : members_) {
            const double success = fastest > 0 ? rate(member) / fastest : 0;
            const double fading = 1 - std::exp(-member.round_spent / (memory_length * scale_));
            member.credit += (success - member.credit) * (success > member.credit ? std::max(0.5, fading) : fading);
            member.round_spent = member.round_gain = 0;
            // So a schedule ends with the budget, whatever share its search has had.
            if (member.turn_left > 0 && !member.spec->evaluations) member.stage->expect(fair_part(member));
        }
        round_spent_ = 0;
    }

    Evaluator& evaluator_;
    double scale_;
    std::vector<Member> members_;
    double round_spent_ = 0;
    std::uint64_t improvements_ = 1; // of the answer, other than negligible ones
    Turn turn_{};
    const Member* best_finder_ = nullptr;
    const Member* leader_ = nullptr;
};

} // namespace

std::unique_ptr<Stage> make_group(const config::GroupSpec& spec, const StageContext& context) {
    return std::make_unique<Group>(spec, context);
}

} // namespace eagleopt::engine
