#include "../solvers/searches.hpp"

BOOST_AUTO_TEST_SUITE(surrogate_eagle)

using namespace eagleopt;
using namespace eagleopt::test;

namespace {

engine::Settings settings_for(const std::string& pipeline, std::uint64_t evaluations) {
    engine::Settings settings;
    settings.pipeline = read_pipeline(pipeline);
    settings.stop.evaluations = evaluations;
    settings.seed = 1;
    return settings;
}

bool ran(const engine::Result& result, const std::string& stage) {
    return std::ranges::any_of(result.stages,
                               [&](const auto& report) { return report.name == stage && report.evaluations > 0; });
}

// The best point of the unit ball of this squared radius, which has the objective 6 - sqrt(14 * limit).
FunctionProblem ball(double limit) {
    FunctionProblem problem(3, 0, 1, [limit](const Values& x) {
        return Values{6 - x[0] - 2 * x[1] - 3 * x[2], x[0] * x[0] + x[1] * x[1] + x[2] * x[2] - limit};
    });
    problem.shape.constraints = {{"g", false}};
    return problem;
}

} // namespace

BOOST_AUTO_TEST_CASE(auto_takes_models_for_few_or_costly_evaluations_only) {
    FunctionProblem problem(2, -1, 1, bowl);
    BOOST_TEST(ran(record(problem, "auto", 40).result, "trust-region"));
    BOOST_TEST(!ran(record(problem, "auto", 200).result, "trust-region"));
    problem.shape.costly = true;
    BOOST_TEST(ran(record(problem, "auto", 200).result, "trust-region"));
}

BOOST_AUTO_TEST_CASE(ends_at_high_precision_on_a_smooth_problem) {
    BOOST_TEST(*solve("branin", "auto", 100).error < 1e-8);
}

BOOST_AUTO_TEST_CASE(meets_inequalities_equalities_and_catalogues) {
    for (const std::string problem : {"welded-beam", "g11", "pressure-vessel"}) {
        const engine::Result result = solve(problem, "surrogate-eagle", 100);
        BOOST_TEST(result.violation == 0, problem);
        BOOST_TEST(*result.error < 1e-3 * result.objective, problem);
    }
}

BOOST_AUTO_TEST_CASE(models_values_that_span_decades) {
    FunctionProblem problem(3, -1, 1, [](const Values& x) { return Values{std::exp(8 * bowl(x)[0])}; });
    BOOST_TEST(record(problem, "auto", 80).result.objective < 1.001);
}

BOOST_AUTO_TEST_CASE(learns_where_evaluations_fail) {
    FunctionProblem problem(2, -1, 1, [](const Values& x) { return x[0] > 0.2 ? Values{undefined} : bowl(x); });
    BOOST_TEST(record(problem, "auto", 80).result.objective < 0.015);
}

BOOST_AUTO_TEST_CASE(answers_a_noisy_problem_far_below_its_noise) {
    const engine::Result result = solve("{use: branin, noise: 1}", "auto", 150);
    BOOST_TEST(*result.error < 0.25);
    BOOST_TEST(result.samples == 6U);
}

BOOST_AUTO_TEST_CASE(survives_flat_huge_and_infinite_values) {
    for (const double size : {0.0, 1e-300, 1e308}) {
        FunctionProblem problem(2, -1, 1, [size](const Values& x) {
            return Values{size * x[0], x[1] > 0.5 ? HUGE_VAL : 0};
        });
        problem.shape.constraints = {{"g", false}};
        const engine::Result result = record(problem, "auto", 40).result;
        BOOST_TEST(result.evaluations == 40U);
        BOOST_TEST(result.violation == 0);
    }
}

BOOST_AUTO_TEST_CASE(goes_on_from_duplicate_and_collinear_points) {
    FunctionProblem problem(3, -1, 1, bowl);
    engine::Settings settings = settings_for("auto", 40);
    for (int i = 0; i < 60; ++i) {
        problem::Record& known = settings.reused.emplace_back();
        known.x = {-0.9 + 0.1 * (i % 10), -0.5, -0.5};
        known.objectives = bowl(known.x);
    }
    BOOST_TEST(record(problem, settings).result.objective < 1e-4);
}

BOOST_AUTO_TEST_CASE(follows_a_loosened_limit_in_twenty_evaluations) {
    FunctionProblem tight = ball(1);
    FunctionProblem loose = ball(1.1);
    const Recording first = record(tight, "auto", 150);
    engine::Settings settings = settings_for("auto", 20);
    for (std::size_t i = 0; i < first.points.size(); ++i) {
        problem::Record& known = settings.reused.emplace_back();
        const Values& x = known.x = first.points[i];
        known.objectives = {first.objectives[i]};
        known.constraints = {x[0] * x[0] + x[1] * x[1] + x[2] * x[2] - 1.1};
    }
    const engine::Result result = record(loose, settings).result;
    BOOST_TEST(result.violation == 0);
    BOOST_TEST(result.objective < 1.001 * (6 - std::sqrt(14 * 1.1)));
}

BOOST_AUTO_TEST_CASE(asks_for_other_points_than_those_under_way) {
    FunctionProblem problem(3, -1, 1, bowl);
    engine::Settings settings = settings_for("auto", 64);
    settings.parallel.points = 8;
    const Recording recording = record(problem, settings);
    BOOST_TEST(distinct_points(recording) == 64U);
    BOOST_TEST(recording.result.repeats == 0U);
    BOOST_TEST(recording.result.objective < 1e-5);
    BOOST_TEST((record(problem, settings).points == recording.points));
}

BOOST_AUTO_TEST_CASE(a_wide_first_round_of_noisy_values_is_no_run_of_failures) {
    FunctionProblem problem(3, -1, 1, bowl);
    problem.shape.noisy = problem.shape.costly = true;
    engine::Settings settings = settings_for("auto", 160);
    settings.parallel.points = 32;
    BOOST_TEST(record(problem, settings).result.evaluations == 160U);
}

BOOST_AUTO_TEST_SUITE_END()
