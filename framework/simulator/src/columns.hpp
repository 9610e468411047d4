// One column of a table in a result file.
#pragma once

#include <functional>
#include <string>

namespace eagleopt::simulator {

// Why a result file does not give its output.
struct Unreadable {
    std::string cause;
    std::string detail;
};

// `where` points into the text, at the value's line, or is null.
using TakeValue = std::function<void(double value, const char* where)>;

// `column` is a heading or a number from 1. These throw Unreadable.
void read_csv_column(std::string_view text, const std::string& column, const TakeValue& take);
// Other lines are skipped; with `one_table`, only until the first row, and the next one ends the table.
void read_column(std::string_view text, const std::string& column, bool one_table, const TakeValue& take);

} // namespace eagleopt::simulator
