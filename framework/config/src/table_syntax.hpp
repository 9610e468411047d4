// How a table's text divides into records and fields, and which record is its header.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace eagleopt::config {

struct Field {
    std::string_view text; // without the blanks and quotes around it; quotes within are still doubled
    bool quoted = false;
};

struct Record {
    std::size_t begin = 0;
    int line = 0;
    std::vector<Field> fields;   // up to the last that is not empty
    std::size_t field_count = 0; // with the empty ones at the end
    bool after_gap = false;      // an empty record came before it
    bool open_quote = false;     // a field starts with a quote that is never closed
};

// Where and how to read. A space as the separator stands for any run of blanks.
struct RecordReader {
    std::string_view text;
    char separator = ',';
    std::size_t position = 0;
    int line = 1;

    // Skips empty records. False at the end.
    bool next(Record& record);
};

// A reader whose next record is the header, if the text has any record.
RecordReader find_header(std::string_view text, const std::vector<std::string>& expected);

std::string_view trim_blanks(std::string_view text);
// Without the apostrophe that csv_field puts before a formula.
std::string_view unguarded(std::string_view text);
// The form in which the names of columns are compared loosely.
std::string column_key(std::string_view name);

} // namespace eagleopt::config
