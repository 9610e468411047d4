#include "gradient.hpp"

#include <cmath>

namespace lbfgs {
namespace {

// The relative error of a merit that is computed with care.
constexpr double rounding = 4e-16;
// Longer gradients go in several batches.
constexpr std::size_t max_batch_values = 1 << 18;

} // namespace

Gradient::Gradient(Search& search, double step)
    : search_(search), steps_(search.dimension(), step), slopes_(search.dimension()), curvatures_(search.dimension()),
      batch_(0, search.dimension()) {
    for (std::size_t j = 0; j < search.dimension(); ++j) {
        if (search.levels(j) == 0 && search.bounds().width(j) > 1e-13) axes_.push_back(j);
    }
}

void Gradient::rescale(double factor, double shortest) {
    factor_ = factor;
    shortest_ = shortest;
}

double Gradient::step(std::size_t axis) const {
    const double wanted =
        roughness_.found() ? roughness_.step(axis) : std::max({factor_ * steps_[axis], shortest_, 1e-14});
    return std::min(wanted, search_.bounds().width(axis) / 4);
}

// The first probe goes up if it can. The second goes the other way, or twice as far if a bound is in the way.
double Gradient::offset(const Point& centre, std::size_t axis, bool second) const {
    const Box bounds = search_.bounds();
    const double length = common::visible_step(step(axis), search_.resolution(axis, centre[axis]));
    const double ahead = centre[axis] + length <= bounds.upper[axis] ? length : -length;
    const bool room_behind = ahead > 0 && centre[axis] - ahead >= bounds.lower[axis];
    return !second ? ahead : room_behind ? -ahead : 2 * ahead;
}

void Gradient::foresee(const Point& centre, std::size_t room, Population& batch) const {
    if (axes_.size() > room) return;
    for (const std::size_t j : axes_) {
        batch.resize(batch.size() + 1);
        batch.set(batch.size() - 1, centre, worst_score);
        batch[batch.size() - 1][j] += offset(centre, j, false);
    }
}

void Gradient::probe(const Candidate& centre, bool second, std::vector<Probe>& probes) {
    const std::size_t rows = std::max<std::size_t>(1, max_batch_values / search_.dimension());
    probes.clear();
    while (probes.size() < axes_.size()) {
        const std::size_t first = probes.size();
        batch_.resize(std::min(rows, axes_.size() - first));
        for (std::size_t i = 0; i < batch_.size(); ++i) {
            const std::size_t j = axes_[first + i];
            batch_.set(i, centre.x, worst_score);
            batch_[i][j] += offset(centre.x, j, second);
        }
        search_.evaluate(batch_);
        const double merit = search_.merit(centre.score);
        for (std::size_t i = 0; i < batch_.size(); ++i) {
            const std::size_t j = axes_[first + i];
            probes.push_back({batch_[i][j] - centre.x[j], search_.merit(batch_.score(i)) - merit});
        }
    }
}

common::Site Gradient::site(const Candidate& centre) {
    const auto evaluate = [this](std::vector<Point> points) {
        batch_.resize(points.size());
        for (std::size_t i = 0; i < points.size(); ++i) batch_.set(i, points[i], worst_score);
        search_.evaluate(batch_);
        for (std::size_t i = 0; i < points.size(); ++i) points[i] = {search_.merit(batch_.score(i))};
        return points;
    };
    return {centre.x, {search_.merit(centre.score)}, search_.bounds(), axes_, evaluate};
}

// Probes again if the first forward probes turn out to have measured noise.
void Gradient::examine(const Candidate& centre) {
    Point offsets(search_.dimension()), rises;
    for (std::size_t i = 0; i < axes_.size(); ++i) {
        if (!std::isfinite(first_[i].rise)) return;
        offsets[axes_[i]] = first_[i].offset;
        rises.push_back(first_[i].rise);
    }
    roughness_.examine(site(centre), offsets, {rises});
    if (roughness_.found()) probe(centre, false, first_);
}

void Gradient::take_forward(const Candidate& centre) {
    if (roughness_.stale(search_.merit(centre.score))) roughness_.measure_again(site(centre));
    probe(centre, false, first_);
    // Steps that rounding has made long need central differences. They rise above any slight noise, and the rounding
    // itself would be mistaken for much.
    constexpr double long_step = 1e-5;
    const auto is_coarse = [&](std::size_t j) { return search_.resolution(j, centre.x[j]) > long_step; };
    const bool coarse = !axes_.empty() && std::ranges::all_of(axes_, is_coarse);
    if (!roughness_.examined() && !axes_.empty() && !coarse) examine(centre);
    central_ = false;
    bool blocked = false;
    double squares = 0;
    for (std::size_t i = 0; i < axes_.size(); ++i) {
        // A curvature taken nearby removes the leading error at no cost.
        const auto [offset, rise] = first_[i];
        slopes_[axes_[i]] = rise / offset - curvatures_[axes_[i]] * offset / 2;
        squares += rise * rise;
        blocked = blocked || !std::isfinite(slopes_[axes_[i]]);
    }
    const Point typical_rise{std::sqrt(squares / static_cast<double>(axes_.size()))};
    if (blocked || (roughness_.found() ? !roughness_.allows_forward(typical_rise) : coarse)) complete(centre);
}

// The slope of the parabola through the centre and both probes, or of the line to the one that did not fail.
void Gradient::complete(const Candidate& centre) {
    probe(centre, true, second_);
    central_ = true;
    const double merit = std::abs(search_.merit(centre.score));
    for (std::size_t i = 0; i < axes_.size(); ++i) {
        const std::size_t j = axes_[i];
        const double a = first_[i].offset;
        const double slope_a = first_[i].rise / a;
        const double slope_b = second_[i].rise / second_[i].offset;
        const double bend = (slope_a - slope_b) / (a - second_[i].offset);
        if (std::isfinite(bend)) {
            slopes_[j] = slope_a - bend * a;
            curvatures_[j] = bend * a * a > 4 * rounding * merit ? 2 * bend : 0;
            if (roughness_.found()) {
                roughness_.adapt(j, Point{first_[i].rise}, Point{2 * bend * a * a});
            } else if (factor_ == 1 && shortest_ == 0 && bend * a * a > -4 * rounding * merit) {
                adapt_step(j, merit);
            }
            continue;
        }
        // Downhill into points that fail is no way to go.
        const bool ahead_defined = std::isfinite(slope_a);
        const double slope = ahead_defined ? slope_a : slope_b;
        slopes_[j] = std::isfinite(slope) && slope * (ahead_defined ? second_[i].offset : a) >= 0 ? slope : 0;
        curvatures_[j] = 0;
    }
}

// Over a good step the curvature shows clearly above the rounding, and no more.
void Gradient::adapt_step(std::size_t axis, double merit) {
    double& step = steps_[axis];
    if (curvatures_[axis] == 0) {
        step = std::max(step, std::min(10 * step, 1e-6));
        return;
    }
    const double visible = std::sqrt(rounding * merit / curvatures_[axis]);
    step = std::max(1e-11, std::clamp(step, 5 * visible, 50 * visible));
}

double Gradient::error_along(ConstRow direction, double merit, double steepest_bend) const {
    double squares = 0;
    for (const std::size_t j : axes_) {
        const double unknown_bend = curvatures_[j] > 0 ? 0.1 * curvatures_[j] : steepest_bend;
        const double error =
            (unknown_bend * step(j) / 2 + (rounding * std::abs(merit) + noise()) / step(j)) * direction[j];
        squares += error * error;
    }
    return std::sqrt(squares);
}

} // namespace lbfgs
