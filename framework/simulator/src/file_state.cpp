#include "file_state.hpp"

#include <sys/stat.h>

#include <fstream>
#include <optional>

namespace eagleopt::simulator {
namespace {

// Of the end of the file's first `size` bytes; none if it has fewer.
std::optional<std::size_t> digest_up_to(const std::filesystem::path& file, std::uint64_t size) {
    constexpr std::uint64_t compared = 256 << 10;
    std::string bytes(std::min(size, compared), '\0');
    std::ifstream stream(file, std::ios::binary);
    if (!stream.seekg(static_cast<std::streamoff>(size - bytes.size())).read(bytes.data(), std::ssize(bytes)))
        return std::nullopt;
    return std::hash<std::string>{}(bytes);
}

std::int64_t in_nanoseconds(const timespec& time) {
    return (time.tv_sec % 1'000'000'000) * 1'000'000'000 + time.tv_nsec;
}

} // namespace

FileState::FileState(const std::filesystem::path& file) {
    struct stat status {};
    if (stat(file.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return;
    exists_ = true;
    size_ = static_cast<std::uint64_t>(status.st_size);
    stamp_ = {status.st_ino, in_nanoseconds(status.st_ctim), in_nanoseconds(status.st_mtim)};
    digest_ = digest_up_to(file, size_).value_or(0);
}

bool FileState::begins(const std::filesystem::path& file) const {
    return size_ == 0 || digest_up_to(file, size_) == digest_;
}

FileState FileState::before_writing(const std::filesystem::path& file) {
    constexpr std::chrono::seconds coarsest_tick{2};
    std::error_code error;
    const auto written = last_write_time(file, error);
    if (!error && written + coarsest_tick > std::filesystem::file_time_type::clock::now())
        last_write_time(file, written - coarsest_tick, error);
    return FileState(file);
}

} // namespace eagleopt::simulator
