// The claim of one `compare` on a study's folder.
#pragma once

#include <filesystem>

namespace eagleopt::study {

class FolderLock {
public:
    // Makes the folder, and gives an earlier `compare` and its workers a moment to die. Throws config::InputError if
    // the folder cannot be made, is in use, or holds something else.
    explicit FolderLock(const std::filesystem::path& folder);
    ~FolderLock();
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;

private:
    int descriptor_;
};

// Makes the names in a folder, and those of the folders above it, survive a power cut, where the system allows.
void sync_folders(const std::filesystem::path& folder);

} // namespace eagleopt::study
