// What makes two problems the same, for resuming, for reuse and for studies.
#pragma once

#include <eagleopt/config/yaml.hpp>

#include <optional>

namespace eagleopt::config {
struct ProblemSpec;
}

namespace eagleopt::problem {

// A file that a problem's command names.
struct SourceFile {
    std::string name;   // from the command's folder
    std::string digest; // empty if the command is known to write the file, which is then no part of the source
    std::filesystem::path path{}; // empty if it was read from a journal
};

// Each text changes when what it stands for does, and each stands for more than the one before.
struct Identity {
    // What turns a point into raw outputs. With the same source and files, outputs can be reused.
    std::string source{};
    // That, and what turns outputs into values. With the same formulas, values can be reused without their outputs.
    std::string formulas{};
    // That, and the bounds and starts. The same run can be replayed.
    std::string run{};
    std::vector<SourceFile> files{};
};

// Reads the files. Throws config::InputError if it cannot.
Identity identify(const config::ProblemSpec& problem);
// The texts alone, from the problem as config::to_node writes it, or from Identity::run read as YAML.
Identity identify(config::Node problem);

// The name of a file that both list, with other contents.
std::optional<std::string> changed_file(const std::vector<SourceFile>& then, const std::vector<SourceFile>& now);
// The first line in which two texts differ, as "'...' there, '...' here".
std::string difference(std::string_view there, std::string_view here);

// CRC-64/XZ, as 16 digits. The second throws config::InputError if the file cannot be read.
std::string digest_of_text(std::string_view text);
std::string digest_of_file(const std::filesystem::path& file);

} // namespace eagleopt::problem
