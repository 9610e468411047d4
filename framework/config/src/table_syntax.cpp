#include "table_syntax.hpp"

#include <eagleopt/config/table.hpp>

#include <algorithm>
#include <optional>

namespace eagleopt::config {
namespace {

bool is_blank(char c) { return c == ' ' || c == '\t'; }

// Text that only looks guarded needs a guard too, or it would lose its apostrophe when it is read.
bool needs_guard(std::string_view text) {
    const std::size_t first = text.find_first_not_of("' \t\n");
    return first != std::string_view::npos && std::string_view("=+-@").find(text[first]) != std::string_view::npos;
}

bool ends_field(const RecordReader& reader, std::size_t at) {
    if (at == reader.text.size()) return true;
    const char c = reader.text[at];
    return c == '\n' || c == reader.separator || (reader.separator == ' ' && c == '\t');
}

std::size_t past_blanks(const RecordReader& reader, std::size_t at) {
    while (!ends_field(reader, at) && is_blank(reader.text[at])) ++at;
    return at;
}

// Nothing if the quotes are only part of the text, as in: "M8" bolt.
std::optional<Field> quoted_field(RecordReader& reader, Record& record) {
    const std::string_view text = reader.text;
    const std::size_t begin = reader.position + 1;
    std::size_t close = text.find('"', begin);
    while (close != std::string_view::npos && text.substr(close + 1).starts_with('"'))
        close = text.find('"', close + 2);
    if (close == std::string_view::npos) {
        record.open_quote = true;
        return std::nullopt;
    }
    const std::size_t end = past_blanks(reader, close + 1);
    if (!ends_field(reader, end)) return std::nullopt;
    const Field field{text.substr(begin, close - begin), true};
    reader.line += static_cast<int>(std::count(field.text.begin(), field.text.end(), '\n'));
    reader.position = end;
    return field;
}

Field next_field(RecordReader& reader, Record& record) {
    const std::size_t begin = reader.position = past_blanks(reader, reader.position);
    if (reader.text.substr(begin).starts_with('"')) {
        if (const auto field = quoted_field(reader, record)) return *field;
    }
    while (!ends_field(reader, reader.position)) ++reader.position;
    return {trim_blanks(reader.text.substr(begin, reader.position - begin))};
}

} // namespace

bool RecordReader::next(Record& record) {
    record.fields.clear();
    record.open_quote = false;
    for (record.after_gap = false; position < text.size(); record.after_gap = true) {
        record.begin = position;
        record.line = line;
        record.field_count = 0;
        for (bool more = true; more; ++position) {
            const Field field = next_field(*this, record);
            more = position < text.size() && text[position] != '\n';
            // Between blanks, neither a further blank nor the sign that opens a comment is a field.
            if (separator == ' ' && !field.quoted &&
                (field.text.empty() || (record.field_count == 0 && field.text == "#")))
                continue;
            ++record.field_count;
            // One field past the limit is enough to show that it was passed.
            if (field.text.empty() || record.fields.size() > max_table_columns) continue;
            record.fields.resize(std::min(record.field_count - 1, max_table_columns), {field.text.substr(0, 0)});
            record.fields.push_back(field);
        }
        ++line;
        if (!record.fields.empty()) return true;
    }
    return false;
}

std::string_view trim_blanks(std::string_view text) {
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}

std::string_view unguarded(std::string_view text) {
    return text.starts_with('\'') && needs_guard(text) ? text.substr(1) : text;
}

std::string column_key(std::string_view name) {
    name = trim_blanks(name);
    if (name.starts_with("# ")) name = trim_blanks(name.substr(1)); // as NumPy writes a header
    std::string key(name);
    for (std::size_t i = 0; i < key.size(); ++i) {
        if (key[i] >= 'A' && key[i] <= 'Z') key[i] = static_cast<char>(key[i] - 'A' + 'a');
        if ((key[i] & 0xE0) != 0xC0 || i + 1 == key.size()) continue;
        // The capitals of Latin-1, Greek and Cyrillic, which lie as far from their small letters as ASCII's.
        const auto code = static_cast<char32_t>((key[i] & 0x1F) << 6 | (key[i + 1] & 0x3F));
        if ((code >= U'À' && code <= U'Þ') || (code >= U'Α' && code <= U'Ω') || (code >= U'А' && code <= U'Я')) {
            const char32_t small = code + 'a' - 'A';
            key[i] = static_cast<char>(0xC0 | small >> 6);
            key[i + 1] = static_cast<char>(0x80 | (small & 0x3F));
        }
    }
    return key;
}

std::string csv_field(std::string_view text) {
    std::string field(text);
    for (char& c : field) {
        if ((static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n') || c == '\x7F') c = ' ';
    }
    if (needs_guard(field)) field.insert(0, 1, '\'');
    if (field.find_first_of(",;|\t\n\"") == std::string::npos && trim_blanks(field) == field) return field;
    std::string quoted = "\"";
    for (const char c : field) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

} // namespace eagleopt::config
