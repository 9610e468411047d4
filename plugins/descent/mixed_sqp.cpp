#include "mixed_sqp.hpp"

#include <eagleopt/boundary.hpp>
#include <eagleopt/sampling.hpp>

#include <utility>

namespace eagleopt::local {
namespace {

// Keeps the memory bounded.
constexpr std::size_t max_nodes = 20'000;
// Pairs grow with the square of the variables, so only the most promising are tried.
constexpr std::size_t pairs_per_variable = 6;
constexpr std::int64_t max_repeats = 16;
constexpr std::size_t labels_per_variable = 8;

std::int64_t level_at(const Search& search, std::size_t axis, double x) {
    const auto levels = static_cast<double>(search.levels(axis));
    return static_cast<std::int64_t>(std::min(levels - 1, std::floor(x * levels)));
}

// a + times b
std::vector<std::int64_t> sum(std::vector<std::int64_t> a, const std::vector<std::int64_t>& b, std::int64_t times = 1) {
    for (std::size_t j = 0; j < a.size(); ++j) a[j] += times * b[j];
    return a;
}

} // namespace

MixedSqp::MixedSqp(const Parameters& parameters, Search& search)
    : parameters_(parameters), best_(nodes_.end()), answer_(search.incumbent().score) {
    for (std::size_t j = 0; j < search.dimension(); ++j) {
        if (search.levels(j) > 0) axes_.push_back(j);
    }
    continuous_ = axes_.size() < search.dimension();
    adopt(search, initial_candidate(search).x);
}

void MixedSqp::adopt(Search& search, Point x) {
    clip(x, search.bounds());
    Levels levels;
    for (const std::size_t j : axes_) levels.push_back(level_at(search, j, x[j]));
    add(search, std::move(levels), std::move(x));
}

// Moves on to a better point that another stage has found in the meantime, and returns whether it leads.
bool MixedSqp::catch_up(Search& search) {
    Candidate answer = search.incumbent();
    const bool news = search.better(answer.score, std::exchange(answer_, answer.score));
    if (!news || !search.better(answer.score, best_->second.solution.score)) return false;
    const auto before = best_;
    adopt(search, std::move(answer.x));
    return best_ != before;
}

Progress MixedSqp::step(Search& search) {
    auto centre = nodes_.end();
    for (auto node = nodes_.begin(); node != nodes_.end(); ++node) {
        if (node->second.expanded) continue;
        if (centre == nodes_.end() || node->second.solution.beats(centre->second.solution)) centre = node;
    }
    if (centre == nodes_.end() || fruitless_ >= parameters_.count("patience") || nodes_.size() >= max_nodes) {
        if (continuous_) solve(search, best_->second.solution.x, std::nullopt);
        return Progress::converged;
    }
    centre->second.expanded = true;
    fruitless_ = expand(search, centre) ? 0 : fruitless_ + 1;
    return Progress::searching;
}

// Tries moves until one leads to a new best, and returns whether one did.
bool MixedSqp::expand(Search& search, Place centre) {
    const auto pays = [&](const Levels& move) { return catch_up(search) || follow(search, centre, move); };
    const std::vector<Levels> singles = single_moves(search, centre->first);
    return std::ranges::any_of(singles, pays) || std::ranges::any_of(double_moves(search, centre, singles), pays);
}

// Makes the move, and then ever longer ones in its direction, for as long as each leads to a new best.
bool MixedSqp::follow(Search& search, Place from, Levels move) {
    const auto first_best = best_;
    for (auto best = best_; (from = visit(search, from, move)) == best_ && best_ != best; best = best_) {
        move = sum(move, move);
    }
    return best_ != first_best;
}

// The node that the move leads to; none if that is out of bounds.
MixedSqp::Place MixedSqp::visit(Search& search, Place from, const Levels& move) {
    Levels levels = sum(from->first, move);
    if (const auto known = nodes_.find(levels); known != nodes_.end()) return known;
    Point x = from->second.solution.x;
    for (std::size_t i = 0; i < axes_.size(); ++i) {
        const std::size_t j = axes_[i];
        if (!allows(search, i, levels[i])) return nodes_.end();
        x[j] = (static_cast<double>(levels[i]) + 0.5) / static_cast<double>(search.levels(j));
    }
    return add(search, std::move(levels), std::move(x));
}

MixedSqp::Place MixedSqp::add(Search& search, Levels levels, Point x) {
    const bool rivalled = !nodes_.empty() && best_->second.solution.feasible();
    Sample solution = solve(search, std::move(x), (rivalled ? best_->second.solution.score : worst_score).objective);
    const bool leads = nodes_.empty() || solution.beats(best_->second.solution);
    const auto node = nodes_.try_emplace(std::move(levels)).first;
    if (solution.beats(node->second.solution) || node->second.solution.x.empty())
        node->second.solution = std::move(solution);
    if (leads) best_ = node;
    return node;
}

Sample MixedSqp::solve(Search& search, Point x, std::optional<double> rival) {
    Subproblem problem(search, std::move(x));
    Sample start = problem.start();
    start.x = problem.whole(start.x);
    // No solving mends a constraint on the discrete variables alone.
    for (std::size_t k = 1; k < movable_.size(); ++k) {
        if (!movable_[k] && start.values[k] > 0) return start;
    }
    if (!problem.solvable()) return start;
    Sqp sqp(parameters_, std::move(problem), rival, roughness_);
    movable_.resize(start.values.size());
    for (bool going = true; going;) {
        going = sqp.step(search) == Progress::searching;
        for (std::size_t k = 0; k < movable_.size(); ++k) movable_[k] = movable_[k] || sqp.moves(k);
    }
    roughness_ = sqp.roughness();
    return sqp.best();
}

// One level up or down. Labels have no order, so any of them is a neighbour.
std::vector<MixedSqp::Levels> MixedSqp::single_moves(Search& search, const Levels& centre) const {
    std::vector<Levels> moves;
    for (std::size_t i = 0; i < axes_.size(); ++i) {
        const auto move_by = [&](std::int64_t change) { moves.emplace_back(axes_.size())[i] = change; };
        if (search.kind(axes_[i]) == VariableKind::ordered) {
            move_by(-1);
            move_by(1);
            continue;
        }
        const std::uint64_t labels = search.levels(axes_[i]);
        const std::uint64_t first = search.random().index(labels);
        for (std::uint64_t k = 0; k < std::min<std::uint64_t>(labels, labels_per_variable); ++k) {
            const auto label = static_cast<std::int64_t>((first + k) % labels);
            if (label != centre[i]) move_by(label - centre[i]);
        }
    }
    search.random().shuffle(moves);
    return moves;
}

// The best combinations of one single move with some repeats of another, if their effects add up.
std::vector<MixedSqp::Levels> MixedSqp::double_moves(Search& search, Place centre, const std::vector<Levels>& singles) {
    struct Single {
        const Levels* move;
        const Sample* result;
        std::size_t axis;
    };
    struct Pair {
        const Levels* first;
        const Levels* second;
        std::int64_t repeats;
        Sample forecast;
    };
    std::vector<Single> tried;
    for (const Levels& move : singles) {
        const auto axis = std::ranges::find_if(move, [](std::int64_t change) { return change != 0; }) - move.begin();
        const auto place = visit(search, centre, move);
        if (place != nodes_.end()) tried.push_back({&move, &place->second.solution, static_cast<std::size_t>(axis)});
    }
    std::vector<Pair> pairs;
    for (const Single& a : tried) {
        for (const Single& b : tried) {
            if (a.axis == b.axis) continue;
            const auto pair = [&](std::int64_t repeats) {
                const Score score =
                    predict(centre->second.solution, *a.result, *b.result, static_cast<double>(repeats));
                return Pair{a.move, b.move, repeats, {{}, score}};
            };
            if (a.axis < b.axis) pairs.push_back(pair(1));
            if (search.kind(axes_[b.axis]) != VariableKind::ordered) continue;
            // The fewest repeats that make up for the first move, in the constraints and in the objective.
            for (std::int64_t repeats = 1; repeats <= max_repeats; ++repeats) {
                if (!allows(search, b.axis, centre->first[b.axis] + repeats * (*b.move)[b.axis])) break;
                if (!pair(repeats).forecast.beats(centre->second.solution)) continue;
                if (repeats > 1) pairs.push_back(pair(repeats));
                break;
            }
        }
    }
    std::ranges::stable_sort(pairs, [](const Pair& a, const Pair& b) { return a.forecast.beats(b.forecast); });
    pairs.resize(std::min(pairs.size(), pairs_per_variable * axes_.size()));
    std::vector<Levels> moves;
    for (const Pair& pair : pairs) moves.push_back(sum(*pair.first, *pair.second, pair.repeats));
    return moves;
}

bool MixedSqp::allows(const Search& search, std::size_t variable, std::int64_t level) const {
    const std::size_t j = axes_[variable];
    return level >= level_at(search, j, search.bounds().lower[j]) &&
           level <= level_at(search, j, search.bounds().upper[j]);
}

Score MixedSqp::predict(const Sample& centre, const Sample& first, const Sample& second, double repeats) const {
    if (centre.failed() || first.failed() || second.failed()) return worst_score;
    // Enough that a pair with one rejected move looks worth a try.
    constexpr double optimism = 1.5;
    const Sample& other = first.has_values() ? first : second;
    const double hoped_gain =
        other.has_values() ? optimism * repeats * std::abs(other.values[0] - centre.values[0]) : 0;
    const auto effect = [&](const Sample& moved, std::size_t k) {
        // A move that a known limit rejects has unknown effects, and limits tend to stand in the way of gains.
        if (rejected(moved.score) && k == 0) return -hoped_gain;
        return std::isnan(moved.values[k]) ? 0 : moved.values[k] - centre.values[k];
    };
    const auto value = [&](std::size_t k) {
        const bool whole = first.has_values() && second.has_values();
        return (whole ? first.values[k] : centre.values[k] + effect(first, k)) + repeats * effect(second, k);
    };
    Score score{value(0), 0, 0, 0, 0};
    for (std::size_t k = 1; k < centre.values.size(); ++k) {
        // A constraint that the continuous variables met after each move can probably be met after both.
        const bool adjustable = k < movable_.size() && movable_[k] && first.values[k] <= 0 && second.values[k] <= 0;
        if (!adjustable) score.violation += std::max(0.0, value(k));
    }
    return std::isfinite(score.objective + score.violation) ? score : worst_score;
}

} // namespace eagleopt::local
