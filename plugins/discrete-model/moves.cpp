#include "moves.hpp"

namespace eagleopt::discrete {
namespace {

// A longer chain of repairs is as good as a random jump.
constexpr int most_repairs = 12;
// A repair is the least harmful of this many, or with some chance the first, so that every repair can come up.
constexpr int repairs_compared = 24;
constexpr double careless_chance = 0.2;
// How moves begin. Short steps, where there are any, are far better than the other kinds.
constexpr double short_step_share = 0.7;
constexpr double exchange_share = 0.15;
constexpr double trade_share = 0.3;
// Repairs never fill the room that a step has freed, so a trade of one for several must be drawn as such.
constexpr double longer_trade_chance = 0.3;
// Draws that look for a variable which can move in a given way.
constexpr int most_tries = 64;

} // namespace

Moves::Moves(const Grid& grid, const Model& model, const std::vector<Point>& short_steps, Point start)
    : grid_(grid), random_(grid.search().random()), short_steps_(short_steps), rows_(model.functions.size()),
      columns_(grid.size()), z_(std::move(start)) {
    for (std::size_t k = 1; k < rows_.size(); ++k) {
        const Function& f = model.functions[k];
        rows_[k] = {{model.allowed(k).lower - f.constant, model.allowed(k).upper - f.constant}, f.unit, f.rounding()};
    }
    for (std::size_t j = 0; j < grid.size(); ++j) {
        for (const Term& term : model.terms[j]) {
            if (term.function == 0 || model.functions[term.function].form != Form::additive) continue;
            Constraint& row = rows_[term.function];
            if (grid[j].discrete()) {
                columns_[j].push_back({j, term.function, term});
                row.drawn = row.present += term.at(z_[j]);
            } else {
                row.allowed.lower -= std::max(term.at(grid[j].lower), term.at(grid[j].upper));
                row.allowed.upper -= std::min(term.at(grid[j].lower), term.at(grid[j].upper));
            }
        }
        for (const Entry& entry : columns_[j]) rows_[entry.row].entries.push_back(&entry);
    }
}

const Move& Moves::draw() {
    for (const std::size_t k : touched_) rows_[k].drawn = rows_[k].present;
    touched_.clear();
    move_.clear();
    constexpr double further_chance = 0.15;
    do {
        begin();
    } while (random_.chance(further_chance));
    int repairs = 0;
    // A repair lists its rows again, so one pass sees all that is broken.
    for (std::size_t i = 0; i < touched_.size(); ++i) {
        Constraint& row = rows_[touched_[i]];
        if (row.excess(row.drawn) == 0 || (++repairs <= most_repairs && mend(row))) continue;
        move_.clear();
        break;
    }
    return move_;
}

void Moves::accept() {
    for (const std::size_t k : touched_) rows_[k].present = rows_[k].drawn;
    for (const Change& change : move_) z_[change.axis] = change.to;
}

// One step, a trade of it for opposite ones, or an exchange of values. The last two suit constraints without a model.
void Moves::begin() {
    const double sign = random_.chance(0.5) ? 1 : -1;
    if (!short_steps_.empty() && random_.chance(short_step_share))
        return follow(short_steps_[random_.index(short_steps_.size())], sign);
    const std::size_t axis = any_axis();
    // Half of all steps are of one level, and the others spread evenly over the decades.
    const double length = random_.chance(0.5) ? 1 : std::floor(std::pow(grid_[axis].width(), random_.uniform()));
    const double kind = random_.uniform();
    if (kind < exchange_share) return exchange(axis);
    const double taken = step(axis, sign * length) ? sign * length : step(axis, -sign * length) ? -sign * length : 0;
    if (kind >= exchange_share + trade_share || taken == 0) return;
    do {
        step_any(-taken);
    } while (random_.chance(longer_trade_chance));
}

bool Moves::step(std::size_t axis, double length) {
    const Axis& range = grid_[axis];
    const double to = range.labelled ? range.draw(random_) : range.nearest(z_[axis] + length);
    if (to == z_[axis] || moved(axis)) return false;
    change(axis, to);
    return true;
}

void Moves::step_any(double length) {
    for (int i = 0; i < most_tries; ++i) {
        if (step(any_axis(), length)) return;
    }
}

void Moves::exchange(std::size_t axis) {
    for (int i = 0; i < most_tries && !moved(axis); ++i) {
        const std::size_t other = any_axis();
        if (z_[other] == z_[axis] || grid_[other] != grid_[axis] || moved(other)) continue;
        change(axis, z_[other]);
        change(other, z_[axis]);
    }
}

void Moves::follow(const Point& direction, double times) {
    for (const std::size_t j : grid_.movable()) {
        if (direction[j] == 0) continue;
        // Steps add up, so this takes back what an earlier one did.
        const auto earlier = std::ranges::find(move_, j, &Change::axis);
        const double to = grid_[j].nearest((earlier != move_.end() ? earlier->to : z_[j]) + times * direction[j]);
        if (earlier != move_.end()) {
            for (const Entry& entry : columns_[j])
                rows_[entry.row].drawn -= entry.term.at(earlier->to) - entry.term.at(earlier->from);
            move_.erase(earlier);
        }
        if (to != z_[j]) change(j, to);
    }
}

bool Moves::mend(Constraint& row) {
    const double own_excess = row.excess(row.drawn);
    int left = random_.chance(careless_chance) ? 1 : repairs_compared;
    Change best{};
    double least = infinity;
    for (std::size_t i = 0; i < row.entries.size() && left > 0; ++i) {
        std::swap(row.entries[i], row.entries[i + random_.index(row.entries.size() - i)]);
        const std::size_t axis = row.entries[i]->axis;
        const double to = remedy(row, *row.entries[i]);
        if (to == z_[axis] || moved(axis)) continue;
        --left;
        const double added = harm(axis, to);
        if (added >= least) continue;
        best = {axis, z_[axis], to};
        least = added;
        // It mends this row, and can do no more unless it shares another.
        if (least <= -own_excess && (columns_[axis].size() == 1 || least < -own_excess)) break;
    }
    if (least < infinity) change(best.axis, best.to);
    return least < infinity;
}

// The level of this variable that mends the row, or comes nearest.
double Moves::remedy(const Constraint& row, const Entry& entry) {
    const Axis& axis = grid_[entry.axis];
    const double from = z_[entry.axis];
    if (entry.term.table.empty()) {
        const double sign = (row.drawn > row.allowed.upper) == (entry.term.slope > 0) ? -1 : 1;
        if (from == (sign > 0 ? axis.upper : axis.lower)) return from;
        return axis.nearest(from + sign * std::ceil(row.excess(row.drawn) * row.unit / std::abs(entry.term.slope)));
    }
    // Ordered levels are tried from the nearest outward, and labels from a random one.
    const double first = axis.labelled ? axis.draw(random_) : from;
    double best = from;
    double least = row.excess(row.drawn);
    for (int distance = 0; distance <= axis.width() && least > 0; ++distance) {
        for (const double to : {first - distance, first + distance}) {
            if (to < axis.lower || to > axis.upper) continue;
            const double excess = row.excess(row.drawn + entry.term.at(to) - entry.term.at(from));
            if (excess >= least) continue;
            best = to;
            least = excess;
        }
    }
    return best;
}

// What this change would add to the excesses of all rows.
double Moves::harm(std::size_t axis, double to) const {
    double sum = 0;
    for (const Entry& entry : columns_[axis]) {
        const Constraint& row = rows_[entry.row];
        sum += row.excess(row.drawn + entry.term.at(to) - entry.term.at(z_[axis])) - row.excess(row.drawn);
    }
    return sum;
}

void Moves::change(std::size_t axis, double to) {
    move_.push_back({axis, z_[axis], to});
    for (const Entry& entry : columns_[axis]) {
        rows_[entry.row].drawn += entry.term.at(to) - entry.term.at(z_[axis]);
        touched_.push_back(entry.row);
    }
}

bool Moves::moved(std::size_t axis) const { return std::ranges::find(move_, axis, &Change::axis) != move_.end(); }

} // namespace eagleopt::discrete
