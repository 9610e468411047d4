// Tells the files that a command writes from those that it reads, by watching them while it runs.
#pragma once

#include "journal_format.hpp"

#include <chrono>
#include <utility>

namespace eagleopt::engine {

// A file that changes during most evaluations is the command's to write. One that changes now and then was edited.
class Journal::Source {
public:
    explicit Source(const std::vector<problem::SourceFile>& files) {
        for (const problem::SourceFile& file : files) {
            if (!file.digest.empty()) files_.push_back({file, stamp_of(file)});
        }
    }

    // After an evaluation that took `seconds`. Adds journal lines to `out` for the files whose standing has changed.
    void look(double seconds, std::string& out, std::vector<std::string>& notes) {
        const auto now = Clock::now();
        // A look only counts if a whole evaluation lies between it and the last.
        if (files_.empty() || (looks_ > 0 && std::chrono::duration<double>(now - last_look_).count() < seconds)) return;
        last_look_ = now;
        ++looks_;
        for (Watched& watched : files_) {
            const Stamp stamp = stamp_of(watched.file);
            const bool changed = std::exchange(watched.stamp, stamp) != stamp;
            watched.changes += changed ? 1 : 0;
            // Evaluations side by side may write between the same two looks, so that verdict is not quickly dropped.
            const bool written = (watched.written ? 4 : 2) * watched.changes > looks_;
            const bool was_written = std::exchange(watched.written, written);
            if (written != was_written) write_file(out, {watched.file.name, written ? "" : watched.file.digest});
            if (watched.changes == 1 && !written && (was_written || (changed && looks_ > settling_looks))) {
                notes.push_back(watched.file.name +
                                " has changed during the run, so its values may not agree with each other");
            }
        }
    }

private:
    using Clock = std::chrono::steady_clock;
    using Stamp = std::pair<std::filesystem::file_time_type, std::uintmax_t>;

    // Until then, a first change may still be the command's own.
    static constexpr std::uint64_t settling_looks = 2;

    struct Watched {
        problem::SourceFile file;
        Stamp stamp;
        std::uint64_t changes = 0;
        bool written = false;
    };

    static Stamp stamp_of(const problem::SourceFile& file) {
        std::error_code ignored;
        return {last_write_time(file.path, ignored), file_size(file.path, ignored)};
    }

    std::vector<Watched> files_;
    std::uint64_t looks_ = 0;
    Clock::time_point last_look_;
};

} // namespace eagleopt::engine
