// One run.
#include "function_problem.hpp"
#include "workspace.hpp"

#include <eagleopt/embed/request.hpp>
#include <eagleopt/engine/journal.hpp>

namespace eagleopt::python {
namespace {

nb::dict variables_of(const problem::Description& problem, std::span<const double> x) {
    using Kind = config::Variable::Kind;
    nb::dict variables;
    for (std::size_t j = 0; j < x.size(); ++j) {
        const config::Variable& variable = problem.variables[j];
        variables[to_text(variable.name)] = variable.kind == Kind::labelled  ? to_text(variable.format(x[j]))
                                            : variable.kind == Kind::integer ? nb::cast(static_cast<std::int64_t>(x[j]))
                                                                             : nb::cast(x[j]);
    }
    return variables;
}

nb::dict to_dict(const engine::StageReport& stage) {
    nb::dict report;
    report["name"] = to_text(stage.name);
    report["role"] = stage.role;
    report["searches"] = stage.searches;
    report["evaluations"] = stage.evaluations;
    report["improvements"] = stage.improvements;
    report["gain"] = stage.gain;
    report["violation_gain"] = stage.violation_gain;
    return report;
}

double largest_violation(const engine::Result& result, const problem::Description& problem) {
    double largest = result.x.empty() ? std::numeric_limits<double>::quiet_NaN() : 0;
    for (std::size_t k = 0; k < result.constraints.size(); ++k) {
        const double value = result.constraints[k];
        largest = std::max(largest, problem.constraints[k].equality ? std::abs(value) : value);
    }
    return largest;
}

nb::dict to_dict(const engine::Result& result, const problem::Description& problem) {
    nb::list stages;
    for (const engine::StageReport& stage : result.stages) stages.append(to_dict(stage));
    std::vector<double> trace;
    for (const engine::Improvement& step : result.trace)
        trace.insert(trace.end(), {static_cast<double>(step.evaluation), step.objective, step.violation});
    const auto or_undefined = [](const std::vector<double>& values, std::size_t size) {
        return to_array(values.empty() ? std::vector(size, std::numeric_limits<double>::quiet_NaN()) : values);
    };

    nb::dict answer;
    answer["x"] = or_undefined(result.x, problem.variables.size());
    answer["fun"] = result.objective;
    answer["nfev"] = result.evaluations;
    answer["status"] = to_string(result.status);
    answer["message"] = to_text(result.message);
    answer["stopped"] = to_string(result.stopped);
    answer["violation"] = result.violation;
    answer["maxcv"] = largest_violation(result, problem);
    answer["constraints"] = or_undefined(result.constraints, problem.constraints.size());
    answer["tolerances"] = to_array(result.tolerances);
    answer["variables"] = variables_of(problem, result.x);
    answer["error"] = result.error;
    answer["standard_error"] = result.standard_error;
    answer["replayed"] = result.replayed;
    answer["seconds"] = result.seconds;
    answer["stages"] = stages;
    answer["trace"] = to_array(trace.data(), result.trace.size(), 3);
    return answer;
}

// A problem that the engine knows by name, or a function.
struct Subject {
    std::unique_ptr<problem::Problem> problem;
    const FunctionProblem* function = nullptr;
    problem::Identity identity;
    std::uint64_t default_evaluations = config::ProblemSpec{}.default_evaluations;
};

Subject read_subject(const Workspace& workspace, const config::Node& node, nb::handle evaluate, std::size_t jobs,
                     const std::string& identity) {
    if (!evaluate.is_none()) {
        auto function = std::make_unique<FunctionProblem>(embed::read_description(node), evaluate);
        const FunctionProblem* view = function.get();
        return {std::move(function), view, {identity, identity, identity}};
    }
    config::Diagnostics diagnostics;
    const config::ProblemSpec spec = config::read_problem({&node, "the problem", diagnostics},
                                                          {workspace.registry(), {}}, {nullptr, "", diagnostics});
    diagnostics.throw_if_any();
    return {problem::make_problem(spec, {jobs}), nullptr, problem::identify(spec), spec.default_evaluations};
}

} // namespace

nb::dict run(Workspace& workspace, nb::handle problem, nb::handle evaluate, nb::handle settings_asked, std::size_t jobs,
             const std::optional<std::filesystem::path>& journal_file, const std::string& identity,
             nb::handle progressed) {
    const Subject subject = read_subject(workspace, to_node(problem), evaluate, jobs, identity);
    const problem::Description& description = subject.problem->description();
    engine::Settings settings =
        embed::read_settings(to_node(settings_asked), workspace.registry(), subject.default_evaluations);
    settings.find_algorithm = [&](const config::Manifest& manifest) { return workspace.find_algorithm(manifest); };
    settings.observer.note = [&](const std::string& message) { workspace.note(message); };

    bool called_off = false;
    std::uint64_t shown = 0;
    std::uint64_t batches = 0;
    settings.observer.interrupted = [&] { return called_off || workspace.interruption().poll(); };
    settings.observer.progressed = [&](const engine::Snapshot& now) {
        // Within a batch, the best point is that of the batch before.
        if (subject.function != nullptr && subject.function->evaluating()) return;
        if (called_off || now.x.empty() || std::exchange(shown, now.evaluations) == now.evaluations) return;
        ++batches;
        if (progressed.is_none()) return;
        const nb::gil_scoped_acquire gil;
        called_off = progressed(to_array(now.x), now.objective, now.violation, now.evaluations, now.budget).is(Py_True);
    };

    std::optional<engine::Journal> journal;
    if (journal_file) {
        engine::check(description, settings);
        settings.journal = &journal.emplace(
            *journal_file, engine::JournalIdentity{subject.identity, settings.pipeline.name, settings.seed},
            description);
    }

    engine::Result result;
    {
        // A function's run keeps the GIL: winning it back from a busy thread would take milliseconds for each batch.
        std::optional<nb::gil_scoped_release> released;
        if (subject.function == nullptr || workspace.has_python_algorithms()) released.emplace();
        result = engine::run(*subject.problem, settings);
    }
    workspace.interruption().raise_if_any();
    nb::dict answer = to_dict(result, description);
    answer["nit"] = batches;
    return answer;
}

} // namespace eagleopt::python
