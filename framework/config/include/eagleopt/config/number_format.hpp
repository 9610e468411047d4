// How a template writes a number, as in {width:10.4f}.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace eagleopt::config {

// CalculiX reads no more of a number than this, and drops the rest without a word.
inline constexpr std::size_t default_number_width = 20;

// Python's [<>][+ ][#][0][width][.precision][type], but for the width, which is also a limit.
struct NumberFormat {
    char align = 0; // '<' or '>'; by default numbers go right and labels left
    char sign = 0;  // '+' or ' ', before a number that is not negative
    bool point = false;
    bool zeros = false;
    std::size_t width = 0;
    int precision = 0;
    char type = 0; // one of fFeEgGds, D for Fortran's 1.0D+03, or none for as many digits as fit

    // Empty if the text, which is what follows the colon, is no format.
    static std::optional<NumberFormat> parse(std::string_view text);

    // The text of a finite number, which may be too long.
    std::string write(double value) const;
    std::string write_label(const std::string& label) const;
    bool fits(std::string_view text) const;
    // The number that a reader of that text gets.
    double shown(double value) const;
    // The place value of the last digit that it writes for such a number.
    double resolution(double near) const;

    bool operator==(const NumberFormat&) const = default;
};

} // namespace eagleopt::config
