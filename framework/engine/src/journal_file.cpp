#include "journal_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstring>
#include <utility>

namespace eagleopt::engine {
namespace {

// A new name survives a power cut only once its folder is synced, and any folder on the way may be new too. Some file
// systems cannot, and there it is no error.
void sync_folders_above(const std::filesystem::path& file) {
    std::error_code ignored;
    for (std::filesystem::path path = absolute(file, ignored); path.has_relative_path();) {
        path = path.parent_path();
        const int folder = open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
        if (folder < 0) continue;
        fsync(folder);
        close(folder);
    }
}

// Some network file systems have no locks; a run there goes ahead without.
bool lock(int descriptor) {
    // A run that has just been killed lives on for a moment, in any command that it was starting.
    constexpr int tries = 100;
    constexpr useconds_t pause = 10'000;
    for (int tried = 0; tried < tries; ++tried) {
        if (flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return true;
        usleep(pause);
    }
    return false;
}

} // namespace

Journal::File::File(std::filesystem::path path)
    : path_(std::move(path)), descriptor_(open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0) fail("open");
    if (!lock(descriptor_)) {
        close(descriptor_);
        throw config::InputError(config::Location::in(path_.string()),
                                 "another eagleopt is using this journal; wait for it, or choose another folder");
    }
    lseek(descriptor_, 0, SEEK_END);
}

Journal::File::~File() {
    // Closing alone would leave the lock with any process that the objective has forked.
    flock(descriptor_, LOCK_UN);
    close(descriptor_);
}

void Journal::File::append(std::string& text) {
    while (!text.empty()) {
        const ssize_t written = write(descriptor_, text.data(), text.size());
        if (written < 0 && errno != EINTR) fail("write");
        if (written > 0) text.erase(0, static_cast<std::size_t>(written));
    }
}

void Journal::File::overwrite(std::size_t offset, char byte) {
    if (pwrite(descriptor_, &byte, 1, static_cast<off_t>(offset)) != 1) fail("write");
}

void Journal::File::truncate(std::size_t length) {
    if (ftruncate(descriptor_, static_cast<off_t>(length)) != 0 && errno != EINVAL) fail("write");
    lseek(descriptor_, 0, SEEK_END);
}

void Journal::File::sync() {
    if (fdatasync(descriptor_) != 0 && errno != EINVAL && errno != EINTR) fail("write");
    if (!std::exchange(folders_synced_, true)) sync_folders_above(path_);
}

void Journal::File::fail(const char* action) const {
    const bool full = errno == ENOSPC || errno == EDQUOT;
    throw JournalError(fmt::format("cannot {} {}: {}. What it holds is safe; once {}, the same command resumes the run",
                                   action, path_.string(), full ? "the disk is full" : std::strerror(errno),
                                   full ? "there is room" : "that is mended"));
}

} // namespace eagleopt::engine
