#include "plan.hpp"

#include "lists.hpp"

#include <eagleopt/engine/journal.hpp>
#include <eagleopt/registry/plugin.hpp>

#include <boost/crc.hpp>
#include <fmt/core.h>

#include <fstream>

namespace eagleopt::study {

namespace fs = std::filesystem;
using config::Node;

namespace {

// CRC-64/XZ.
class Checksum {
public:
    void add(std::string_view bytes) { crc_.process_bytes(bytes.data(), bytes.size()); }
    std::string text() const { return fmt::format("{:016x}", crc_.checksum()); }

private:
    boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~0ULL, ~0ULL, true, true> crc_;
};

std::string checksum_of(const fs::path& file) {
    std::ifstream stream(file, std::ios::binary);
    if (!stream) throw config::InputError("cannot read " + file.string());
    Checksum checksum;
    std::string block(1 << 16, '\0');
    while (stream.read(block.data(), static_cast<std::streamsize>(block.size())).gcount() > 0) {
        checksum.add({block.data(), static_cast<std::size_t>(stream.gcount())});
    }
    return checksum.text();
}

// Each program or its script, the templates and what is copied. Later arguments may name files that the command writes.
std::string code_of(const config::Command& command) {
    const fs::path home = command.base / command.folder;
    std::set<fs::path> files;
    std::error_code ignored;
    for (const std::vector<std::string>& step : command.steps) {
        for (const std::string& argument : step) {
            const bool filled_in = std::ranges::count(command.templates, argument, &config::Template::target) > 0;
            if (filled_in || !is_regular_file(home / argument, ignored)) continue;
            files.insert(argument);
            if (fs::path(argument).is_relative() || &argument != &step.front()) break;
        }
    }
    for (const config::Template& deck : command.templates) files.insert(deck.source);
    for (const std::string& name : command.copy) {
        if (is_regular_file(home / name, ignored)) files.insert(name);
        for (const auto& entry : fs::recursive_directory_iterator(home / name, ignored)) {
            if (entry.is_regular_file(ignored)) files.insert(entry.path().lexically_relative(home));
        }
    }
    std::string code;
    for (const fs::path& file : files) code += fmt::format("{} (file {})\n", file.string(), checksum_of(home / file));
    return code;
}

std::unique_ptr<problem::Problem> make(const Problem& problem, const fs::path& work_folder = {}) {
    return problem.make ? problem.make() : problem::make_problem(problem.spec, {1, work_folder.string()});
}

} // namespace

analysis::Run to_run(const engine::Result& result, std::uint64_t seed) {
    analysis::Run run;
    run.seed = seed;
    run.status = *analysis::parse_status(to_string(result.status));
    run.message = result.message;
    run.objective = result.objective;
    run.error = result.error.value_or(analysis::no_value);
    run.violation = result.violation;
    run.x = result.x;
    run.evaluations = result.evaluations;
    run.evaluations_to_target = result.evaluations_to_target;
    run.seconds = result.seconds;
    for (const engine::Improvement& step : result.trace) {
        run.trace.push_back({step.evaluation, step.objective, step.violation, static_cast<std::uint32_t>(step.stage)});
    }
    for (const engine::StageReport& stage : result.stages) {
        run.stages.push_back({stage.name, stage.role, stage.evaluations, stage.improvements, stage.gain});
    }
    return run;
}

Finished unfinished(const Job& job, analysis::Status status, std::string message, double seconds) {
    Finished finished{job, {}, engine::build_identity()};
    finished.run.status = status;
    finished.run.message = std::move(message);
    finished.run.seconds = seconds;
    return finished;
}

Plan::Plan(const Study& study_to_run, const Options& chosen) : study(study_to_run), options(chosen) {
    config::Diagnostics diagnostics;
    const auto attempt = [&](const auto& step) {
        try {
            step();
        } catch (const config::InputError& error) {
            diagnostics.add(error);
        }
    };
    for (const Pipeline& pipeline : study.pipelines) attempt([&] { add_pipeline(pipeline); });
    for (const Problem& problem : study.problems) attempt([&] { add_problem(problem, diagnostics); });
    diagnostics.throw_if_any();
}

std::string Plan::code_line(const config::Manifest& manifest, bool has_library) {
    const std::string version = manifest.version.empty() ? "" : " " + manifest.version;
    if (!has_library) return manifest.name + version + "\n";
    const fs::path file = registry::library_file(manifest);
    std::string& checksum = checksums_[file];
    if (checksum.empty()) checksum = checksum_of(file);
    return fmt::format("{}{} (library {})\n", manifest.name, version, checksum);
}

void Plan::add_pipeline(const Pipeline& pipeline) {
    std::set<std::string> lines;
    for (const config::SearchSpec* search : searches_of(pipeline.spec.sequence)) {
        const config::Manifest& manifest = *search->algorithm.manifest;
        const auto supplied = options.find_algorithm ? options.find_algorithm(manifest) : nullptr;
        auto& algorithm = algorithms_[manifest.name];
        if (!algorithm) algorithm = supplied ? supplied : registry::load_algorithm(manifest);
        lines.insert(code_line(manifest, !supplied));
    }
    Identity identity{to_yaml(without(to_node(pipeline.spec), {"name"})), "eagleopt " EAGLEOPT_VERSION "\n"};
    for (const std::string& line : lines) identity.code += line;
    pipeline_identities.push_back(std::move(identity));
}

void Plan::add_problem(const Problem& problem, config::Diagnostics& diagnostics) {
    const config::Stop stop = study.stop_for(problem);
    Identity identity;
    std::uint64_t instance = problem.instance;
    std::string published_name = problem.published_name;
    if (const auto* own = std::get_if<config::OwnProblem>(&problem.spec.definition)) {
        if (own->command) identity.code = code_of(*own->command);
    } else if (!problem.make) {
        const auto& named = std::get<config::NamedProblem>(problem.spec.definition);
        problem_libraries_.push_back(registry::load_problem(*named.plugin.manifest));
        identity.code = code_line(*named.plugin.manifest, true);
        instance = named.instance;
        published_name = named.plugin.manifest->name;
    }
    Node settings = Node::mapping();
    settings.set("problem", problem.make ? Node::scalar(problem.identity) : without(to_node(problem.spec), {"name"}));
    identity.settings =
        to_yaml(settings.set("stop", to_node(stop)).set("target-error", Node::real(study.target_error)));
    problem_identities.push_back(std::move(identity));

    const auto made = make(problem);
    const problem::Description& description = made->description();
    if (!labels_.emplace(problem.name, description.variables.size(), instance).second) {
        throw config::InputError(fmt::format("two problems are called '{}'; give one another name", problem.name));
    }
    problems.push_back({problem.name, description.variables.size(), instance, description.maximize,
                        description.best_known, stop.evaluations, published_name});
    for (const Pipeline& pipeline : study.pipelines) {
        try {
            engine::check(description, settings_for(problem, pipeline));
        } catch (const config::InputError& error) {
            diagnostics.add(error);
        }
    }
}

engine::Settings Plan::settings_for(const Problem& problem, const Pipeline& pipeline) const {
    engine::Settings settings{pipeline.spec, study.stop_for(problem)};
    settings.success_error = study.target_error;
    settings.find_algorithm = [this](const config::Manifest& manifest) {
        const auto found = algorithms_.find(manifest.name);
        return found != algorithms_.end() ? found->second : nullptr;
    };
    return settings;
}

engine::Result Plan::run(const Job& job, const std::function<bool()>& interrupted) const {
    const Problem& listed = study.problems[job.problem];
    const fs::path folder =
        options.folder / "work" / fmt::format("{}-{}-{}", job.problem_id, job.pipeline_id, job.seed);
    const auto problem = make(listed, folder / "evaluations");
    engine::Settings settings = settings_for(listed, study.pipelines[job.pipeline]);
    settings.seed = job.seed;
    settings.observer.interrupted = interrupted;
    const problem::Description& description = problem->description();
    if (!description.costly) return engine::run(*problem, settings);

    // With a journal, a run that is cut short does not pay for its evaluations again.
    create_directories(folder);
    engine::Journal journal(
        folder / "journal.tsv",
        {{.run = problem_identities[job.problem].settings}, std::to_string(job.pipeline_id), job.seed}, description);
    settings.journal = &journal;
    engine::Result result = engine::run(*problem, settings);
    // Its replay would only fail again, even once the simulator is mended.
    if (result.status == engine::Status::failed) fs::remove(folder / "journal.tsv");
    return result;
}

std::optional<Finished> Plan::execute(const Job& job, const std::function<bool()>& interrupted) const {
    const Stopwatch watch;
    std::string failure;
    try {
        const engine::Result result = run(job, interrupted);
        if (result.stopped == engine::StopReason::interrupted) return std::nullopt;
        if (result.stopped != engine::StopReason::error) {
            analysis::Run done = to_run(result, job.seed);
            done.trace = compact_trace(done.trace, problems[job.problem]);
            return Finished{job, std::move(done), engine::build_identity()};
        }
        failure = result.message;
    } catch (const registry::PluginFailure& error) {
        failure = error.what();
    }
    return unfinished(job, analysis::Status::crashed, failure, watch.seconds());
}

std::string Plan::fingerprint() const {
    Checksum checksum;
    for (const auto* identities : {&problem_identities, &pipeline_identities}) {
        for (const Identity& identity : *identities) checksum.add(identity.settings + identity.code);
    }
    return checksum.text();
}

} // namespace eagleopt::study
