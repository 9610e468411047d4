// One running command, in a session of its own. Nothing here blocks but the destructor, which ends it all.
#pragma once

#include "family.hpp"
#include "guardian.hpp"

#include <poll.h>

#include <chrono>
#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

namespace eagleopt::simulator {

using Clock = std::chrono::steady_clock;

struct Launch {
    std::filesystem::path program; // absolute
    std::vector<std::string> arguments;
    std::filesystem::path folder;
    std::optional<double> time_to_stop{}; // seconds between SIGTERM and SIGKILL, if not the usual
};

class Process {
public:
    // Throws std::system_error.
    Process(const Launch& launch, Guardian::Post& post);
    ~Process();

    // Queues text for its standard input, which is closed after the `last`.
    void send(const std::string& text, bool last);
    // Adds what to wait for before the next `exchange`.
    void watch(std::vector<pollfd>& events) const;
    // Writes and reads what can be without waiting, up to a limit.
    void exchange(const std::function<void(std::string_view)>& on_output);
    // Asks it to end, with its children. It is `over` soon after, whatever it does.
    void stop();

    bool exited() const { return exited_; }
    // It has exited, and there is no more output worth waiting for.
    bool over() const { return over_; }
    // How it ended, such as "exit status 3"; empty for success.
    const std::string& failure() const { return failure_; }
    // Whether it ended as if by a signal that a user or a scheduler sent.
    bool seems_interrupted() const;

    // The last few lines of each stream.
    const std::string& output_tail() const { return output_tail_; }
    const std::string& error_tail() const { return error_tail_; }
    void forget_tails() { output_tail_ = error_tail_ = ""; }

private:
    void check_exit();
    void write_input();

    Pipe input_; // its reading end stays open here too, so a write can never raise SIGPIPE
    Pipe output_;
    Pipe errors_;
    Descriptor exit_event_;
    pid_t pid_ = -1;
    Guardian::Post& post_;
    Family family_;
    std::chrono::duration<double> time_to_stop_;

    std::string unsent_;
    bool last_sent_ = false;
    std::string output_tail_;
    std::string error_tail_;

    bool stopped_ = false;
    bool exited_ = false;
    bool over_ = false;
    std::optional<Clock::time_point> patience_ends_;
    std::string failure_;
    int signal_ = 0;
};

// Returns when one of the events comes, and in any case soon enough to keep deadlines.
void wait_briefly(std::vector<pollfd>& events);

} // namespace eagleopt::simulator
