#include <eagleopt/config/ruler.hpp>

#include <algorithm>
#include <cmath>

namespace eagleopt::config {
namespace {

// No choice of units gives a range this wide, and squares overflow soon after it.
constexpr double boundless_width = 1e100;
// In typical sizes, how far a centred ruler goes.
constexpr double reach = 1e30;
constexpr double farthest_value = 1e300;
// The natural logarithm at which decades begin to crowd. Three decades then fill 69% of an infinite range.
constexpr double knee = 8;

} // namespace

Ruler::Ruler(const Variable& variable, double typical)
    : lower_(variable.lower), upper_(variable.upper), origin_(std::max(lower_, std::min(0.0, upper_))),
      unit_(upper_ - lower_) {
    if (typical == 0) typical = variable.typical;
    if (variable.logarithmic) {
        kind_ = Kind::logarithmic;
    } else if (variable.levels() == 0 && (typical > 0 || unit_ >= boundless_width)) {
        kind_ = Kind::centred;
        unit_ = std::min(typical > 0 ? typical : std::max(1.0, std::abs(origin_)), unit_);
        // Doubles must be able to tell the far end from the origin.
        const double far = std::min(reach * std::max(unit_, std::abs(origin_) / std::sqrt(reach)), farthest_value);
        if (std::isinf(lower_)) lower_ = origin_ - far;
        if (std::isinf(upper_)) upper_ = origin_ + far;
    }
    first_ = position_of(lower_);
    last_ = position_of(upper_);
}

double Ruler::position_of(double value) const {
    if (kind_ != Kind::centred) return linear() ? value : std::log(value);
    const double logarithm = std::asinh(std::clamp((value - origin_) / unit_, -farthest_value, farthest_value));
    return logarithm / std::hypot(knee, logarithm);
}

double Ruler::share_of(double value) const { return (position_of(value) - first_) / (last_ - first_); }

double Ruler::value_at(double share) const {
    if (share == 0 || share == 1) return share == 0 ? lower_ : upper_;
    const double position = std::lerp(first_, last_, share);
    if (linear()) return position;
    const double value = centred() ? origin_ + unit_ * std::sinh(knee * position / std::sqrt(1 - position * position))
                                   : std::exp(position);
    return std::clamp(value, lower_, upper_);
}

double Ruler::slope_at(double share) const {
    const double length = last_ - first_;
    if (kind_ != Kind::centred) return linear() ? length : length * value_at(share);
    const double position = std::lerp(first_, last_, share);
    return length * std::hypot(unit_, value_at(share) - origin_) * knee / std::pow(1 - position * position, 1.5);
}

} // namespace eagleopt::config
