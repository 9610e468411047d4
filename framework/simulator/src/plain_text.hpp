// Text and numbers as programs write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace eagleopt::simulator {

std::string_view trim(std::string_view text);
// The whole word must be a number: 12k and 1,5 are not twelve and one.
std::optional<double> parse_number(std::string_view word);

} // namespace eagleopt::simulator
