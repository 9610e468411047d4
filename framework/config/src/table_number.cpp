#include "table_number.hpp"

#include "table_syntax.hpp"

#include <eagleopt/config/text.hpp>

#include <algorithm>
#include <charconv>
#include <limits>

namespace eagleopt::config {
namespace {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

bool skip(std::string_view& text, std::string_view prefix) {
    if (!text.starts_with(prefix)) return false;
    text.remove_prefix(prefix.size());
    return true;
}

// Word processors turn a hyphen into a minus sign or a dash.
bool skip_minus(std::string_view& text) { return skip(text, "-") || skip(text, "\u2212") || skip(text, "\u2013"); }

std::string_view take_digits(std::string_view& text) {
    const std::string_view digits(text.begin(), std::find_if_not(text.begin(), text.end(), is_digit));
    text.remove_prefix(digits.size());
    return digits;
}

bool stands_for_no_number(std::string_view text) {
    constexpr std::string_view words[] = {"nan",  "nan(ind)", "inf",  "infinity", "\u221E", "na",     "n/a",    "null",
                                          "#n/a", "#nv",      "#n/d", "#n/b",     "1.#inf", "1.#ind", "1.#qnan"};
    if (text.empty()) return false;
    const std::string word = fold(text);
    const bool error_value =
        (word.starts_with('#') && (word.ends_with('!') || word.ends_with('?'))) || word.starts_with("err:");
    const bool overflowed_field = word.size() > 2 && word.find_first_not_of('*') == std::string::npos; // in Fortran
    return error_value || overflowed_field || std::find(std::begin(words), std::end(words), word) != std::end(words);
}

// Appends the groups that follow the first digits. They have three digits each, or in India two before the last.
bool take_groups(std::string_view& text, char decimal_mark, std::string& plain) {
    for (const std::string_view mark : {decimal_mark == '.' ? "," : ".", " ", "'", "\u2019", "_"}) {
        if (!text.starts_with(mark)) continue;
        if (plain.empty() || plain.size() > 3 || plain.front() == '0') return false;
        std::size_t last = 0;
        while (skip(text, mark)) {
            const std::string_view group = take_digits(text);
            last = group.size();
            if (last != 3 && (last != 2 || mark != ",")) return false;
            plain += group;
        }
        // Nobody groups the digits before an exponent.
        return last == 3 && (text.empty() || text.front() == decimal_mark);
    }
    return true;
}

// Fortran writes D or Q for E, and leaves the letter out of an exponent of three digits.
bool take_exponent(std::string_view& text, std::string& plain) {
    const bool lettered = std::string_view("eEdDqQ").find(text.front()) != std::string_view::npos;
    if (lettered) text.remove_prefix(1);
    const bool negative = skip_minus(text);
    const bool has_sign = negative || skip(text, "+");
    const std::string_view digits = take_digits(text);
    if (!lettered && !(has_sign && digits.size() == 3 && plain.find('.') <= 1)) return false;
    plain.append(negative ? "e-" : "e").append(digits);
    return !digits.empty();
}

std::optional<double> read_magnitude(std::string_view text, char decimal_mark) {
    double value = 0;
    if (decimal_mark == '.' && !text.empty() && is_digit(text.front())) { // the usual form, without a copy
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        if (error == std::errc() && end == text.data() + text.size()) return value;
    }
    std::string plain(take_digits(text));
    if (!take_groups(text, decimal_mark, plain)) return std::nullopt;
    if (skip(text, {&decimal_mark, 1})) plain.append(".").append(take_digits(text));
    if (plain.empty() || plain == ".") return std::nullopt;
    if (!text.empty() && (!take_exponent(text, plain) || !text.empty())) return std::nullopt;
    if (std::from_chars(plain.data(), plain.data() + plain.size(), value).ec == std::errc()) return value;
    return plain.find("e-") != std::string::npos ? 0 : not_a_number;
}

} // namespace

std::optional<double> read_number(std::string_view text, char decimal_mark) {
    text = trim_blanks(text);
    skip(text, "'"); // a spreadsheet's sign for a number kept as text
    const bool bracketed = text.starts_with('(') && text.ends_with(')'); // as accountants write a minus
    if (bracketed) text = text.substr(1, text.size() - 2);
    const bool trailing_minus = !bracketed && text.ends_with('-');
    if (trailing_minus) text.remove_suffix(1);
    const bool negative = bracketed || trailing_minus || skip_minus(text);
    if (!negative) skip(text, "+");
    if (const auto magnitude = read_magnitude(text, decimal_mark)) return negative ? -*magnitude : *magnitude;
    return stands_for_no_number(text) ? std::optional(not_a_number) : std::nullopt;
}

} // namespace eagleopt::config
