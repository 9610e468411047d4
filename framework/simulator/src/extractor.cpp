#include "columns.hpp"
#include "plain_text.hpp"

#include <eagleopt/config/text.hpp>
#include <eagleopt/simulator/extractor.hpp>
#include <eagleopt/simulator/output.hpp>

#include <fmt/format.h>
#include <re2/re2.h>

#include <algorithm>
#include <chrono>
#include <cmath>

namespace eagleopt::simulator {
namespace {

using Take = config::OutputRule::Take;

// One search is linear in the text, but a pattern can make each of many look to its end.
constexpr std::chrono::seconds time_to_match{20};

std::shared_ptr<const RE2> compile(const std::string& pattern, const config::Location& at) {
    if (pattern.empty()) return nullptr;
    const auto refuse = [&](const std::string& reason) {
        throw config::InputError(at, fmt::format("the pattern '{}' {}", config::excerpt(pattern), reason));
    };
    if (const RE2 alone(pattern, RE2::Quiet); !alone.ok()) refuse("is not valid: " + alone.error());
    auto compiled = std::make_shared<const RE2>("(?m)" + pattern, RE2::Quiet);
    if (RE2::FullMatch("", *compiled)) refuse("matches where there is nothing; use + in place of *");
    return compiled;
}

// Calls `visit` with each match, until it returns false.
template <class Visit> void for_each_match(const RE2& pattern, std::string_view text, const Visit& visit) {
    const auto deadline = std::chrono::steady_clock::now() + time_to_match;
    re2::StringPiece match;
    for (std::size_t from = 0; from < text.size();) {
        if (!pattern.Match({text.data(), text.size()}, from, text.size(), RE2::UNANCHORED, &match, 1)) return;
        if (!visit(std::string_view(match.data(), match.size()))) return;
        from = static_cast<std::size_t>(match.data() - text.data()) + std::max<std::size_t>(match.size(), 1);
        if (std::chrono::steady_clock::now() > deadline) {
            throw Unreadable{"unreadable output",
                             fmt::format("takes over {} s to search; narrow the pattern", time_to_match.count())};
        }
    }
}

// Keeps what the rule takes of the values that come.
class Selection {
public:
    explicit Selection(Take take) : take_(take) {}

    void add(double value, const char* where) {
        if (take_ == Take::all && values.size() == max_array_items)
            throw Unreadable{"unreadable output", fmt::format("has more values than the limit of {}", max_array_items)};
        // One that is undefined makes the extreme so.
        const bool replaces = !values.empty() && (take_ == Take::last || (take_ == Take::min && value < values[0]) ||
                                                  (take_ == Take::max && value > values[0]) ||
                                                  ((take_ == Take::min || take_ == Take::max) && std::isnan(value)));
        if (replaces) values.clear();
        if (values.empty()) place = where;
        if (values.empty() || take_ == Take::all) values.push_back(value);
    }

    std::vector<double> values;
    const char* place = nullptr;

private:
    Take take_;
};

void read_matches(const RE2& pattern, std::string_view text, Take take, Selection& selection) {
    const auto read_match = [&](std::string_view match) {
        const auto begin = static_cast<std::size_t>(match.data() - text.data());
        re2::StringPiece groups[2];
        const int count = pattern.NumberOfCapturingGroups() > 0 ? 2 : 1;
        pattern.Match({text.data(), text.size()}, begin, begin + match.size(), RE2::ANCHOR_BOTH, groups, count);
        std::string_view word = trim({groups[count - 1].data(), groups[count - 1].size()});
        if (word.ends_with(',') || word.ends_with(';')) word.remove_suffix(1);
        const auto value = parse_number(word);
        if (!value) {
            throw Unreadable{"unreadable output",
                             fmt::format("gives '{}', which is not a number{}", printable(word.substr(0, 40)),
                                         count == 1 ? "; put parentheses around the number in the pattern" : "")};
        }
        // As when [\d.]+ meets 1.5D+03 or 1,5.
        static const RE2 more_of_it("[eEdD][-+]?[0-9]|[0-9]");
        const auto end = static_cast<std::size_t>(word.data() - text.data()) + word.size();
        if (end == begin + match.size() &&
            more_of_it.Match({text.data(), text.size()}, end, text.size(), RE2::ANCHOR_START, nullptr, 0)) {
            throw Unreadable{"unreadable output",
                             fmt::format("has more of the number after '{}'; match it with (\\S+)", word)};
        }
        selection.add(*value, word.data());
    };
    std::optional<std::string_view> last;
    for_each_match(pattern, text, [&](std::string_view match) {
        last = match;
        if (take != Take::last) read_match(match);
        return take != Take::first;
    });
    if (last && take == Take::last) read_match(*last);
}

// A name in JSON or on a line, or all that is below it. A file that holds a number or an array alone is that.
std::vector<std::pair<std::string, double>> read_named(std::string_view text, const config::OutputRule& rule) {
    const std::vector<std::string> names{rule.key.empty() ? rule.name : rule.key};
    const std::string& key = names[0];
    const std::size_t first = text.find_first_not_of(" \t\n");
    const std::size_t last = text.find_last_not_of(" \t\n");
    const std::string_view content = first <= last && last < text.size() ? text.substr(first, last + 1 - first) : "";
    if (const auto alone = parse_number(content)) return {{rule.name, *alone}};
    const bool array =
        content.starts_with('[') && content.ends_with(']') && content.find('=') == std::string_view::npos;

    OutputReader reader(names);
    reader.want_parts_of(key);
    if (array) reader.read(fmt::format("{{\"{}\": ", key));
    reader.read(content);
    if (array) reader.read("}");
    const Outcome outcome = reader.finish();
    std::vector<std::pair<std::string, double>> values;
    for (const auto& [name, value] : reader.numbers()) {
        if (config::OutputRule{key}.gives(name)) values.emplace_back(rule.name + name.substr(key.size()), value);
    }
    if (values.size() > max_array_items)
        throw Unreadable{"unreadable output", fmt::format("has more values than the limit of {}", max_array_items)};
    if (!values.empty()) return values;
    if (outcome.cause.empty()) throw Unreadable{"missing output", fmt::format("has no '{}'", key)};
    throw Unreadable{outcome.cause, "does not give it: " + outcome.detail};
}

} // namespace

Extractor::Extractor(config::OutputRule rule)
    : rule_(std::move(rule)), match_(compile(rule_.match, rule_.at)), after_(compile(rule_.after, rule_.at)) {}

Extract Extractor::extract(std::string_view text) const try {
    std::string_view rest = text;
    if (after_) {
        for_each_match(*after_, text, [&](std::string_view match) {
            rest = text.substr(static_cast<std::size_t>(match.data() - text.data()) + match.size());
            return true;
        });
        if (rest.data() == text.data())
            throw Unreadable{"missing output", fmt::format("has no match for '{}'", rule_.after)};
        // A table begins on a line of its own.
        if (!rule_.column.empty() && rest.data()[-1] != '\n')
            rest.remove_prefix(std::min(rest.find('\n'), rest.size()));
    }
    const Take take = rule_.take.value_or(Take::last);
    Selection selection(take);
    const TakeValue add = [&](double value, const char* where) { selection.add(value, where); };
    const std::string file = config::fold(rule_.file);
    if (match_) {
        read_matches(*match_, rest, take, selection);
    } else if (rule_.column.empty()) {
        auto values = read_named(rest, rule_);
        if (take == Take::all || !rule_.take) return {.values = std::move(values)};
        for (const auto& [name, value] : values) add(value, nullptr);
    } else if (!after_ && (file.ends_with(".csv") || file.ends_with(".tsv"))) {
        read_csv_column(rest, rule_.column, add);
    } else {
        read_column(rest, rule_.column, after_ != nullptr, add);
    }
    if (selection.values.empty()) {
        throw Unreadable{"missing output", match_ ? fmt::format("has no match for '{}'", rule_.match)
                                                  : fmt::format("has no numbers in column {}", rule_.column)};
    }
    Extract found;
    for (std::size_t i = 0; i < selection.values.size(); ++i)
        found.values.emplace_back(take == Take::all ? fmt::format("{}[{}]", rule_.name, i) : rule_.name,
                                  selection.values[i]);
    if (selection.place != nullptr)
        found.line = 1 + static_cast<std::size_t>(std::count(text.data(), selection.place, '\n'));
    return found;
} catch (const Unreadable& trouble) {
    return {.cause = trouble.cause, .detail = trouble.detail};
}

} // namespace eagleopt::simulator
