#include <eagleopt/config/fields.hpp>
#include <eagleopt/config/text.hpp>
#include <eagleopt/config/variable.hpp>

#include <algorithm>
#include <cmath>

namespace eagleopt::config {
namespace {

// The power of ten that makes both numbers whole, or 0 if there is none that keeps them exact.
double decimal_scale(double lower, double step) {
    double scale = 1;
    for (int digits = 0; digits <= 15; ++digits, scale *= 10) {
        if (std::round(lower * scale) / scale == lower && std::round(step * scale) / scale == step) return scale;
    }
    return 0;
}

// What a few operations or a spreadsheet's 15 digits may lose, as a share of the operands.
constexpr double rounding_error = 1e-14;
// A sum that should be 0 has the error of its terms. They are taken to be as large as the range, up to this.
constexpr double largest_term = 1e3;

double written_by_all(const std::vector<NumberFormat>& formats, double value) {
    for (const NumberFormat& format : formats) value = format.shown(value);
    return value;
}

// Before any format has rounded it.
double declared_value(const Variable& variable, std::uint64_t level) {
    const auto index = static_cast<double>(level);
    if (variable.kind == Variable::Kind::listed) return variable.values[level];
    if (variable.kind == Variable::Kind::labelled) return index;
    if (variable.kind != Variable::Kind::stepped) return variable.lower + index;
    const double scale = decimal_scale(variable.lower, variable.step);
    const double whole = std::round(variable.lower * scale) + index * std::round(variable.step * scale);
    const bool decimal = scale > 0 && std::abs(whole) < 0x1p53;
    return std::min(variable.upper, decimal ? whole / scale : variable.lower + index * variable.step);
}

// The allowance keeps the last step when rounding puts it just past the bound.
std::uint64_t count_steps(const Variable& variable) {
    const double size = std::max(std::abs(variable.lower), std::abs(variable.upper));
    const double allowance = std::clamp(0x1p-51 * size / variable.step, 1e-9, 0.01);
    return static_cast<std::uint64_t>((variable.upper - variable.lower) / variable.step + allowance);
}

} // namespace

std::uint64_t Variable::levels() const {
    switch (kind) {
    case Kind::continuous: return lower == upper ? 1 : 0;
    case Kind::integer: return static_cast<std::uint64_t>(upper - lower) + 1;
    case Kind::stepped: return count_steps(*this) + 1;
    case Kind::listed: return values.size();
    case Kind::labelled: break;
    }
    return labels.size();
}

double Variable::value_at(std::uint64_t level) const { return written_by_all(formats, declared_value(*this, level)); }

std::uint64_t Variable::level_of(double value) const {
    if (kind == Kind::listed) {
        const auto nearer = [&](double a, double b) { return std::abs(a - value) < std::abs(b - value); };
        return static_cast<std::uint64_t>(std::min_element(values.begin(), values.end(), nearer) - values.begin());
    }
    const double offset = kind == Kind::labelled ? value : (value - lower) / (kind == Kind::stepped ? step : 1);
    const auto last = static_cast<double>(std::max<std::uint64_t>(levels(), 1) - 1);
    return offset > 0 ? static_cast<std::uint64_t>(std::min(std::round(offset), last)) : 0;
}

bool Variable::allows(double value) const {
    if (kind == Kind::continuous) return value >= lower && value <= upper;
    return std::abs(value_at(level_of(value)) - value) <= (kind == Kind::stepped ? 1e-9 * step : 0);
}

std::optional<double> Variable::admit(double value) const {
    const bool continuous = kind == Kind::continuous;
    const double nearest = continuous ? std::clamp(value, lower, upper) : declared_value(*this, level_of(value));
    const double terms = logarithmic || kind == Kind::listed ? 0 : std::min(upper - lower, largest_term);
    const double slack = std::max(rounding_error * std::max(std::abs(nearest), terms), 1e-9 * step);
    const bool single_precision = value != 0 && std::abs(nearest) < 1e38 && value == static_cast<float>(nearest);
    const double taken = continuous ? shown(nearest) : value_at(level_of(value));
    const bool close = std::abs(value - nearest) <= slack || single_precision || value == taken;
    return close ? std::optional(taken) : std::nullopt;
}

double Variable::shown(double value) const {
    const double rounded = written_by_all(formats, value);
    if (formats.empty() || levels() > 0 || (rounded >= lower && rounded <= upper)) return rounded;
    const double bound = std::clamp(rounded, lower, upper);
    // Near the limit of a double's digits, one step may be lost again.
    for (const double steps : {1, 2, 4, 8, 16}) {
        const double inside =
            written_by_all(formats, rounded + std::copysign(steps * resolution(bound), bound - rounded));
        if (inside >= lower && inside <= upper) return inside;
    }
    return rounded;
}

double Variable::resolution(double near) const {
    double coarsest = 0;
    for (const NumberFormat& format : formats) coarsest = std::max(coarsest, format.resolution(near));
    return coarsest;
}

std::string Variable::format(double value) const {
    if (kind == Kind::labelled) return labels[level_of(value)];
    return kind == Kind::integer ? std::to_string(static_cast<std::int64_t>(value)) : format_real(value);
}

std::string Variable::rule() const {
    const std::string range = Range{lower, upper}.rule();
    if (kind == Kind::continuous && !std::isinf(lower) && !std::isinf(upper)) return range;
    if (kind == Kind::continuous) return range.empty() ? "finite" : "finite and " + range;
    if (kind == Kind::integer) return "an integer " + range;
    if (kind == Kind::stepped) return range + " in steps of " + format_real(step);
    std::string choices;
    for (std::uint64_t level = 0; level < levels(); ++level)
        choices += (level == 0 ? "one of " : ", ") + format(value_at(level));
    return choices;
}

} // namespace eagleopt::config
