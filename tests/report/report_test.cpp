#include "samples.hpp"

#include <eagleopt/report/study_report.hpp>

#include <support/files.hpp>

#include <boost/test/unit_test.hpp>

#include <cmath>
#include <set>

BOOST_AUTO_TEST_SUITE(reports)

using namespace eagleopt;
using analysis::Results;
using analysis::Status;
using test::read_file;
using test::sample_study;

// Two pipelines, where `objective` gives each run's result.
Results duel(std::size_t problems, std::size_t seeds, double (*objective)(const analysis::Run&)) {
    Results results = sample_study(2, problems, seeds);
    for (analysis::Problem& problem : results.problems)
        problem = {problem.name, problem.dimension, 1, false, 0.0, 10000};
    for (analysis::Run& run : results.runs) {
        run.status = Status::feasible;
        run.error = run.objective = objective(run);
    }
    return results;
}

double second_wins(const analysis::Run& run) { return (run.pipeline == 0 ? 100 : 0) + static_cast<double>(run.seed); }

// The report in the folder, checked for numbers that leaked through unformatted.
std::string page_in(const test::Scratch& folder) {
    std::string page = read_file(folder.path() / "report.html");
    for (const char* leak : {"nan ", "nan\"", "nan<", " nan", "inf ", "inf\"", "inf<"})
        BOOST_CHECK_MESSAGE(!test::contains(page, leak), "the report has " << leak);
    return page;
}

std::string page_of(const Results& results) {
    const test::Scratch folder;
    report::write_study_report(results, folder.path());
    for (const auto write : {report::export_csv, report::export_latex, report::export_ioh})
        write(results, folder.path());
    return page_in(folder);
}

std::string page_of(const report::RunDetails& details) {
    const test::Scratch folder;
    report::write_run_report(details, folder.path());
    return page_in(folder);
}

BOOST_AUTO_TEST_CASE(the_answer_claims_no_more_than_the_tests_show) {
    CHECK_CONTAINS(report::ranking_table(duel(8, 5, second_wins)), "levy+pso is better than levy+de.");
    CHECK_CONTAINS(report::ranking_table(duel(1, 5, second_wins)), "levy+pso is better than levy+de.");
    CHECK_CONTAINS(report::ranking_table(duel(3, 5, second_wins)),
                   "levy+pso is the best on every problem of this study.");
    const std::string single_runs = report::ranking_table(duel(1, 1, second_wins));
    CHECK_CONTAINS(single_runs, "levy+pso ranks first, but its lead over levy+de is not certain.");
    CHECK_CONTAINS(page_of(duel(1, 3, second_wins)), "on any single problem. That takes at least 4.");
    CHECK_CONTAINS(page_of(duel(8, 5, [](const analysis::Run&) { return 0.0; })),
                   "levy+de and levy+pso share first place.");
}

BOOST_AUTO_TEST_CASE(the_ranking_sets_each_pipeline_against_the_leader) {
    const std::string table = report::ranking_table(duel(8, 5, second_wins));
    CHECK_CONTAINS(table, "1  levy+pso       1.00");
    CHECK_CONTAINS(table, "2  levy+de        2.00  0/0/8  0.00  0.0078");
}

BOOST_AUTO_TEST_CASE(a_crash_is_reported_with_its_message) {
    Results results = duel(1, 3, second_wins);
    results.runs[0] = {};
    results.runs[0].status = Status::crashed;
    results.runs[0].message = "signal 11";
    const std::string page = page_of(results);
    CHECK_CONTAINS(page, "1 run of levy+de crashed");
    CHECK_CONTAINS(page, "signal 11");
    CHECK_CONTAINS(page, "102.5†");
}

BOOST_AUTO_TEST_CASE(degenerate_studies_get_a_report_that_says_what_they_lack) {
    CHECK_CONTAINS(page_of(Results{}), "The study has no runs yet.");
    CHECK_CONTAINS(page_of(sample_study(1, 1, 1)), "no other pipeline");
    Results results = sample_study(12, 2, 2);
    for (analysis::Run& run : results.runs) run.status = Status::infeasible;
    CHECK_CONTAINS(page_of(results), "No run found a feasible point.");
    results = sample_study(2, 2, 2);
    std::erase_if(results.runs, [](const analysis::Run& run) { return run.problem == run.pipeline; });
    CHECK_CONTAINS(page_of(results), "There is no ranking yet");
}

BOOST_AUTO_TEST_CASE(extreme_objectives_can_be_drawn) {
    const auto extreme = [](const analysis::Run& run) { return run.pipeline == 0 ? 1.7e308 : 1e-320; };
    Results results = duel(2, 3, extreme);
    results.precision = 0;
    CHECK_CONTAINS(page_of(results), "1.7e+308");
}

BOOST_AUTO_TEST_CASE(every_kind_of_figure_is_in_the_page_and_in_a_file) {
    const test::Scratch folder;
    report::write_study_report(sample_study(12, 2, 3), folder.path());
    const std::string page = page_in(folder);
    for (const std::string name :
         {"critical-difference", "head-to-head", "runtime-ecdf", "hybrids", "sensitivity-es-de-f", "stages",
          "median-errors", "convergence-problem-1-2d", "box-problem-1-5d"}) {
        const std::string figure = read_file(folder.path() / "figures" / (name + ".svg"));
        BOOST_CHECK_MESSAGE(figure.starts_with("<svg") && test::contains(page, figure), name);
    }
}

BOOST_AUTO_TEST_CASE(nothing_looks_solved_where_the_optimum_is_unknown) {
    Results results = duel(2, 3, second_wins);
    results.problems[0].best_known.reset();
    CHECK_CONTAINS(page_of(results), "It leaves out 1 problem whose optimum is not known.");
    results.problems[1].best_known.reset();
    const std::string page = page_of(results);
    CHECK_CONTAINS(page, "figures/median-gaps.svg");
    for (const char* claim : {"median-errors", "Error levels reached", "Final errors"})
        BOOST_TEST(!test::contains(page, claim), claim);
    CHECK_CONTAINS(report::ranking_table(results), "No optimum is known for problem-1, 2D and problem-1, 5D");

    const test::Scratch folder;
    report::export_csv(results, folder.path());
    CHECK_CONTAINS(read_file(folder.path() / "summary.csv"), ",levy+pso,3,3,0,0,,1,2,2,3,1,,,");
    std::erase_if(results.runs, [](const analysis::Run& run) { return run.pipeline == 1; });
    BOOST_TEST(!test::contains(page_of(results), "runtime-ecdf"));
}

BOOST_AUTO_TEST_CASE(long_names_that_differ_get_different_labels) {
    const std::string filler(60, 'x');
    for (const std::string& pattern : {std::string("es-de local.population=2? F=0.5 local.radius=0.25"),
                                       filler + "?" + filler, filler + "?" + filler + "?" + filler}) {
        Results results = sample_study(4, 1, 1);
        for (std::size_t i = 0; i < 4; ++i) {
            std::string& name = results.pipelines[i].name = pattern;
            name[pattern.rfind('?')] = "0101"[i];
            name[pattern.find('?')] = pattern.find('?') == pattern.rfind('?') ? "0123"[i] : "0011"[i];
        }
        const test::Scratch folder;
        report::write_study_report(results, folder.path());
        const std::string figure = read_file(folder.path() / "figures/box-problem-1.svg");
        std::set<std::string> labels;
        for (std::size_t end = 0; (end = figure.find("</text>", end + 1)) != std::string::npos;) {
            const std::size_t start = figure.rfind('>', end) + 1;
            const std::string label = figure.substr(start, end - start);
            if (test::contains(label, "es-de") || test::contains(label, "xx")) labels.insert(label);
        }
        BOOST_TEST(labels.size() == 4U, pattern);
    }
}

BOOST_AUTO_TEST_CASE(the_ioh_export_keeps_published_numbers_and_gives_precisions) {
    Results results = duel(4, 1, second_wins);
    results.problems = {{"own", 2, 1, true, 10.0},
                        {"a", 2, 1, false, -5.0, 0, "cec2014-f01"},
                        {"b", 2, 7, false, std::nullopt, 0, "bbob_f021"},
                        {"c", 2, 1, true, 12.0, 0, "PBO f3"}};
    for (analysis::Run& run : results.runs) run.error = analysis::no_value;
    const test::Scratch folder;
    const auto check = [&](const char* file, std::initializer_list<const char*> parts) {
        const std::string json = read_file(folder.path() / file);
        for (const char* part : parts) CHECK_CONTAINS(json, part);
    };
    report::export_ioh(results, folder.path());
    check("levy-pso/IOHprofiler_f2_own.json", {R"("maximization": false)", R"("y": 9.0)"});
    check("levy-pso/IOHprofiler_f1_a.json", {R"("suite": "cec2014")", R"("y": 6.0)"});
    check("levy-pso/IOHprofiler_f21_b.json", {R"("suite": "eagleopt")", R"("instance": 7)", R"("y": 1.0)"});
    check("levy-pso/IOHprofiler_f3_c.json", {R"("maximization": true)", R"("y": 1.0)"});

    results.problems[2].published_name = "cec2013-f01";
    report::export_ioh(results, folder.path() / "clash");
    check("clash/cec2013/levy-pso/IOHprofiler_f1_b.json", {R"("function_id": 1,)"});
    check("clash/cec2014/levy-pso/IOHprofiler_f1_a.json", {R"("function_id": 1,)"});
}

BOOST_AUTO_TEST_CASE(the_heat_map_shows_the_plain_hybrid_though_a_variant_of_it_is_better) {
    Results results = sample_study(3, 1, 3);
    results.pipelines = {{"a+b", "a", "b", {}, {}}, {"variant", "a", "b", {}, {}}, {"a+c", "a", "c", {}, {}}};
    for (analysis::Run& run : results.runs) run.error = run.objective = run.pipeline == 1 ? 3 : 9;
    const test::Scratch folder;
    report::write_study_report(results, folder.path());
    const std::string figure = read_file(folder.path() / "figures/hybrids.svg");
    CHECK_CONTAINS(figure, "<title>a+b</title>");
    BOOST_TEST(!test::contains(figure, "variant"));
}

BOOST_AUTO_TEST_CASE(the_key_to_the_stages_names_the_roles_that_occur) {
    Results results = sample_study(1, 1, 1);
    BOOST_TEST(!test::contains(page_of(results), "re-sampling"));
    results.runs[0].stages.push_back({"start", "host", 1});
    BOOST_TEST(test::contains(page_of(results), "start points and re-sampling"));
}

BOOST_AUTO_TEST_CASE(each_stage_of_a_long_pipeline_is_named_however_small_its_share) {
    Results results = sample_study(1, 1, 1);
    for (const char* name : {"tiny", "tinier"}) results.runs[0].stages.push_back({name, "local", 1});
    BOOST_TEST(test::contains(page_of(results), ">tinier</text>"));
}

BOOST_AUTO_TEST_CASE(a_new_report_removes_the_old_ones_figures_and_no_other_file) {
    const test::Scratch folder;
    const std::filesystem::path own = folder.write("figures/mine.svg", "<svg/>");
    report::write_study_report(sample_study(2, 2, 2), folder.path());
    BOOST_REQUIRE(exists(folder.path() / "figures/critical-difference.svg"));
    report::write_study_report(sample_study(2, 1, 2), folder.path());
    BOOST_CHECK(!exists(folder.path() / "figures/critical-difference.svg"));
    BOOST_CHECK(exists(own));
}

BOOST_AUTO_TEST_CASE(runs_csv_is_sorted_exact_and_safe_for_spreadsheets) {
    Results results = duel(1, 1, [](const analysis::Run&) { return -0.1 - 0.2; });
    results.pipelines[1].name = "=a,\"b\"";
    for (analysis::Run& run : results.runs) run.seconds = 0.5;
    results.runs[0].evaluations_to_target = 7;
    results.runs[1] = {};
    results.runs[1].pipeline = 1;
    results.runs[1].status = Status::timed_out;
    results.runs[1].message = "\t-late";
    const test::Scratch folder;
    report::write_runs_csv(results, folder.path() / "runs.csv");
    BOOST_CHECK_EQUAL(read_file(folder.path() / "runs.csv"),
                      "problem,dimension,instance,pipeline,seed,status,objective,error,evaluations,evaluations_to_"
                      "target,seconds,violation,message\n"
                      "problem-1,2,1,\"'=a,\"\"b\"\"\",1,timed-out,,,0,,0,,' -late\n"
                      "problem-1,2,1,levy+de,1,feasible,-0.30000000000000004,-0.30000000000000004,10000,7,0.5,0,\n");
}

BOOST_AUTO_TEST_CASE(a_long_latex_table_continues_without_losing_a_row) {
    for (const std::size_t pipelines : {3, 50}) {
        const test::Scratch folder;
        report::export_latex(sample_study(pipelines, 14, 1), folder.path());
        const std::string latex = read_file(folder.path() / "summary.tex");
        CHECK_CONTAINS(latex, "Continued.");
        std::size_t rows = 0;
        for (std::size_t at = 0; (at = latex.find("\n", at + 1)) != std::string::npos;)
            rows += latex.compare(at + 1, 3, " & ") == 0 || latex.compare(at + 1, 8, "problem-") == 0;
        BOOST_CHECK_EQUAL(rows, pipelines * 14);
    }
}

BOOST_AUTO_TEST_CASE(names_cannot_send_commands_to_a_terminal) {
    const std::string table = report::ranking_table(test::hostile_study());
    CHECK_CONTAINS(table, "line break  [31m \uFFFD");
    BOOST_CHECK(!test::contains(table, "\x1b"));
}

BOOST_AUTO_TEST_CASE(a_file_that_cannot_be_written_is_named) {
    const test::Scratch folder;
    const std::filesystem::path file = folder.write("taken", "") / "runs.csv";
    BOOST_CHECK_EXCEPTION(report::write_runs_csv({}, file), std::runtime_error,
                          [&](const std::exception& error) { return test::contains(error.what(), file.string()); });
}

BOOST_AUTO_TEST_CASE(an_instance_that_ioh_readers_cannot_hold_is_refused_before_anything_is_written) {
    Results results = sample_study(1, 2, 1);
    results.problems[1].instance = 65536;
    const test::Scratch folder;
    BOOST_CHECK_THROW(report::export_ioh(results, folder.path()), std::runtime_error);
    BOOST_CHECK(is_empty(folder.path()));
}

BOOST_AUTO_TEST_CASE(a_run_report_shows_the_landscape_only_where_it_has_one) {
    report::RunDetails details = test::sample_run("ripples");
    const std::string page = page_of(details);
    for (const char* part : {"with every constraint met", "figures/convergence.svg", "figures/violation.svg",
                             "figures/slack.svg", "figures/stages.svg", "Hatched ground is infeasible"})
        CHECK_CONTAINS(page, part);
    details.landscape.reset();
    const std::string costly = page_of(details);
    CHECK_CONTAINS(costly, "figures/landscape.svg");
    BOOST_CHECK(!test::contains(costly, "Lighter ground"));
}

BOOST_AUTO_TEST_CASE(the_hatched_region_is_where_the_constraint_is_violated) {
    report::RunDetails details = test::sample_run("ripples");
    details.landscape = report::Landscape{2, {1, 2, 3, 4}, {1, -1, 1, -1}};
    // The map spans x from 68 to 628, so its left half ends at 348.
    const std::string page = page_of(details);
    const std::size_t start = page.find("</pattern></defs>");
    const std::string outline = page.substr(start, page.find("url(#hatch)") - start);
    CHECK_CONTAINS(outline, "68 588");
    CHECK_CONTAINS(outline, "348 28");
    BOOST_CHECK(!test::contains(outline, "628"));
}

BOOST_AUTO_TEST_CASE(a_run_report_says_when_there_is_no_feasible_answer) {
    report::RunDetails details = test::sample_run("ripples");
    details.run.status = Status::infeasible;
    details.run.violation = details.constraints[0].value = 0.25;
    const std::string page = page_of(details);
    CHECK_CONTAINS(page, "No feasible point was found; the least violation is 0.25.");
    CHECK_CONTAINS(page, "violated by 0.25");
    CHECK_CONTAINS(page_of(report::RunDetails{}), "The run failed");
}

BOOST_AUTO_TEST_SUITE_END()
