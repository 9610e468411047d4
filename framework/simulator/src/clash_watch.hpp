// Notices when evaluations that run side by side in one folder rewrite the same file.
#pragma once

#include "descriptor.hpp"
#include "file_state.hpp"

#include <map>

namespace eagleopt::simulator {

// The kernel does not say who writes. But once all that ran at a file's first writing have ended, another did.
class ClashWatch {
public:
    // The tries that have run since the last look. They are numbered as they start.
    struct Running {
        std::uint64_t oldest = UINT64_MAX;
        std::uint64_t newest = 0;
        std::size_t count = 0;
    };

    // Nothing below `ours` counts. With `numbered_are_private`, nor does a file with a digit in its name.
    ClashWatch(std::filesystem::path folder, std::filesystem::path ours, bool numbered_are_private);

    // The file that clashes, from the folder; empty if none does yet.
    std::string look(const Running& running);

private:
    struct Written {
        std::uint64_t newest_then;
        FileState state;
    };

    void watch(const std::filesystem::path& below);
    std::map<std::string, std::uint32_t> read_events();
    bool is_harmless(std::string_view name) const;

    std::filesystem::path folder_;
    std::filesystem::path ours_;
    bool numbered_are_private_;
    Descriptor events_;
    std::map<int, std::filesystem::path> watched_;
    std::map<std::string, Written> written_;
};

} // namespace eagleopt::simulator
