#include "workspace.hpp"

#include "python_algorithm.hpp"

namespace eagleopt::python {

Workspace::Workspace(const registry::Folders& plugin_path, const std::filesystem::path& bundle, nb::object note)
    : note_(std::move(note)), registry_(registry::search_path(plugin_path, bundle),
                                        [this](const std::string& message) { this->note(message); }) {}

void Workspace::add_algorithm(nb::handle manifest, nb::object begin) {
    const auto added = std::make_shared<PythonManifest>(
        PythonManifest{config::read_manifests(to_node(manifest), {}).front(), begin, &interruption_});
    if (registry_.find(config::PluginKind::algorithm, added->name) || registry_.find_pipeline(added->name)) {
        note("the Python algorithm '" + added->name + "' shadows another of that name; to use both, give it a `name`");
    }
    registry_.add(added);
    algorithms_.emplace_back(added, std::move(begin));
}

void Workspace::note(const std::string& message) const {
    const nb::gil_scoped_acquire gil;
    note_(to_message(message));
}

std::shared_ptr<const eo_algorithm> Workspace::find_algorithm(const config::Manifest& manifest) const {
    for (const auto& [known, begin] : algorithms_) {
        if (known.get() == &manifest) return {known, &python_algorithm};
    }
    return nullptr;
}

} // namespace eagleopt::python
