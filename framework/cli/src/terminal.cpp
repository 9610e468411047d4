#include "terminal.hpp"

#include "commands.hpp"

#include <eagleopt/config/text.hpp>

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>

namespace eagleopt::cli {
namespace {

constexpr std::size_t page_width = 100;

std::atomic<int> signals_received{0};
bool quiet = false;

void write_safely(std::FILE* stream, std::string text) {
    if (quiet) return;
    const auto is_control = [](char c) {
        return c != '\n' && c != '\t' && (static_cast<unsigned char>(c) < 0x20 || c == 0x7F);
    };
    std::replace_if(text.begin(), text.end(), is_control, '?');
    std::fwrite(text.data(), 1, text.size(), stream);
}

std::size_t terminal_width() {
    winsize size{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

} // namespace

void keep_quiet() { quiet = true; }

void print(std::string_view text) { write_safely(stdout, std::string(text)); }

void print_error(std::string_view message) {
    std::fflush(stdout);
    write_safely(stderr, std::string(message) + "\n");
}

void print_note(std::string_view message) { print_error("note: " + std::string(message)); }

std::string table(const std::vector<std::vector<std::string>>& rows, std::string_view alignment) {
    std::vector<std::size_t> widths(alignment.size());
    for (const auto& row : rows) {
        for (std::size_t c = 0; c < row.size(); ++c) widths[c] = std::max(widths[c], config::character_count(row[c]));
    }
    std::string text;
    for (const auto& row : rows) {
        for (std::size_t c = 0; c < row.size(); ++c) {
            const std::string padding(widths[c] - config::character_count(row[c]), ' ');
            text += "  " + (alignment[c] == 'r' ? padding + row[c] : row[c] + padding);
        }
        text.erase(text.find_last_not_of(' ') + 1);
        text += '\n';
    }
    return text;
}

std::string wrap(std::string_view text, std::size_t indent) {
    std::string wrapped;
    for (const std::size_t room = page_width - indent; !text.empty();) {
        std::size_t end = text.size() <= room ? text.size() : text.rfind(' ', room);
        if (end == std::string_view::npos) end = std::min(text.find(' '), text.size());
        end = std::min(end, text.find('\n'));
        wrapped += std::string(indent, ' ') + std::string(text.substr(0, end)) + '\n';
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return wrapped;
}

std::string with_thousands(std::uint64_t count) {
    std::string digits = std::to_string(count);
    for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
    return digits;
}

std::string duration(double seconds) {
    if (seconds < 1) return fmt::format("{:.0f} ms", 1000 * seconds);
    if (seconds < 60) return fmt::format("{:.1f} s", seconds);
    const auto whole = static_cast<std::uint64_t>(std::min(seconds, 1e15));
    return whole < 3600 ? fmt::format("{} min {} s", whole / 60, whole % 60)
                        : fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
}

ProgressBar::ProgressBar() : visible_(isatty(STDERR_FILENO) == 1) {}

void ProgressBar::draw(double share, std::string_view text) {
    constexpr std::size_t length = 20;
    next_ = Clock::now() + std::chrono::milliseconds(100);
    share = std::clamp(share, 0.0, 1.0);
    const auto filled = static_cast<std::size_t>(share * length);
    std::string line = fmt::format("[{}{}] {:3.0f}%  {}", std::string(filled, '#'), std::string(length - filled, '.'),
                                   100 * share, text);
    if (first_seconds_ < 0.2) {
        first_share_ = share;
        first_seconds_ = seconds();
    } else if (share > first_share_) {
        line += ", " + duration((seconds() - first_seconds_) * (1 - share) / (share - first_share_)) + " left";
    }
    std::fprintf(stderr, "\r%s\x1b[K", line.substr(0, terminal_width() - 1).c_str());
    drawn_ = true;
}

void ProgressBar::clear() {
    if (drawn_) std::fputs("\r\x1b[K", stderr);
    drawn_ = false;
}

void catch_interrupts() {
    struct sigaction action {};
    // No SA_RESTART, so that a wait for a command ends at once.
    action.sa_handler = [](int) {
        if (++signals_received >= 3) _exit(exit_interrupted);
    };
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction earlier {};
        sigaction(signal, &action, &earlier);
        // Under nohup a hang-up must stay ignored.
        if (signal == SIGHUP && earlier.sa_handler == SIG_IGN) sigaction(signal, &earlier, nullptr);
    }
}

bool interrupted() { return signals_received.load(std::memory_order_relaxed) > 0; }

} // namespace eagleopt::cli
