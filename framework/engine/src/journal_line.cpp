#include "journal_line.hpp"

#include <boost/crc.hpp>

namespace eagleopt::engine {
namespace {

std::string checksum(std::string_view fields) {
    boost::crc_32_type crc;
    crc.process_bytes(fields.data(), fields.size());
    std::string digits(8, '0');
    for (std::size_t i = 0; i < 8; ++i) digits[7 - i] = "0123456789abcdef"[crc.checksum() >> 4 * i & 15];
    return digits;
}

} // namespace

LineWriter& LineWriter::list(std::span<const double> values) {
    out_ += '\t';
    for (const double& value : values) {
        if (&value != values.data()) out_ += ' ';
        append(value);
    }
    return *this;
}

LineWriter& LineWriter::text(std::string_view value) {
    out_ += '\t';
    for (const char c : value) {
        if (c == '\n' || c == '\t' || c == '\r' || c == '\\') out_ += '\\';
        out_ += c == '\n' ? 'n' : c == '\t' ? 't' : c == '\r' ? 'r' : c;
    }
    return *this;
}

void LineWriter::end() { out_ += '\t' + checksum(std::string_view(out_).substr(start_)) + '\n'; }

bool has_its_checksum(std::string_view line) {
    const std::size_t last_tab = line.rfind('\t');
    return last_tab != std::string_view::npos && checksum(line.substr(0, last_tab)) == line.substr(last_tab + 1);
}

void split_line(std::string_view line, std::vector<std::string_view>& fields) {
    fields.clear();
    for (std::size_t start = 0, end = 0; (end = line.find('\t', start)) != std::string_view::npos; start = end + 1)
        fields.push_back(line.substr(start, end - start));
}

std::string read_text(std::string_view field) {
    std::string text;
    for (std::size_t i = 0; i < field.size(); ++i) {
        const bool escaped = field[i] == '\\' && i + 1 < field.size();
        const char c = escaped ? field[++i] : field[i];
        text += !escaped ? c : c == 'n' ? '\n' : c == 't' ? '\t' : c == 'r' ? '\r' : c;
    }
    return text;
}

bool read_list(std::string_view field, std::vector<double>& values) {
    while (!field.empty()) {
        const std::string_view word = field.substr(0, field.find(' '));
        if (!read_number(word, values.emplace_back())) return false;
        field.remove_prefix(std::min(word.size() + 1, field.size()));
    }
    return true;
}

} // namespace eagleopt::engine
