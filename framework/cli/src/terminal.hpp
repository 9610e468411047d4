// Text for people: messages, tables and the progress bar.
#pragma once

#include <chrono>
#include <string>
#include <vector>

namespace eagleopt::cli {

// To standard output, with control characters made harmless.
void print(std::string_view text);
// To standard error, a line each.
void print_error(std::string_view message);
void print_note(std::string_view message);
// From now on those print nothing, since rank 0 speaks for all.
void keep_quiet();

// Indented columns. `alignment` has 'l' or 'r' for each.
std::string table(const std::vector<std::vector<std::string>>& rows, std::string_view alignment);
// A paragraph, wrapped and indented.
std::string wrap(std::string_view text, std::size_t indent);
// 10,000
std::string with_thousands(std::uint64_t count);
// 3 ms, 2.5 s, 4 min 10 s, 2 h 5 min
std::string duration(double seconds);

// Shows nothing unless standard error is a terminal, and is wiped when it goes.
class ProgressBar {
public:
    ProgressBar();
    ~ProgressBar() { clear(); }
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    bool visible() const { return visible_; }
    // Whether it is time to draw again.
    bool due() const { return visible_ && Clock::now() >= next_; }
    // `share` is from 0 to 1. The time left is added to `text`.
    void draw(double share, std::string_view text);
    void clear();
    double seconds() const { return std::chrono::duration<double>(Clock::now() - started_).count(); }

private:
    using Clock = std::chrono::steady_clock;

    bool visible_;
    bool drawn_ = false;
    Clock::time_point started_ = Clock::now();
    Clock::time_point next_ = started_;
    // The first drawing's, so that what a resumed run replays doesn't count toward its pace.
    double first_share_ = 0;
    double first_seconds_ = -1;
};

// From the call on, SIGINT, SIGTERM and SIGHUP only set a flag. A third one ends the process.
void catch_interrupts();
bool interrupted();

} // namespace eagleopt::cli
