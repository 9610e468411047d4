#include "sqp.hpp"

#include "domain.hpp"

#include <utility>

namespace eagleopt::local {
namespace {

// Forming the matrix takes a term for each remembered step, and so does each iteration of the sparse solver.
std::size_t remembered_steps(std::size_t dimension) {
    return dimension > largest_dense ? 20 : std::min<std::size_t>(10 + 3 * dimension, 120);
}

// The share of the way to an edge that a step leaves after one has ended where the objective is undefined or flat.
constexpr double first_shyness = 0.2;
constexpr double least_shyness = 1e-3;
constexpr int max_retreats = 3;
// Far below any difference step, so no better gradient could lengthen it.
constexpr double no_step = 1e-11;
// A point this close to feasible can be closed in on without another gradient.
constexpr double just_outside = 1e-3;

bool is_on_a_face(const Point& x, Box bounds) {
    for (std::size_t j = 0; j < x.size(); ++j) {
        if (x[j] == bounds.lower[j] || x[j] == bounds.upper[j]) return true;
    }
    return false;
}

} // namespace

Sqp::Sqp(const Parameters& parameters, Subproblem problem, std::optional<double> rival, Roughness roughness)
    : problem_(std::move(problem)), gradient_(problem_, parameters.real("difference"), std::move(roughness)),
      curvature_(remembered_steps(problem_.dimension())), rival_(rival),
      tolerance_(std::max(parameters.real("tolerance"), rival ? 1e-8 : 0)),
      first_step_(std::max(parameters.real("step"), 1e-12)), aim_{.margin = rival ? 1e-10 : 1e-13},
      best_(problem_.start()), current_(best_) {}

Progress Sqp::step(Search& search) {
    if (problem_.dimension() == 0) return Progress::converged;
    if (!current_.has_values()) best_ = current_ = enter_domain(problem_, gradient_, current_);
    if (!current_.has_values()) return Progress::converged;

    const Sample before = best_;
    while (iterate()) {
    }
    close_in();
    if (finished_) return Progress::converged;
    const bool paid = before.feasible() ? before.values[0] - best_.values[0] > 100 * penalty_.unit * negligible_gain()
                                        : best_.score.violation < 0.99 * before.score.violation;
    if (paid) gradient_.note_progress();
    current_ = best_;
    departure_.reset();
    const bool leads = !rival_ && !search.better(search.incumbent().score, best_.score);
    return gradient_.try_other_steps(leads) ? Progress::searching : Progress::converged;
}

// False once no step gains.
bool Sqp::iterate() {
    gradient_.take(current_);
    // A product is flat on a face of the box, and tells nothing there.
    const bool gone_flat = departure_ && !moves(0) && longest(departure_->objective) > 0;
    if (gone_flat && is_on_a_face(current_.x, problem_.bounds()) && ++retreats_ <= max_retreats) {
        current_ = std::exchange(departure_, std::nullopt)->from;
        aim_.shyness = first_shyness;
        return true;
    }
    learn();
    if (move()) return true;
    if (finished_ || (rival_ && !roughness().found())) return false;
    const auto retry_with_central = [&] {
        if (finished_ || gradient_.is_complete()) return false;
        gradient_.complete();
        return move();
    };
    // A fresh matrix shows whether the memory is at fault.
    const auto retry_afresh = [&] {
        if (finished_ || curvature_.terms().empty()) return false;
        forget();
        return move();
    };
    return standing_ ? retry_afresh() || retry_with_central() : retry_with_central() || retry_afresh();
}

Point Sqp::slopes() const { return scaled(gradient_.of(0), 1 / penalty_.unit); }

Point Sqp::priced_constraints(const Point& prices) const {
    Point sum(problem_.dimension());
    for (std::size_t k = 1; k < prices.size(); ++k) {
        if (prices[k] != 0) add_multiple(sum, prices[k], gradient_.of(k));
    }
    return sum;
}

// Gives the objective a gradient of length 1, and the matrix the size for a first step.
void Sqp::forget() {
    const double length = norm(gradient_.of(0));
    penalty_ = {length > 1e-290 ? length : 1, Point(current_.values.size())};
    const double width = norm(problem_.widths()) / std::sqrt(static_cast<double>(problem_.dimension()));
    curvature_.reset(1 / (first_step_ * width));
}

void Sqp::learn() {
    const std::optional<Departure> last = std::exchange(departure_, std::nullopt);
    if (!last) return forget();
    // What was learnt where the objective had quite another size does not hold here.
    constexpr double other_size = 100;
    const auto measure_growth = [&] { return norm(gradient_.of(0)) / norm(last->objective); };
    // A probe may have crossed a jump.
    if (measure_growth() > other_size && !gradient_.is_complete()) gradient_.complete();
    const double growth = measure_growth();
    const bool constrained_step = longest(last->constraints) > 0 && !last->from.feasible();
    if (growth > other_size || (constrained_step && growth < 1 / other_size)) return forget();

    Point change = difference(priced_constraints(last->prices), last->constraints);
    add_multiple(change, 1 / penalty_.unit, difference(scaled(gradient_.of(0), 1), last->objective));
    curvature_.add(difference(current_.x, last->from.x), std::move(change));
    was_elastic_ = last->elastic;
}

// Powell's rule: never below the multipliers, and slow to fall. A weight above them makes a gain in feasibility count.
void Sqp::raise_weights(const Linearisation::Plan& plan) {
    const double surcharge = plan.elastic ? 1 : 1.5;
    for (std::size_t k = 1; k < plan.prices.size(); k += problem_.is_edge_of_band(k) ? 2 : 1) {
        const std::size_t twin = problem_.is_edge_of_band(k) ? k + 1 : k;
        // Every point with values meets the known limits.
        if (problem_.is_known(k)) continue;
        const double price = surcharge * std::max(plan.prices[k], plan.prices[twin]);
        const double weight = plan.elastic ? price : std::max(price, (price + penalty_.weights[k]) / 2);
        penalty_.weights[k] = penalty_.weights[twin] = weight;
    }
}

// In the merit.
double Sqp::negligible_gain() const {
    double gain = (std::max(tolerance_, 1e-16) * std::abs(current_.values[0]) + gradient_.noise(0)) / penalty_.unit;
    for (std::size_t k = 1; k < penalty_.weights.size(); ++k) gain += penalty_.weights[k] * gradient_.noise(k) / 2;
    return gain;
}

bool Sqp::is_hopeless(const Linearisation::Plan& plan, double slope, double excess) {
    constexpr double telling_fall = 0.9;
    if (!best_.feasible() && current_.score.violation < telling_fall * least_violation_) {
        least_violation_ = current_.score.violation;
        idle_steps_ = 0;
    }
    const int patience = plan.elastic ? 5 : rival_ ? 12 : 50 + 5 * static_cast<int>(problem_.dimension());
    if (++idle_steps_ > patience) return true;
    // The steps to come seldom gain more than this many times the next one.
    constexpr double optimism = 5;
    const double hoped = penalty_.of(current_.values) + optimism * slope;
    return rival_ && curvature_.terms().size() >= 2 && excess < 1e-3 && hoped > *rival_ / penalty_.unit;
}

// Plans a step and searches along it. Returns whether that gained.
bool Sqp::move() {
    const Linearisation tangents(problem_, gradient_, curvature_, current_);
    Point objective = slopes();
    const auto plan = tangents.plan(objective, aim_);
    if (!plan) return false;
    // The huge multipliers of elastic steps have shaped the matrix.
    if (std::exchange(was_elastic_, false) && !plan->elastic) {
        forget();
        return move();
    }
    raise_weights(*plan);
    Arc arc({problem_, gradient_, tangents, penalty_, current_, best_}, std::move(objective), aim_, *plan);
    const double negligible = negligible_gain();
    // At a vertex of the constraints, better differences would change nothing.
    standing_ = moves(0) && !roughness().found() && longest(plan->step) < no_step;
    finished_ = standing_ && curvature_.terms().empty();
    if (!(arc.slope() < -negligible)) return false;
    // The slope along the step may be off by a tenth.
    if (!gradient_.is_complete() && !rival_ &&
        gradient_.error_along(plan->step, curvature_.steepest_bend() * penalty_.unit) >
            -0.1 * arc.slope() * penalty_.unit) {
        gradient_.complete();
        return move();
    }
    finished_ = finished_ || is_hopeless(*plan, arc.slope(), tangents.excess(current_));
    if (finished_) return false;

    const Sample best_before = best_;
    Sample next = search_line(problem_, gradient_, arc, current_, arc.slope(), negligible);
    if (best_.feasible() && best_.beats(best_before)) idle_steps_ = 0;
    if (arc.met_undefined()) {
        aim_.shyness = first_shyness;
    } else if (current_.feasible()) {
        aim_.shyness = aim_.shyness > least_shyness ? aim_.shyness / 2 : 0;
    }
    if (!(arc.merit(current_) - arc.merit(next) > negligible)) return false;
    departure_ = {std::exchange(current_, std::move(next)), plan->prices, scaled(gradient_.of(0), 1),
                  priced_constraints(plan->prices), plan->elastic};
    return true;
}

// The path tends to end just outside the feasible set. This takes the shortest way in, aimed ever further inside.
void Sqp::close_in() {
    constexpr int max_tries = 6;
    if (current_.feasible() || (best_.feasible() && best_.values[0] <= current_.values[0])) return;
    const Curvature identity(0);
    Linearisation::Aim aim{.margin = aim_.margin};
    Sample point = current_;
    for (int tries = 0; tries < max_tries && point.has_values() && !point.feasible(); ++tries, aim.margin *= 10) {
        const Linearisation tangents(problem_, gradient_, identity, point);
        if (tangents.excess(point) > just_outside && !roughness().found()) return;
        const auto plan = tangents.plan(Point(point.x.size()), aim);
        if (!plan || plan->elastic) return;
        point = problem_.evaluated(problem_.evaluate(tangents.point_at(plan->step)));
        if (point.beats(best_)) best_ = point;
    }
}

} // namespace eagleopt::local
