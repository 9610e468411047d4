#include "magnifier.hpp"

namespace eagleopt::engine {
namespace {

// Searches resolve a variable well enough down to this share of its ruler's unit, and up to its inverse.
constexpr double sliver = 1e-3;
// For each variable and one more: time for a descent to head for 0. Later reviews come as the evaluations double.
constexpr std::uint64_t first_review = 20;
// Likewise, the budget that must be left for the probes and a new start to pay.
constexpr std::uint64_t least_budget = 50;
// A function has changed markedly once it has moved by this share of its size.
constexpr double marked_change = 0.1;
// A smaller share of a value is rounding or polish.
constexpr double least_change = 1e-7;
// Scaling the other variables by this much shows how large a function's terms are, even where they cancel.
constexpr double term_probe = 0.01;
// No range is looked into more deeply than this.
constexpr double most_decades = 100;
// A size that is off by less than this factor is not worth starting the searches anew.
constexpr double tolerable_factor = 30;
// New sizes are on trial until the evaluations have grown by this factor.
constexpr std::uint64_t trial_factor = 4;

bool has_gained(const Score& before, const Score& now) {
    if (before.violation > 0) return now.violation < (1 - least_change) * before.violation;
    return now.objective < before.objective - least_change * std::abs(before.objective);
}

// The change that counts as marked for a function of this size, which goes from `near` to `far` over all of a range.
// 0 if there is none.
double marked_change_of(double size, double near, double far) {
    const double effect = std::isfinite(far) ? std::abs(far - near) : size;
    return effect > least_change * std::abs(near) ? marked_change * std::min(size, effect) : 0;
}

bool differ(const Point& a, const Point& b, const Point& changes) {
    for (std::size_t k = 0; k < changes.size(); ++k) {
        if (changes[k] > 0 && !(std::abs(a[k] - b[k]) < changes[k])) return true;
    }
    return false;
}

} // namespace

Magnifier::Magnifier(RunState& run, bool wanted) : run_(run), evaluator_(run) {
    if (!wanted || run.problem.noisy) return;
    for (std::size_t axis = 0; axis < run.space.dimension(); ++axis) {
        const bool reaches_zero = ruler(axis).linear() && std::abs(ruler(axis).origin()) <= sliver * ruler(axis).unit();
        if (run.space.levels()[axis] == 0 && (reaches_zero || ruler(axis).centred())) axes_.push_back(axis);
    }
    sizes_.resize(run.space.dimension());
    if (!axes_.empty()) next_review_ = first_review * (run.space.dimension() + 1);
}

std::optional<Point> Magnifier::review() {
    if (axes_.empty()) return std::nullopt;
    next_review_ = 2 * run_.budget.spent();
    if (run_.budget.left() < least_budget * (run_.space.dimension() + 1)) return std::nullopt;
    const Score score = run_.scoreboard.answer().score;
    if (trial_ && has_gained(trial_->earlier_score, score)) trial_.reset();
    if (trial_ && run_.budget.spent() >= trial_->deadline) {
        sizes_ = std::move(trial_->earlier_sizes);
        trial_.reset();
        return sizes_;
    }
    find_focus();
    if (reviewed_ && !has_gained(*reviewed_, focus_.score)) return std::nullopt;
    reviewed_ = focus_.score;

    Point earlier = sizes_;
    if (!finds_hidden_scale() || !measure_all()) return std::nullopt;
    trial_ = {std::move(earlier), score, trial_factor * run_.budget.spent()};
    next_review_ = 2 * run_.budget.spent();
    return sizes_;
}

void Magnifier::find_focus() {
    const Answer& answer = run_.scoreboard.answer();
    focus_ = {answer.x, {answer.objective}, answer.score};
    focus_.values.insert(focus_.values.end(), answer.constraints.begin(), answer.constraints.end());
    // An equality is met on its own scale. So the answer may lie far out, while the searches have gone to where the
    // cube is too coarse to meet it.
    for (Candidate& start : run_.scoreboard.starts()) {
        if (start.score.objective >= answer.score.objective || start.score.violation <= answer.score.violation)
            continue;
        Point x(answer.x.size());
        run_.space.decode(start.x.data(), 1, run_.space.cube(), x.data());
        focus_.score = worst_score;
        values_at(x);
        if (focus_.score.failed != 0) focus_.score = answer.score;
        return;
    }
}

bool Magnifier::finds_hidden_scale() {
    // Where nothing has ever bettered the first value, all may be flat or overflow at this scale.
    if (const std::uint64_t id = run_.scoreboard.answer().id; id <= 1) {
        climb_down(axes_);
        if (run_.scoreboard.answer().id != id) return true;
        if (id == 0) return false;
    }
    // The more variables there are, the likelier one of them is next to 0 by chance.
    const double next_to_zero = sliver / static_cast<double>(axes_.size());
    Axes crowded;
    bool far_out = false;
    for (const std::size_t axis : axes_) {
        const double units = std::abs(distance(focus_.x, axis)) / ruler(axis).unit();
        if (units <= next_to_zero) crowded.push_back(axis);
        far_out = far_out || units > 1 / sliver;
    }
    const bool touchy = !crowded.empty() && is_touchy(crowded);
    if (!touchy && !far_out) return false;
    if (touchy && crowded != axes_) climb_down(crowded);
    climb_down(axes_);
    return true;
}

bool Magnifier::is_touchy(const Axes& crowded) {
    const auto [x, values, score] = focus_;
    Point nudged = x;
    Point far = x;
    Point others = x;
    for (std::size_t axis = 0; axis < run_.space.dimension(); ++axis) {
        const double now = distance(x, axis);
        if (std::ranges::binary_search(crowded, axis)) {
            const double most = room(x, axis);
            place(nudged, axis,
                  now + std::copysign(sliver / static_cast<double>(axes_.size()) * ruler(axis).unit(), most));
            place(far, axis, most / 2);
        } else if (run_.space.levels()[axis] == 0) {
            place(others, axis, (1 - term_probe) * now);
        }
    }
    const Point far_values = values_at(far);
    const Point other_values = others == x ? values : values_at(others);
    Point changes(values.size());
    for (std::size_t k = 0; k < values.size(); ++k) {
        // How nearly a constraint is met says nothing of its size.
        const double own = k == 0 || score.violation > 0 ? std::abs(values[k]) : 0;
        const double size = std::max(own, std::abs(other_values[k] - values[k]) / term_probe);
        changes[k] = marked_change_of(size, values[k], far_values[k]);
    }
    // Beside an objective of exactly 0, no change is small.
    if (values[0] == 0 && other_values[0] == 0) changes[0] = std::numeric_limits<double>::min();
    return differ(values, values_at(nudged), changes);
}

void Magnifier::climb_down(const Axes& axes) {
    // The rungs are a decade apart at first, and further after each few.
    constexpr double decades_per_stride = 8;
    Point from = focus_.x;
    if (from.empty()) from = run_.space.unrounded(Point(run_.space.dimension(), 0.5));
    Point x = from;
    for (double decades = 2; decades < most_decades; decades += 1 + std::floor(decades / decades_per_stride)) {
        for (const std::size_t axis : axes)
            place(x, axis, std::copysign(ruler(axis).unit() * std::pow(10.0, -decades), room(from, axis)));
        values_at(x);
    }
    for (const std::size_t axis : axes) place(x, axis, 0);
    values_at(x);
}

bool Magnifier::measure_all() {
    Point sizes = sizes_;
    bool changed = false;
    for (const std::size_t axis : axes_) {
        const std::optional<double> size = measure(axis);
        if (!size || (ruler(axis).linear() && *size > sliver * ruler(axis).unit())) continue;
        sizes[axis] = *size;
        changed = changed || std::abs(std::log(*size / ruler(axis).unit())) > std::log(tolerable_factor);
    }
    if (changed) sizes_ = std::move(sizes);
    return changed;
}

// How far from 0 the variable must go for the objective to change markedly, or failing that, a constraint.
std::optional<double> Magnifier::measure(std::size_t axis) {
    Point x = focus_.x;
    const double now = std::abs(distance(x, axis));
    const double most = room(x, axis);
    const auto values_at_depth = [&](double decades) {
        place(x, axis, most * std::pow(10.0, -decades));
        return values_at(x);
    };
    const Point near = values_at_depth(HUGE_VAL);
    if (!std::isfinite(near[0])) return now > 0 ? std::optional(now) : std::nullopt;
    const Point best = focus_.values;
    const Point far = values_at_depth(std::log10(2.0));
    Point changes(near.size());
    for (std::size_t k = 0; k < near.size() && changes[0] == 0; ++k)
        changes[k] = marked_change_of(std::max(std::abs(near[k]), std::abs(best[k])), near[k], far[k]);
    if (std::ranges::none_of(changes, [](double change) { return change > 0; })) return std::nullopt;

    double shallow = ruler(axis).linear() ? -std::log10(sliver) : 0;
    if (shallow > 0 && !differ(near, values_at_depth(shallow), changes)) return std::nullopt;
    double deep = most_decades;
    while (deep - shallow > 0.5) {
        const double middle = (shallow + deep) / 2;
        (differ(near, values_at_depth(middle), changes) ? shallow : deep) = middle;
    }
    // A jump at 0 has no size, and neither has a variable whose probes the budget cut short.
    const double size = std::abs(most) * std::pow(10.0, -shallow);
    return deep < most_decades && std::isnormal(size) ? std::optional(size) : std::nullopt;
}

double Magnifier::distance(ConstRow x, std::size_t axis) const {
    return x[run_.space.variable_of(axis)] - ruler(axis).origin();
}

// The signed distance from the origin to the end of the range on the side of `x`, or else the longer one.
double Magnifier::room(ConstRow x, std::size_t axis) const {
    const double below = ruler(axis).value_at(0) - ruler(axis).origin();
    const double above = ruler(axis).value_at(1) - ruler(axis).origin();
    const bool lopsided = std::min(-below, above) < ruler(axis).unit() * sliver;
    return (lopsided || distance(x, axis) == 0 ? -below > above : distance(x, axis) < 0) ? below : above;
}

void Magnifier::place(Point& x, std::size_t axis, double signed_distance) const {
    const std::size_t j = run_.space.variable_of(axis);
    const config::Variable& variable = run_.problem.variables[j];
    x[j] = variable.shown(std::clamp(ruler(axis).origin() + signed_distance, variable.lower, variable.upper));
}

// The objective, then the constraints. NaN if the budget is spent, or if known limits allow no point so far out.
Point Magnifier::values_at(const Point& x) {
    Point values(1 + run_.problem.constraints.size(), problem::undefined);
    const std::size_t stage = run_.scoreboard.standings().host_stage("magnifier");
    if (evaluator_.evaluate_points(x, stage, Order::Purpose::search) == 0) return values;
    Rows& rows = evaluator_.rows();
    values[0] = rows.objectives[0];
    std::ranges::copy(rows.constraints_of(0), values.begin() + 1);
    const ConstRow mended = rows.x(0);
    const Score score = run_.scoreboard.ranking().score(values[0], rows.constraints_of(0));
    if (more_feasible_or_lower(score, focus_.score)) focus_ = {{mended.begin(), mended.end()}, values, score};
    const auto pulled_in = [&](std::size_t axis) {
        return std::abs(distance(mended, axis)) < std::abs(distance(x, axis)) / 2;
    };
    if (std::ranges::any_of(axes_, pulled_in)) std::ranges::fill(values, problem::undefined);
    return values;
}

} // namespace eagleopt::engine
