// A plugin's view of the parameters that its plugin.yaml declares.
#pragma once

#include <eagleopt/abi.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace eagleopt {

// The host has checked every value's type and range, and has filled in the defaults.
class Parameters {
public:
    Parameters(const char* plugin_name, const eo_parameters& values) : plugin_name_(plugin_name), values_(&values) {}

    // Tells the members of a family apart when one class serves them all.
    std::string_view plugin_name() const { return plugin_name_; }

    // False for a parameter with no default that the user has left out.
    bool has(const char* name) const {
        return !std::isnan(values_->number(values_, name)) || values_->text(values_, name) != nullptr;
    }

    double real(const char* name) const {
        const double value = values_->number(values_, name);
        if (std::isnan(value)) missing(name, "number");
        return value;
    }
    std::int64_t integer(const char* name) const { return static_cast<std::int64_t>(real(name)); }
    // An integer whose range has no negative values.
    std::size_t count(const char* name) const { return static_cast<std::size_t>(real(name)); }
    bool boolean(const char* name) const { return real(name) != 0; }

    // A choice or a text.
    std::string_view text(const char* name) const {
        const char* value = values_->text(values_, name);
        if (value == nullptr) missing(name, "text");
        return value;
    }

    // For defaults that depend on the problem.
    double real_or(const char* name, double fallback) const { return has(name) ? real(name) : fallback; }
    std::size_t count_or(const char* name, std::size_t fallback) const { return has(name) ? count(name) : fallback; }

private:
    [[noreturn]] static void missing(const char* name, const char* type) {
        throw std::invalid_argument(std::string("it asked for the ") + type + " parameter '" + name +
                                    "', to which its plugin.yaml gives no such value");
    }

    const char* plugin_name_;
    const eo_parameters* values_;
};

} // namespace eagleopt
