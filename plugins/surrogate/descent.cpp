#include "descent.hpp"

#include "warp.hpp"

namespace eagleopt::surrogate {
namespace {

// Radii are half the side of a box, as a share of each range.
constexpr double first_radius = 0.2;
constexpr double largest_radius = 0.5;
constexpr double smallest_radius = 1e-6;
// Under noise, nearer points differ too little to teach anything.
constexpr double smallest_noisy_radius = 0.2;
// Gains as shares of the way from a typical value to the centre's: one that counts as success, and one that is none.
constexpr double real_gain = 1e-5;
constexpr double no_gain = 1e-8;
// Typical values come from the first points, which are spread out, not from those that crowd round an optimum.
constexpr std::size_t typical_points = 30;
// A step misses a curved equality by about its length squared, times this share of the equality's typical size.
constexpr double curvature_allowance = 0.05;
// A descent this near to a known, better minimum would only find it again.
constexpr double same_valley = 0.03;
constexpr double smallest_lesser_radius = 0.005;

} // namespace

Descent::Descent(const Domain& domain, const Archive& archive, std::size_t parallel)
    : domain_(domain), archive_(archive),
      // More variables need more tries, and one round of workers should not halve the radius twice.
      patience_(std::max(3.0 + static_cast<double>(domain.dimension()) * 0.5, 0.7 * static_cast<double>(parallel))),
      sizes_(domain.constraint_count(), 1), radius_(first_radius) {}

void Descent::measure() {
    const Population& points = archive_.points();
    if (measured_ == typical_points) return;
    Point objectives;
    std::vector<Point> sizes(sizes_.size());
    for (std::size_t i = 0; i < points.size() && objectives.size() < typical_points; ++i) {
        if (points.score(i).failed != 0) continue;
        objectives.push_back(points.score(i).objective);
        for (std::size_t k = 0; k < sizes.size(); ++k) {
            const double size = std::abs(archive_.constraints(i)[k]);
            if (size > 0 && std::isfinite(size)) sizes[k].push_back(size);
        }
    }
    measured_ = objectives.size();
    if (measured_ > 0) typical_ = median_of(objectives);
    for (std::size_t k = 0; k < sizes.size(); ++k) sizes_[k] = sizes[k].empty() ? 1 : median_of(sizes[k]);
}

double Descent::violation(std::size_t point) const {
    double sum = 0;
    for (std::size_t k = 0; k < sizes_.size(); ++k) {
        const double value = archive_.constraints(point)[k];
        const double allowance = std::max(tolerance_, curvature_allowance * radius_ * radius_ * sizes_[k]);
        sum += std::max(0.0, domain_.is_equality(k) ? std::abs(value) - allowance : value) / sizes_[k];
    }
    return sum;
}

bool Descent::better(std::size_t a, std::size_t b) const {
    const Population& points = archive_.points();
    return std::pair(violation(a), points.score(a).objective) < std::pair(violation(b), points.score(b).objective);
}

bool Descent::usable(std::size_t point) const {
    return archive_.points().score(point).failed == 0 &&
           std::ranges::all_of(archive_.points()[point],
                               [](double share) { return share > -1e-9 && share < 1 + 1e-9; });
}

// The radius of the smallest region round one point that holds the other. Next values and all labels are in any.
double Descent::stride(std::size_t from, std::size_t to) const {
    double longest = 0;
    for (std::size_t j = 0; j < domain_.dimension(); ++j) {
        const double gap = std::abs(archive_.points()[from][j] - archive_.points()[to][j]);
        if (domain_.levels(j) == 0 || (!domain_.is_label(j) && gap * domain_.levels(j) > 1.5))
            longest = std::max(longest, gap);
    }
    return longest;
}

double Descent::negligible_gain() const {
    return no_gain * std::abs(typical_ - archive_.points().score(centre_).objective);
}

void Descent::observe(std::size_t first) {
    measure();
    visited_.resize(archive_.points().size());
    for (std::size_t i = first; i < archive_.points().size(); ++i) take(i);
    // Points that were there before the first step are no failures of this region.
    if (first == 0 && begun()) {
        radius_ = first_radius;
        failures_ = 0;
        settled_ = false;
        minima_.clear();
        centre_ = *best_;
    }
}

void Descent::take(std::size_t point) {
    const bool has_value = usable(point);
    if (!best_) {
        if (has_value) move_to(*(best_ = point));
        return;
    }
    const double step = stride(centre_, point);
    const bool inside = step <= 1.001 * radius_ && !settled_;
    const bool record = has_value && better(point, *best_);
    if (record) best_ = point;
    bool success = false;
    if (record || (has_value && inside && better(point, centre_))) {
        const double before = archive_.points().score(centre_).objective;
        const double gain = before - archive_.points().score(point).objective;
        success = acceptable(centre_) ? gain > real_gain * std::abs(typical_ - before)
                                      : violation(point) < 0.99 * violation(centre_);
        if (!success && !inside && stride(centre_, point) < first_radius && settled_) return;
        if (success || !inside)
            radius_ = std::clamp(2 * step, radius_, inside ? largest_radius : std::max(radius_, first_radius));
        settled_ = false;
        move_to(point);
    }
    // Until a slope is known, no step is expected to succeed.
    if (success || point <= 2 * domain_.dimension()) {
        failures_ = 0;
    } else if (inside && ++failures_ >= patience_) {
        shrink();
    }
}

void Descent::move_to(std::size_t point) {
    centre_ = point;
    visited_[point] = true;
    const auto leads_to = [&](std::size_t minimum) {
        return better(minimum, point) && domain_.squared_distance(archive_.points()[minimum],
                                                                  archive_.points()[point]) < same_valley * same_valley;
    };
    settled_ = std::ranges::any_of(minima_, leads_to);
}

void Descent::shrink() {
    failures_ = 0;
    radius_ = std::max(radius_ / 2, domain_.noisy() ? smallest_noisy_radius : 0);
    // Less is now allowed to the equalities.
    if (!acceptable(centre_) || !acceptable(*best_)) {
        for (std::size_t i = 0; i < visited_.size(); ++i) {
            if (!usable(i)) continue;
            if (better(i, *best_)) best_ = i;
            if (stride(centre_, i) <= 2 * radius_ && better(i, centre_)) centre_ = i;
        }
    }
    // A lesser minimum is not worth polishing.
    if (settled_ || radius_ >= (centre_ == *best_ ? smallest_radius : smallest_lesser_radius)) return;
    settled_ = true;
    minima_.push_back(centre_);
}

void Descent::restart(ConstRow start) {
    const Population& points = archive_.points();
    std::vector<std::size_t> order;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (usable(i)) order.push_back(i);
    }
    radius_ = first_radius;
    failures_ = 0;
    std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) { return better(a, b); });
    const auto is_start = [&](std::size_t i) {
        return !start.empty() && !visited_[i] && domain_.squared_distance(points[i], start) < 1e-20;
    };
    auto chosen = std::ranges::find_if(order, is_start);
    // The best point with no better one nearby lies in a valley of its own.
    for (double room = 0.1 * std::sqrt(static_cast<double>(domain_.dimension())); chosen == order.end() && room > 0.01;
         room /= 2) {
        for (chosen = order.begin(); chosen != order.end(); ++chosen) {
            const auto near = [&](std::size_t i) {
                return domain_.squared_distance(points[i], points[*chosen]) < room * room;
            };
            if (visited_[*chosen] || std::any_of(order.begin(), chosen, near)) continue;
            radius_ = std::min(first_radius, room / std::sqrt(static_cast<double>(domain_.dimension())));
            break;
        }
    }
    if (chosen == order.end()) return;
    move_to(*chosen);
    settled_ = false;
}

} // namespace eagleopt::surrogate
