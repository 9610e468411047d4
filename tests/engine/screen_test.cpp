#include <support/files.hpp>
#include <support/runs.hpp>

#include <boost/test/unit_test.hpp>

BOOST_AUTO_TEST_SUITE(screens)

using namespace eagleopt;
using namespace eagleopt::test;

BOOST_AUTO_TEST_CASE(a_screen_makes_population_methods_gain_and_only_evaluated_points_win) {
    for (const std::string algorithm : {"de", "pso", "cma-es"}) {
        const auto run = [&](const std::string& keys) {
            return record("problem: {use: sphere, dimension: 4, shift: true}\nstop: {evaluations: 60}\n"
                          "pipeline: {stages: [{radius: 1, local: " +
                          algorithm + keys + "}]}");
        };
        const Recording screened = run(", screen: {use: model-screen, with: {share: 0.05}}");
        BOOST_TEST(screened.points.size() == 60U);
        BOOST_TEST(screened.result.objective == std::ranges::min(screened.objectives));
        BOOST_TEST(screened.result.objective < 0.2 * run("").result.objective, algorithm);
    }
}

BOOST_AUTO_TEST_CASE(a_screened_pipeline_runs_in_parallel_and_reads_back_from_its_settings) {
    const config::RunSpec spec = read_spec("{problem: welded-beam, pipeline: es-de-screened, stop: {evaluations: 60}}");
    const config::RunSpec again = read_spec(to_yaml(to_node(spec)));
    const auto solve_with = [&](const config::PipelineSpec& pipeline) {
        return engine::run(*problem::make_problem(spec.problem),
                           {.pipeline = pipeline, .stop = spec.stop, .parallel = {4}});
    };
    const engine::Result result = solve_with(spec.pipeline);
    BOOST_TEST((result.status == engine::Status::feasible));
    BOOST_TEST(result.x == solve_with(again.pipeline).x);
}

BOOST_AUTO_TEST_CASE(an_algorithm_that_is_no_screen_is_refused_by_name) {
    try {
        solve("{problem: branin, pipeline: {stages: [{local: de, screen: pso}]}}");
        BOOST_FAIL("accepted");
    } catch (const config::InputError& error) {
        CHECK_CONTAINS(error.what(), "pso cannot be a screen");
    }
}

BOOST_AUTO_TEST_SUITE_END()
