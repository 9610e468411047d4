// Tries each separator on the first records, and keeps the reading that looks most like a table.
#include "table_number.hpp"
#include "table_syntax.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <tuple>

namespace eagleopt::config {
namespace {

// Room for a long preamble, with enough rows below it to show the table's width.
constexpr std::size_t sampled_records = 200;
// Of two that fit equally, the earlier is less likely to be part of a cell.
constexpr std::string_view separators = "\t;|, ";

struct Outline {
    RecordReader start;
    std::size_t width = 0;
    std::size_t field_count = 0;
    std::size_t filled = 0;
    std::size_t numbers = 0;
    std::size_t matches = 0; // with expected names
    bool after_gap = false;
    bool has_words = false;
};

std::vector<Outline> outline_records(RecordReader reader, const std::set<std::string>& expected) {
    std::vector<Outline> outlines;
    for (Record record; outlines.size() < sampled_records && reader.next(record);) {
        Outline outline{.start = {reader.text, reader.separator, record.begin, record.line},
                        .width = record.fields.size(),
                        .field_count = record.field_count,
                        .after_gap = record.after_gap};
        std::set<std::string> matched;
        for (const Field& field : record.fields) {
            if (field.text.empty()) continue;
            ++outline.filled;
            const bool is_number = read_number(field.text, '.').has_value();
            if (is_number) ++outline.numbers;
            if (field.text.find_first_not_of("0123456789+-.,;|\t ") != std::string_view::npos && !is_number)
                outline.has_words = true;
            std::string key = column_key(unguarded(field.text));
            if (expected.contains(key)) matched.insert(std::move(key));
        }
        outline.matches = matched.size();
        outlines.push_back(outline);
    }
    return outlines;
}

// The median over the later half, where titles are least likely.
std::size_t usual_width(const std::vector<Outline>& records) {
    std::vector<std::size_t> widths;
    for (std::size_t i = records.size() / 2; i < records.size(); ++i) widths.push_back(records[i].width);
    std::sort(widths.begin(), widths.end());
    return widths[widths.size() / 2];
}

bool spans(const Outline& record, std::size_t width) { return record.width >= width && 2 * record.filled >= width; }

// A title can be as wide as the table. It gives itself away by a second row of words, set apart or wider, above
// numbers.
bool is_title(const std::vector<Outline>& records, std::size_t i) {
    if (i + 2 >= records.size()) return false;
    const Outline& next = records[i + 1];
    return next.numbers == 0 && records[i + 2].numbers > 0 && (next.after_gap || next.width > records[i].width);
}

std::size_t likeliest_header(const std::vector<Outline>& records, std::size_t width) {
    const auto merit = [&](std::size_t i) {
        const bool heads_rows = i == 0 || i + 1 < records.size();
        return std::tuple(records[i].matches, heads_rows && spans(records[i], width),
                          heads_rows && records[i].numbers == 0, !is_title(records, i));
    };
    std::size_t best = 0;
    for (std::size_t i = 1; i < records.size(); ++i) {
        if (merit(i) > merit(best)) best = i;
    }
    return best;
}

// Excel's first line, such as "sep=;". A spreadsheet may have saved it again, in quotes or with empty cells after it.
std::optional<RecordReader> after_separator_line(std::string_view text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    const std::string_view words = line.substr(line.starts_with('"') ? 1 : 0);
    if (words.size() < 5 || column_key(words.substr(0, 4)) != "sep=") return std::nullopt;
    if (words.find_first_not_of("\"\t;|, ", 5) != std::string_view::npos || (words[4] & 0x80) != 0) return std::nullopt;
    return RecordReader{text, words[4], line.size() + 1, 2};
}

} // namespace

RecordReader find_header(std::string_view text, const std::vector<std::string>& expected) {
    std::set<std::string> keys;
    for (const std::string& name : expected) keys.insert(column_key(name));
    const std::optional<RecordReader> declared = after_separator_line(text);

    RecordReader best{.text = text, .position = text.size()};
    std::optional<std::tuple<std::size_t, bool, bool, bool, double>> best_merit;
    for (const char separator : declared ? std::string_view(&declared->separator, 1) : separators) {
        const std::vector<Outline> records = outline_records(declared.value_or(RecordReader{text, separator}), keys);
        if (records.empty()) return {.text = text, .position = text.size()};
        const std::size_t width = usual_width(records);
        const auto header = records.begin() + static_cast<std::ptrdiff_t>(likeliest_header(records, width));
        const auto alike = std::count_if(
            header, records.end(), [&](const Outline& record) { return record.field_count == header->field_count; });
        // Words have spaces between them in any table, so only rows of numbers speak for that separator.
        const bool divides = header->width > 1 && (separator != ' ' || records.back().numbers == header->width);
        const std::tuple merit(header->matches, header->has_words, divides, spans(*header, width),
                               static_cast<double>(alike) / static_cast<double>(records.end() - header));
        if (best_merit && merit <= *best_merit) continue;
        best_merit = merit;
        best = header->start;
    }
    return best;
}

} // namespace eagleopt::config
