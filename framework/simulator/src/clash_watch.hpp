// Watches a command's folder for a file that one try after another rewrites.
#pragma once

#include "descriptor.hpp"
#include "file_state.hpp"

#include <eagleopt/simulator/clashes.hpp>

#include <map>

namespace eagleopt::simulator {

// The kernel does not say who writes. But once all that ran at a file's first writing have ended, another did.
class ClashWatch {
public:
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
