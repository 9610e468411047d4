#include <eagleopt/analysis/traces.hpp>

#include <boost/test/unit_test.hpp>

BOOST_AUTO_TEST_SUITE(resolution)

using namespace eagleopt::analysis;

// Nine runs of each of two pipelines, which start `spread` above the optimum. Run k ends k times its pipeline's
// `excess` above `height`, at a point of its own.
struct Contest {
    double optimum = 0;
    double spread = 100;
    bool known = true;
    bool maximize = false;

    Results with(double first_excess, double second_excess, double height = 0) const {
        const double sign = maximize ? -1 : 1;
        Results results;
        results.problems = {{"problem", 1, 1, maximize, known ? std::optional(optimum) : std::nullopt, 1000}};
        results.pipelines.resize(2);
        for (std::uint64_t k = 0; k < 18; ++k) {
            Run& run = results.runs.emplace_back();
            run.pipeline = k % 2;
            run.seed = k / 2 + 1;
            run.status = Status::feasible;
            const double excess = k % 2 == 0 ? first_excess : second_excess;
            run.objective = optimum + sign * (height + excess * static_cast<double>(run.seed));
            run.x = {static_cast<double>(k)};
            run.evaluations = 1000;
            run.trace = {{1, optimum + sign * spread, 0, 0}, {500, run.objective, 0, 0}};
        }
        return results;
    }
};

void check_tie(const Results& results) {
    const Comparison comparison(results);
    BOOST_TEST(comparison.standings[1].place == 1U);
    BOOST_TEST(comparison.duels[0][1].p == 1);
    const ErrorTests tests = test_errors(comparison.outcome(0, 0), comparison.outcome(0, 1));
    for (const auto& test : {tests.student, tests.welch, tests.signed_rank}) BOOST_TEST((!test || test->p == 1));
}

void check_first_wins(const Results& results) { BOOST_TEST(Comparison(results).record(0, 1).wins == 1U); }

BOOST_AUTO_TEST_CASE(rounding_ties_and_real_differences_count_at_any_size_of_optimum) {
    for (const double size : {1e-45, 1e-12, 1e-6, 1.0, 1e4, 1e9, 1e13})
        for (const double optimum : {3 * size, -3 * size, 0.0})
            for (const bool known : {true, false})
                for (const bool maximize : {false, true})
                    BOOST_TEST_CONTEXT(optimum << " among " << size << ", known " << known << ", max " << maximize) {
                        const Contest contest{optimum, 100 * size, known, maximize};
                        const double noise = 1e-13 * (optimum == 0 ? std::min(size, 1.0) : size);
                        check_tie(contest.with(noise / 100, noise));
                        check_tie(contest.with(-noise, noise));
                        check_tie(contest.with(noise / 100, noise, size)); // both at a local optimum
                        check_first_wins(contest.with(noise, 1e-5 * size));
                    }
}

BOOST_AUTO_TEST_CASE(a_high_start_or_a_large_offset_hides_no_real_difference) {
    for (const bool known : {true, false}) {
        check_first_wins(Contest{0, 1e30, known}.with(0, 1e-6));
        check_first_wins(Contest{1e9, 100, known}.with(0, 0.01));
    }
}

BOOST_AUTO_TEST_CASE(a_pipeline_that_starts_at_the_optimum_does_not_make_the_problem_look_tiny) {
    Results results = Contest{}.with(1e-17, 1e-15);
    results.runs.pop_back();
    for (Run& run : results.runs)
        if (run.pipeline == 0) run.trace.front().objective = run.objective;
    check_tie(results);
}

BOOST_AUTO_TEST_CASE(runs_at_one_point_tie_where_large_terms_cancel) {
    for (const bool known : {true, false}) {
        Results results = Contest{0, 1e15, known}.with(-0.1, 0.01);
        for (Run& run : results.runs) run.x = {1 + 1e-9 * run.x[0]};
        check_tie(results);
        for (Run& run : results.runs) run.x = {run.pipeline == 0 ? 1e-12 : 1e-8};
        check_tie(results);
    }
}

BOOST_AUTO_TEST_CASE(violations_that_only_rounding_separates_tie) {
    Results results = Contest{}.with(0, 0);
    for (Run& run : results.runs) {
        run.status = Status::infeasible;
        run.violation = run.pipeline == 0 ? 0.3 : 0.1 + 0.2;
    }
    check_tie(results);
}

BOOST_AUTO_TEST_CASE(a_precision_that_the_study_sets_is_not_rescaled) {
    Results results = Contest{1e-45, 1e-43}.with(0, 1e-47);
    results.precision = 1e-45;
    check_tie(results);
    results = Contest{}.with(0, 1e-18);
    results.precision = 1e-20;
    check_first_wins(results);
}

BOOST_AUTO_TEST_CASE(success_and_error_levels_follow_the_scale_of_the_problem) {
    for (const double size : {1e-45, 1e13}) {
        const Results results = Contest{3 * size, 100 * size}.with(1e-15 * size, 0.1 * size);
        const Comparison comparison(results);
        BOOST_TEST(comparison.outcome(0, 0).successes == 9U);
        BOOST_TEST(comparison.outcome(0, 0).expected_evaluations == 500);
        BOOST_TEST(comparison.outcome(0, 1).successes == 0U);
        BOOST_TEST(runtime_distribution(comparison, {0}, 0, {1000}).back() > 0.999);
        BOOST_TEST(runtime_distribution(comparison, {0}, 1, {1000}).back() < 0.5);
    }
}

BOOST_AUTO_TEST_SUITE_END()
