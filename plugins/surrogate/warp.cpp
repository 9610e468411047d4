#include "warp.hpp"

#include <cmath>
#include <numeric>

namespace eagleopt::surrogate {
namespace {

// In spreads. No power of it overflows.
constexpr double farthest = 1e30;
// Powers nearer to 0 are the logarithm to within rounding.
constexpr double least_power = 1e-9;

} // namespace

double median_of(Point values) {
    const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

Warp::Warp(ConstRow values) {
    Point sorted(values.begin(), values.end());
    std::sort(sorted.begin(), sorted.end());
    sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
    const double median = sorted[sorted.size() / 2];
    side_ = sorted.size() < 3 || sorted.back() - median >= median - sorted.front() ? 1 : -1;
    edge_ = side_ > 0 ? sorted.front() : sorted.back();
    spread_ = median != edge_ ? std::abs(median - edge_) : std::max(std::abs(edge_), 1e-100);
    // The likelihood of a few much repeated values can be raised at will by bending.
    straight_ = sorted.size() < std::max<std::size_t>(5, values.size() / 8);
}

double Warp::bend(double value) const {
    const double height = std::clamp(side_ * (value - edge_) / spread_, -farthest, farthest) / shift_;
    // Past the edge it goes on straight, so it has no pole.
    return side_ * (height <= 0 ? height : std::expm1(power_ * std::log1p(height)) / power_);
}

double Warp::inverse(double warped) const {
    const double bent = side_ * (warped * deviation_ + mean_);
    const double height = bent <= 0             ? bent
                          : power_ * bent <= -1 ? farthest
                                                : std::expm1(std::log1p(power_ * bent) / power_);
    return edge_ + side_ * std::min(height * shift_, farthest) * spread_;
}

double Warp::shape(double power, double shift, ConstRow values, Point& warped) {
    power_ = straight_ ? 1 : std::abs(power) < least_power ? least_power : power;
    shift_ = shift;
    const auto count = static_cast<double>(values.size());
    warped.clear();
    double log_slopes = 0;
    for (const double value : values) {
        warped.push_back(bend(value));
        log_slopes += (power_ - 1) * std::log1p(std::min(side_ * (value - edge_) / spread_, farthest) / shift_);
    }
    mean_ = std::accumulate(warped.begin(), warped.end(), 0.0) / count;
    double squares = 0;
    for (const double value : warped) squares += (value - mean_) * (value - mean_);
    deviation_ = squares > 0 ? std::sqrt(squares / count) : 1 / shift_;
    for (double& value : warped) value = (value - mean_) / deviation_;
    return log_slopes - count * std::log(shift_ * deviation_);
}

} // namespace eagleopt::surrogate
