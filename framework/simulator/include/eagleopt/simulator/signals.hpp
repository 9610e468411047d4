// Undoes what a process may inherit that would hide how its children end.
#pragma once

namespace eagleopt::simulator {

// Where SIGCHLD is ignored, the kernel discards each child's exit status. While one of these lives, it keeps them.
class ExitStatusKeeper {
public:
    ExitStatusKeeper();
    ~ExitStatusKeeper();
    ExitStatusKeeper(const ExitStatusKeeper&) = delete;
    ExitStatusKeeper& operator=(const ExitStatusKeeper&) = delete;
};

} // namespace eagleopt::simulator
