#include "pipeline_words.hpp"

#include <cmath>

namespace eagleopt::config {
namespace {

template <class Enum> Node word(const std::vector<std::string>& words, Enum value) {
    return Node::scalar(words[static_cast<std::size_t>(value)]);
}

Node range_node(const Range& range) {
    if (std::isinf(range.upper)) return Node::mapping().set("min", Node::real(range.lower));
    return Node::sequence({Node::real(range.lower), Node::real(range.upper)});
}

Node condition_node(const Condition& when) {
    Node node = Node::mapping();
    if (!when.cycles.empty()) {
        Node cycles = Node::sequence();
        for (const std::uint64_t cycle : when.cycles) cycles.items.push_back(Node::count(cycle));
        node.set("cycles", cycles);
    } else if (picks_cycles(when)) {
        Node span = Node::mapping().set("from", Node::count(when.first_cycle));
        if (when.last_cycle) span.set("to", Node::count(*when.last_cycle));
        node.set("cycles", span.set("every", Node::count(when.every)));
    }
    if (when.budget) node.set("budget", range_node(*when.budget));
    if (when.after) node.set("after", word(after_words, *when.after));
    for (const auto& [key, member] : trait_ranges) {
        if (when.*member) node.set(key, range_node(*(when.*member)));
    }
    for (const auto& [key, member] : trait_flags) {
        if (when.*member) node.set(key, Node::boolean(*(when.*member)));
    }
    return node;
}

Node search_node(const SearchSpec& search) {
    Node node = Node::mapping();
    node.set(to_string(search.role), Node::scalar(search.algorithm.manifest->name));
    node.set("with", search.algorithm.parameters_node());
    if (search.screen) {
        node.set("screen", Node::mapping()
                               .set("use", Node::scalar(search.screen->manifest->name))
                               .set("with", search.screen->parameters_node()));
    }
    node.set("from", word(from_words, search.from)).set("points", Node::count(search.points));
    node.set("separation", Node::real(search.separation)).set("together", Node::boolean(search.together));
    node.set("radius", Node::real(search.radius)).set("shrink", Node::real(search.shrink));
    node.set("confine", Node::boolean(search.confine)).set("keep-state", Node::boolean(search.keep_state));
    if (search.steps) node.set("steps", Node::count(*search.steps));
    if (search.patience) node.set("patience", Node::count(*search.patience));
    if (search.abandon > 0) node.set("abandon", Node::real(search.abandon));
    if (search.copies) node.set("copies", Node::count(*search.copies));
    return node;
}

Node stages_node(const std::vector<StageSpec>& stages);

Node with_sequence(Node node, const SequenceSpec& sequence) {
    if (sequence.cycles) node.set("cycles", Node::count(*sequence.cycles));
    return node.set("stages", stages_node(sequence.stages));
}

Node stage_node(const StageSpec& stage) {
    Node node = Node::mapping();
    if (const auto* search = std::get_if<SearchSpec>(&stage.work)) {
        node = search_node(*search);
    } else if (const auto* group = std::get_if<GroupSpec>(&stage.work)) {
        node.set("alternatives", stages_node(group->alternatives));
    } else {
        node.set("pipeline", with_sequence(Node::mapping(), std::get<SequenceSpec>(stage.work)));
    }
    if (!stage.name.empty()) node.set("name", Node::scalar(stage.name));
    if (stage.evaluations) node.set("evaluations", Node::count(*stage.evaluations));
    if (stage.share) node.set("share", Node::real(*stage.share));
    if (stage.weight != 1) node.set("weight", Node::real(stage.weight));
    if (stage.head_start > 0) node.set("head-start", Node::real(stage.head_start));
    if (stage.drop_after) node.set("drop-after", Node::real(*stage.drop_after));
    if (const Node when = condition_node(stage.when); !when.entries.empty()) node.set("when", when);
    if (stage.first_probability != stage.last_probability) {
        node.set("probability", Node::mapping()
                                    .set("from", Node::real(stage.first_probability))
                                    .set("to", Node::real(stage.last_probability)));
    } else if (stage.first_probability != 1) {
        node.set("probability", Node::real(stage.first_probability));
    }
    return node;
}

Node stages_node(const std::vector<StageSpec>& stages) {
    Node node = Node::sequence();
    for (const StageSpec& stage : stages) node.items.push_back(stage_node(stage));
    return node;
}

Node handling_node(const ConstraintHandling& handling) {
    using Method = ConstraintHandling::Method;
    Node method = word(handling_words, handling.method);
    if (handling.method == Method::feasibility) return method;
    Node node = Node::mapping().set("use", method);
    if (handling.method == Method::penalty) return node.set("weight", Node::real(handling.weight));
    return node.set("until", Node::real(handling.until)).set("exponent", Node::real(handling.exponent));
}

void collect(const std::vector<StageSpec>& stages, std::vector<const SearchSpec*>& searches) {
    for (const StageSpec& stage : stages) {
        if (const auto* search = std::get_if<SearchSpec>(&stage.work)) searches.push_back(search);
        if (const auto* group = std::get_if<GroupSpec>(&stage.work)) collect(group->alternatives, searches);
        if (const auto* sequence = std::get_if<SequenceSpec>(&stage.work)) collect(sequence->stages, searches);
    }
}

} // namespace

const char* to_string(Role role) { return role == Role::global ? "global" : "local"; }

bool is_conditional(const StageSpec& stage) {
    return !condition_node(stage.when).entries.empty() || stage.first_probability < 1 || stage.last_probability < 1;
}

Node to_node(const PipelineSpec& pipeline) {
    Node node = Node::mapping();
    node.set("name", Node::scalar(pipeline.name))
        .set("constraint-handling", handling_node(pipeline.constraint_handling));
    if (pipeline.magnify) node.set("magnify", Node::boolean(true));
    return with_sequence(std::move(node), pipeline.sequence);
}

std::vector<const PluginSpec*> plugins_of(const SequenceSpec& sequence) {
    std::vector<const PluginSpec*> plugins;
    for (const SearchSpec* search : searches_of(sequence)) {
        plugins.push_back(&search->algorithm);
        if (search->screen) plugins.push_back(&*search->screen);
    }
    return plugins;
}

std::vector<const SearchSpec*> searches_of(const SequenceSpec& sequence) {
    std::vector<const SearchSpec*> searches;
    collect(sequence.stages, searches);
    return searches;
}

} // namespace eagleopt::config
