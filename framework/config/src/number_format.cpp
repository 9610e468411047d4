#include <eagleopt/config/number_format.hpp>
#include <eagleopt/config/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eagleopt::config {
namespace {

constexpr int exact_digits = 17; // enough for any double
constexpr int usual_precision = 6;

struct Digits {
    std::string text; // with its sign, and no padding
    int place;        // the power of ten of the last digit that there was room for
};

int leading_place(double value) {
    if (value == 0) return std::numeric_limits<double>::min_exponent10;
    const std::string text = fmt::format("{:.16e}", value);
    return std::stoi(text.substr(text.find('e') + 1));
}

std::string with_sign(const NumberFormat& format, std::string text) {
    if (text[0] == '-' && text.find_first_of("123456789") == std::string::npos) text.erase(0, 1);
    if (text[0] != '-' && format.sign != 0) text.insert(0, 1, format.sign);
    return text;
}

std::string with_point(std::string text) {
    if (text.find('.') == std::string::npos) text.insert(std::min(text.find('e'), text.size()), ".");
    return text;
}

// A field of fixed columns gets a point, without which Fortran may scale the number or take it for an integer.
Digits as_many_as_fit(const NumberFormat& format, double value) {
    const std::size_t room = format.width > 0 ? format.width : default_number_width;
    const auto finish = [&](const std::string& text) {
        return with_sign(format, format.point || format.width > 0 ? with_point(text) : text);
    };
    const int first = leading_place(value);
    Digits fitted;
    for (int digits = exact_digits; digits > 0; --digits) {
        fitted = {finish(fmt::format("{:.{}f}", value, std::clamp(digits - 1 - first, 0, 99))), first - digits + 1};
        if (fitted.text.size() > room) fitted.text = finish(fmt::format("{:.{}e}", value, digits - 1));
        if (fitted.text.size() <= room) break;
    }
    // The same number, without idle zeros.
    const std::string shortest = finish(format_real(parse_real(fitted.text).value_or(value) + 0.0));
    if (shortest.size() <= room) fitted.text = shortest;
    return fitted;
}

Digits digits_of(const NumberFormat& format, double value) {
    if (format.type == 0 || format.type == 's') return as_many_as_fit(format, value);
    const int precision = format.precision;
    Digits digits{fmt::format("{:.{}f}", value, precision), -precision};
    if (format.type == 'g' || format.type == 'G') {
        digits = {fmt::format("{:.{}g}", value, precision), leading_place(value) - std::max(precision, 1) + 1};
    } else if (format.type == 'e' || format.type == 'E' || format.type == 'D') {
        digits = {fmt::format("{:.{}e}", value, precision), leading_place(value) - precision};
    }
    digits.text = with_sign(format, format.point ? with_point(digits.text) : digits.text);
    return digits;
}

} // namespace

std::optional<NumberFormat> NumberFormat::parse(std::string_view text) {
    const auto take = [&](std::string_view choices) {
        const char c = !text.empty() && choices.find(text[0]) != std::string_view::npos ? text[0] : '\0';
        if (c != 0) text.remove_prefix(1);
        return c;
    };
    // Two digits at most.
    const auto take_number = [&] {
        int number = -1;
        for (int digits = 0; digits < 2; ++digits) {
            if (const char c = take("0123456789")) number = 10 * std::max(number, 0) + (c - '0');
        }
        return number;
    };
    NumberFormat format;
    format.align = take("<>");
    format.sign = take("+ ");
    format.point = take("#") != 0;
    format.zeros = take("0") != 0;
    format.width = static_cast<std::size_t>(std::max(take_number(), 0));
    const bool precise = take(".") != 0;
    const int precision = precise ? take_number() : usual_precision;
    format.type = take("fFeEDgGds");
    const bool whole = format.type == 'd' || format.type == 's';
    if (!text.empty() || precision < 0 || (precise && whole)) return std::nullopt;
    if (precise && format.type == 0) format.type = 'g';
    format.precision = whole || format.type == 0 ? 0 : precision;
    return format;
}

std::string NumberFormat::write(double value) const {
    std::string text = digits_of(*this, value).text;
    if (type == 'E' || type == 'G' || type == 'D') std::replace(text.begin(), text.end(), 'e', type == 'D' ? 'D' : 'E');
    const std::size_t padding = width - std::min(width, text.size());
    if (align == '<') return text.append(padding, ' ');
    return zeros ? text.insert(is_digit(text[0]) ? 0 : 1, padding, '0') : text.insert(0, padding, ' ');
}

std::string NumberFormat::write_label(const std::string& label) const {
    const std::string padding(width - std::min(width, character_count(label)), ' ');
    return align == '>' ? padding + label : label + padding;
}

bool NumberFormat::fits(std::string_view text) const { return width == 0 || character_count(text) <= width; }

double NumberFormat::shown(double value) const { return parse_real(digits_of(*this, value).text).value_or(value); }

double NumberFormat::resolution(double near) const { return std::pow(10.0, digits_of(*this, near).place); }

} // namespace eagleopt::config
