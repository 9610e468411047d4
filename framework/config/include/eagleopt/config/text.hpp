// Text as people save and type it.
#pragma once

#include <eagleopt/config/diagnostics.hpp>

#include <cstdint>
#include <filesystem>
#include <optional>

namespace eagleopt::config {

inline constexpr std::size_t max_file_bytes = 4 << 20;

// UTF-8 with LF line ends and plain spaces, from UTF-8, UTF-16, UTF-32 or Windows-1252. Throws InputError.
std::string decode_text(std::string bytes, const Location& file, std::size_t limit = max_file_bytes);
// Throws InputError if the file cannot be read, or has more than `limit` bytes.
std::string read_bytes(const std::filesystem::path& file, std::size_t limit);
std::string read_text_file(const std::filesystem::path& file);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

// The form in which our keys and plugin names are compared: lower case, with '-' for '_'.
std::string fold(std::string_view name);
inline bool same_name(std::string_view a, std::string_view b) { return a.size() == b.size() && fold(a) == fold(b); }

// The number of characters in UTF-8 text.
std::size_t character_count(std::string_view text);
// Users' text, cut short and on one line, for a message.
std::string excerpt(std::string_view text);

// A decimal number in any locale, with optional '_' between digits. Never NaN or infinite.
std::optional<double> parse_real(std::string_view text);
// A whole number of 0 or more, exact over 64 bits if written in digits. Takes 1e4 and 10_000; 010 is ten.
std::optional<std::uint64_t> parse_count(std::string_view text);
// The shortest text that reads back as the same number.
std::string format_real(double value);

} // namespace eagleopt::config
