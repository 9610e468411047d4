#include "curvature.hpp"

namespace eagleopt::local {
namespace {

// Powell's rule: where the Lagrangian is not convex, one step may flatten the matrix to this share and no further.
constexpr double least_share = 0.2;
// A base within this factor of the wanted one is not worth forming every term again.
constexpr double base_slack = 2;

} // namespace

void Curvature::reset(double base) {
    base_ = base;
    pairs_.clear();
    terms_.clear();
    steepest_bend_ = 0;
}

Point Curvature::times(ConstRow vector) const {
    Point product = scaled(vector, base_);
    for (const Term& term : terms_) {
        add_multiple(product, dot(term.gain, vector), term.gain);
        add_multiple(product, -dot(term.loss, vector), term.loss);
    }
    return product;
}

void Curvature::add(Point step, Point change) {
    const double bend = norm(change) / norm(step);
    if (!std::isfinite(bend)) return;
    steepest_bend_ = std::max(0.9 * steepest_bend_, bend);
    const Point expected = times(step);
    const double modelled = dot(step, expected);
    const double seen = dot(step, change);
    // A change that is nearly at right angles to the step would add a huge term.
    const bool measured = seen >= least_share * modelled || seen > 0.01 * norm(step) * norm(change);
    if (!measured) {
        const double share = (1 - least_share) * modelled / (modelled - seen);
        change = scaled(change, share);
        add_multiple(change, 1 - share, expected);
    }
    pairs_.push_back({std::move(step), std::move(change), measured});

    const bool full = pairs_.size() > capacity_;
    if (full) pairs_.erase(pairs_.begin(), pairs_.begin() + static_cast<std::ptrdiff_t>(1 + capacity_ / 4));
    // The flattest curvature seen: BFGS soon mends steps that are too long, but hardly those too short.
    double flattest = INFINITY;
    for (const Pair& pair : pairs_) {
        if (pair.measured) flattest = std::min(flattest, dot(pair.step, pair.change) / dot(pair.step, pair.step));
    }
    if (std::isinf(flattest)) flattest = base_;
    if (!full && flattest < base_slack * base_ && base_ < base_slack * flattest) return append(pairs_.back());
    base_ = flattest;
    terms_.clear();
    for (const Pair& pair : pairs_) append(pair);
}

void Curvature::append(const Pair& pair) {
    const Point expected = times(pair.step);
    const double modelled = dot(pair.step, expected);
    const double seen = dot(pair.step, pair.change);
    if (modelled > 0 && seen > 0 && std::isfinite(modelled + seen))
        terms_.push_back({scaled(pair.change, 1 / std::sqrt(seen)), scaled(expected, 1 / std::sqrt(modelled))});
}

} // namespace eagleopt::local
