#include <eagleopt/config/table.hpp>

#include "table_number.hpp"
#include "table_syntax.hpp"

#include <eagleopt/config/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eagleopt::config {
namespace {

// The decimal marks that some cells need in order to be numbers.
struct MarksSeen {
    bool point = false;
    bool comma = false;

    void note(std::string_view cell) {
        // Once a mark has been seen, only a cell with the other, or with several of its own, can add anything.
        const auto points = std::count(cell.begin(), cell.end(), '.');
        const auto commas = std::count(cell.begin(), cell.end(), ',');
        if (points + commas == 0 || (points + commas == 1 && (points == 1 ? point : comma))) return;
        const auto with_point = read_number(cell, '.');
        const auto with_comma = read_number(cell, ',');
        point = point || (with_point && !with_comma);
        comma = comma || (with_comma && !with_point);
    }
};

void check_record(const Record& record, const Location& at) {
    if (record.open_quote) throw InputError(at, "a quote in this row is never closed");
    if (record.fields.size() > max_table_columns) {
        throw InputError(at, fmt::format("this row has more than the limit of {} columns", max_table_columns));
    }
}

void check_header(const Record& header, const Location& at) {
    const auto is_value = [](const Field& field) {
        return field.text.empty() || (field.text.find_first_of("0123456789") != std::string_view::npos &&
                                      (read_number(field.text, '.') || read_number(field.text, ',')));
    };
    if (std::all_of(header.fields.begin(), header.fields.end(), is_value)) {
        throw InputError(at, "the table starts with numbers; add a row above them that names the columns");
    }
}

// A cell too many, or between blanks one too few, would put values under the wrong names.
void check_width(const Record& row, const Record& header, char separator, const Location& at) {
    const bool spills = row.fields.size() > header.fields.size() && row.field_count > header.field_count;
    if (!spills && (separator != ' ' || row.field_count == header.field_count)) return;
    throw InputError(at, fmt::format("this row has {} cells, but the header on line {} has {}{}", row.fields.size(),
                                     header.line, header.fields.size(),
                                     separator == ',' ? "; put a cell that has a comma in double quotes" : ""));
}

} // namespace

Table Table::read(const std::filesystem::path& file, const std::vector<std::string>& expected) {
    return parse(read_bytes(file, max_table_bytes), Location::in(file.string()), expected);
}

Table Table::parse(std::string bytes, Location file, const std::vector<std::string>& expected) {
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
        throw InputError(file, "it is a workbook or an archive, not text; save the sheet as CSV");
    }
    Table table;
    table.text_ = decode_text(std::move(bytes), file, max_table_bytes);
    table.file_ = std::move(file);
    table.expected_ = expected;
    table.split();
    return table;
}

void Table::split() {
    RecordReader reader = find_header(text_, expected_);
    Location place{file_.file, 0, 1};
    const auto keep = [&](const Record& record) {
        place.line = record.line;
        check_record(record, place);
        rows_.push_back({static_cast<std::uint32_t>(record.begin), record.line,
                         static_cast<std::uint32_t>(cells_.size()), static_cast<std::uint32_t>(record.fields.size())});
        for (const Field& field : record.fields) cells_.push_back(unwrap(field.text, field.quoted));
    };

    Record header;
    if (!reader.next(header)) throw InputError(file_, "it is empty; a table needs a row that names its columns");
    keep(header);
    check_header(header, place);
    std::size_t width = header.fields.size();
    for (Record record; reader.next(record);) {
        keep(record);
        check_width(record, header, reader.separator, place);
        width = std::max(width, record.fields.size());
        if (repeats_header(rows_.back())) rows_.pop_back();
    }
    for (std::size_t column = 0; column < width; ++column) {
        keys_.push_back(column_key(columns_.emplace_back(content(rows_.front(), column))));
    }
    settle_decimal_marks(reader.separator);
}

// In place, so that a table takes little more memory than its file.
Table::Cell Table::unwrap(std::string_view field, bool quoted) {
    if (quoted && field.find('"') != std::string_view::npos) {
        char* const begin = text_.data() + (field.data() - text_.data());
        char* end = begin;
        for (std::size_t i = 0; i < field.size(); i += *end++ == '"' ? 2 : 1) *end = field[i];
        std::fill(end, begin + field.size(), ' ');
        field = {begin, end};
    }
    field = unguarded(field);
    return {static_cast<std::uint32_t>(field.data() - text_.data()), static_cast<std::uint32_t>(field.size())};
}

// As where files were joined. In a single column, it may as well be a value.
bool Table::repeats_header(const Row& row) const {
    if (row.cell_count < 2 || row.cell_count != rows_.front().cell_count) return false;
    for (std::size_t column = 0; column < row.cell_count; ++column) {
        if (content(row, column) != content(rows_.front(), column)) return false;
    }
    return true;
}

// A column's own cells decide, then the other columns, then the separator.
void Table::settle_decimal_marks(char separator) {
    std::vector<MarksSeen> seen(columns_.size());
    for (auto row = rows_.begin() + 1; row != rows_.end(); ++row) {
        for (std::size_t column = 0; column < row->cell_count; ++column) seen[column].note(content(*row, column));
    }
    MarksSeen anywhere;
    for (const MarksSeen& marks : seen) anywhere = {anywhere.point || marks.point, anywhere.comma || marks.comma};
    const auto mark_of = [](const MarksSeen& marks, Mark otherwise) {
        if (marks.point == marks.comma) return marks.point ? Mark::unknown : otherwise;
        return marks.point ? Mark::point : Mark::comma;
    };
    // Semicolons are what spreadsheets use where the comma is the decimal mark.
    Mark usual = mark_of(anywhere, separator == ';' ? Mark::unknown : Mark::likely_point);
    // Between commas, a "1,2" in another column may be a list: too little to make thousands of this column's points.
    if (separator == ',' && anywhere.comma) usual = anywhere.point ? Mark::likely_point : Mark::likely_comma;
    for (const MarksSeen& marks : seen) marks_.push_back(mark_of(marks, usual));
}

std::optional<std::size_t> Table::find(std::string_view name) const {
    const std::string key = column_key(name);
    std::vector<std::size_t> exact;
    std::vector<std::size_t> loose;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        if (keys_[column] != key) continue;
        if (columns_[column] == name)
            exact.push_back(column);
        else if (std::find(expected_.begin(), expected_.end(), columns_[column]) == expected_.end())
            loose.push_back(column);
    }
    const std::vector<std::size_t>& fits = exact.empty() ? loose : exact;
    if (fits.empty()) return std::nullopt;
    if (fits.size() > 1) {
        throw InputError(locate(rows_.front(), fits[1]),
                         fmt::format("columns {} and {} could both be '{}'; rename or remove one", fits[0] + 1,
                                     fits[1] + 1, excerpt(name)));
    }
    if (!exact.empty()) return exact.front();
    for (const std::string& other : expected_) {
        if (other == name || column_key(other) != key) continue;
        if (std::find(columns_.begin(), columns_.end(), other) != columns_.end()) continue;
        throw InputError(locate(rows_.front(), fits[0]),
                         fmt::format("column '{}' could be '{}' or '{}'; spell it as one of them",
                                     excerpt(columns_[fits[0]]), excerpt(name), excerpt(other)));
    }
    return fits.front();
}

std::optional<double> Table::number(std::size_t row, std::size_t column) const {
    const std::string_view cell = trim_blanks(text(row, column));
    if (cell.empty()) return std::nullopt;
    const auto refuse = [&](std::string_view cause) {
        const std::string name =
            columns_[column].empty() ? std::to_string(column + 1) : "'" + excerpt(columns_[column]) + "'";
        return InputError(at(row, column), fmt::format("'{}' in column {} {}", excerpt(cell), name, cause));
    };
    const Mark mark = marks_[column];
    const auto lacks = [&](char c) { return cell.find(c) == std::string_view::npos; };
    const bool point_is_safe = mark == Mark::point || (mark == Mark::likely_point && lacks(','));
    const bool comma_is_safe = mark == Mark::comma || (mark == Mark::likely_comma && lacks('.'));
    const auto with_point = read_number(cell, '.');
    if (with_point && (point_is_safe || std::isnan(*with_point))) return with_point;
    const auto with_comma = read_number(cell, ',');
    if (!with_point && !with_comma) throw refuse("is not a number");
    if (!with_comma) return with_point;
    if (!with_point || comma_is_safe || *with_point == *with_comma) return with_comma;
    const auto [fraction, whole] = std::abs(*with_point) < std::abs(*with_comma) ? std::pair(*with_point, *with_comma)
                                                                                 : std::pair(*with_comma, *with_point);
    throw refuse(fmt::format("could be {} or {}; write it as {} or {}0", whole, fraction, whole, excerpt(cell)));
}

std::string_view Table::content(const Row& row, std::size_t column) const {
    if (column >= row.cell_count) return {};
    const Cell& cell = cells_[row.first_cell + column];
    return {text_.data() + cell.begin, cell.size};
}

Location Table::locate(const Row& row, std::size_t column) const {
    const Cell& cell = cells_[row.first_cell + std::min<std::size_t>(column, row.cell_count - 1)];
    const std::size_t end = cell.begin + (column < row.cell_count ? 0 : cell.size);
    const std::string_view before = std::string_view(text_).substr(row.begin, end - row.begin);
    return {file_.file, row.line + static_cast<int>(std::count(before.begin(), before.end(), '\n')),
            1 + static_cast<int>(character_count(before.substr(before.rfind('\n') + 1)))};
}

} // namespace eagleopt::config
