// `new`, which fills in the SDK's templates.
#include "commands.hpp"
#include "terminal.hpp"

#include <eagleopt/config/text.hpp>
#include <eagleopt/registry/registry.hpp>

#include <fmt/format.h>

#include <fstream>
#include <map>
#include <sstream>

namespace eagleopt::cli {
namespace {

namespace fs = std::filesystem;
using config::InputError;
using Texts = std::map<std::string, std::string>;

constexpr std::size_t max_name_length = 64;

bool consists_of(const std::string& text, const char* punctuation) {
    const std::string allowed = std::string("abcdefghijklmnopqrstuvwxyz0123456789") + punctuation;
    return config::fold(text).find_first_not_of(allowed) == std::string::npos;
}

// Stricter than a manifest's rule, as the name also stands for a folder, a file and a CMake target.
void check_name(const std::string& name) {
    if (consists_of(name, "-") && name.size() <= max_name_length && name.find_first_not_of("-_") == 0) return;
    throw InputError(fmt::format(
        "'{}' cannot name a plugin: use up to {} letters, digits, '-' and '_', with a letter or a digit first",
        config::excerpt(name), max_name_length));
}

std::string choose(const std::string& given, const char* noun, const std::vector<std::string>& choices) {
    for (const std::string& choice : choices) {
        if (config::same_name(given, choice)) return choice;
    }
    throw InputError(
        fmt::format("there is no {} '{}'{}", noun, config::excerpt(given), config::suggest(given, choices)));
}

// Replaces each @KEY@ in one pass, so that no value is taken for a key.
std::string fill_in(const fs::path& file, const Texts& values) {
    std::istringstream pieces(config::read_text_file(file));
    std::string text;
    bool is_key = false;
    for (std::string piece; std::getline(pieces, piece, '@'); is_key = !is_key)
        text += is_key ? values.at(piece) : piece;
    return text;
}

void write_project(const fs::path& folder, const Texts& files) {
    std::error_code error;
    if (!create_directory(folder, error)) {
        const bool taken = !error || error == std::errc::file_exists;
        throw InputError(taken ? fmt::format("{} exists already; choose another name, or move it", folder.string())
                               : fmt::format("cannot make the folder {}: {}", folder.string(), error.message()));
    }
    for (const auto& [name, text] : files) {
        if (std::ofstream(folder / name) << text << std::flush) continue;
        const std::error_code cause(errno, std::generic_category());
        remove_all(folder, error);
        throw std::system_error(cause, "cannot write " + (folder / name).string());
    }
}

// What to type in a shell to start this very program.
std::string own_command(const fs::path& program) {
    const char* path = std::getenv("PATH");
    std::istringstream folders(path != nullptr ? path : "");
    std::error_code ignored;
    for (std::string folder; std::getline(folders, folder, ':');) {
        const fs::path candidate = fs::path(folder) / "eagleopt";
        if (equivalent(candidate, program, ignored)) return "eagleopt";
        if (is_regular_file(candidate, ignored)) break;
    }
    if (consists_of(program, "-/.+")) return program;
    std::string quoted;
    for (const char c : program.string()) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
    return "'" + quoted + "'";
}

} // namespace

int new_command(const Options& options) {
    const std::string kind = choose(*options.kind, "kind of plugin", {"algorithm", "problem"});
    const bool in_c = choose(options.language.value_or("c++"), "language", {"c++", "cpp", "c"}) == "c";
    const std::string& name = *options.name;
    check_name(name);

    const fs::path prefix = registry::bundle_beside_executable().parent_path().parent_path();
    const fs::path templates = prefix / "share" / "eagleopt" / "templates";
    const std::string extension = in_c ? ".c" : ".cpp";
    const std::string source = name + extension;
    const Texts values{{"NAME", name}, {"LANGUAGE", in_c ? "C" : "CXX"}, {"SOURCE", source}, {"PREFIX", prefix}};
    write_project(name, {{source, fill_in(templates / (kind + extension), values)},
                         {"plugin.yaml", fill_in(templates / (kind + ".yaml"), values)},
                         {"CMakeLists.txt", fill_in(templates / "CMakeLists.txt.in", values)}});

    print(fmt::format("Wrote {0}/{1}, {0}/plugin.yaml and {0}/CMakeLists.txt. Build, verify and run it with:\n\n"
                      "  cmake -S {0} -B {0}/build && cmake --build {0}/build\n"
                      "  {2} verify {0} --plugin-path {0}\n"
                      "  {2} run {3}{0} --plugin-path {0}\n",
                      name, source, own_command(fs::read_symlink("/proc/self/exe")),
                      kind == "algorithm" ? "--problem welded-beam --pipeline levy+" : "--problem "));
    return exit_done;
}

} // namespace eagleopt::cli
