#include "source_code.hpp"

#include <eagleopt/engine/journal.hpp>
#include <eagleopt/engine/reuse.hpp>

#include <algorithm>
#include <map>
#include <sstream>

namespace eagleopt::study {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view read_mark = " (file ";
constexpr std::string_view written_mark = " (written)";
// One journal may take an edit for the command's own writing, so several are asked.
constexpr std::size_t journals_asked = 15;

// By name; empty for a file that is written.
std::map<std::string, std::string> digests_in(const std::string& code) {
    std::map<std::string, std::string> digests;
    std::istringstream lines(code);
    for (std::string line; std::getline(lines, line);) {
        if (line.ends_with(written_mark)) {
            digests[line.substr(0, line.size() - written_mark.size())] = "";
        } else if (const std::size_t mark = line.rfind(read_mark); mark != std::string::npos) {
            const std::size_t digest = mark + read_mark.size();
            digests[line.substr(0, mark)] = line.substr(digest, line.size() - digest - 1);
        }
    }
    return digests;
}

// For each file, how many more journals have seen the command write it than have not.
std::map<std::string, int> votes_for_written(const std::vector<fs::path>& runs) {
    std::map<std::string, int> votes;
    std::size_t asked = 0;
    for (const fs::path& run : runs) {
        try {
            const auto journal = engine::JournalContents::read(run / engine::journal_name);
            if (!journal.identity || journal.last_number == 0 || journal.identity->problem.files.empty()) continue;
            for (const problem::SourceFile& file : journal.identity->problem.files)
                votes[file.name] += file.digest.empty() ? 1 : -1;
        } catch (const config::InputError&) {
            continue;
        }
        if (++asked == journals_asked) break;
    }
    return votes;
}

bool lies_in_a_copy(const config::Command& command, const problem::SourceFile& file) {
    return std::ranges::any_of(command.copy, [&](const std::string& copied) {
        const fs::path below = file.path.lexically_relative((command.home() / copied).lexically_normal());
        return !below.empty() && *below.begin() != "..";
    });
}

} // namespace

std::string to_code(const SourceFiles& files) {
    std::string code;
    for (const problem::SourceFile& file : files) {
        code += file.name;
        code += file.digest.empty() ? std::string(written_mark) : std::string(read_mark) + file.digest + ")";
        code += '\n';
    }
    return code;
}

std::optional<std::string> carry_over(const std::string& stored, const config::Command& command, SourceFiles now,
                                      const std::vector<fs::path>& runs) {
    if (stored == to_code(now)) return stored;
    const fs::path home = command.home();
    std::map<std::string, std::string> then;
    // Release 0.1 spelled names as the command does.
    for (const auto& [name, digest] : digests_in(stored))
        then[(home / name).lexically_normal().lexically_proximate(home).string()] = digest;
    for (const auto& [name, votes] : votes_for_written(runs)) {
        if (votes > 0) then[name].clear();
    }
    for (problem::SourceFile& file : now) {
        const auto known = then.extract(file.name);
        // Release 0.1 listed only the script and the copies, and a killed study may have left its outputs unlisted.
        if (known.empty() ? lies_in_a_copy(command, file) : !known.mapped().empty() && known.mapped() != file.digest)
            return std::nullopt;
        if (!known.empty()) file.digest = known.mapped();
    }
    for (const auto& [name, digest] : then) {
        std::error_code ignored;
        if (digest.empty()) now.push_back({name, ""});
        if (!digest.empty() && !exists(home / name, ignored)) return std::nullopt;
    }
    return to_code(now);
}

std::string with_new_files(std::string stored, const SourceFiles& now) {
    const auto known = digests_in(stored);
    for (const problem::SourceFile& file : now) {
        if (!known.contains(file.name)) stored += to_code({{file.name, ""}});
    }
    return stored;
}

} // namespace eagleopt::study
