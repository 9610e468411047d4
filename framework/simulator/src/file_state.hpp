// Tells whether a file has been left alone, appended to or rewritten.
#pragma once

#include <cstdint>
#include <filesystem>
#include <tuple>

namespace eagleopt::simulator {

class FileState {
public:
    // Of a file that is not there.
    FileState() = default;
    explicit FileState(const std::filesystem::path& file);

    bool exists() const { return exists_; }
    std::uint64_t size() const { return size_; }
    // Whether nothing has written to it in between.
    bool same_as(const FileState& later) const { return stamp_ == later.stamp_ && size_ == later.size_; }
    // Whether the file still begins with what it held then.
    bool begins(const std::filesystem::path& file) const;

    // A file system's clock is coarse, so a file that was written a moment ago is set back, for the next write to show.
    static FileState before_writing(const std::filesystem::path& file);

private:
    bool exists_ = false;
    std::uint64_t size_ = 0;
    std::tuple<std::uint64_t, std::int64_t, std::int64_t> stamp_{}; // its inode, and when it and its data changed
    std::size_t digest_ = 0;
};

} // namespace eagleopt::simulator
