#include <eagleopt/analysis/traces.hpp>

#include <boost/test/unit_test.hpp>

#include <cmath>
#include <random>
#include <utility>

BOOST_AUTO_TEST_SUITE(comparisons)

using namespace eagleopt::analysis;
using Values = std::vector<double>;

struct TwoPipelines {
    TwoPipelines() {
        results.problems = {{"problem", 2, 1, false, 0.0, 1000}};
        results.pipelines.resize(2);
    }

    Run& add(std::size_t pipeline, double objective, Status status = Status::feasible, std::size_t problem = 0) {
        Run& run = results.runs.emplace_back();
        run.problem = problem;
        run.pipeline = pipeline;
        run.seed = results.runs.size();
        run.status = status;
        run.objective = objective;
        run.evaluations = 1000;
        return run;
    }

    Results results;
};

BOOST_FIXTURE_TEST_CASE(infeasible_runs_rank_by_violation_after_feasible_ones_and_before_failed_ones, TwoPipelines) {
    add(0, no_value, Status::crashed);
    add(0, -9, Status::infeasible).violation = 2;
    add(0, -1, Status::infeasible).violation = 1;
    add(0, no_value, Status::failed);
    add(0, 1e30);
    BOOST_TEST(Comparison(results).outcome(0, 0).ranks == (Values{4.5, 3, 2, 4.5, 1}),
               boost::test_tools::per_element());
}

BOOST_FIXTURE_TEST_CASE(an_infeasible_run_moves_the_median_but_never_enters_the_mean, TwoPipelines) {
    add(0, 1);
    add(0, 3);
    add(0, -100, Status::infeasible);
    add(1, 2);
    const Comparison comparison(results);
    const Outcome& outcome = comparison.outcome(0, 0);
    BOOST_CHECK_EQUAL(outcome.best, 1);
    BOOST_CHECK_EQUAL(outcome.mean, 2);
    BOOST_CHECK_EQUAL(outcome.median, 3);
    BOOST_CHECK(std::isnan(outcome.worst));
    BOOST_CHECK(!test_errors(outcome, comparison.outcome(0, 1)).student);
}

BOOST_FIXTURE_TEST_CASE(errors_below_the_precision_tie, TwoPipelines) {
    for (int i = 1; i <= 9; ++i) {
        add(0, -1e-12 * i);
        add(1, 1e-9 * i);
    }
    BOOST_CHECK_EQUAL(Comparison(results).standings[1].place, 1);
    results.precision = 1e-10;
    const Comparison finer(results);
    BOOST_CHECK_EQUAL(finer.standings[1].place, 2);
    BOOST_CHECK_EQUAL(finer.record(0, 1).wins, 1);
    BOOST_CHECK_EQUAL(finer.record(1, 0).losses, 1);
}

BOOST_FIXTURE_TEST_CASE(beating_the_best_known_value_wins, TwoPipelines) {
    add(0, 0);
    add(1, -0.5);
    BOOST_CHECK_EQUAL(Comparison(results).standings[0].pipeline, 1);
}

BOOST_FIXTURE_TEST_CASE(tiny_objectives_without_a_best_known_value_do_not_tie, TwoPipelines) {
    results.problems[0].best_known.reset();
    add(0, 2e-12);
    add(1, 1e-12);
    BOOST_CHECK_EQUAL(Comparison(results).standings[0].pipeline, 1);
}

BOOST_FIXTURE_TEST_CASE(greater_is_better_when_maximising, TwoPipelines) {
    results.problems[0] = {"profit", 2, 1, true, std::nullopt, 1000};
    for (const double objective : {1, 2}) add(0, objective);
    for (const double objective : {3, 8}) add(1, objective);
    const Comparison comparison(results);
    BOOST_CHECK_EQUAL(comparison.standings[0].pipeline, 1);
    BOOST_CHECK_EQUAL(comparison.outcome(0, 1).best, 8);
    BOOST_CHECK_EQUAL(comparison.outcome(0, 1).worst, 3);
    BOOST_CHECK_EQUAL(comparison.outcome(0, 1).mean, 5.5);
}

BOOST_FIXTURE_TEST_CASE(a_noisy_run_is_judged_by_its_noise_free_error, TwoPipelines) {
    add(0, -0.3).error = 0.2;
    add(1, 0.4).error = 0.1;
    BOOST_CHECK_EQUAL(Comparison(results).standings[0].pipeline, 1);
}

BOOST_FIXTURE_TEST_CASE(expected_evaluations_charge_unsuccessful_and_crashed_runs, TwoPipelines) {
    add(0, 0).evaluations_to_target = 100;
    add(0, 0).evaluations_to_target = 300;
    add(0, 5).evaluations = 600;
    add(0, no_value, Status::crashed).evaluations = 0;
    add(1, 5);
    const Comparison comparison(results);
    BOOST_CHECK_EQUAL(comparison.outcome(0, 0).expected_evaluations, (100 + 300 + 600 + 1000) / 2);
    BOOST_CHECK_EQUAL(comparison.outcome(0, 1).expected_evaluations, HUGE_VAL);
    BOOST_CHECK_EQUAL(comparison.standings[0].success_rate, 0.5);
}

BOOST_FIXTURE_TEST_CASE(an_unfinished_study_ranks_only_what_all_pipelines_have_run, TwoPipelines) {
    results.problems.push_back(results.problems[0]);
    results.pipelines.resize(3);
    add(0, 2);
    add(1, 1);
    add(0, 0, Status::feasible, 1);
    const Comparison comparison(results);
    BOOST_CHECK(comparison.ranked_problems == std::vector<std::size_t>{0});
    BOOST_REQUIRE_EQUAL(comparison.standings.size(), 2);
    BOOST_CHECK_EQUAL(comparison.standings[0].pipeline, 1);
}

BOOST_FIXTURE_TEST_CASE(a_run_reaches_error_levels_only_while_feasible, TwoPipelines) {
    add(0, 1e-9).trace = {{1, 0, 3, 0}, {10, 1, 0, 0}, {100, 1e-9, 0, 0}};
    const Values shares = runtime_distribution(Comparison(results), {0}, 0, {9, 10, 1000});
    BOOST_TEST(shares == (Values{0, 11.0 / 51, 1}), boost::test_tools::per_element());
}

BOOST_FIXTURE_TEST_CASE(compacting_a_trace_changes_no_curve_and_no_first_hit, TwoPipelines) {
    std::mt19937 random(1);
    Run& run = add(0, 1000);
    run.evaluations = 10000;
    for (std::uint64_t evaluation = 1; evaluation < run.evaluations; evaluation += 1 + random() % 3)
        run.trace.push_back({evaluation, run.objective *= 0.995, evaluation < 57 ? 1.0 : 0.0, 0});
    const std::vector<std::uint64_t> counts = checkpoints(run.evaluations);
    const Values before = convergence(Comparison(results), 0, 0, counts).median;
    const std::vector<Improvement> full = std::exchange(run.trace, compact_trace(run.trace, results.problems[0]));

    BOOST_CHECK_LE(run.trace.size(), 150);
    BOOST_TEST(convergence(Comparison(results), 0, 0, counts).median == before, boost::test_tools::per_element());
    const auto first_hit = [](const std::vector<Improvement>& trace, double level) {
        for (const Improvement& entry : trace)
            if (entry.violation == 0 && entry.objective <= level) return entry.evaluation;
        return std::uint64_t{0};
    };
    BOOST_CHECK_EQUAL(first_hit(run.trace, HUGE_VAL), first_hit(full, HUGE_VAL));
    for (const double level : error_levels()) BOOST_CHECK_EQUAL(first_hit(run.trace, level), first_hit(full, level));
}

BOOST_AUTO_TEST_CASE(every_run_weighs_the_same_in_a_stages_contribution) {
    Run small, large;
    small.stages = {{"a", "global", 10, 1, 1}, {"b", "local", 30, 1, 1}, {"idle", "host"}};
    large.stages = {{"a", "global", 100, 0, 0}, {"b", "local", 300, 5, 1e9}, {"idle", "host"}};
    const std::vector<Contribution> stages = contributions({&small, &large});
    BOOST_REQUIRE_EQUAL(stages.size(), 2);
    BOOST_CHECK_EQUAL(stages[0].evaluations, 0.25);
    BOOST_CHECK_EQUAL(stages[1].gain, 0.75);
}

BOOST_AUTO_TEST_CASE(a_stage_keeps_its_own_work_where_problems_have_different_stages) {
    Run smooth, mixed;
    smooth.stages = {{"a", "local", 10}, {"a", "local", 30}};
    mixed.stages = {{"b", "local", 30}, {"a", "local", 10}};
    const std::vector<Contribution> stages = contributions({&smooth, &mixed});
    BOOST_REQUIRE_EQUAL(stages.size(), 3);
    BOOST_CHECK_EQUAL(stages[0].evaluations, 0.25);
    BOOST_CHECK_EQUAL(stages[1].evaluations, 0.375);
    BOOST_CHECK_EQUAL(stages[2].name, "b");
    BOOST_CHECK_EQUAL(stages[2].evaluations, 0.375);
}

BOOST_AUTO_TEST_SUITE_END()
