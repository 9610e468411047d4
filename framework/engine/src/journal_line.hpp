// One line of a journal: fields with tabs between them, and last their checksum.
#pragma once

#include <charconv>
#include <span>
#include <string>
#include <vector>

namespace eagleopt::engine {

class LineWriter {
public:
    LineWriter(std::string& out, std::string_view kind) : out_(out), start_(out.size()) { out_ += kind; }

    template <class Number> LineWriter& number(Number value) {
        out_ += '\t';
        append(value);
        return *this;
    }
    // One field, with spaces between them.
    LineWriter& list(std::span<const double> values);
    LineWriter& text(std::string_view value);
    void end();

private:
    template <class Number> void append(Number value) {
        char digits[32];
        out_.append(digits, std::to_chars(digits, digits + sizeof digits, value).ptr);
    }

    std::string& out_;
    std::size_t start_;
};

bool has_its_checksum(std::string_view line);
// All but the checksum.
void split_line(std::string_view line, std::vector<std::string_view>& fields);

std::string read_text(std::string_view field);
template <class Number> bool read_number(std::string_view field, Number& value) {
    const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), value);
    return error == std::errc() && end == field.data() + field.size();
}
// Appends them.
bool read_list(std::string_view field, std::vector<double>& values);

} // namespace eagleopt::engine
