#include <eagleopt/config/text.hpp>
#include <eagleopt/registry/registry.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

namespace eagleopt::registry {

namespace fs = std::filesystem;
using config::InputError;
using config::PluginKind;

namespace {

constexpr int max_folder_depth = 6;

std::string environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

bool is_name_character(char c) { return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-'; }

// Whether `text` ends within a summary, which may speak of a name but cannot define it.
bool ends_in_summary(std::string_view text) {
    return text.find("summary: ", text.find_last_of(",{}[]\n")) != std::string_view::npos;
}

std::string defined_twice(std::string_view kind, std::string_view name, const fs::path& first, const fs::path& second) {
    return fmt::format("{} '{}' is defined twice, in {} and in {}; remove or rename one", kind, name, first.string(),
                       second.string());
}

void sort_uniquely(std::vector<std::string>& names) {
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());
}

} // namespace

fs::path bundle_beside_executable() {
    return fs::read_symlink("/proc/self/exe").parent_path().parent_path() / "lib" / "eagleopt";
}

Folders search_path(Folders given, const fs::path& bundle) {
    const std::string listed = environment("EAGLEOPT_PLUGIN_PATH");
    for (std::size_t start = 0; start < listed.size();) {
        const std::size_t end = std::min(listed.find(':', start), listed.size());
        if (end > start) given.emplace_back(listed.substr(start, end - start));
        start = end + 1;
    }
    if (const fs::path data = environment("XDG_DATA_HOME"); !data.empty()) {
        given.push_back(data / "eagleopt");
    } else if (const fs::path home = environment("HOME"); !home.empty()) {
        given.push_back(home / ".local" / "share" / "eagleopt");
    }
    given.push_back(bundle);
    return given;
}

// Searching the text first spares a run from parsing the manifests that it doesn't use.
bool Registry::ManifestFile::mentions(const std::string& folded_name) {
    if (path.empty()) return true;
    if (folded_text.empty()) {
        try {
            folded_text = "\n" + config::fold(config::read_text_file(path)) + "\n";
        } catch (const InputError&) {
            folded_text = "\n";
        }
    }
    if (folded_name.empty()) return false;
    for (std::size_t at = 0; (at = folded_text.find(folded_name, at + 1)) != std::string::npos;) {
        if (is_name_character(folded_text[at - 1]) || is_name_character(folded_text[at + folded_name.size()])) continue;
        if (!ends_in_summary(std::string_view(folded_text).substr(0, at))) return true;
    }
    return config::same_name(path.parent_path().filename().string(), folded_name);
}

const Manifests& Registry::ManifestFile::parse() {
    if (parsed) return members;
    parsed = true;
    try {
        for (config::Manifest& member : config::read_manifests(config::load_yaml(path), path)) {
            members.push_back(std::make_shared<const config::Manifest>(std::move(member)));
        }
    } catch (const InputError& error) {
        fault = error.what();
    }
    return members;
}

Registry::Registry(const Folders& search_path, Notify notify) : notify_(std::move(notify)) {
    std::set<fs::path> seen;
    for (const fs::path& folder : search_path) scan(folder, 0, places_.emplace_back(), seen);
}

void Registry::scan(const fs::path& folder, int depth, Place& place, std::set<fs::path>& seen) {
    std::error_code error;
    // Resolving a path takes a system call for each of its parts, and only a link can lead out of a resolved folder.
    const fs::path real = depth > 0 && !fs::is_symlink(folder, error) ? folder : fs::canonical(folder, error);
    if (error || depth > max_folder_depth || !seen.insert(real).second) return;
    // What is below a plugin is its own: a build folder, with a copy of the manifest.
    const bool is_plugin = fs::exists(real / "plugin.yaml", error);
    if (is_plugin) place.manifests.push_back({real / "plugin.yaml"});

    Folders folders;
    for (fs::directory_iterator entry(real, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        const fs::path& path = entry->path();
        std::error_code ignored;
        if (path.filename().string().starts_with('.')) continue;
        if (entry->is_directory(ignored)) {
            if (!is_plugin || path.filename() == "pipelines") folders.push_back(path);
        } else if (folder.filename() == "pipelines" && config::looks_like_file(path.filename().string())) {
            place.pipelines.push_back(path);
        }
    }
    std::sort(folders.begin(), folders.end());
    for (const fs::path& below : folders) scan(below, depth + 1, place, seen);
}

void Registry::add(std::shared_ptr<const config::Manifest> manifest) {
    places_.insert(places_.begin(), Place{{{.path = {}, .parsed = true, .members = {std::move(manifest)}}}, {}});
}

void Registry::note_shadowing(std::string_view name, const fs::path& used, const fs::path& hidden) const {
    std::string note = fmt::format("'{}' from {} shadows the one in {}", name, used.string(), hidden.string());
    if (notify_ && !used.empty() && noted_.insert(note).second) notify_(note);
}

std::shared_ptr<const config::Manifest> Registry::find(PluginKind kind, std::string_view name) const {
    const std::string folded = config::fold(name);
    std::shared_ptr<const config::Manifest> found;
    const ManifestFile* broken = nullptr;
    for (Place& place : places_) {
        const bool shadowed = found != nullptr;
        for (ManifestFile& file : place.manifests) {
            if (!file.mentions(folded)) continue;
            for (const auto& member : file.parse()) {
                if (member->kind != kind || !member->answers_to(name)) continue;
                if (shadowed) {
                    note_shadowing(name, found->file, member->file);
                } else if (found) {
                    throw InputError(defined_twice(to_string(kind), name, found->file, member->file));
                } else {
                    found = member;
                }
            }
            if (!file.fault.empty() && !found && broken == nullptr) broken = &file;
        }
    }
    if (broken == nullptr) return found;
    if (!found) throw InputError(fmt::format("the manifest that mentions '{}' is broken:\n{}", name, broken->fault));
    // It may have been meant to shadow this one.
    const std::string note = fmt::format("skipped a broken manifest that mentions '{}':\n{}", name, broken->fault);
    if (notify_ && noted_.insert(broken->fault).second) notify_(note);
    return found;
}

std::optional<fs::path> Registry::find_pipeline(std::string_view name) const {
    std::optional<fs::path> found;
    fs::path algorithm; // a name can stand for either, so an algorithm shadows the pipelines of later places too
    for (Place& place : places_) {
        const bool shadowed = found.has_value();
        for (const fs::path& file : place.pipelines) {
            if (!config::same_name(file.stem().string(), name)) continue;
            if (shadowed || !algorithm.empty()) {
                note_shadowing(name, found.value_or(algorithm), file);
            } else if (found) {
                throw InputError(defined_twice("pipeline", name, *found, file));
            } else {
                found = file;
            }
        }
        if (found || &place == &places_.back()) continue;
        for (ManifestFile& file : place.manifests) {
            if (!file.mentions(config::fold(name))) continue;
            for (const auto& member : file.parse()) {
                if (member->kind == PluginKind::algorithm && member->answers_to(name)) algorithm = member->file;
            }
        }
    }
    return found;
}

Manifests Registry::every(PluginKind kind) const {
    Manifests manifests;
    for (Place& place : places_) {
        for (ManifestFile& file : place.manifests) {
            const Manifests& members = file.parse();
            std::copy_if(members.begin(), members.end(), std::back_inserter(manifests),
                         [&](const auto& member) { return member->kind == kind; });
        }
    }
    return manifests;
}

Manifests Registry::all(PluginKind kind) const {
    Manifests manifests = every(kind);
    std::erase_if(manifests, [&](const auto& manifest) {
        try {
            return find(kind, manifest->name) != manifest;
        } catch (const InputError&) {
            return true;
        }
    });
    return manifests;
}

std::vector<std::string> Registry::faults() const {
    std::vector<std::string> faults;
    for (const PluginKind kind : {PluginKind::algorithm, PluginKind::problem}) {
        for (const auto& manifest : every(kind)) {
            try {
                find(kind, manifest->name);
            } catch (const InputError& error) {
                faults.emplace_back(error.what());
            }
        }
    }
    for (const Place& place : places_) {
        for (const ManifestFile& file : place.manifests) {
            if (!file.fault.empty()) faults.push_back(file.fault);
        }
    }
    sort_uniquely(faults);
    return faults;
}

std::vector<std::string> Registry::names(PluginKind kind) const {
    std::vector<std::string> names;
    for (const auto& manifest : every(kind)) {
        names.push_back(manifest->name);
        names.insert(names.end(), manifest->aliases.begin(), manifest->aliases.end());
    }
    sort_uniquely(names);
    return names;
}

std::vector<std::string> Registry::pipeline_names() const {
    std::vector<std::string> names;
    for (const Place& place : places_) {
        for (const fs::path& file : place.pipelines) names.push_back(file.stem().string());
    }
    sort_uniquely(names);
    return names;
}

Manifests Registry::suite(std::string_view name) const {
    Manifests members = all(PluginKind::problem);
    std::erase_if(members, [&](const auto& manifest) {
        return std::none_of(manifest->suites.begin(), manifest->suites.end(),
                            [&](const std::string& suite) { return config::same_name(suite, name); });
    });
    return members;
}

std::vector<std::string> Registry::suite_names() const {
    std::vector<std::string> names;
    for (const auto& manifest : every(PluginKind::problem)) {
        names.insert(names.end(), manifest->suites.begin(), manifest->suites.end());
    }
    sort_uniquely(names);
    return names;
}

} // namespace eagleopt::registry
