#include "folder_lock.hpp"

#include "database.hpp"
#include "plan.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cstring>
#include <thread>

namespace eagleopt::study {

namespace fs = std::filesystem;

namespace {

// A killed process keeps its locks until the system has taken it down, and mpirun's ranks outlive it by a second or so.
constexpr double dying_seconds = 3;
constexpr std::chrono::milliseconds lock_retry{20};

// The writer's byte is locked by its process alone. The workers' byte is locked by the open file, which they inherit.
constexpr off_t writer_byte = 0;
constexpr off_t workers_byte = 1;

int open_lock_file(const fs::path& folder) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) throw config::InputError(fmt::format("cannot create {}: {}", folder.string(), error.message()));
    // The journals in `work` go by ids that only their own database can give a meaning.
    for (const char* name : {"runs.csv", "report.html", "work"}) {
        if (exists(folder / database_name, error) || !exists(folder / name, error)) continue;
        throw config::InputError(
            fmt::format("{} holds '{}' but no {}; choose another folder", folder.string(), name, database_name));
    }
    const int descriptor = open((folder / ".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor < 0)
        throw config::InputError(fmt::format("cannot write in {}: {}", folder.string(), std::strerror(errno)));
    return descriptor;
}

// Returns 0 or the error.
int set_lock(int descriptor, off_t byte, short type) {
    struct flock range {};
    range.l_type = type;
    range.l_start = byte;
    range.l_len = 1;
    return fcntl(descriptor, byte == writer_byte ? F_SETLK : F_OFD_SETLK, &range) == 0 ? 0 : errno;
}

bool is_held(int error) { return error == EACCES || error == EAGAIN; }

int lock_once_free(int descriptor, off_t byte) {
    for (const Stopwatch watch;; std::this_thread::sleep_for(lock_retry)) {
        const int error = set_lock(descriptor, byte, F_WRLCK);
        if (!is_held(error) || watch.seconds() >= dying_seconds) return error;
    }
}

} // namespace

FolderLock::FolderLock(const fs::path& folder) : descriptor_(open_lock_file(folder)) {
    if (const int error = lock_once_free(descriptor_, writer_byte)) {
        close(descriptor_);
        throw config::InputError(
            is_held(error) ? fmt::format("another compare is at work in {}; wait for it, or choose another folder",
                                         folder.string())
                           : fmt::format("cannot lock {}: {}", folder.string(), std::strerror(error)));
    }
    // Dying workers still hold their runs' journals. What lives on longer was forked by an objective, and is no bar.
    lock_once_free(descriptor_, workers_byte);
}

FolderLock::~FolderLock() {
    set_lock(descriptor_, workers_byte, F_UNLCK);
    close(descriptor_);
}

void sync_folders(const fs::path& folder) {
    std::error_code ignored;
    for (fs::path above = fs::canonical(folder, ignored); above.has_relative_path(); above = above.parent_path()) {
        const int descriptor = open(above.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
        if (descriptor < 0) return;
        fsync(descriptor);
        close(descriptor);
    }
}

} // namespace eagleopt::study
