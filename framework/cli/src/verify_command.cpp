#include "json_output.hpp"
#include "terminal.hpp"
#include "workspace.hpp"

#include <eagleopt/config/text.hpp>
#include <eagleopt/verify/verify.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace eagleopt::cli {
namespace {

using config::PluginKind;
using verify::Verdict;

std::shared_ptr<const config::Manifest> find_plugin(const registry::Registry& registry, const Options& options) {
    const std::string& name = *options.name;
    const auto algorithm = registry.find(PluginKind::algorithm, name);
    const auto problem = registry.find(PluginKind::problem, name);
    if (algorithm && problem) {
        // An author's plugin may share its name with a bundled one of the other kind.
        const bool bundled = algorithm->file.string().starts_with(registry::bundle_beside_executable().string());
        return bundled ? problem : algorithm;
    }
    if (algorithm || problem) return algorithm ? algorithm : problem;

    std::vector<std::string> names = registry.names(PluginKind::algorithm);
    for (std::string& other : registry.names(PluginKind::problem)) names.push_back(std::move(other));
    const std::string hint = config::did_you_mean(name, names);
    throw config::InputError(fmt::format("there is no algorithm or problem '{}'{}", config::excerpt(name),
                                         hint.empty() ? "; name its folder with --plugin-path" : hint));
}

verify::Limits read_limits(const Options& options) {
    verify::Limits limits;
    if (!options.timeout) return limits;
    const config::Node node = config::Node::scalar(*options.timeout, config::Location::in("--timeout"));
    config::Diagnostics diagnostics;
    limits.seconds = config::Value(&node, "the time limit", diagnostics).real(config::Range::above(0)).value_or(0);
    diagnostics.throw_if_any();
    return limits;
}

void print_finding(const verify::Finding& finding) {
    print(fmt::format("  {:<8} {:<19} {}\n", to_string(finding.verdict), finding.check, finding.message));
}

} // namespace

int verify_command(const Options& options) {
    const Workspace workspace(options);
    const verify::Limits limits = read_limits(options);
    const auto plugin = find_plugin(workspace.registry(), options);
    if (!options.json)
        print(fmt::format("{} ({}), from {}\n", plugin->name, to_string(plugin->kind), plugin->file.string()));

    const auto findings = verify::verify(plugin, limits, options.json ? nullptr : print_finding);
    const auto count = [&](Verdict verdict) {
        return std::count_if(findings.begin(), findings.end(), [&](const auto& one) { return one.verdict == verdict; });
    };
    print(options.json ? findings_json(*plugin, findings)
                       : fmt::format("{} passed, {} warned, {} failed, {} skipped\n", count(Verdict::passed),
                                     count(Verdict::warning), count(Verdict::failed), count(Verdict::skipped)));
    return conforms(findings) ? exit_done : exit_failed;
}

} // namespace eagleopt::cli
