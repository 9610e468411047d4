// Parameter grids. Each point is the pipeline written out with some values replaced, and then read as any other is.
#include "lists.hpp"

#include <eagleopt/config/text.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace eagleopt::study {
namespace {

using config::Node;
using config::same_name;
using config::Value;

// One key of the grid, and its values.
struct Axis {
    enum class Level { pipeline, stage, parameter };

    std::string label;
    std::string key;
    Level level;
    std::vector<std::size_t> places; // the stages in which it is set, by their order
    std::vector<Value> values;
};

struct Stage {
    std::size_t place;
    std::vector<std::string> names; // that select it
    std::vector<std::string> parameters;
};

Node* child(Node& mapping, std::string_view key) { return const_cast<Node*>(mapping.find(key)); }

bool has_name(const std::vector<std::string>& names, std::string_view name) {
    return std::any_of(names.begin(), names.end(), [&](const std::string& known) { return same_name(known, name); });
}

// So that a mistake outside the replaced values still has a place.
void locate(Node& node, const config::Location& at) {
    node.at = at;
    for (Node& item : node.items) locate(item, at);
    for (config::Entry& entry : node.entries) {
        entry.key.at = at;
        locate(entry.value, at);
    }
}

void collect_stages(Node& list, std::vector<Node*>& stages) {
    for (Node& stage : list.items) {
        stages.push_back(&stage);
        if (Node* group = child(stage, "alternatives")) collect_stages(*group, stages);
        if (Node* nested = child(stage, "pipeline")) collect_stages(*child(*nested, "stages"), stages);
    }
}

// Nested ones too.
std::vector<Node*> stage_nodes(Node& pipeline) {
    std::vector<Node*> stages;
    collect_stages(*child(pipeline, "stages"), stages);
    return stages;
}

std::vector<Stage> describe_stages(Node& pipeline, const config::Catalog& catalog) {
    std::vector<Stage> stages;
    for (const Node* node : stage_nodes(pipeline)) {
        Stage stage{stages.size(), {}, {}};
        if (const Node* name = node->find("name")) stage.names.push_back(name->text);
        for (const char* role : {"global", "local"}) {
            const Node* algorithm = node->find(role);
            if (algorithm == nullptr) continue;
            const auto manifest = catalog.find(config::PluginKind::algorithm, algorithm->text);
            stage.names.insert(stage.names.end(), {manifest->name, role});
            stage.names.insert(stage.names.end(), manifest->aliases.begin(), manifest->aliases.end());
            for (const config::Parameter& parameter : manifest->parameters) stage.parameters.push_back(parameter.name);
        }
        stages.push_back(std::move(stage));
    }
    return stages;
}

void set(const Axis& axis, const Node& value, Node& pipeline) {
    if (axis.level == Axis::Level::pipeline) {
        pipeline.set(axis.key, value);
        return;
    }
    const std::vector<Node*> stages = stage_nodes(pipeline);
    // Inner stages first, since a new key may move what a stage holds.
    for (auto place = axis.places.rbegin(); place != axis.places.rend(); ++place) {
        Node& stage = *stages[*place];
        (axis.level == Axis::Level::stage ? stage : *child(stage, "with")).set(axis.key, value);
    }
}

// Finds where `axis.label` points. Returns what is wrong with it, if anything.
std::string aim(Axis& axis, std::vector<Stage> stages, const std::string& base) {
    const std::size_t dot = axis.label.rfind('.');
    axis.key = axis.label.substr(dot + 1);
    std::vector<std::string> known;
    bool parameters_count = true;
    if (dot == std::string::npos) {
        known = {"cycles", "constraint-handling"};
        if (has_name(known, axis.key)) return "";
    } else {
        std::string selector = axis.label.substr(0, dot);
        parameters_count = !selector.ends_with(".stage");
        if (!parameters_count) selector.erase(selector.rfind('.'));
        std::vector<std::string> names;
        for (const Stage& stage : stages) names.insert(names.end(), stage.names.begin(), stage.names.end());
        std::erase_if(stages, [&](const Stage& stage) { return !has_name(stage.names, selector); });
        if (stages.empty()) {
            return fmt::format("{} has no stage '{}'{}", base, config::excerpt(selector),
                               config::suggest(selector, names));
        }
    }

    axis.level = Axis::Level::parameter;
    for (const Stage& stage : stages) {
        if (parameters_count && has_name(stage.parameters, axis.key)) axis.places.push_back(stage.place);
        known.insert(known.end(), stage.parameters.begin(), stage.parameters.end());
    }
    if (!axis.places.empty()) return "";

    if (dot == std::string::npos) {
        const std::string hint = config::did_you_mean(axis.key, known);
        return fmt::format("{} has no parameter '{}'{}", base, config::excerpt(axis.key),
                           hint.empty() ? "; a stage's key needs its stage, as in 'local.radius'" : hint);
    }
    if (has_name({"global", "local", "alternatives", "pipeline", "with"}, axis.key)) {
        return fmt::format("a grid cannot vary '{}'; list such pipelines one by one, or as hybrids", axis.key);
    }
    // Whether a stage has such a key is for the reader of pipelines to say.
    axis.level = Axis::Level::stage;
    for (const Stage& stage : stages) axis.places.push_back(stage.place);
    return "";
}

std::string one_line(const Node& node) {
    if (node.is_scalar()) return node.text;
    std::string text;
    for (const Node& item : node.items) text += ", " + one_line(item);
    for (const config::Entry& entry : node.entries) text += ", " + entry.key.text + ": " + one_line(entry.value);
    text.erase(0, 2);
    return node.is_mapping() ? "{" + text + "}" : "[" + text + "]";
}

std::vector<Axis> read_axes(const Value& grid, Node& pipeline, const std::string& base,
                            const config::Catalog& catalog) {
    const std::vector<Stage> stages = describe_stages(pipeline, catalog);
    std::vector<Axis> axes;
    for (const auto& [key, values] : grid.node().entries) {
        Axis axis{key.text, {}, Axis::Level::pipeline, {}, items_of({&values, key.text, grid.diagnostics()})};
        std::string mistake = aim(axis, stages, base);
        for (const Axis& earlier : axes) {
            const auto shared = std::find_first_of(axis.places.begin(), axis.places.end(), earlier.places.begin(),
                                                   earlier.places.end());
            if ((shared != axis.places.end() || axis.level == Axis::Level::pipeline) && axis.level == earlier.level &&
                same_name(axis.key, earlier.key)) {
                mistake = fmt::format("'{}' sets what '{}' already does", axis.label, earlier.label);
            }
        }
        if (!mistake.empty()) {
            grid.diagnostics().add(key.at, mistake);
        } else if (!axis.values.empty()) {
            axes.push_back(std::move(axis));
        }
    }
    return axes;
}

} // namespace

std::vector<Pipeline> expand_grid(const Pipeline& base, const Value& grid, const config::Context& context) {
    if (grid.node().entries.empty()) {
        grid.reject("a grid gives each parameter a list of values, as in {F: [0.5, 0.7]}");
        return {};
    }
    Node pattern = to_node(base.spec);
    locate(pattern, grid.node().at);
    const std::vector<Axis> axes = read_axes(grid, pattern, base.label.name, context.catalog);
    std::size_t points = 1;
    for (const Axis& axis : axes) {
        points *= axis.values.size();
        check_size(grid.node().at, static_cast<double>(points), max_pipelines, "pipelines");
    }
    std::vector<Pipeline> pipelines;
    for (std::size_t point = 0; point < points; ++point) {
        Pipeline pipeline;
        pipeline.label.name = pipeline.label.base = base.label.name;
        Node node = pattern;
        std::size_t stride = points;
        for (const Axis& axis : axes) {
            stride /= axis.values.size();
            const Node& value = axis.values[point / stride % axis.values.size()].node();
            set(axis, value, node);
            pipeline.label.swept.push_back({axis.label, one_line(value)});
            pipeline.label.name += fmt::format(" {}={}", axis.label, one_line(value));
        }
        const std::size_t mistakes = grid.diagnostics().count();
        pipeline.spec = read_pipeline({&node, "a pipeline", grid.diagnostics()}, context);
        if (grid.diagnostics().count() == mistakes) pipelines.push_back(std::move(pipeline));
    }
    return pipelines;
}

} // namespace eagleopt::study
