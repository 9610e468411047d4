#include "clash_watch.hpp"

#include <eagleopt/simulator/output.hpp>

#include <fmt/format.h>
#include <sys/inotify.h>

#include <cstring>

namespace eagleopt::simulator {
namespace {

constexpr std::size_t max_watched_folders = 100;
constexpr std::size_t max_watched_files = 20'000;

} // namespace

ClashWatch::ClashWatch(std::filesystem::path folder, std::filesystem::path ours, bool numbered_are_private)
    : folder_(std::move(folder)), ours_(std::move(ours)), numbered_are_private_(numbered_are_private) {
    events_.reset(inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
    watch("");
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder_, error); !error && entry != end(entry);
         entry.increment(error)) {
        if (std::error_code ignored; entry->is_directory(ignored)) watch(entry->path().filename());
    }
}

void ClashWatch::watch(const std::filesystem::path& below) {
    std::error_code ignored;
    if (!events_ || watched_.size() == max_watched_folders) return;
    if (!below.empty() && (is_harmless(below.native()) || equivalent(folder_ / below, ours_, ignored))) return;
    const int id = inotify_add_watch(events_.get(), (folder_ / below).c_str(),
                                     IN_CREATE | IN_MODIFY | IN_CLOSE_WRITE | IN_MOVED_TO | IN_ONLYDIR);
    if (id >= 0) watched_[id] = below;
}

bool ClashWatch::is_harmless(std::string_view name) const {
    return name.starts_with('.') || name == "__pycache__" || name == "lock" || name.ends_with(".lock") ||
           (numbered_are_private_ && name.find_first_of("0123456789") != std::string_view::npos);
}

// All that has happened to each file.
std::map<std::string, std::uint32_t> ClashWatch::read_events() {
    std::map<std::string, std::uint32_t> files;
    char buffer[1 << 16];
    // A flood must not hold up the commands.
    for (int round = 0; events_ && round < 16; ++round) {
        const ssize_t size = read(events_.get(), buffer, sizeof buffer);
        if (size <= 0) break;
        for (const char* next = buffer; next < buffer + size;) {
            inotify_event event;
            std::memcpy(&event, next, sizeof event);
            const std::string_view name = event.len > 0 ? next + sizeof event : "";
            next += sizeof event + event.len;
            if ((event.mask & IN_IGNORED) != 0) watched_.erase(event.wd);
            const auto below = watched_.find(event.wd);
            if (below == watched_.end() || name.empty() || is_harmless(name)) continue;
            if ((event.mask & IN_ISDIR) == 0) {
                files[below->second / name] |= event.mask;
            } else if (below->second.empty()) {
                watch(name);
            }
        }
    }
    return files;
}

std::string ClashWatch::look(const Running& running) {
    if (written_.size() > max_watched_files) written_.clear();
    for (const auto& [name, happened] : read_events()) {
        if (running.count == 0 || (happened & (IN_CLOSE_WRITE | IN_MOVED_TO)) == 0) continue;
        const std::filesystem::path file = folder_ / name;
        const FileState now(file);
        Written& earlier = written_.try_emplace(name, Written{running.newest, now}).first->second;
        // A scratch file may have come and gone since the last look.
        const bool rewritten = now.exists() ? !earlier.state.begins(file) : (happened & IN_MODIFY) != 0;
        if (rewritten && running.count > 1 && running.oldest > earlier.newest_then) return name;
        // One that is empty is in the middle of being rewritten.
        if (now.size() > 0) earlier.state = now;
    }
    return "";
}

ClashFinder watch_for_clashes(const config::Command& command, const std::filesystem::path& work_folder) {
    if (command.evaluation_folder != config::Command::EvaluationFolder::none) return nullptr;
    const auto watch = std::make_shared<ClashWatch>(command.home(), work_folder.parent_path(), command.persistent);
    return [watch, command](const Running& running) {
        std::string file = watch->look(running);
        // A result file is shared even if it is appended to.
        for (const config::OutputRule& rule : command.outputs) {
            if (running.count > 1 && !rule.file.empty() && rule.file.find('{') == std::string::npos) file = rule.file;
        }
        if (file.empty()) return file;
        return fmt::format("evaluations that run side by side all write {}, so one may read another's results; add "
                           "'evaluation-folder: temporary' to the problem{}",
                           printable(file), command.persistent ? ", in place of 'persistent'" : "");
    };
}

} // namespace eagleopt::simulator
