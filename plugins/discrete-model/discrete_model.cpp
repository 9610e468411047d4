// Learns which functions are additive or quadratic, and then searches in rounds, each twice as long as the last. A
// round takes its start from an integer program or a lattice and, unless that is proven best, anneals from there.
#include "annealing.hpp"
#include "integer_program.hpp"
#include "lattice.hpp"
#include "survey.hpp"

#include <eagleopt/algorithm.hpp>
#include <eagleopt/blackboard.h>
#include <eagleopt/sampling.hpp>

#include <memory>

namespace eagleopt::discrete {
namespace {

// A round's length counts the variables, times a factor that doubles up to this. The cap keeps it under a second.
constexpr double greatest_factor = 32;
constexpr double longest_round = 4000;
// A round with fewer evaluations for each unit of its length costs time but hardly any budget. Such rounds need an end
// of their own: when the lengths of those in a row that gain nothing add up to this many of the longest.
constexpr double few_evaluations = 2;
constexpr double vain_rounds = 1.5;
// The walk of such a round may have been frozen, so the next fresh one is twice as hot, up to this.
constexpr double greatest_heat = 8;

// What a search leaves to the run's next one.
struct Knowledge {
    std::vector<Axis> axes; // it holds for these bounds
    Survey survey;
    bool squared; // whether its objective is the square of the problem's
    Experience experience{};
    std::vector<Point> short_steps{};
    Outcome best{};
    std::size_t rounds = 0;
    double vain_length = 0;
    double heat = 1;
    bool finished = false;
};

// The place on the run's blackboard. A search takes the knowledge away while it works, so no two ever share it.
using Shelf = std::unique_ptr<Knowledge>;

Shelf* find_shelf(const Search& search) {
    constexpr const char* name = "discrete-model.knowledge";
    const auto* board = static_cast<const eo_blackboard*>(search.host().extension(&search.host(), EO_BLACKBOARD));
    if (board == nullptr) return nullptr;
    if (board->find(board, name) == nullptr) {
        const eo_notice notice{sizeof(eo_notice), new Shelf, [](void* shelf) { delete static_cast<Shelf*>(shelf); },
                               nullptr};
        board->post(board, name, &notice);
    }
    return static_cast<Shelf*>(board->find(board, name));
}

class DiscreteModel {
public:
    DiscreteModel(const Parameters& parameters, Search& search)
        : grid_(search), thrifty_(parameters.boolean("thrifty")), patience_(parameters.count("patience")),
          shelf_(find_shelf(search)), known_(recall()), model_(known_->survey.model),
          completion_(parameters, grid_, model_) {}

    ~DiscreteModel() {
        if (shelf_ != nullptr) *shelf_ = std::move(known_);
    }

    Progress step(Search& search) {
        if (grid_.movable().empty()) {
            completion_.exactly(grid_.from_unit(initial_candidate(search).x));
            return Progress::converged;
        }
        if (known_->finished || (thrifty_ && !is_useful(grid_, model_))) return Progress::converged;
        const Outcome before = known_->best;
        const std::size_t exact = exact_functions();
        const std::uint64_t spent = search.spent();
        const double length = round_length(std::exp2(static_cast<double>(known_->rounds)));
        const bool proven = play_round(length);
        ++known_->rounds;
        // Proofs and values from a model that has turned out wrong are worthless.
        if (exact_functions() < exact) {
            known_->experience = {};
            return Progress::searching;
        }
        const bool cheap = static_cast<double>(search.spent() - spent) < few_evaluations * length;
        if (known_->best.beats(before)) {
            known_->vain_length = 0;
            idle_rounds_ = 0;
        } else if (cheap) {
            known_->vain_length += length;
            known_->heat = std::min(2 * known_->heat, greatest_heat);
        } else {
            known_->vain_length = 0;
            ++idle_rounds_;
        }
        known_->finished = proven || known_->vain_length >= vain_rounds * round_length(greatest_factor);
        return known_->finished || idle_rounds_ >= patience_ ? Progress::converged : Progress::searching;
    }

private:
    std::unique_ptr<Knowledge> recall() {
        if (shelf_ != nullptr && *shelf_ && (*shelf_)->axes == grid_.axes()) {
            if ((*shelf_)->squared) grid_.square_objective();
            return std::move(*shelf_);
        }
        Survey found = survey(grid_);
        return std::make_unique<Knowledge>(Knowledge{grid_.axes(), std::move(found), grid_.squared()});
    }

    double round_length(double factor) const {
        const auto variables = static_cast<double>(grid_.movable().size());
        return std::min(longest_round, variables * std::min(factor, greatest_factor));
    }

    std::size_t exact_functions() const {
        return static_cast<std::size_t>(std::ranges::count_if(model_.functions, &Function::exact));
    }

    // Returns whether nothing better is left to find.
    bool play_round(double length) {
        if (model_.all(Form::additive)) {
            // Each attempt repeats the tree of the last, so there are only a few.
            constexpr std::size_t attempts = 3;
            constexpr double growth = 4;
            if (known_->rounds < attempts && solve_program(std::pow(growth, known_->rounds))) return true;
            if (grid_.has_continuous()) return known_->rounds >= attempts;
        }
        if (known_->rounds == 0 && solve_lattice()) return true;
        // Every other round polishes the best point. On the model alone, rounds are long enough to need no heat.
        const bool afresh = known_->rounds % 2 == 0;
        const double heat = afresh && !model_.all(Form::quadratic) ? known_->heat : 1;
        const Outcome start = choose_start(afresh && known_->short_steps.empty());
        const Outcome found =
            Annealing(grid_, model_, completion_, known_->experience, known_->short_steps, start).run(length, heat);
        // Rough solves of one combination differ a little.
        const bool settled = known_->best.feasible() && grid_.same_levels(found.z, known_->best.z);
        if (found.beats(known_->best) && !settled) confirm(completion_.exactly(found.z));
        return false;
    }

    // Takes note of true values. Returns the constraints that they break by a hair.
    std::vector<std::size_t> confirm(const Outcome& outcome) {
        if (outcome.beats(known_->best)) known_->best = outcome;
        if (outcome.failed() || !model_.check(outcome.z, outcome.values) || outcome.feasible()) return {};
        return model_.tighten(outcome.values);
    }

    bool solve_program(double effort) {
        // Each new vertex has its own rounding errors, which break about half of its constraints.
        constexpr int most_solves = 20;
        Solution solution = solve(grid_, model_, {.effort = effort});
        for (int solves = 1; solution.z && solves < most_solves; ++solves) {
            const Outcome outcome = grid_.evaluate(*solution.z);
            const std::vector<std::size_t> broken = confirm(outcome);
            if (outcome.feasible()) return solution.proven;
            if (broken.empty()) break;
            const auto adjustable = [&](std::size_t k) { return model_.functions[k].continuous_terms > 0; };
            Solution adjusted;
            if (std::ranges::all_of(broken, adjustable)) adjusted = solve(grid_, model_, {.held = *solution.z});
            solution = adjusted.z ? Solution{adjusted.z, solution.proven} : solve(grid_, model_, {.effort = effort});
        }
        return false;
    }

    bool solve_lattice() {
        Point start = grid_.from_unit(grid_.search().incumbent().x);
        while (std::optional<LatticePoint> point = closest_point(grid_, model_, start)) {
            known_->short_steps = std::move(point->short_steps);
            const Outcome outcome = grid_.evaluate(point->z);
            confirm(outcome);
            start = outcome.z;
            if (sharpen(grid_, known_->survey, outcome)) continue;
            if (!point->proven || !model_.all(Form::quadratic)) break;
            if (grid_.has_continuous()) confirm(completion_.exactly(outcome.z));
            return outcome.feasible();
        }
        return false;
    }

    // The run's best point, or a vertex of the additive constraints, since moves may not reach all points that meet
    // those.
    Outcome choose_start(bool afresh) {
        Search& search = grid_.search();
        const Candidate answer = search.incumbent();
        const Point best =
            answer.score.failed == 0 ? grid_.from_unit(answer.x) : grid_.from_unit(initial_candidate(search).x);
        const bool feasible = answer.score.violation == 0;
        if (feasible && !afresh) return completion_.roughly(best, infinity);

        Point costs = known_->survey.secants;
        for (std::size_t j = 0; j < costs.size() && known_->rounds > 0; ++j)
            costs[j] = search.random().normal() / std::max(1.0, grid_[j].width());
        const auto binds = [](const Function& f) { return f.form == Form::additive && f.discrete_terms > 0; };
        Solution vertex;
        if (std::any_of(model_.functions.begin() + 1, model_.functions.end(), binds))
            vertex = solve(grid_, model_, {.costs = costs, .first_found = true});
        return completion_.roughly(vertex.z.value_or(best), infinity);
    }

    Grid grid_;
    bool thrifty_;
    std::size_t patience_;
    Shelf* shelf_;
    std::unique_ptr<Knowledge> known_;
    Model& model_;
    Completion completion_;
    std::size_t idle_rounds_ = 0;
};

} // namespace
} // namespace eagleopt::discrete

EAGLEOPT_ALGORITHM(eagleopt::discrete::DiscreteModel)
