#include "extremes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eagleopt::verify {
namespace {

using config::Parameter;

std::vector<config::ParameterValue> extremes_of(const Parameter& parameter) {
    using Type = Parameter::Type;
    if (parameter.type == Type::boolean) return {0.0, 1.0};
    std::vector<config::ParameterValue> values(parameter.choices.begin(), parameter.choices.end());
    if (parameter.type != Type::real && parameter.type != Type::integer) return values;

    const config::Range& range = parameter.range;
    double lowest = range.lower_open ? std::nextafter(range.lower, range.upper) : range.lower;
    double highest = range.upper_open ? std::nextafter(range.upper, range.lower) : range.upper;
    if (parameter.type == Type::integer) {
        lowest = std::ceil(lowest);
        highest = std::floor(highest);
    }
    for (const double end : {lowest, highest}) {
        if (std::isfinite(end) && range.contains(end)) values.emplace_back(end);
    }
    return values;
}

} // namespace

config::PluginSpec with_defaults(const Plugin& plugin) {
    config::Diagnostics unused;
    return config::read_parameters(plugin, {nullptr, "with", unused});
}

std::size_t nearest_dimension(const config::Manifest& manifest, std::size_t wanted) {
    if (manifest.takes_dimension(wanted)) return wanted;
    if (const auto& choices = manifest.dimension_choices; !choices.empty()) {
        const auto gap = [&](std::size_t choice) { return std::max(choice, wanted) - std::min(choice, wanted); };
        return *std::min_element(choices.begin(), choices.end(), [&](auto a, auto b) { return gap(a) < gap(b); });
    }
    const auto& range = manifest.dimension_range;
    if (!range) return *manifest.dimension;
    const bool too_small = static_cast<double>(wanted) < range->lower;
    return static_cast<std::size_t>(too_small ? std::ceil(range->lower) : range->upper);
}

std::vector<Extreme> parameter_extremes(const Plugin& plugin) {
    std::vector<Extreme> extremes;
    for (std::size_t i = 0; i < plugin->parameters.size(); ++i) {
        const Parameter& parameter = plugin->parameters[i];
        for (const config::ParameterValue& value : extremes_of(parameter)) {
            extremes.push_back(
                {with_defaults(plugin), fmt::format("with {} = {}", parameter.name, parameter.to_node(value).text)});
            extremes.back().plugin.values[i] = value;
        }
    }
    return extremes;
}

} // namespace eagleopt::verify
