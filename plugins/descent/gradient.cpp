#include "gradient.hpp"

#include "displacement.hpp"

#include <utility>

namespace eagleopt::local {
namespace {

// The relative error of a value that is computed with care.
constexpr double rounding = 4e-16;
// Above this many variables, a user who supplies gradients would not want to pay for even one by differences.
constexpr std::size_t largest_checked = 50;

// Rounding calls for longer differences, a sharp minimum for shorter ones, and a simulator with few exact digits for
// far longer ones.
struct Rescaling {
    double factor;
    double shortest;
};
constexpr std::array<Rescaling, 4> rescalings{{{1, 1e-14}, {100, 1e-14}, {0.01, 1e-14}, {1, 1e-3}}};

} // namespace

Gradient::Gradient(Subproblem& problem, double step, Roughness roughness)
    : problem_(problem), size_(problem.dimension()), functions_(1 + problem.constraint_count()), steps_(size_, step),
      roughness_(std::move(roughness)), walls_(size_), roundings_(functions_), slopes_(functions_ * size_),
      curvatures_(slopes_.size()) {
    for (std::size_t k = 0; k < functions_; ++k) supplied_ += problem.supplies(k) ? 1 : 0;
}

bool Gradient::try_other_steps(bool leads) {
    // Differences show whether the supplied gradients are at fault.
    if (exact_) return leads && size_ <= largest_checked && std::exchange(supplied_, 0) > 0;
    // Steps that follow the noise have adapted in the meantime.
    if (roughness_.found()) {
        // A pole or a kink at the first point passes for noise, which is gone here.
        constexpr double far_less = 0.1;
        const double before = noise(0);
        if (leads && failures_ == 0 && before > 0) roughness_.measure_again(site());
        return noise(0) < far_less * before || ++failures_ < 2;
    }
    const bool blind = longest(slopes_) == 0;
    if (!(blind ? rescaling_ + 1 < rescalings.size() : leads) || ++failures_ >= rescalings.size()) return false;
    rescaling_ = blind ? rescalings.size() - 1 : (rescaling_ + 1) % rescalings.size();
    return true;
}

double Gradient::step(std::size_t axis) const {
    const auto [factor, shortest] = rescalings[rescaling_];
    const double wanted = roughness_.found() ? roughness_.step(axis) : std::max(factor * steps_[axis], shortest);
    return std::min(wanted, problem_.bounds().width(axis) / 4);
}

// A variable that is rounded moves only by whole multiples of its resolution, so only such a step gives a true slope.
double Gradient::visible_step(const Point& x, std::size_t axis) const {
    const double resolution = problem_.resolution(axis, x[axis]);
    return resolution > 0 ? std::max(1.0, std::round(step(axis) / resolution)) * resolution : step(axis);
}

bool Gradient::has_room(const Point& x, std::size_t axis, double step) const {
    const Box bounds = problem_.bounds();
    if (x[axis] + step > bounds.upper[axis] || x[axis] + step < bounds.lower[axis]) return false;
    if (!problem_.has_limits()) return true;
    Point moved = x;
    moved[axis] += step;
    return problem_.meets_known_inequalities(moved);
}

// The first probe goes up if it can. The second goes the other way, or twice as far if a bound or a limit is in the
// way.
double Gradient::offset(const Point& x, std::size_t axis, bool second) const {
    const double step = visible_step(x, axis);
    const bool room_below = has_room(x, axis, -step);
    // Where limits block both ways, the probe will be moved, but it must stay within the bounds.
    const bool room_above = has_room(x, axis, step) || (!room_below && x[axis] + step <= problem_.bounds().upper[axis]);
    const double first = room_above ? step : -step;
    return !second ? first : room_above && room_below ? -first : 2 * first;
}

// Whether known limits keep some axis from being probed either way.
bool Gradient::cornered(const Point& x) const {
    for (std::size_t j = 0; j < size_ && problem_.has_limits(); ++j) {
        const double step = visible_step(x, j);
        if (!has_room(x, j, step) && !has_room(x, j, -step)) return true;
    }
    return false;
}

// An evaluated point nearby that is not cornered, if there is one.
Sample Gradient::foothold(const Sample& centre) {
    if (!cornered(centre.x)) return centre;
    double longest_step = 0;
    for (std::size_t j = 0; j < size_; ++j) longest_step = std::max(longest_step, visible_step(centre.x, j));
    Point inside = problem_.retreat(centre.x, 2 * longest_step);
    if (inside.empty()) return centre;
    Sample retreat = problem_.evaluated(problem_.evaluate(std::move(inside)));
    return retreat.has_values() ? retreat : centre;
}

void Gradient::foresee(const Point& centre, std::size_t room, std::vector<Sample>& batch) const {
    if (size_ > room || exact_) return;
    const Point base = problem_.has_limits() ? problem_.retreat(centre, 0) : centre;
    if (base.empty() || cornered(base)) return;
    for (std::size_t j = 0; j < size_; ++j) {
        batch.push_back({base});
        batch.back().x[j] += offset(base, j, false);
    }
}

void Gradient::probe(bool second) {
    Probes& probes = second ? second_ : first_;
    probes.offsets.resize(size_);
    for (std::size_t j = 0; j < size_; ++j) probes.offsets[j] = offset(centre_.x, j, second);
    problem_.probe(centre_, probes);
}

Site Gradient::site() {
    const auto evaluate = [this](std::vector<Point> points) {
        std::vector<Sample> samples;
        samples.reserve(points.size());
        for (Point& x : points) samples.push_back({std::move(x)});
        problem_.evaluate(samples);
        for (std::size_t i = 0; i < points.size(); ++i)
            points[i] = problem_.defines(samples[i], 0) ? samples[i].values : Point(functions_, NAN);
        return points;
    };
    return {centre_.x, centre_.values, problem_.bounds(), evaluate};
}

// Probes again if the first forward probes turn out to have measured noise.
void Gradient::examine() {
    if (!std::ranges::all_of(first_.rises, [](double rise) { return std::isfinite(rise); })) return;
    std::vector<ConstRow> rises;
    for (std::size_t k = 0; k < functions_; ++k) rises.push_back(ConstRow(first_.rises).subspan(k * size_, size_));
    roughness_.examine(site(), first_.offsets, rises);
    if (roughness_.found()) probe(false);
}

void Gradient::take(const Sample& centre) {
    std::ranges::fill(walls_, 0);
    exact_ = complete_ = supplied_ == functions_ && problem_.read_supplied(centre, slopes_);
    if (exact_) return;
    centre_ = foothold(centre);
    if (problem_.defines(centre_, 0) && roughness_.stale(centre_.values[0])) roughness_.measure_again(site());
    probe(false);
    // Steps that rounding has made long need central differences. They rise above any slight noise, and the rounding
    // itself would be mistaken for much.
    constexpr double long_step = 1e-5;
    bool coarse = true;
    for (std::size_t j = 0; j < size_ && coarse; ++j) coarse = problem_.resolution(j, centre_.x[j]) > long_step;
    if (!roughness_.examined() && !coarse) examine();

    bool forward_will_do = take_forward() && rescaling_ == 0 && (roughness_.found() || !coarse);
    if (forward_will_do && roughness_.found()) {
        Point typical_rises;
        for (std::size_t k = 0; k < functions_; ++k) {
            typical_rises.push_back(norm(ConstRow(first_.rises).subspan(k * size_, size_)) /
                                    std::sqrt(static_cast<double>(size_)));
        }
        forward_will_do = roughness_.allows_forward(typical_rises);
    }
    if (!forward_will_do) return complete();
    finish();
}

// False if a probe lacks a value that the centre has.
bool Gradient::take_forward() {
    bool whole = true;
    for (std::size_t k = 0; k < functions_; ++k) {
        for (std::size_t j = 0, at = k * size_; j < size_; ++j, ++at) {
            // A curvature taken nearby removes the leading error at no cost.
            const double slope = first_.rises[at] / first_.offsets[j] - curvatures_[at] * first_.offsets[j] / 2;
            slopes_[at] = std::isfinite(slope) ? slope : 0;
            whole = whole && (std::isfinite(slope) || !problem_.defines(centre_, k));
        }
        // A constraint near 0 is the difference of larger terms.
        roundings_[k] = rounding * (std::abs(centre_.values[k]) + (k > 0 ? longest(of(k)) : 0));
    }
    return whole;
}

void Gradient::complete() {
    probe(true);
    complete_ = true;
    for (std::size_t j = 0; j < size_; ++j) {
        for (std::size_t k = 0; k < functions_; ++k) fit_parabola(k, j);
        adapt_step(j);
    }
    finish();
}

// The slope of the parabola through the centre and both probes, or of the line to the one that met no wall.
void Gradient::fit_parabola(std::size_t function, std::size_t axis) {
    const std::size_t at = function * size_ + axis;
    const double a = first_.offsets[axis];
    const double b = second_.offsets[axis];
    const double slope_a = first_.rises[at] / a;
    const double slope_b = second_.rises[at] / b;
    const double bend = (slope_a - slope_b) / (a - b);
    // No smooth function rises this many times more on one side than it changes on the other.
    constexpr double jump = 1e4;
    const auto usable = [&](double rise, double other) {
        const double unclear = roundings_[0] + 3 * noise(0);
        return std::isfinite(rise) && !(function == 0 && rise > jump * (std::abs(other) + unclear));
    };
    const bool has_first = usable(first_.rises[at], second_.rises[at]);
    const bool has_second = usable(second_.rises[at], first_.rises[at]);
    curvatures_[at] = 0;
    if (has_first && has_second && std::isfinite(bend)) {
        slopes_[at] = slope_a - bend * a;
        if (std::abs(bend) * a * a > 4 * roundings_[function] + 3 * noise(function)) curvatures_[at] = 2 * bend;
        return;
    }
    const double slope = has_first ? slope_a : has_second ? slope_b : 0;
    slopes_[at] = std::isfinite(slope) ? slope : 0;
    if (function == 0 && has_first != has_second) walls_[axis] = (has_first ? b : a) > 0 ? 1 : -1;
}

// Over a good step the clearest curvature shows well above the rounding or the noise, and no more.
void Gradient::adapt_step(std::size_t axis) {
    const double a = first_.offsets[axis];
    const double b = second_.offsets[axis];
    if (walls_[axis] != 0 || !std::isfinite(first_.rises[axis] + second_.rises[axis])) return;
    if (roughness_.found()) {
        Point rises, bends;
        for (std::size_t at = axis; at < slopes_.size(); at += size_) {
            rises.push_back(first_.rises[at]);
            bends.push_back(2 * a * a * (first_.rises[at] / a - second_.rises[at] / b) / (a - b));
        }
        return roughness_.adapt(axis, rises, bends);
    }
    if (rescaling_ != 0) return;
    double visible = INFINITY;
    for (std::size_t k = 0; k < functions_; ++k) {
        const double curvature = std::abs(curvatures_[k * size_ + axis]);
        if (curvature > 0) visible = std::min(visible, std::sqrt(roundings_[k] / curvature));
    }
    double& step = steps_[axis];
    step = std::isinf(visible) ? std::max(step, std::min(10 * step, 1e-6))
                               : std::max(1e-11, std::clamp(step, 5 * visible, 50 * visible));
}

// Probes that were moved onto a known limit give slopes along other directions than the axes.
void Gradient::straighten() {
    if (first_.moves.empty() && (!complete_ || second_.moves.empty())) return;
    std::vector<Point> rows(size_, Point(size_));
    for (std::size_t j = 0; j < size_; ++j) {
        const auto add = [&](const Probes& probes, double weight) {
            if (probes.moves.empty() || probes.moves[j].empty()) {
                rows[j][j] += weight;
            } else {
                add_multiple(rows[j], weight / probes.offsets[j], probes.moves[j]);
            }
        };
        const bool has_first = std::isfinite(first_.rises[j]);
        const bool has_second = complete_ && std::isfinite(second_.rises[j]);
        if (has_first && has_second) {
            // The weights of the parabola.
            const double share = first_.offsets[j] / (first_.offsets[j] - second_.offsets[j]);
            add(first_, 1 - share);
            add(second_, share);
        } else if (has_first || has_second) {
            add(has_first ? first_ : second_, 1);
        }
    }
    const Displacement displacement(std::move(rows));
    for (std::size_t k = 0; k < functions_; ++k) {
        if (!problem_.is_known(k)) displacement.straighten(Row(slopes_).subspan(k * size_, size_));
    }
    // They were not taken along the axes either.
    std::ranges::fill(curvatures_, 0);
}

void Gradient::finish() {
    straighten();
    if (supplied_ > 0) problem_.read_supplied(centre_, slopes_);
}

double Gradient::error_along(ConstRow direction, double steepest_bend) const {
    Point errors(size_);
    for (std::size_t j = 0; j < size_; ++j) {
        const double unknown_bend = curvatures_[j] != 0 ? 0.1 * std::abs(curvatures_[j]) : steepest_bend;
        errors[j] = (unknown_bend * step(j) / 2 + (roundings_[0] + noise(0)) / step(j)) * direction[j];
    }
    return norm(errors);
}

} // namespace eagleopt::local
