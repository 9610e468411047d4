#include <eagleopt/config/text.hpp>

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstring>

namespace eagleopt::config {
namespace {

using namespace std::string_view_literals;

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

// Without `keep`, it only checks that the bytes are valid.
std::optional<std::string> convert(std::string& bytes, const char* from, const char* to = "UTF-8", bool keep = true) {
    iconv_t converter = iconv_open(to, from);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    std::string text;
    char* in = bytes.data();
    std::size_t in_left = bytes.size();
    bool converted = true;
    while (converted && in_left > 0) {
        char buffer[16384];
        char* out = buffer;
        std::size_t out_left = sizeof buffer;
        converted = iconv(converter, &in, &in_left, &out, &out_left) != static_cast<std::size_t>(-1) || errno == E2BIG;
        if (keep) text.append(buffer, out);
    }
    iconv_close(converter);
    return converted ? std::optional(std::move(text)) : std::nullopt;
}

// From a byte-order mark, or from the zeros that go with a first character in ASCII.
const char* wide_encoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
    return nullptr;
}

// Nearly any bytes pass for Windows-1252, so look outside comments for what Western text does not have: a phrase with
// no ASCII letter, as in another code page, or several characters in UTF-8. Returns that line, or 0.
int first_line_unlike_windows_1252(std::string_view bytes) {
    int line = 1;
    int foreign_in_a_row = 0;
    int utf8_characters = 0;
    bool in_comment = false;
    char before = '\n';
    for (const char byte : bytes) {
        if (byte == '\n') ++line;
        in_comment = byte != '\n' && (in_comment || (byte == '#' && (before == ' ' || before == '\n')));
        if (byte != ' ') foreign_in_a_row = !in_comment && (byte & 0x80) != 0 ? foreign_in_a_row + 1 : 0;
        if (!in_comment && (before == '\xC2' || before == '\xC3') && continues_character(byte)) ++utf8_characters;
        if (foreign_in_a_row > 7 || utf8_characters > 1) return line;
        before = byte;
    }
    return 0;
}

std::string to_utf8(std::string bytes, const Location& file) {
    if (const char* encoding = wide_encoding(bytes)) {
        if (auto text = convert(bytes, encoding)) return std::move(*text);
        throw InputError(file, fmt::format("it starts like {} text, but is not; save it as UTF-8", encoding));
    }
    const bool ascii = std::all_of(bytes.begin(), bytes.end(), [](char c) { return (c & 0x80) == 0; });
    if (ascii || convert(bytes, "UTF-8", "UTF-32LE", false)) return bytes;
    const int line = first_line_unlike_windows_1252(bytes);
    if (line == 0 && !bytes.starts_with("\xEF\xBB\xBF")) {
        if (auto text = convert(bytes, "WINDOWS-1252")) return std::move(*text);
    }
    throw InputError({file.file, line, 1}, "it is not UTF-8, UTF-16 or Windows-1252 text; save it as UTF-8");
}

// What editors and web pages leave in a file that its author cannot see.
constexpr std::pair<std::string_view, std::string_view> invisible[] = {
    {"\r\r\n", "\n"}, {"\r\n", "\n"},  {"\r", "\n"},   {"\u00A0", " "}, {"\u202F", " "},
    {"\u2009", " "},  {"\u3000", " "}, {"\uFEFF", ""}, {"\u200B", ""},  {"\f", ""},
};

void check_size(std::uintmax_t size, std::size_t limit, const Location& file) {
    if (size > limit) throw InputError(file, fmt::format("it is larger than the limit of {} MiB", limit >> 20));
}

} // namespace

std::string decode_text(std::string bytes, const Location& file, std::size_t limit) {
    check_size(bytes.size(), limit, file);
    std::string raw = to_utf8(std::move(bytes), file);
    if (raw.ends_with('\x1A')) raw.pop_back(); // DOS's end-of-file mark

    std::string text;
    text.reserve(raw.size());
    for (std::string_view rest = raw; !rest.empty();) {
        const auto byte = static_cast<unsigned char>(rest.front());
        if ((byte < 0x20 && byte != '\n' && byte != '\t') || byte >= 0x7F) {
            const auto* found = std::find_if(std::begin(invisible), std::end(invisible),
                                             [&](const auto& entry) { return rest.starts_with(entry.first); });
            if (found != std::end(invisible)) {
                text += found->second;
                rest.remove_prefix(found->first.size());
                continue;
            }
            if (byte < 0x80) {
                const auto line = 1 + std::count(text.begin(), text.end(), '\n');
                const auto column = 1 + character_count(text.substr(text.rfind('\n') + 1));
                throw InputError({file.file, static_cast<int>(line), static_cast<int>(column)},
                                 fmt::format("control character 0x{:02X}; is this a text file?", byte));
            }
        }
        text += rest.front();
        rest.remove_prefix(1);
    }
    return text;
}

std::string read_bytes(const std::filesystem::path& file, std::size_t limit) {
    const Location at = Location::in(file.string());
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "rbe"), std::fclose);
    if (!stream) throw InputError(at, fmt::format("cannot open it: {}", std::strerror(errno)));
    std::string bytes;
    std::error_code no_size; // as with a pipe
    if (const std::uintmax_t size = file_size(file, no_size); !no_size) {
        check_size(size, limit, at);
        bytes.reserve(size);
    }
    char buffer[16384];
    while (bytes.size() <= limit) {
        const std::size_t got = std::fread(buffer, 1, sizeof buffer, stream.get());
        if (got == 0) break;
        bytes.append(buffer, got);
    }
    if (std::ferror(stream.get()) != 0) throw InputError(at, fmt::format("cannot read it: {}", std::strerror(errno)));
    check_size(bytes.size(), limit, at);
    return bytes;
}

std::string read_text_file(const std::filesystem::path& file) {
    return decode_text(read_bytes(file, max_file_bytes), Location::in(file.string()));
}

std::string fold(std::string_view name) {
    std::string folded(name);
    for (char& c : folded) c = c == '_' ? '-' : c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return folded;
}

std::size_t character_count(std::string_view text) {
    return text.size() - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), continues_character));
}

std::string excerpt(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 60);
    while (length < text.size() && continues_character(text[length])) ++length;
    std::string shown(text.substr(0, length));
    std::replace_if(
        shown.begin(), shown.end(), [](char c) { return static_cast<unsigned char>(c) < 0x20; }, ' ');
    return length < text.size() ? shown + "..." : shown;
}

namespace {

// Leaves the number as from_chars wants it.
std::string plain_number(std::string_view text) {
    while (text.starts_with(' ')) text.remove_prefix(1);
    while (text.ends_with(' ')) text.remove_suffix(1);
    if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool between_digits = i > 0 && i + 1 < text.size() && is_digit(text[i - 1]) && is_digit(text[i + 1]);
        if (text.substr(i).starts_with("\u2212")) {
            plain += '-';
            i += 2;
        } else if (text[i] != '_' || !between_digits) {
            plain += text[i];
        }
    }
    return plain;
}

template <class Number> std::optional<Number> parse_whole_text(std::string_view text) {
    const std::string plain = plain_number(text);
    Number value{};
    const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
    return error == std::errc() && end == plain.data() + plain.size() ? std::optional(value) : std::nullopt;
}

} // namespace

std::optional<double> parse_real(std::string_view text) {
    const auto value = parse_whole_text<double>(text);
    return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<std::uint64_t> parse_count(std::string_view text) {
    if (const auto exact = parse_whole_text<std::uint64_t>(text)) return exact;
    const auto value = parse_real(text);
    if (!value || *value < 0 || *value >= 0x1p64 || *value != std::floor(*value)) return std::nullopt;
    return static_cast<std::uint64_t>(*value);
}

std::string format_real(double value) { return fmt::format("{}", value); }

} // namespace eagleopt::config
