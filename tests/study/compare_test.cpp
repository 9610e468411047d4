#include "studies.hpp"

#include <support/runs.hpp>

#include <eagleopt/registry/plugin.hpp>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

BOOST_AUTO_TEST_SUITE(comparing)

using namespace eagleopt::test;
using eagleopt::test::eagleopt;
namespace study = eagleopt::study;

const std::string small = "problems: [branin]\nstop: {evaluations: 200}\nruns: 2\n";

BOOST_AUTO_TEST_CASE(each_row_equals_a_single_run_whatever_the_jobs) {
    const std::map<std::string, std::string> problems{
        {"ackley", "{use: ackley, dimension: 3, shift: true, rotate: true, instance: 4, noise: 0.1}"},
        {"hill", "{name: hill, variables: {a: {integer: [0, 99]}, b: [0, 1]}, maximize: b - (a - 7)^2}"},
        {"pressure-vessel", "pressure-vessel"}};
    std::string yaml = "pipelines: [es-de, sobol+cma-es]\nruns: 3\nstop: {evaluations: 600}\nproblems:\n";
    for (const auto& [name, problem] : problems) yaml += "- " + problem + "\n";
    const StudyFolder alone(yaml), together(yaml);
    BOOST_TEST(alone.compare({"--jobs", "1"}).status == 0);
    BOOST_TEST(together.compare({"--jobs", "2"}).status == 0);
    const Lines rows = alone.rows();
    CHECK_LINES(together.rows(), (rows));
    BOOST_REQUIRE_EQUAL(rows.size(), 1 + 3 * 2 * 3);
    for (std::size_t i = 1; i < rows.size(); ++i) {
        const Lines row = split(rows[i], ',');
        alone.write("run.yaml", "problem: " + problems.at(row[0]));
        const auto run =
            eagleopt({"run", "run.yaml", "--pipeline", row[3], "--seed", row[4], "--evaluations", "600", "--json"},
                     alone.path())
                .json();
        BOOST_TEST(run["status"].get<std::string>() == row[5]);
        BOOST_TEST(run["objective"].get<double>() == std::stod(row[6]));
        BOOST_TEST(run["evaluations"].dump() == row[8]);
    }
}

BOOST_FIXTURE_TEST_CASE(only_missing_runs_are_done, StudyFolder) {
    const Finished first = compare_file(small + "pipelines: [de]");
    CHECK_CONTAINS(first.err, "2 runs: 2 done");
    CHECK_CONTAINS(first.out, "out/report.html");
    const std::string csv = output("runs.csv");
    CHECK_SAYS(compare(), "2 runs: 0 done");
    BOOST_TEST(output("runs.csv") == csv);
    CHECK_SAYS(compare_file(small + "pipelines: [pso, {use: de, name: renamed}]"), "4 runs: 2 done");
    const std::string larger = "problems: [spring, branin]\nstop: {evaluations: 200}\nruns: 3\npipelines: [de, pso]";
    CHECK_SAYS(compare_file(larger), "12 runs: 8 done");
    const StudyFolder fresh(larger);
    fresh.compare();
    CHECK_LINES(rows(), (fresh.rows()));

    CHECK_SAYS(compare_file(small + "pipelines: [de]"), "2 runs: 0 done");
    BOOST_TEST(output("runs.csv") == csv);
    CHECK_LINES(ask("SELECT count(*) FROM runs"), {"12"});
}

BOOST_FIXTURE_TEST_CASE(a_changed_setting_is_run_anew_with_a_note, StudyFolder) {
    const auto with_weight = [](const char* weight) {
        return small +
               fmt::format("pipelines: [pso, {{name: mine, stages: [{{local: de, with: {{F: {}}}}}]}}]\n", weight);
    };
    compare_file(with_weight("0.5"));
    const Lines before = rows();
    const Finished changed = compare_file(with_weight("0.6"));
    CHECK_CONTAINS(changed.err, "the settings of mine changed");
    CHECK_CONTAINS(changed.err, "4 runs: 2 done");
    BOOST_CHECK(rows() != before);
    CHECK_SAYS(compare_file(with_weight("5e-1")), "4 runs: 0 done");
    CHECK_LINES(rows(), (before));
    CHECK_SAYS(compare_file(with_weight("0.5") + "significance: 0.01"), "4 runs: 0 done");
    const Finished aimed = compare_file(with_weight("0.5") + "target-error: 1");
    CHECK_CONTAINS(aimed.err, "the settings of branin changed");
    CHECK_CONTAINS(aimed.err, "4 runs: 4 done");
}

BOOST_FIXTURE_TEST_CASE(a_rebuilt_plugin_is_run_anew_with_a_note, StudyFolder) {
    const std::string library = read_file(unruly_plugins() / "unruly.so");
    write("mine/plugin.yaml", read_file(unruly_plugins() / "plugin.yaml"));
    write("mine/unruly.so", library);
    compare_file(small + "plugin-path: [mine]\npipelines: [de, waiter]");
    write("mine/unruly.so", library);
    CHECK_SAYS(compare(), "4 runs: 0 done");
    write("mine/unruly.so", library + "other bytes");
    const Finished rebuilt = compare();
    CHECK_CONTAINS(rebuilt.err, "the code of waiter changed");
    CHECK_CONTAINS(rebuilt.err, "4 runs: 2 done");
    CHECK_LINES(ask("SELECT count(DISTINCT code) FROM pipelines WHERE code LIKE '%waiter (library %'"), {"2"});
}

BOOST_FIXTURE_TEST_CASE(an_edited_script_is_run_anew_and_no_journal_hides_the_edit, StudyFolder) {
    write("simulate.sh", "echo 1");
    compare_file("problems: [{name: box, variables: {a: [0, 1]}, command: [sh, simulate.sh], minimize: value}]\n"
                 "pipelines: [de]\nruns: 1\nstop: {evaluations: 3}");
    write("simulate.sh", "echo 2");
    CHECK_SAYS(compare(), "the code of box changed");
    CHECK_LINES(ask("SELECT objective FROM study_runs"), {"2.0"});
    for (const char* name : {"results.db", "runs.csv", "report.html"}) remove(path() / "out" / name);
    CHECK_SAYS(compare(), "out holds 'work' but no results.db");
}

// Its script, a file that it reads and one that it writes are all among its arguments.
struct SimulatedStudy : StudyFolder {
    SimulatedStudy() {
        write("simulate.sh", "echo . >> calls; echo $$ >> $2; test -e down && exit 1; test -e fragile && "
                             "test $(wc -l < calls) = 3 && touch down; cat $1");
        write("load.dat", "1");
    }

    Finished with_runs(int runs, const std::string& more = "", int outage = 0) const {
        return compare_file(fmt::format("problems: [{{name: box, variables: {{a: [0, 1]}}, minimize: value + a, {}"
                                        "command: [sh, ./simulate.sh, load.dat, notes.txt]}}]\n"
                                        "pipelines: [de]\nruns: {}\nstop: {{evaluations: 6, outage: {}}}",
                                        more, runs, outage));
    }
    std::size_t calls() const { return split(read_file(path() / "calls"), '\n').size(); }
};

BOOST_AUTO_TEST_CASE(a_file_that_the_command_reads_counts_and_one_that_it_writes_does_not) {
    for (const bool there_before : {false, true}) {
        const SimulatedStudy folder;
        if (there_before) folder.write("notes.txt", "");
        CHECK_SAYS(folder.with_runs(1), "1 run: 1 done");
        CHECK_SAYS(folder.with_runs(2), "2 runs: 1 done");
        folder.write("notes.txt", "from elsewhere");
        CHECK_SAYS(folder.with_runs(2), "2 runs: 0 done");
        remove(folder.path() / "notes.txt");
        CHECK_SAYS(folder.with_runs(2), "2 runs: 0 done");
        folder.write("load.dat", "2");
        CHECK_SAYS(folder.with_runs(2), "the code of box changed");
        CHECK_LINES(folder.ask("SELECT count(*) FROM study_runs WHERE objective >= 2"), {"2"});
        folder.write("load.dat", "1");
        CHECK_SAYS(folder.with_runs(2), "2 runs: 0 done");
    }
}

BOOST_FIXTURE_TEST_CASE(a_problem_as_the_first_release_stored_it_is_the_same_unless_it_has_equalities, SimulatedStudy) {
    for (const std::string more : {"", "constraints: [a == 0.5], "}) {
        remove_all(path() / "out");
        with_runs(1, more);
        // It knew of the script alone.
        ask("UPDATE problems SET settings = replace(settings, 'tolerance: auto', 'tolerance: 0.0001'), "
            "code = './' || substr(code, instr(code, 'simulate.sh'), 36)");
        CHECK_SAYS(with_runs(1, more), more.empty() ? "1 run: 0 done" : "the settings of box changed");
        write("load.dat", "3" + std::to_string(more.size()));
        CHECK_SAYS(with_runs(1, more), "the code of box changed");
    }
}

BOOST_FIXTURE_TEST_CASE(a_run_that_ends_in_an_outage_goes_on_from_its_journal, SimulatedStudy) {
    write("fragile", "");
    CHECK_SAYS(with_runs(1), "the simulator has been down");
    const std::size_t before = calls();
    remove(path() / "down");
    BOOST_TEST(with_runs(1, "", 60).status == 0);
    BOOST_TEST(calls() == before + 3);
}

BOOST_AUTO_TEST_CASE(a_callers_own_problem_and_algorithm_take_part_with_or_without_workers) {
    eagleopt::registry::Registry registry({build_folder() / "lib" / "eagleopt"});
    auto manifest = std::make_shared<eagleopt::config::Manifest>();
    manifest->name = "mine";
    registry.add(manifest);
    const auto algorithm =
        eagleopt::registry::load_algorithm(*with_unruly().find(eagleopt::config::PluginKind::algorithm, "waiter"));
    study::Problem bowl{"bowl"};
    bowl.make = [] { return std::make_unique<FunctionProblem>(1, 1, 2, [](const Values& x) { return x; }); };

    std::vector<Lines> objectives;
    for (const std::size_t jobs : {0, 2}) {
        const StudyFolder folder;
        study::Options options{folder.path() / "out", jobs};
        options.find_algorithm = [&](const auto& wanted) { return wanted.name == "mine" ? algorithm : nullptr; };
        const auto runs_done = [&](const char* identity) {
            bowl.identity = identity;
            return compare(read_study("pipelines: [mine, de]\nruns: 2\nstop: {evaluations: 99}", {bowl}, registry),
                           options)
                .done;
        };
        BOOST_TEST(runs_done("first") == 4U);
        BOOST_TEST(runs_done("first") == 0U);
        BOOST_TEST(runs_done("second") == 4U);
        objectives.push_back(folder.ask("SELECT objective FROM study_runs WHERE objective BETWEEN 1 AND 1.1"));
    }
    BOOST_TEST(objectives[0].size() == 4U);
    CHECK_LINES(objectives[0], (objectives[1]));
    BOOST_CHECK_THROW(study::check(read_study("pipelines: [de]", {bowl, bowl})), eagleopt::config::InputError);
}

BOOST_FIXTURE_TEST_CASE(names_stay_text_through_the_store, StudyFolder) {
    BOOST_TEST(compare_file(small + "pipelines: [{use: de, name: \"='); DROP TABLE runs; <b>%s{}\"}]").status == 0);
    CHECK_LINES(ask("SELECT DISTINCT pipeline FROM study_runs"), {"='); DROP TABLE runs; <b>%s{}"});
    CHECK_CONTAINS(output("runs.csv"), "'='); DROP");
    CHECK_CONTAINS(output("report.html"), "DROP TABLE runs; &lt;b&gt;%s{}");
}

BOOST_FIXTURE_TEST_CASE(a_bad_study_leaves_no_folder_and_harms_no_results, StudyFolder) {
    BOOST_TEST(compare_file(small + "pipelines: [dee]").status == 2);
    BOOST_TEST(!exists(path() / "out"));
    compare_file(small + "pipelines: [de]");
    const std::string stored = output("results.db");
    BOOST_TEST(compare_file(small + "pipelines: [dee]").status == 2);
    BOOST_CHECK(output("results.db") == stored);
    CHECK_SAYS(eagleopt({"run", "study.yaml"}, path()), "this is a study");
    BOOST_TEST(eagleopt({"export", "out", "--format", "xls", "--out", "tables"}, path()).status == 2);
    BOOST_TEST(!exists(path() / "tables"));
}

BOOST_AUTO_TEST_SUITE_END()
