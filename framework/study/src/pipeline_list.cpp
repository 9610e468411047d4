// Pipelines, and lists of global and local algorithms expanded to every hybrid.
#include "lists.hpp"

#include <eagleopt/config/text.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace eagleopt::study {
namespace {

using config::Node;
using config::Value;

// Nothing if it has a mistake.
std::optional<Pipeline> read_one(const Node& node, const config::Context& context, config::Diagnostics& diagnostics) {
    const std::size_t mistakes = diagnostics.count();
    Pipeline pipeline{{}, read_pipeline({&node, "a pipeline", diagnostics}, context)};
    if (diagnostics.count() > mistakes) return std::nullopt;
    pipeline.label.name = pipeline.spec.name;

    const auto searches = searches_of(pipeline.spec.sequence);
    const auto& stages = pipeline.spec.sequence.stages;
    if (searches.size() == 2 && searches[0]->role == config::Role::global && searches[1]->role == config::Role::local) {
        const auto name_of = [&](std::size_t i) {
            return stages.size() == 2 && !stages[i].name.empty() ? stages[i].name
                                                                 : searches[i]->algorithm.manifest->name;
        };
        pipeline.label.global = name_of(0);
        pipeline.label.local = name_of(1);
    }
    return pipeline;
}

// From an algorithm's name, or a stage that names it with `use`.
std::vector<Node> stages_of(const Value& list, const char* role) {
    std::vector<Node> stages;
    for (const Value& item : items_of(list)) {
        const Node& node = item.node();
        if (!node.is_mapping()) {
            stages.push_back(Node::mapping(node.at).set(role, node));
        } else if (const Value use = config::Fields(item, "this algorithm").required("use")) {
            stages.push_back(without(node, {"use"}).set(role, use.node()));
        }
    }
    return stages;
}

std::vector<Pipeline> read_hybrids(const Value& entry, const config::Context& context) {
    config::Fields fields(entry, "a list of hybrids");
    const std::vector<Node> globals = stages_of(fields.required("global"), "global");
    const std::vector<Node> locals = stages_of(fields.required("local"), "local");
    check_size(fields.at(), static_cast<double>(globals.size() * locals.size()), max_pipelines, "pipelines");
    const auto prefix = read_name(fields["name"]);
    Node pattern = Node::mapping(fields.at());
    for (const char* key : {"cycles", "constraint-handling"}) {
        if (const Value value = fields[key]) pattern.set(key, value.node());
    }
    fields["grid"];
    fields.finish();

    std::vector<Pipeline> hybrids;
    for (const Node& global : globals) {
        for (const Node& local : locals) {
            auto hybrid =
                read_one(pattern.set("stages", Node::sequence({global, local})), context, entry.diagnostics());
            if (!hybrid) continue;
            hybrid->label.name = (prefix ? *prefix + " " : "") + hybrid->label.global + "+" + hybrid->label.local;
            hybrids.push_back(std::move(*hybrid));
        }
    }
    return hybrids;
}

// The entry's pipelines before its grid is applied.
std::vector<Pipeline> read_bases(const Value& entry, const config::Context& context) {
    const Node& node = entry.node();
    if (node.find("global") != nullptr || node.find("local") != nullptr) return read_hybrids(entry, context);
    config::Diagnostics& diagnostics = entry.diagnostics();
    const Node* use = node.find("use");
    auto pipeline = read_one(use != nullptr ? *use : without(node, {"grid"}), context, diagnostics);
    const auto name = read_name({node.find("name"), "name", diagnostics});
    if (use != nullptr) {
        config::Fields fields(entry, "a pipeline with 'use'");
        for (const char* key : {"use", "name", "grid"}) fields[key];
        fields.finish();
    }
    if (!pipeline) return {};
    if (name) pipeline->label.name = *name;
    return {std::move(*pipeline)};
}

} // namespace

std::vector<Pipeline> read_pipelines(const Value& list, const config::Context& context) {
    std::vector<Pipeline> pipelines;
    std::size_t count = 0;
    const auto add = [&](Pipeline pipeline, const Value& entry) {
        check_size(entry.node().at, static_cast<double>(++count), max_pipelines, "pipelines");
        const std::string& name = pipeline.spec.name = pipeline.label.name;
        const auto namesake = std::find_if(pipelines.begin(), pipelines.end(),
                                           [&](const Pipeline& known) { return known.label.name == name; });
        if (namesake == pipelines.end()) {
            pipelines.push_back(std::move(pipeline));
        } else if (to_yaml(to_node(namesake->spec)) != to_yaml(to_node(pipeline.spec))) {
            entry.reject(
                fmt::format("two different pipelines are called '{}'; give one a 'name'", config::excerpt(name)));
        }
    };
    for (const Value& entry : items_of(list)) {
        const Value grid(entry.node().find("grid"), "grid", entry.diagnostics());
        for (Pipeline& base : read_bases(entry, context)) {
            for (Pipeline& pipeline : grid ? expand_grid(base, grid, context) : std::vector{std::move(base)}) {
                add(std::move(pipeline), entry);
            }
        }
    }
    return pipelines;
}

} // namespace eagleopt::study
