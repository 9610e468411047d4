#include "lanes.hpp"

#include "fiber.hpp"

#include <list>

namespace eagleopt::engine {
namespace {

// A lane needs no worker while it waits for points that others have asked for, so there may be more lanes than workers.
constexpr std::size_t most_lanes_per_worker = 4;
// After a new lane has found nothing to do, the next waits for twice as many results as the last, up to this many.
constexpr std::uint64_t longest_pause = 256;

class Lane {
public:
    Lane(const config::SequenceSpec& pipeline, const StageContext& context, std::size_t index)
        : evaluator_(context.evaluator.run(), index, [this] { fiber_->suspend(); }),
          root_(make_sequence(pipeline, {evaluator_, context.algorithms, context.traits, idle_cycles_,
                                         index == 0 ? context.seed : derive_seed(~context.seed, index)})) {}

    const Evaluator& evaluator() const { return evaluator_; }
    bool began() const { return fiber_.has_value(); }
    // Its pipeline has come to an end.
    bool over() const { return over_; }

    void begin_turn(Turn turn) {
        turn.length = turn.expected = evaluator_.budget().left();
        root_->begin_turn(turn);
        fiber_.emplace([this] { work(); });
    }

    // Goes on until it has to wait for the workers, or can do no more.
    void proceed() {
        Gate& gate = evaluator_.run().gate;
        while (began() && !fiber_->done()) {
            gate.propose(evaluator_.order());
            if (!evaluator_.order().done()) return;
            fiber_->resume();
            if (failure_) std::rethrow_exception(failure_);
        }
    }

    void end_turn() {
        EAGLEOPT_INVARIANT(!began() || fiber_->done());
        root_->end_turn();
        fiber_.reset();
    }

private:
    // If the run is cut off by an exception, this is left suspended. So nothing that waits may own a resource.
    void work() noexcept {
        try {
            while (!over_ && evaluator_.budget().room() > 0)
                over_ = !root_->advance(evaluator_.budget().room()) || evaluator_.shut_out();
        } catch (...) {
            failure_ = std::current_exception();
        }
    }

    Evaluator evaluator_;
    std::uint64_t idle_cycles_ = 0;
    std::unique_ptr<Stage> root_;
    std::optional<Fiber> fiber_;
    bool over_ = false;
    std::exception_ptr failure_;
};

class Lanes : public Stage {
public:
    Lanes(const config::SequenceSpec& pipeline, const StageContext& context)
        : pipeline_(pipeline), context_(context), run_(context.evaluator.run()) {
        lanes_.emplace_back(pipeline_, context_, made_++);
    }

    void begin_turn(const Turn& turn) override {
        turn_ = turn;
        over_ = false;
        run_.gate.fill_spare = [this] { fill(); };
    }

    bool advance(std::uint64_t /*limit*/) override {
        // Only now are the start points known, from which the first lane should begin.
        for (Lane& lane : lanes_) {
            if (!lane.began()) lane.begin_turn(turn_);
        }
        fill();
        if (over_ || run_.gate.idle()) return !over_ && run_.budget.room() == 0;
        run_.gate.take();
        return true;
    }

    // Nothing may be under way, and the budget must have no room.
    void end_turn() override {
        EAGLEOPT_INVARIANT(run_.gate.idle() && run_.budget.room() == 0);
        run_.gate.fill_spare = nullptr;
        for (Lane& lane : lanes_) {
            lane.proceed();
            lane.end_turn();
        }
        lanes_.remove_if([](const Lane& lane) { return lane.over(); });
    }

    const Shortlist* findings() const override { return nullptr; }

private:
    bool wanted() const { return !over_ && run_.gate.has_room() && run_.budget.room() > 0; }

    void fill() {
        // What only one lane may do must not wait behind the others.
        for (Lane& lane : lanes_) {
            if (lane.evaluator().holds_a_place() && wanted()) lane.proceed();
        }
        for (auto lane = lanes_.begin(); lane != lanes_.end() && wanted();) lane = proceed(lane);
        while (wanted() && may_add()) {
            const std::uint64_t spent = run_.budget.spent();
            lanes_.emplace_back(pipeline_, context_, made_++).begin_turn(turn_);
            proceed(std::prev(lanes_.end()));
            pause_ = run_.budget.spent() > spent ? 0 : std::clamp<std::uint64_t>(2 * pause_, 1, longest_pause);
            paused_at_ = run_.scoreboard.finished();
            if (pause_ > 0) break;
        }
    }

    bool may_add() const {
        const bool rested = run_.gate.idle() || run_.scoreboard.finished() >= paused_at_ + pause_;
        return rested && lanes_.size() < most_lanes_per_worker * run_.parallel;
    }

    // Returns the next lane.
    std::list<Lane>::iterator proceed(std::list<Lane>::iterator lane) {
        lane->proceed();
        if (!lane->over()) return std::next(lane);
        // The run ends with its first lane, unless that only ran out of work because others were doing it.
        over_ = lane == lanes_.begin() && !lane->evaluator().gave_way();
        return lanes_.erase(lane);
    }

    const config::SequenceSpec& pipeline_;
    StageContext context_;
    RunState& run_;
    std::list<Lane> lanes_;
    std::size_t made_ = 0;
    Turn turn_{};
    bool over_ = false;
    std::uint64_t pause_ = 0;
    std::uint64_t paused_at_ = 0;
};

} // namespace

std::unique_ptr<Stage> make_lanes(const config::SequenceSpec& pipeline, const StageContext& context) {
    return std::make_unique<Lanes>(pipeline, context);
}

} // namespace eagleopt::engine
