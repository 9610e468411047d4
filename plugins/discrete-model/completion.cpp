#include "completion.hpp"

#include "sqp.hpp"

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
                const double excess = std::max(0.0, function.equality ? std::abs(value) - self->equality_tolerance : value);
                scores[i].violation += excess;
                scores[i].squares += excess * excess;
                if (constraints != nullptr) *constraints++ = value;
            }
        }
        return EO_OK;
    }
};

// A constraint that can only just be met holds its continuous variables at their bounds, as a closed site does its flows.
Completion::Room Completion::room_at(Point z) const {
    const Box bounds = grid_.search().bounds();
    Room room{{bounds.lower.begin(), bounds.lower.end()}, {bounds.upper.begin(), bounds.upper.end()}, {}};
    const auto for_each_free_term = [&](const auto& body) {
        for (std::size_t j = 0; j < grid_.size(); ++j) {
            for (const Term& term : model_.terms[j]) {
                const bool linear = term.function > 0 && model_.functions[term.function].form == Form::additive;
                if (linear && !grid_[j].discrete() && room.lower[j] < room.upper[j]) body(j, term);
            }
        }
    };
    for (bool narrowed = true; narrowed && !room.hopeless;) {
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
            if (f.form == Form::additive) room.hopeless |= least[k] > slack || (f.equality && most[k] < -slack);
        }
        narrowed = false;
        for_each_free_term([&](std::size_t j, const Term& term) {
            const Function& f = model_.functions[term.function];
            const bool down = least[term.function] >= -f.rounding();
            if (!down && !(f.equality && most[term.function] <= f.rounding())) return;
            z[j] = room.lower[j] = room.upper[j] = down == (term.slope > 0) ? room.lower[j] : room.upper[j];
            narrowed = true;
        });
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
        return room.hopeless ? Outcome{z} : solve(std::move(room), on_model, on_model ? infinity : grid_.to_host(rival));
    }
    if (!on_model) return grid_.evaluate(z);
    Outcome outcome{z, model_.at(z), 0};
    for (std::size_t k = 1; k < outcome.values.size(); ++k) outcome.violation += model_.excess(k, outcome.values[k]);
    return outcome;
}

} // namespace eagleopt::discrete
