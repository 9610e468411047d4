#include <eagleopt/problem/record.hpp>

#include <algorithm>

namespace eagleopt::problem {

std::string_view Failure::last_words() const {
    std::string_view text(log.data(), log.find_last_not_of(" \t\r\n") + 1);
    // The first line names the command.
    if (text.find('\n') == std::string_view::npos) return {};
    text.remove_prefix(text.rfind('\n') + 1);
    return text.substr(std::min(text.find_first_not_of(" \t"), text.size()));
}

} // namespace eagleopt::problem
