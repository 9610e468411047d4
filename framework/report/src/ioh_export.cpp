// The IOHprofiler format, which IOHanalyzer and iohinspector read.
#include <eagleopt/report/study_report.hpp>

#include "files.hpp"
#include "text.hpp"

#include <eagleopt/analysis/resolution.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <set>

namespace eagleopt::report {
namespace {

using analysis::Run;

// iohinspector holds ids, dimensions and instances in 16 bits.
constexpr std::uint64_t largest_index = 65535;

// All dimensions and instances of one problem.
struct Function {
    std::string name;
    std::string suite;
    std::size_t id = 0;
    bool as_precision = true; // else its values are objectives
    bool maximize = false;
    std::string file_name = {};
};

// "cec2014-f03", "bbob_f008", "BBOB f8" and "g06" give a suite, if any, and a number. Other names give the number 0.
std::pair<std::string, std::size_t> suite_and_number(std::string_view name) {
    constexpr std::string_view separators = "-_ ";
    for (std::size_t at = 0; at < name.size(); ++at) {
        if ((name[at] != 'f' && name[at] != 'g') || (at > 0 && separators.find(name[at - 1]) == name.npos)) continue;
        std::uint16_t id = 0;
        const auto [end, error] = std::from_chars(name.data() + at + 1, name.data() + name.size(), id);
        if (error == std::errc() && (end == name.data() + name.size() || *end == ' '))
            return {std::string(name.substr(0, at > 0 ? at - 1 : 0)), id};
    }
    return {};
}

// A suite's functions keep their numbers, and the others take those that are left. Fills in each problem's function.
std::vector<Function> functions_of(const analysis::Results& results, std::vector<std::size_t>& function_of) {
    std::vector<Function> functions;
    std::map<std::tuple<std::string, std::string, bool>, std::size_t> places;
    std::set<std::pair<std::string, std::size_t>> published;
    std::set<std::size_t> taken{0};
    for (const analysis::Problem& problem : results.problems) {
        const auto [place, is_new] =
            places.try_emplace({problem.name, problem.published_name, problem.maximize}, functions.size());
        if (is_new) {
            auto numbered = suite_and_number(problem.published_name);
            if (!published.insert(numbered).second) numbered = {};
            taken.insert(numbered.second);
            // The suites that maximise, such as PBO, are logged and analysed by their objectives.
            functions.push_back({problem.name, numbered.first, numbered.second,
                                 !problem.maximize || numbered.second == 0, problem.maximize});
        }
        function_of.push_back(place->second);
        if (!problem.best_known) functions[place->second].as_precision = false;
    }
    std::vector<std::string> names;
    for (const Function& function : functions) names.push_back(function.name);
    names = file_names(names);
    std::size_t unused = 0;
    for (std::size_t i = 0; i < functions.size(); ++i) {
        Function& function = functions[i];
        while (taken.contains(unused)) ++unused;
        if (function.id == 0) function.id = unused++;
        function.maximize = function.maximize && !function.as_precision;
        function.file_name = names[i];
    }
    return functions;
}

struct Row {
    std::uint64_t evaluation;
    double value;
};

// Readers find the start of a run by its row for evaluation 1, and its length by its last row.
std::vector<Row> rows_of(const Run& run, const analysis::Problem& problem, const Function& function) {
    // The format knows no constraints and JSON no infinity, so until a run is feasible it has the worst finite value.
    const double worst = function.maximize ? -1e308 : 1e308;
    std::vector<Row> rows{{1, worst}};
    const auto add = [&](std::uint64_t evaluation, double value) {
        if (evaluation > rows.back().evaluation) rows.push_back({evaluation, value});
        rows.back().value = value;
    };
    if (!is_feasible(run)) {
        add(run.evaluations, worst);
        return rows;
    }
    const double optimum = problem.best_known.value_or(0);
    const auto precision = [&](double error) {
        return std::abs(error) <= analysis::relative_rounding * std::abs(optimum) ? 0
                                                                                  : std::clamp(error, -worst, worst);
    };
    // A stored error is free of noise, and a trace's lucky values are not believed beyond it.
    const double last =
        !function.as_precision
            ? run.objective
            : precision(std::isfinite(run.error) ? run.error : shortfall(problem, run.objective, optimum));
    for (const analysis::Improvement& entry : run.trace) {
        if (entry.violation != 0 || !std::isfinite(entry.objective)) continue;
        add(entry.evaluation, function.as_precision
                                  ? std::max(last, precision(shortfall(problem, entry.objective, optimum)))
                                  : entry.objective);
    }
    add(run.evaluations, last);
    return rows;
}

std::string run_json(const Run& run, const analysis::Problem& problem, const std::vector<Row>& rows) {
    const Row& best =
        *std::find_if(rows.begin(), rows.end(), [&](const Row& row) { return row.value == rows.back().value; });
    std::string x;
    for (const double value : run.x) x += fmt::format("{}{}", x.empty() ? "" : ", ", value);
    return fmt::format(R"({{"instance": {}, "evals": {}, "best": {{"evals": {}, "y": {:.16e}, "x": [{}]}}}})",
                       problem.instance, rows.back().evaluation, best.evaluation, best.value, x);
}

// One pipeline's runs on all dimensions and instances of one problem.
void write_function(const analysis::Results& results, const Function& function,
                    const std::map<std::size_t, std::vector<const Run*>>& runs_by_dimension,
                    const std::filesystem::path& folder) {
    std::string scenarios;
    for (const auto& [dimension, runs] : runs_by_dimension) {
        std::string data, listed;
        for (const Run* run : runs) {
            const analysis::Problem& problem = results.problems[run->problem];
            const std::vector<Row> rows = rows_of(*run, problem, function);
            data += "evaluations raw_y\n";
            for (const Row& row : rows) data += fmt::format("{} {}\n", row.evaluation, row.value);
            listed += (listed.empty() ? "\n      " : ",\n      ") + run_json(*run, problem, rows);
        }
        const std::string path =
            fmt::format("data_f{0}_{1}/IOHprofiler_f{0}_DIM{2}.dat", function.id, function.file_name, dimension);
        replace_file(folder / path, data);
        scenarios += fmt::format(R"({}    {{"dimension": {}, "path": "{}", "runs": [{}]}})",
                                 scenarios.empty() ? "" : ",\n", dimension, path, listed);
    }
    const Run& any = *runs_by_dimension.begin()->second.front();
    // Under a suite's name, readers would hold objectives against that suite's targets for the precision.
    const bool as_published = !function.suite.empty() && (function.as_precision || function.maximize);
    replace_file(folder / fmt::format("IOHprofiler_f{}_{}.json", function.id, function.file_name),
                 fmt::format(R"({{
  "version": "0.3.3",
  "suite": {},
  "function_id": {},
  "function_name": {},
  "maximization": {},
  "algorithm": {{"name": {}, "info": "eagleopt pipeline; raw_y is the {}"}},
  "attributes": ["evaluations", "raw_y"],
  "scenarios": [
{}
  ]
}}
)",
                             json_string(as_published ? function.suite : "eagleopt"), function.id,
                             json_string(function.name), function.maximize,
                             json_string(results.pipelines[any.pipeline].name),
                             function.as_precision ? "precision" : "objective", scenarios));
}

} // namespace

void export_ioh(const analysis::Results& results, const std::filesystem::path& folder) {
    std::vector<std::size_t> function_of;
    const std::vector<Function> functions = functions_of(results, function_of);
    for (const analysis::Problem& problem : results.problems) {
        if (std::max<std::uint64_t>(problem.instance, problem.dimension) > largest_index)
            throw std::runtime_error(
                fmt::format("cannot export {} (dimension {}, instance {}): readers of the IOHprofiler format "
                            "hold dimensions and instances only up to {}",
                            printable(problem.name), problem.dimension, problem.instance, largest_index));
    }
    std::vector<std::string> pipelines;
    for (const analysis::Pipeline& pipeline : results.pipelines) pipelines.push_back(pipeline.name);
    const std::vector<std::string> pipeline_folders = file_names(pipelines);
    // Readers merge functions of one number, so suites whose numbers clash get a folder each.
    std::set<std::size_t> ids;
    for (const Function& function : functions) ids.insert(function.id);
    const auto folder_of = [&](const Function& function) {
        return ids.size() == functions.size()
                   ? folder
                   : folder / file_names({function.suite.empty() ? "other" : function.suite}).front();
    };

    std::vector<const Run*> runs;
    for (const Run& run : results.runs) runs.push_back(&run);
    std::sort(runs.begin(), runs.end(), [](const Run* a, const Run* b) {
        return std::pair(a->problem, a->seed) < std::pair(b->problem, b->seed);
    });
    std::map<std::pair<std::size_t, std::size_t>, std::map<std::size_t, std::vector<const Run*>>> groups;
    for (const Run* run : runs)
        groups[{run->pipeline, function_of.at(run->problem)}][results.problems[run->problem].dimension].push_back(run);
    for (const auto& [key, runs_by_dimension] : groups)
        write_function(results, functions[key.second], runs_by_dimension,
                       folder_of(functions[key.second]) / pipeline_folders.at(key.first));
}

} // namespace eagleopt::report
