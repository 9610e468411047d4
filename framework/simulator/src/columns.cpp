#include "columns.hpp"

#include "plain_text.hpp"

#include <eagleopt/config/table.hpp>
#include <eagleopt/config/text.hpp>
#include <eagleopt/simulator/output.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace eagleopt::simulator {
namespace {

using Cells = std::vector<std::string_view>;

constexpr std::size_t max_row_bytes = 1 << 20;

// Fixed columns leave no blank before a minus sign, as in 1.0E+00-2.0E+00.
void add_run_together(std::string_view word, Cells& cells) {
    const std::size_t last_point = word.rfind('.');
    std::size_t begin = 0;
    for (std::size_t i = word.find('.') + 1; i > 0 && i < last_point; ++i) {
        if (word[i] != '-' || !config::is_digit(word[i - 1])) continue;
        cells.push_back(word.substr(begin, i - begin));
        begin = i;
    }
    cells.push_back(word.substr(begin));
}

void split_cells(std::string_view line, Cells& cells) {
    constexpr std::size_t absent = std::string_view::npos;
    cells.clear();
    if (line.size() > max_row_bytes) return;
    line = trim(line);
    if (line.starts_with('|')) line.remove_prefix(1);
    for (const char separator : {'|', ';', ','}) {
        if (line.find(separator) == absent) continue;
        for (std::size_t begin = 0; begin < line.size();) {
            const std::size_t end = std::min(line.find(separator, begin), line.size());
            const std::string_view cell = trim(line.substr(begin, end - begin));
            const bool quoted = cell.size() > 1 && cell.starts_with('"') && cell.ends_with('"');
            cells.push_back(quoted ? cell.substr(1, cell.size() - 2) : cell);
            begin = end + 1;
        }
        // In "1,5  2,5" the commas are decimal ones.
        const auto two_numbers = [](std::string_view cell) {
            return cell.find_first_of(" \t") != absent && cell.find_first_not_of("0123456789+-.eE \t") == absent;
        };
        if (separator != ',' || std::ranges::none_of(cells, two_numbers)) return;
        cells.clear();
    }
    while (!line.empty()) {
        const std::string_view word = line.substr(0, line.find_first_of(" \t"));
        add_run_together(word, cells);
        line.remove_prefix(std::min(line.find_first_not_of(" \t", word.size()), line.size()));
    }
}

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

// Fortran fills a field that overflows with stars.
bool is_spoilt_number(std::string_view cell, const Cells& row) {
    const bool stars = cell.find("***") != std::string_view::npos &&
                       std::ranges::any_of(row, [](std::string_view other) { return parse_number(other).has_value(); });
    return stars || (!cell.empty() && config::is_digit(cell.back()) && cell.find(',') != std::string_view::npos &&
                     cell.find_first_not_of("0123456789+-,eE") == std::string_view::npos);
}

struct Heading {
    std::size_t index = 0;
    std::size_t count = 0; // of the headings on its line
    std::string_view below;
};

Heading find_last_heading(std::string_view text, const std::string& name) {
    Heading heading;
    Cells cells;
    while (!text.empty()) {
        std::string_view line = take_line(text);
        if (line.find(name) == std::string_view::npos) continue;
        line.remove_prefix(std::min(line.find_first_not_of("#% \t"), line.size()));
        split_cells(line, cells);
        const auto found = std::ranges::find(cells, name);
        if (found != cells.end()) heading = {static_cast<std::size_t>(found - cells.begin()), cells.size(), text};
    }
    if (heading.count == 0) throw Unreadable{"missing output", fmt::format("has no column '{}'", name)};
    return heading;
}

} // namespace

void read_csv_column(std::string_view text, const std::string& column, const TakeValue& take) try {
    const auto number = config::parse_count(column);
    const auto table =
        config::Table::parse(std::string(text), {}, number ? std::vector<std::string>{} : std::vector{column});
    const auto index = number ? std::optional(*number - 1) : table.find(column);
    if (!index || *index >= table.columns().size()) {
        throw Unreadable{"missing output", printable(fmt::format("has no column '{}'{}", column,
                                                                 config::suggest(column, table.columns())))};
    }
    // It may have no header.
    if (const auto first = number ? parse_number(table.columns()[*index]) : std::nullopt) take(*first, nullptr);
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const auto plain = parse_number(trim(table.text(row, *index)));
        const auto value = plain ? plain : table.number(row, *index);
        if (!value)
            throw Unreadable{"missing output", fmt::format("has an empty cell on line {}", table.at(row, *index).line)};
        take(*value, nullptr);
    }
} catch (const config::InputError& error) {
    throw Unreadable{"unreadable output", "cannot be read as CSV: " + printable(error.what())};
}

void read_column(std::string_view text, const std::string& column, bool one_table, const TakeValue& take) {
    const auto number = config::parse_count(column);
    const Heading heading = number ? Heading{*number - 1, 0, text} : find_last_heading(text, column);
    Cells cells;
    std::size_t row_size = 0;
    for (text = heading.below; !text.empty();) {
        const std::string_view line = take_line(text);
        split_cells(trim(line).starts_with('#') ? "" : line, cells);
        const std::string_view cell = heading.index < cells.size() ? cells[heading.index] : "";
        const auto value = parse_number(cell);
        const bool like_a_row = row_size > 0 && cells.size() == row_size && parse_number(cells[0]);
        if (!value && (like_a_row || is_spoilt_number(cell, cells))) {
            throw Unreadable{"unreadable output", fmt::format("has '{}' in column {}, which is not a number",
                                                              printable(cell.substr(0, 40)), column)};
        }
        // A line of the log may happen to have a number in the same place.
        const auto numeric = [](std::string_view other) { return parse_number(other).has_value(); };
        const bool row =
            value && (cells.size() <= 2 || cells.size() == heading.count || numeric(cells[0]) ||
                      (heading.index > 0 && 2 * std::ranges::count_if(cells, numeric) >= std::ssize(cells)));
        if (!row && row_size > 0 && (one_table || !number)) return;
        if (!row) continue;
        if (!number && cells.size() != heading.count) {
            throw Unreadable{"unreadable output",
                             fmt::format("has {} headings above {} columns; give '{}' by its number", heading.count,
                                         cells.size(), column)};
        }
        row_size = cells.size();
        take(*value, line.data());
    }
}

} // namespace eagleopt::simulator
