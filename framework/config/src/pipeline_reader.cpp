#include "pipeline_words.hpp"

#include <eagleopt/config/text.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace eagleopt::config {
namespace {

constexpr std::size_t max_depth = 8;
constexpr std::size_t max_stages = 1000;
const Range positive = Range::at_least(1);
const Range unit{0, 1};

// [lower, upper], or {min: ..., max: ...} with either left out.
std::optional<Range> read_trait_range(const Value& value) {
    if (!value.is_mapping()) return value.interval(Range::at_least(0));
    Fields fields(value, value.name());
    const Range range{fields["min"].real(Range::at_least(0)).value_or(0),
                      fields["max"].real(Range::at_least(0)).value_or(Range{}.upper)};
    fields.finish();
    return range;
}

Condition read_condition(const Value& value) {
    Condition when;
    Fields fields(value, "when");
    if (const Value cycles = fields["cycles"]; cycles.is_mapping()) {
        Fields span(cycles, "cycles");
        when.first_cycle = span["from"].count(positive).value_or(1);
        when.last_cycle = span["to"].count(Range::at_least(static_cast<double>(when.first_cycle)));
        when.every = span["every"].count(positive).value_or(1);
        span.finish();
    } else {
        for (const Value& cycle : cycles.list()) when.cycles.push_back(cycle.count(positive).value_or(1));
    }
    when.budget = fields["budget"].interval(unit);
    when.after = fields["after"].choice_of<Condition::After>(after_words);
    for (const auto& [key, member] : trait_ranges) when.*member = read_trait_range(fields[key]);
    for (const auto& [key, member] : trait_flags) when.*member = fields[key].boolean();
    fields.finish();
    return when;
}

void read_probability(const Value& value, StageSpec& stage) {
    if (!value.is_mapping()) {
        stage.first_probability = stage.last_probability = value.real(unit).value_or(1);
        return;
    }
    Fields fields(value, "probability");
    stage.first_probability = fields.required("from").real(unit).value_or(1);
    stage.last_probability = fields.required("to").real(unit).value_or(1);
    fields.finish();
}

ConstraintHandling read_handling(const Value& value) {
    using Method = ConstraintHandling::Method;
    ConstraintHandling handling;
    if (!value.is_mapping()) {
        handling.method = value.choice_of<Method>(handling_words).value_or(handling.method);
        return handling;
    }
    Fields fields(value, "this constraint handling");
    handling.method = fields.required("use").choice_of<Method>(handling_words).value_or(handling.method);
    if (handling.method == Method::penalty) {
        handling.weight = fields["weight"].real(Range::above(0)).value_or(handling.weight);
    } else if (handling.method == Method::epsilon) {
        handling.until = fields["until"].real(Range::above(0, 1)).value_or(handling.until);
        handling.exponent = fields["exponent"].real(Range::above(0)).value_or(handling.exponent);
    }
    fields.finish();
    return handling;
}

// A name, or {use: name, with: parameters}.
PluginSpec read_screen(const Value& value, const Catalog& catalog) {
    Fields fields(value.is_mapping() ? value : Value(nullptr, "", value.diagnostics()), "a screen");
    const Value name = value.is_mapping() ? fields.required("use") : value;
    PluginSpec screen =
        read_parameters(name ? read_plugin_name(name, PluginKind::algorithm, catalog) : nullptr, fields["with"]);
    fields.finish();
    return screen;
}

SearchSpec read_search(Role role, const Value& name, Fields& fields, const Catalog& catalog) {
    SearchSpec search;
    search.role = role;
    search.algorithm = read_parameters(read_plugin_name(name, PluginKind::algorithm, catalog), fields["with"]);
    if (const Value screen = fields["screen"]) search.screen = read_screen(screen, catalog);
    const auto usual_from = role == Role::global ? SearchSpec::From::best : SearchSpec::From::promising;
    search.from = fields["from"].choice_of<SearchSpec::From>(from_words).value_or(usual_from);
    search.points = fields["points"].count({1, 1000}).value_or(search.points);
    search.separation = fields["separation"].real(unit).value_or(search.separation);
    search.together = fields["together"].boolean().value_or(role == Role::global);
    search.radius = fields["radius"].real(Range::above(0, 1)).value_or(role == Role::global ? 1 : 0.25);
    search.shrink = fields["shrink"].real(Range::above(0, 1)).value_or(search.shrink);
    search.confine = fields["confine"].boolean().value_or(search.confine);
    search.keep_state = fields["keep-state"].boolean().value_or(search.keep_state);
    search.steps = fields["steps"].count(positive);
    search.patience = fields["patience"].count(positive);
    search.abandon = fields["abandon"].real(unit).value_or(search.abandon);
    search.copies = fields["copies"].count(positive);
    return search;
}

// The mapping that ALGORITHM or GLOBAL+LOCAL stands for.
Node expand_shorthand(const Node& name) {
    const auto stage = [&](const char* role, std::string algorithm) {
        algorithm.erase(0, algorithm.find_first_not_of(' '));
        algorithm.erase(algorithm.find_last_not_of(' ') + 1);
        return Node::mapping(name.at).set(role, Node::scalar(std::move(algorithm), name.at));
    };
    std::vector<Node> stages;
    if (const std::size_t plus = name.text.find('+'); plus != std::string::npos) {
        stages = {stage("global", name.text.substr(0, plus)), stage("local", name.text.substr(plus + 1))};
    } else {
        stages = {stage("local", name.text).set("radius", Node::real(1)).set("keep-state", Node::boolean(true))};
    }
    return Node::mapping(name.at).set("stages", Node::sequence(std::move(stages)));
}

class PipelineReader {
public:
    explicit PipelineReader(const Catalog& catalog) : catalog_(catalog) {}

    PipelineSpec read(const Value& value, const std::filesystem::path& folder) {
        if (depth_ >= max_depth) {
            throw InputError(value.node().at, fmt::format("pipelines are nested more than {} deep; does one "
                                                          "contain itself?",
                                                          max_depth));
        }
        ++depth_;
        PipelineSpec pipeline = value.node().is_scalar() ? read_named(value, folder) : read_written(value, folder);
        --depth_;
        return pipeline;
    }

private:
    PipelineSpec read_named(const Value& value, const std::filesystem::path& folder) {
        const std::string& name = value.node().text;
        std::optional<std::filesystem::path> file;
        Node document;
        try {
            file = looks_like_file(name) ? folder / name : catalog_.find_pipeline(name);
            if (!file && name.find('+') == std::string::npos && !catalog_.find(PluginKind::algorithm, name)) {
                throw InputError(unknown(name));
            }
            document = file ? load_yaml(*file) : expand_shorthand(value.node());
        } catch (const InputError& error) {
            value.reject(error.what());
            return {};
        }
        const std::filesystem::path home = file ? file->parent_path() : folder;
        // A run's file lends its pipeline.
        if (const Node* inner = document.find("pipeline")) return read({inner, "pipeline", value.diagnostics()}, home);
        PipelineSpec pipeline = read_written({&document, "the pipeline", value.diagnostics()}, home);
        if (document.find("name") == nullptr) pipeline.name = file ? file->stem().string() : canonical_name(pipeline);
        return pipeline;
    }

    static std::string canonical_name(const PipelineSpec& shorthand) {
        std::string name;
        for (const SearchSpec* search : searches_of(shorthand.sequence)) {
            if (search->algorithm.manifest) name += (name.empty() ? "" : "+") + search->algorithm.manifest->name;
        }
        return name;
    }

    std::string unknown(const std::string& name) const {
        std::vector<std::string> names = catalog_.pipeline_names();
        for (std::string& algorithm : catalog_.names(PluginKind::algorithm)) names.push_back(std::move(algorithm));
        const std::string hint = did_you_mean(name, names);
        return fmt::format("there is no pipeline or algorithm '{}'{}", excerpt(name),
                           hint.empty() ? "; see 'eagleopt list'" : hint);
    }

    PipelineSpec read_written(const Value& value, const std::filesystem::path& folder) {
        Fields fields(value, "a pipeline");
        fields.check_format();
        PipelineSpec pipeline;
        pipeline.name = fields["name"].text().value_or("custom");
        pipeline.summary = fields["summary"].text().value_or("");
        pipeline.constraint_handling = read_handling(fields["constraint-handling"]);
        pipeline.magnify = fields["magnify"].boolean().value_or(false);
        pipeline.sequence.cycles = fields["cycles"].count(positive);
        const Value stages = fields.required("stages");
        pipeline.sequence.stages = read_stages(stages, folder, false);
        double shares = 0;
        for (const StageSpec& stage : pipeline.sequence.stages) {
            // Stages with conditions may never meet in one cycle.
            if (!is_conditional(stage)) shares += stage.share.value_or(0);
        }
        if (shares > 1 + 1e-9)
            stages.reject(fmt::format("the stages' shares add up to {:g}, but at most 1 is there", shares));
        fields.finish();
        return pipeline;
    }

    std::vector<StageSpec> read_stages(const Value& list, const std::filesystem::path& folder, bool in_group) {
        std::vector<StageSpec> stages;
        for (const Value& item : list.list()) {
            if (++stage_count_ > max_stages) {
                throw InputError(item.node().at, fmt::format("the pipeline passes the limit of {} stages", max_stages));
            }
            stages.push_back(read_stage({&item.node(), "a stage", list.diagnostics()}, folder, in_group));
        }
        if (list && stages.empty()) list.reject(fmt::format("{} must list at least one stage", list.name()));
        return stages;
    }

    StageSpec read_stage(const Value& value, const std::filesystem::path& folder, bool in_group) {
        StageSpec stage;
        stage.at = value.node().at;
        Fields fields(value, "a stage");
        const Value kinds[] = {fields["global"], fields["local"], fields["alternatives"], fields["pipeline"]};
        const auto& [global, local, alternatives, pipeline] = kinds;
        const auto given =
            std::count_if(std::begin(kinds), std::end(kinds), [](const Value& kind) { return bool(kind); });
        if (given != 1) {
            value.reject("a stage needs exactly one of 'global', 'local', 'alternatives' and 'pipeline'");
        }
        if (alternatives) {
            stage.work = GroupSpec{read_stages(alternatives, folder, true)};
        } else if (pipeline) {
            stage.work = read(pipeline, folder).sequence;
            for (const char* key : {"constraint-handling", "magnify"}) {
                if (pipeline.node().find(key) != nullptr)
                    pipeline.reject(fmt::format("only the outermost pipeline can set {}", key));
            }
        } else {
            stage.work = read_search(global ? Role::global : Role::local, global ? global : local, fields, catalog_);
        }
        stage.name = fields["name"].text().value_or("");
        stage.evaluations = fields["evaluations"].count(positive);
        if (in_group) {
            stage.weight = fields["weight"].real({1e-6, 1e6}).value_or(stage.weight);
            stage.head_start = fields["head-start"].real({0, 1e9}).value_or(stage.head_start);
            stage.drop_after = fields["drop-after"].real(Range::above(0, 1));
        } else {
            stage.share = fields["share"].real(Range::above(0, 1));
            read_probability(fields["probability"], stage);
        }
        if (stage.evaluations && stage.share) value.reject("a stage takes 'evaluations' or 'share', not both");
        stage.when = read_condition(fields["when"]);
        if (in_group && picks_cycles(stage.when)) {
            fields["when"].reject("an alternative has no cycles; put them on its group");
        }
        fields.finish();
        return stage;
    }

    const Catalog& catalog_;
    std::size_t depth_ = 0;
    std::size_t stage_count_ = 0;
};

} // namespace

PipelineSpec read_pipeline(const Value& value, const Context& context) {
    return PipelineReader(context.catalog).read(value, context.folder);
}

} // namespace eagleopt::config
