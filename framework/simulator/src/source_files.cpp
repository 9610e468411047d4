#include "invocation.hpp"

#include <eagleopt/simulator/simulator.hpp>

#include <algorithm>
#include <set>

namespace eagleopt::simulator {
namespace {

namespace fs = std::filesystem;

class SourceList {
public:
    explicit SourceList(fs::path home) : home_(std::move(home)) {}

    void add(const fs::path& name) {
        const fs::path file = (home_ / name).lexically_normal();
        std::error_code ignored;
        // The kernel's files look regular, but differ at each reading.
        const bool kernel = file.native().starts_with("/proc/") || file.native().starts_with("/sys/");
        if (!kernel && is_regular_file(file, ignored)) files_.insert(file);
    }

    void add_tree(const fs::path& name) {
        add(name);
        std::error_code error;
        const auto options =
            fs::directory_options::follow_directory_symlink | fs::directory_options::skip_permission_denied;
        for (fs::recursive_directory_iterator entry(home_ / name, options, error); !error && entry != end(entry);
             entry.increment(error)) {
            // Python rewrites its cache whenever it sees fit.
            if (entry->path().filename() == "__pycache__") entry.disable_recursion_pending();
            add(entry->path());
        }
    }

    // An argument may be a file's name, an option with one, or a shell's text with several.
    void add_argument(const std::string& argument) {
        add_word(argument);
        std::string word;
        char quote = 0;
        bool redirected = false;
        for (const char c : argument + '\n') {
            if (c == quote || (quote == 0 && (c == '"' || c == '\''))) {
                quote = quote == 0 ? c : '\0';
            } else if (quote != 0 || std::string_view(" \t\n;&|<>()`,").find(c) == std::string_view::npos) {
                word += c;
            } else {
                if (!word.empty()) redirected ? exclude(word) : add_word(word);
                redirected = c == '>' || (redirected && word.empty());
                word.clear();
            }
        }
    }

    void exclude(const fs::path& name) { written_.insert((home_ / name).lexically_normal()); }

    std::set<fs::path> files() const {
        std::set<fs::path> read;
        std::set_difference(files_.begin(), files_.end(), written_.begin(), written_.end(),
                            std::inserter(read, read.end()));
        return read;
    }

private:
    void add_word(const std::string& word) {
        add(word);
        add(word.substr(word.find('=') + 1));
        if (word.starts_with('@')) add(word.substr(1));
    }

    fs::path home_;
    std::set<fs::path> files_;
    std::set<fs::path> written_;
};

// A label may choose a file, as in "{metal}.dat".
std::vector<std::string> with_each_label(const std::string& argument, const std::vector<config::Variable>& variables) {
    std::vector<std::string> all{argument};
    for (const config::Variable& variable : variables) {
        const std::size_t at = variable.labels.empty() ? std::string::npos : argument.find('{' + variable.name + '}');
        if (at == std::string::npos) continue;
        for (const std::string& label : variable.labels)
            all.push_back(std::string(argument).replace(at, variable.name.size() + 2, label));
    }
    return all;
}

} // namespace

std::vector<fs::path> source_files(const config::OwnProblem& problem) {
    if (!problem.command) return {};
    const config::Command& command = *problem.command;
    SourceList sources(command.home());
    for (const std::vector<std::string>& words : command.steps) {
        // The PATH may hold the problem's own folder.
        const fs::path installed = find_on_path(words[0]);
        std::error_code ignored;
        if (installed.empty() || equivalent(installed, command.home() / words[0], ignored)) sources.add(words[0]);
        for (std::size_t i = 1; i < words.size(); ++i) {
            for (const std::string& argument : with_each_label(words[i], problem.variables))
                sources.add_argument(argument);
            if (words[i - 1] == "-m") sources.add(words[i] + ".py");
        }
    }
    for (const std::string& name : command.copy) sources.add_tree(name);
    for (const config::OutputRule& rule : command.outputs) sources.exclude(rule.file);
    for (const config::Template& deck : command.templates) sources.exclude(deck.target);
    std::set<fs::path> files = sources.files();
    for (const config::Template& deck : command.templates)
        files.insert((command.home() / deck.source).lexically_normal());
    return {files.begin(), files.end()};
}

} // namespace eagleopt::simulator
