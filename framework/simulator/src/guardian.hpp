// A small process that outlives this one just long enough to end its commands, for when it is killed outright.
#pragma once

#include "descriptor.hpp"

#include <atomic>

namespace eagleopt::simulator {

class Guardian {
public:
    // A process group to end, or 0. It lies in memory that both processes share.
    using Post = std::atomic<pid_t>;

    // With `seconds_to_stop` above 0, it sends SIGTERM that long before SIGKILL.
    Guardian(std::size_t posts, double seconds_to_stop);
    ~Guardian();

    Post& post(std::size_t index) { return posts_[index]; }

private:
    [[noreturn]] void stand_by(double seconds_to_stop) const;

    std::size_t count_;
    Post* posts_ = nullptr;
    Pipe lifeline_;
    pid_t pid_ = -1;
};

} // namespace eagleopt::simulator
