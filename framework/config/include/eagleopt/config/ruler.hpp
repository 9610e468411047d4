// Lays a variable's range along the unit interval, in which algorithms search.
#pragma once

#include <eagleopt/config/variable.hpp>

namespace eagleopt::config {

// A ruler is linear, logarithmic, or centred. A centred one is linear within about a typical size of its origin, and
// logarithmic beyond, with ever less room for each further decade. So it can hold an infinite range.
class Ruler {
public:
    // A `typical` above 0 takes the place of the variable's own.
    explicit Ruler(const Variable& variable, double typical = 0);

    bool linear() const { return kind_ == Kind::linear; }
    bool centred() const { return kind_ == Kind::centred; }
    // The value of the range that is nearest to 0.
    double origin() const { return origin_; }
    // The distance from the origin that counts as ordinary: the typical size, or else the width of the range.
    double unit() const { return unit_; }

    // Always finite: 0 and 1 give the bounds, or a very far value in place of an infinite one.
    double value_at(double share) const;
    // Outside [0, 1] for a value past the ends.
    double share_of(double value) const;
    // The derivative of `value_at`.
    double slope_at(double share) const;

private:
    enum class Kind { linear, logarithmic, centred };

    double position_of(double value) const;

    Kind kind_ = Kind::linear;
    double lower_, upper_; // the values at the ends
    double origin_;
    double unit_;
    double first_, last_; // their positions, between which shares are evenly spaced
};

} // namespace eagleopt::config
