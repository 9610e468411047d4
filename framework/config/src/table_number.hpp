// Numbers as spreadsheets and programs write them, in any locale.
#pragma once

#include <optional>
#include <string_view>

namespace eagleopt::config {

// With '.' or ',' as the decimal mark; the other may group digits. NaN for what is not finite, and nothing for text.
std::optional<double> read_number(std::string_view text, char decimal_mark);

} // namespace eagleopt::config
