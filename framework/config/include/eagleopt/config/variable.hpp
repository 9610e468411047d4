// One variable of a problem, in the problem's own units.
#pragma once

#include <eagleopt/config/number_format.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace eagleopt::config {

struct Variable {
    enum class Kind {
        continuous, // lower to upper, which may be infinite
        integer,    // the whole numbers from lower to upper
        stepped,    // lower, lower + step, ... up to upper
        listed,     // `values`, in ascending order
        labelled    // `labels`; its number is the label's index
    };

    std::string name;
    Kind kind = Kind::continuous;
    double lower = 0;
    double upper = 0;
    double step = 0;
    bool logarithmic = false; // continuous only; lower > 0
    std::vector<double> values{};
    std::vector<std::string> labels{};
    std::vector<NumberFormat> formats{}; // in which templates write it
    double typical = 0;                  // continuous only: the size of its likely values, or 0

    // How many values it has: 0 if continuous, and 1 if fixed.
    std::uint64_t levels() const;
    // Value number `level`, from 0, of a variable that is not continuous. Steps of 0.1 give 0.3, not
    // 0.30000000000000004.
    double value_at(std::uint64_t level) const;
    // The level whose value is nearest to `value`.
    std::uint64_t level_of(double value) const;
    bool allows(double value) const;
    // The value that it takes for one that a user gives, which may be off by a rounding error; none if it has no such.
    std::optional<double> admit(double value) const;

    // A value nearby that all its formats write exactly, and within the bounds if those hold one.
    double shown(double value) const;
    // The distance between such values; 0 if it has no formats.
    double resolution(double near) const;

    // As declared: a label, an integer with no point, or a number that reads back exactly.
    std::string format(double value) const;
    // Such as "an integer between 2 and 12".
    std::string rule() const;
};

} // namespace eagleopt::config
