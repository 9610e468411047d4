#include "labels.hpp"

#include "svg.hpp"
#include "text.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace eagleopt::report {
namespace {

// Cuts each KEY of " KEY=VALUE" to at most `letters` of its last part: "local.population" becomes "pop…".
std::string with_short_keys(const std::string& label, std::size_t letters) {
    std::u32string text = decode(label);
    for (std::size_t end = text.rfind(U'='); end != std::u32string::npos;) {
        const std::size_t space = text.rfind(U' ', end);
        if (space == std::u32string::npos) break;
        std::u32string key = text.substr(space + 1, end - space - 1);
        if (key.size() > letters + 1) key.erase(0, key.rfind(U'.') + 1);
        if (key.size() > letters + 1) key = key.substr(0, letters) + U'…';
        text.replace(space + 1, end - space, letters == 0 ? U"" : key + U'=');
        end = text.rfind(U'=', space);
    }
    return encode(text);
}

// From a little before the place where the label first departs from the most similar of the others.
std::string telling_part(const std::string& label, const std::set<std::string>& all) {
    constexpr std::ptrdiff_t context = 3;
    const std::u32string own = decode(label);
    const auto shared_with = [&](const std::string& other) {
        const std::u32string theirs = decode(other);
        return std::ranges::mismatch(own, theirs).in1 - own.begin();
    };
    const auto place = all.find(label);
    const std::ptrdiff_t shared = std::max(place == all.begin() ? 0 : shared_with(*std::prev(place)),
                                           std::next(place) == all.end() ? 0 : shared_with(*std::next(place)));
    return shared <= context ? label : encode(U'…' + own.substr(static_cast<std::size_t>(shared - context)));
}

} // namespace

std::vector<std::string> shorten_all(const std::vector<std::string>& labels, double width, double size) {
    const std::set<std::string> distinct(labels.begin(), labels.end());
    const auto fits = [&](const std::string& text) { return text_width(text, size) <= width + 0.01; };
    std::map<std::string, std::string> shown;
    std::map<std::string, std::size_t> uses;
    // All labels are cut alike, so that their values line up.
    for (const std::size_t letters : {1000, 10, 6, 3, 1, 0}) {
        for (const std::string& label : distinct) shown[label] = with_short_keys(label, letters);
        if (std::ranges::all_of(shown, [&](const auto& entry) { return fits(entry.second); })) break;
    }
    const auto mend_repeats = [&](const auto& mended) {
        uses.clear();
        for (const auto& [label, text] : shown) ++uses[text];
        for (auto& [label, text] : shown)
            if (uses[text] > 1) text = mended(label);
    };
    for (auto& [label, text] : shown) text = shorten(text, width, size);
    mend_repeats([&](const std::string& label) { return shorten(telling_part(label, distinct), width, size); });
    mend_repeats([&](const std::string& label) {
        const std::string place = " #" + std::to_string(std::ranges::find(labels, label) - labels.begin() + 1);
        return shorten(label, width - text_width(place, size), size) + place;
    });
    std::vector<std::string> texts;
    for (const std::string& label : labels) texts.push_back(shown[label]);
    return texts;
}

} // namespace eagleopt::report
