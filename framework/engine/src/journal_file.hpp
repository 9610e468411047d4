// A journal's file, locked for as long as it is open.
#pragma once

#include <eagleopt/engine/journal.hpp>

namespace eagleopt::engine {

// Every function throws JournalError.
class Journal::File {
public:
    // Throws config::InputError if another run has it.
    explicit File(std::filesystem::path path);
    ~File();
    File(const File&) = delete;
    File& operator=(const File&) = delete;

    const std::filesystem::path& path() const { return path_; }
    // Takes off `text` what has been written.
    void append(std::string& text);
    void overwrite(std::size_t offset, char byte);
    void truncate(std::size_t length);
    // Waits for the disk.
    void sync();

private:
    [[noreturn]] void fail(const char* action) const;

    std::filesystem::path path_;
    int descriptor_;
    bool folders_synced_ = false;
};

} // namespace eagleopt::engine
