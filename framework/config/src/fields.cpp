#include <eagleopt/config/fields.hpp>
#include <eagleopt/config/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eagleopt::config {
namespace {

constexpr std::uint64_t newest_format = 1;

std::string what_it_is(const Node& node) {
    if (node.is_scalar()) return "'" + excerpt(node.text) + "'";
    return node.is_null() ? "empty" : node.is_mapping() ? "a mapping" : "a list";
}

// 10.000 is ten in some countries and ten thousand in others.
bool might_group_thousands(std::string_view text) {
    return text.size() > 4 && text.size() <= 7 && text.ends_with(".000") && text[0] != '0';
}

} // namespace

std::string Range::rule() const {
    const std::string least = format_real(lower);
    const std::string most = format_real(upper);
    if (lower == upper) return least;
    if (std::isfinite(lower) && std::isfinite(upper) && !lower_open && !upper_open) {
        return fmt::format("between {} and {}", least, most);
    }
    const std::string from = std::isfinite(lower) ? (lower_open ? "above " : "at least ") + least : "";
    const std::string to = std::isfinite(upper) ? (upper_open ? "below " : "at most ") + most : "";
    return from + (from.empty() || to.empty() ? "" : " and ") + to;
}

bool Value::expect_scalar(std::string_view type) const {
    if (node_ != nullptr && !node_->is_scalar()) {
        reject(fmt::format("{} is {}, but must be {}", name_, what_it_is(*node_), type));
    }
    return node_ != nullptr && node_->is_scalar();
}

void Value::reject_number(std::string_view type) const {
    const std::string& text = node_->text;
    const bool numeric = text.find_first_not_of("0123456789+-.,' eE%") == std::string::npos;
    std::string_view hint;
    if (numeric && text.find(',') != std::string::npos) {
        hint =
            "; a comma is ambiguous, so write decimals with a point (0.5) and thousands without one (10000 or 10_000)";
    } else if (numeric && text.ends_with('%')) {
        hint = "; write a share as a fraction, such as 0.25";
    } else if (numeric && (text.find_first_of(" '") != std::string::npos || might_group_thousands(text))) {
        hint = "; write thousands as 10000 or 10_000";
    }
    reject(fmt::format("{} is {}, but must be {}{}", name_, what_it_is(*node_), type, hint));
}

bool Value::check(double value, const Range& range) const {
    if (range.contains(value)) return true;
    reject(fmt::format("{} is {}, but must be {}", name_, excerpt(node_->text), range.rule()));
    return false;
}

std::optional<std::string> Value::text() const {
    return expect_scalar("text") ? std::optional(node_->text) : std::nullopt;
}

std::optional<double> Value::real(const Range& range) const {
    if (!expect_scalar("a number")) return std::nullopt;
    const auto value = parse_real(node_->text);
    if (!value) reject_number("a finite number");
    return value && check(*value, range) ? value : std::nullopt;
}

std::optional<double> Value::integer(const Range& range) const {
    if (!expect_scalar("a whole number")) return std::nullopt;
    const auto value = parse_real(node_->text);
    if (!value || *value != std::floor(*value) || might_group_thousands(node_->text)) {
        reject_number("a whole number");
        return std::nullopt;
    }
    return check(*value, range) && check(*value, {-0x1p53, 0x1p53}) ? value : std::nullopt;
}

std::optional<std::uint64_t> Value::count(const Range& range) const {
    if (!expect_scalar("a whole number")) return std::nullopt;
    const auto value = parse_count(node_->text);
    if (value && !might_group_thousands(node_->text)) {
        return check(static_cast<double>(*value), range) ? value : std::nullopt;
    }
    integer({std::max(range.lower, 0.0), range.upper}); // reports the rule that it breaks
    return std::nullopt;
}

std::optional<bool> Value::boolean() const {
    if (!expect_scalar("true or false")) return std::nullopt;
    const std::string word = fold(node_->text);
    if (word == "true" || word == "yes" || word == "on") return true;
    if (word == "false" || word == "no" || word == "off") return false;
    reject(fmt::format("{} is {}, but must be true or false", name_, what_it_is(*node_)));
    return std::nullopt;
}

std::optional<std::size_t> Value::choice(const std::vector<std::string>& choices) const {
    if (!expect_scalar("a name")) return std::nullopt;
    for (std::size_t i = 0; i < choices.size(); ++i) {
        if (same_name(choices[i], node_->text)) return i;
    }
    reject(fmt::format("{} cannot be {}{}", name_, what_it_is(*node_), suggest(node_->text, choices)));
    return std::nullopt;
}

std::optional<Range> Value::interval(const Range& range) const {
    if (node_ == nullptr) return std::nullopt;
    if (node_->items.size() != 2) {
        const char* hint = node_->items.size() > 2 ? "; decimals take a point, not a comma" : "";
        reject(fmt::format("{} must be two numbers, as in [0, 1]{}", name_, hint));
        return std::nullopt;
    }
    const std::vector<Value> ends = list();
    const auto lower = ends[0].real(range);
    const auto upper = ends[1].real(range);
    if (!lower || !upper) return std::nullopt;
    if (*lower <= *upper) return Range{*lower, *upper};
    reject(fmt::format("{} runs from {} down to {}; put the lower end first", name_, *lower, *upper));
    return std::nullopt;
}

std::vector<Value> Value::list() const {
    if (node_ == nullptr || node_->is_null()) return {};
    if (!node_->is_sequence()) return {*this};
    std::vector<Value> items;
    for (const Node& item : node_->items) items.emplace_back(&item, name_, *diagnostics_);
    return items;
}

std::vector<std::string> Value::texts() const {
    std::vector<std::string> all;
    for (const Value& item : list()) {
        if (auto one = item.text()) all.push_back(std::move(*one));
    }
    return all;
}

Fields::Fields(const Value& mapping, std::string owner)
    : owner_(std::move(owner)), diagnostics_(&mapping.diagnostics()) {
    if (!mapping) return;
    at_ = mapping.node().at;
    if (mapping.is_mapping()) {
        node_ = &mapping.node();
    } else if (!mapping.node().is_null()) {
        malformed_ = true;
        const bool lacks_space = mapping.node().text.find(':') != std::string::npos;
        mapping.reject(fmt::format("{} is {}, but must be keys with values{}", mapping.name(),
                                   what_it_is(mapping.node()), lacks_space ? "; put a space after the colon" : ""));
    }
}

Value Fields::operator[](std::string_view key) {
    if (std::find(known_.begin(), known_.end(), key) == known_.end()) known_.emplace_back(key);
    return {node_ != nullptr ? node_->find(key) : nullptr, std::string(key), *diagnostics_};
}

Value Fields::required(std::string_view key) {
    Value value = (*this)[key];
    if (!value && !malformed_) diagnostics_->add(at_, fmt::format("{} needs '{}'", owner_, key));
    return value;
}

void Fields::check_format() {
    const Value value = (*this)["format"];
    if (const auto format = value.count(Range::at_least(1)); format > newest_format) {
        throw InputError(value.node().at, fmt::format("format {} needs a newer eagleopt; this one reads format {}",
                                                      *format, newest_format));
    }
}

void Fields::finish(std::string_view noun) {
    if (node_ == nullptr) return;
    for (const Entry& entry : node_->entries) {
        const std::string& key = entry.key.text;
        if (std::none_of(known_.begin(), known_.end(), [&](const std::string& name) { return same_name(name, key); })) {
            const bool lacks_space = key.find(':') != std::string::npos;
            diagnostics_->add(entry.key.at,
                              fmt::format("{} has no {} '{}'{}", owner_, noun, excerpt(key),
                                          lacks_space ? "; put a space after the colon" : suggest(key, known_)));
        } else if (const Node* first = node_->find(key); first != &entry.value) {
            diagnostics_->add(entry.key.at,
                              fmt::format("'{}' is given twice; the first is on line {}", key, first->at.line));
        }
    }
}

} // namespace eagleopt::config
