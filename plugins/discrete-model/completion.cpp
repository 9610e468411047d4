#include "completion.hpp"

#include "sqp.hpp"

#include <utility>

namespace eagleopt::discrete {

// The search as sqp is to see it: within narrower bounds, and answered by the problem or by the model.
struct Completion::Host : eo_search {
    Completion* owner;
    Point base; // a point of the room, and the model's values there
    Values at_base;

    static const Host& of(const eo_search* self) { return static_cast<const Host&>(*self); }

    static eo_status ask_problem(const eo_search* self, double* points, std::size_t count, Score* scores,
                                 double* constraints) {
        // Through the outer search, which counts the evaluations.
        Search& search = of(self).owner->grid_.search();
        Population batch(count, self->dimension);
        std::copy_n(points, batch.values().size(), batch.values().begin());
        search.evaluate(batch, {constraints, constraints != nullptr ? count * self->constraint_count : 0});
        std::ranges::copy(batch.values(), points);
        std::copy_n(&batch.score(0), count, scores);
        return EO_OK;
    }

    static eo_status ask_model(const eo_search* self, double* points, std::size_t count, Score* scores,
                               double* constraints) {
        const Host& host = of(self);
        const Model& model = host.owner->model_;
        host.owner->model_evaluations_ += count;
        Point z;
        Values values;
        for (std::size_t i = 0; i < count; ++i, points += self->dimension) {
            z = host.base;
            values = host.at_base;
            for (std::size_t j = 0; j < z.size(); ++j) {
                if (self->levels[j] == 0 && points[j] != z[j]) model.shift(z, j, points[j], values);
            }
            scores[i] = {values[0], 0, 0, 0, 0};
            for (std::size_t k = 1; k < values.size(); ++k) {
                const Function& function = model.functions[k];
                // The model's rounding must not break a constraint that no free variable can mend.
                const double value = values[k] - (function.equality ? 0 : function.rounding());
                const double excess =
                    std::max(0.0, function.equality ? std::abs(value) - self->equality_tolerance : value);
                scores[i].violation += excess;
                scores[i].squares += excess * excess;
                if (constraints != nullptr) *constraints++ = value;
            }
        }
        return EO_OK;
    }
};

// The range that the linear constraints leave to each continuous variable, if the others help all that they can. Empty
// if one of those constraints cannot be met.
std::vector<Interval> Completion::ranges_left(const Room& room, const Point& z) const {
    const auto for_each_free_term = [&](const auto& body) {
        for (std::size_t j = 0; j < grid_.size(); ++j) {
            if (grid_[j].discrete() || room.lower[j] == room.upper[j]) continue;
            for (const Term& term : model_.terms[j]) {
                if (term.function > 0 && model_.functions[term.function].form == Form::additive) body(j, term);
            }
        }
    };
    Values least = model_.at(z);
    Values most = least;
    for_each_free_term([&](std::size_t j, const Term& term) {
        const auto [low, high] = std::minmax({term.at(room.lower[j]), term.at(room.upper[j])});
        least[term.function] += low - term.at(z[j]);
        most[term.function] += high - term.at(z[j]);
    });
    for (std::size_t k = 1; k < least.size(); ++k) {
        const Function& f = model_.functions[k];
        const double slack = f.tolerance() + (f.equality ? grid_.search().equality_tolerance() : 0);
        if (f.form == Form::additive && (least[k] > slack || (f.equality && most[k] < -slack))) return {};
    }
    std::vector<Interval> ranges;
    for (std::size_t j = 0; j < grid_.size(); ++j) ranges.push_back({room.lower[j], room.upper[j]});
    for_each_free_term([&](std::size_t j, const Term& term) {
        // How far the variable may go from the end at which it helps most.
        const auto limit = [&](bool from_lower, double spare) {
            const double reach = std::max(0.0, spare) / std::abs(term.slope);
            if (from_lower) ranges[j].upper = std::min(ranges[j].upper, room.lower[j] + reach);
            if (!from_lower) ranges[j].lower = std::max(ranges[j].lower, room.upper[j] - reach);
        };
        limit(term.slope > 0, -least[term.function]);
        if (model_.functions[term.function].equality) limit(term.slope < 0, most[term.function]);
    });
    return ranges;
}

// Holds the variables that have no range left, such as the flows through a closed site, which spares their differences.
Completion::Room Completion::room_at(Point z) const {
    constexpr double no_width = 1e-12;
    const Box bounds = grid_.search().bounds();
    Room room{{bounds.lower.begin(), bounds.lower.end()}, {bounds.upper.begin(), bounds.upper.end()}, {}};
    for (bool narrowed = true; std::exchange(narrowed, false);) {
        const std::vector<Interval> ranges = ranges_left(room, z);
        room.hopeless = ranges.empty();
        for (std::size_t j = 0; j < ranges.size(); ++j) {
            if (grid_[j].discrete() || room.lower[j] == room.upper[j]) continue;
            z[j] = grid_[j].nearest(std::min(std::max(z[j], ranges[j].lower), ranges[j].upper));
            if (ranges[j].upper - ranges[j].lower > no_width) continue;
            // A variable that is switched off must be exactly 0, which is usually at an end or in the middle.
            for (const double round : {0.0, 0.5, 1.0}) {
                if (std::abs(z[j] - round) < no_width) z[j] = grid_[j].nearest(round);
            }
            room.lower[j] = room.upper[j] = z[j];
            narrowed = true;
        }
    }
    room.start = grid_.to_unit(z);
    return room;
}

Outcome Completion::solve(Room room, bool on_model, std::optional<double> rival) {
    Host host{grid_.search().host(), this, grid_.from_unit(room.start), {}};
    host.size = std::min(host.size, sizeof(eo_search));
    host.start_count = 0;
    host.seed = grid_.search().random().bits();
    host.lower = host.region_lower = room.lower.data();
    host.upper = host.region_upper = room.upper.data();
    host.evaluate = on_model ? Host::ask_model : Host::ask_problem;
    if (on_model) {
        host.at_base = model_.at(host.base);
        host.extension = [](const eo_search*, const char*) -> const void* { return nullptr; };
        host.resolution = [](const eo_search*, std::size_t, double) { return 0.0; };
        host.parallel = 1;
    }
    Search search(host);
    local::Sqp sqp(parameters_, local::Subproblem(search, std::move(room.start)), rival);
    while (sqp.step(search) == Progress::searching) {
    }

    const local::Sample best = sqp.best();
    Outcome outcome{grid_.from_unit(best.x)};
    if (!best.has_values()) return outcome;
    outcome.violation = best.score.violation;
    // A sample has both edges of an equality's band.
    for (std::size_t k = 0, edge = 0; k < model_.functions.size(); ++k) {
        const bool equality = model_.functions[k].equality;
        outcome.values.push_back(equality ? (best.values[edge] - best.values[edge + 1]) / 2 : best.values[edge]);
        edge += equality ? 2 : 1;
    }
    if (!on_model) outcome.values[0] = grid_.from_host(outcome.values[0]);
    return outcome;
}

Outcome Completion::exactly(const Point& z) {
    return grid_.has_continuous() ? solve(room_at(z), false, std::nullopt) : grid_.evaluate(z);
}

Outcome Completion::roughly(const Point& z, double rival) {
    const bool on_model = model_.all(Form::quadratic);
    if (grid_.has_continuous()) {
        Room room = room_at(z);
        return room.hopeless ? Outcome{z}
                             : solve(std::move(room), on_model, on_model ? infinity : grid_.to_host(rival));
    }
    if (!on_model) return grid_.evaluate(z);
    Outcome outcome{z, model_.at(z), 0};
    for (std::size_t k = 1; k < outcome.values.size(); ++k) outcome.violation += model_.excess(k, outcome.values[k]);
    return outcome;
}

} // namespace eagleopt::discrete
