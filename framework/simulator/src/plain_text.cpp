#include "plain_text.hpp"

#include <eagleopt/config/text.hpp>
#include <eagleopt/simulator/extractor.hpp>
#include <eagleopt/simulator/output.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

namespace eagleopt::simulator {
namespace {

constexpr std::size_t max_number_bytes = 1000;

// The size of the valid UTF-8 character that `bytes` starts with, or 0.
std::size_t valid_character_size(std::string_view bytes) {
    const auto first = static_cast<unsigned char>(bytes[0]);
    const std::size_t size = first < 0x80 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    const std::string_view character = bytes.substr(0, size);
    if (size == 1) return size;
    const auto continues = [](char c) { return (c & 0xC0) == 0x80; };
    if (character.size() < size || !std::all_of(character.begin() + 1, character.end(), continues)) return 0;
    const std::string_view least[] = {"\u00A0", "\u0800", "\U00010000"};
    const bool surrogate = character > "\uD7FF" && character < "\uE000";
    return character >= least[size - 2] && character <= "\U0010FFFF" && !surrogate ? size : 0;
}

// Half of a surrogate pair comes out as bytes that are no UTF-8, which is harmless among numbers.
std::string from_utf16(std::string_view bytes) {
    const std::size_t low = bytes[0] == '\xFF' ? 0 : 1;
    std::string text;
    for (std::size_t i = 2; i + 1 < bytes.size(); i += 2) {
        const int unit = static_cast<unsigned char>(bytes[i + low]) | static_cast<unsigned char>(bytes[i + 1 - low])
                                                                          << 8;
        if (unit >= 0x800) text += static_cast<char>(0xE0 | unit >> 12);
        if (unit >= 0x80) text += static_cast<char>(unit < 0x800 ? 0xC0 | unit >> 6 : 0x80 | (unit >> 6 & 0x3F));
        text += static_cast<char>(unit < 0x80 ? unit : 0x80 | (unit & 0x3F));
    }
    return text;
}

} // namespace

std::string_view trim(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::optional<double> parse_number(std::string_view word) {
    if (word.size() > max_number_bytes) return std::nullopt;
    if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
    std::string plain(word);
    // Fortran writes 1.0D+03, and 1.0+100 when the exponent needs the letter's place.
    std::replace_if(
        plain.begin(), plain.end(), [](char c) { return c == 'D' || c == 'd'; }, 'e');
    const std::size_t sign = plain.find_last_of("+-");
    if (sign != std::string::npos && sign + 4 == plain.size() && plain.find('.') < sign &&
        config::is_digit(plain[sign - 1])) {
        plain.insert(sign, 1, 'e');
    }
    const char* const end = plain.data() + plain.size();
    double value = 0;
    const std::from_chars_result result = std::from_chars(plain.data(), end, value);
    if (result.ptr != end || result.ec == std::errc::invalid_argument) return std::nullopt;
    if (result.ec == std::errc()) return value;
    const std::size_t exponent = plain.find_first_of("eE");
    if (exponent == std::string::npos) return std::nullopt;
    return std::copysign(plain[exponent + 1] == '-' ? 0 : std::numeric_limits<double>::infinity(),
                         plain[0] == '-' ? -1 : 1);
}

std::string printable(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const std::size_t size = valid_character_size(bytes);
        const bool control = size == 1 && bytes[0] != '\n' && (bytes[0] < ' ' || bytes[0] == '\x7F');
        text += size == 0 ? "?" : control ? " " : bytes.substr(0, size);
        bytes.remove_prefix(std::max<std::size_t>(size, 1));
    }
    return text;
}

std::string plain_text(std::string bytes) {
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) bytes = from_utf16(bytes);
    const auto is_plain = [](char c) { return static_cast<unsigned char>(c) < 0x80 && c != '\r'; };
    if (std::all_of(bytes.begin(), bytes.end(), is_plain)) return bytes;
    std::string text;
    text.reserve(bytes.size());
    std::string_view rest = bytes;
    if (rest.starts_with("\uFEFF")) rest.remove_prefix(3);
    while (!rest.empty()) {
        std::size_t size =
            static_cast<std::size_t>(std::find_if_not(rest.begin(), rest.end(), is_plain) - rest.begin());
        if (size == 0 && rest[0] != '\r') size = valid_character_size(rest);
        if (size > 0) {
            text += rest.substr(0, size);
        } else if (rest[0] != '\r') {
            const auto latin = static_cast<unsigned char>(rest[0]);
            text += {static_cast<char>(0xC0 | latin >> 6), static_cast<char>(0x80 | (latin & 0x3F))};
        } else if (!rest.starts_with("\r\n")) {
            text += '\n';
        }
        rest.remove_prefix(std::max<std::size_t>(size, 1));
    }
    return text;
}

} // namespace eagleopt::simulator
