#include <support/runs.hpp>

#include <boost/test/unit_test.hpp>
#include <fmt/format.h>

BOOST_AUTO_TEST_SUITE(equalities)

using namespace eagleopt;
using namespace eagleopt::test;

// In units of `unit`, the nearest point to (2, 3) with a + 2 b = 3 is (1, 1), at a squared distance of 5.
std::string blend(double unit, const std::string& range, const std::string& rest = "") {
    return fmt::format("problem:\n  variables: {{a: {1}, b: {1}}}\n  minimize: (a / {0} - 2)^2 + (b / {0} - 3)^2\n"
                       "  constraints: [a + 2 * b == {2}]\n{3}\nstop: {{evaluations: 4000}}\n",
                       unit, range, 3 * unit, rest);
}

FunctionProblem blend_function(double unit, double upper) {
    FunctionProblem problem(2, 0, upper, [unit](const Values& x) {
        return Values{std::pow(x[0] / unit - 2, 2) + std::pow(x[1] / unit - 3, 2), x[0] + 2 * x[1] - 3 * unit};
    });
    problem.shape.constraints = {{"sum", true}};
    problem.shape.own_scales = true;
    return problem;
}

void check_exact(const engine::Result& result, double unit) {
    BOOST_REQUIRE(result.status == engine::Status::feasible);
    BOOST_TEST(std::abs(result.objective - 5) < 1e-6);
    BOOST_TEST(std::abs(result.constraints[0]) <= result.tolerances[0]);
    BOOST_TEST(result.tolerances[0] < 1e-3 * unit);
}

BOOST_AUTO_TEST_CASE(an_equality_is_closed_in_any_units_from_formulas_and_functions_alike) {
    for (const double unit : {1e-20, 1e-7, 1.0, 5e9, 1e16}) {
        for (std::uint64_t seed = 1; seed <= 3; ++seed) {
            BOOST_TEST_CONTEXT("unit " << unit << ", seed " << seed) {
                check_exact(solve(blend(unit, fmt::format("[0, {}]", 10 * unit), fmt::format("seed: {}", seed))), unit);
                FunctionProblem function = blend_function(unit, 10 * unit);
                const Recording run = record(function, "auto", 1000, seed);
                check_exact(run.result, unit);
                BOOST_TEST(run.points.size() == 1000U);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(bounds_far_wider_than_the_terms_loosen_nothing) {
    for (const char* range : {"[0, 1]", "{range: [1e-12, 1], scale: log}"}) {
        const engine::Result result = solve(blend(1e-7, range));
        BOOST_TEST((result.status != engine::Status::feasible || result.objective > 4.99),
                   range << ": " << result.objective);
    }
    const engine::Result wide =
        solve("problem: {variables: {a: [-1e20, 1e20], b: [0, 1]}, minimize: b, constraints: [a + b == 0.5]}");
    BOOST_TEST((wide.status != engine::Status::feasible || std::abs(wide.constraints[0]) <= 1e-4));
}

BOOST_AUTO_TEST_CASE(a_population_method_is_held_to_the_scale_too_and_a_wrong_point_meets_no_target) {
    for (const char* pipeline : {"de", "es-de", "pso"}) {
        FunctionProblem function = blend_function(1e-7, 1e-6);
        engine::Settings settings{read_pipeline(pipeline), {4000}};
        settings.stop.target = 4.9;
        const engine::Result result = engine::run(function, settings);
        BOOST_TEST((result.stopped != engine::StopReason::target), pipeline);
        if (result.status == engine::Status::feasible) BOOST_TEST(std::abs(result.constraints[0]) < 1e-10);
        for (const engine::Improvement& step : result.trace) BOOST_TEST((step.violation > 0 || step.objective > 4.99));
    }
}

BOOST_AUTO_TEST_CASE(large_terms_that_cancel_and_large_whole_numbers_stay_strict) {
    const engine::Result offset = solve("problem: {variables: {a: [290, 310], b: [290, 310]}, minimize: a - b, "
                                        "constraints: [a - b == 0.5]}\npipeline: de");
    BOOST_TEST(offset.objective >= 0.5 - 1e-4);
    const engine::Result whole =
        solve("problem: {variables: {n: {integer: [4999999990, 5000000010]}}, minimize: n, constraints: [n == 5e9]}");
    BOOST_TEST(whole.objective == 5e9);
}

BOOST_AUTO_TEST_CASE(an_equality_whose_terms_vanish_at_the_optimum_can_be_met) {
    for (const char* pipeline : {"auto", "de"}) {
        const engine::Result result = solve(std::string("problem: {variables: {a: [-5, 5], b: [-5, 5]}, minimize: (a - "
                                                        "1)^2 + (b - 1)^2, constraints: [a == 0]}\npipeline: ") +
                                            pipeline);
        BOOST_TEST((result.status == engine::Status::feasible), pipeline);
        BOOST_TEST(std::abs(result.x[0]) < 1e-6);
    }
}

BOOST_AUTO_TEST_CASE(a_given_tolerance_and_a_benchmarks_keep_their_meaning) {
    const engine::Result given = solve(blend(1, "[0, 10]", "  equality-tolerance: 0.5"));
    BOOST_TEST(given.tolerances[0] == 0.5);
    BOOST_TEST(std::abs(given.objective - 4.05) < 1e-6);
    const engine::Result g11 = solve("problem: g11");
    BOOST_TEST(g11.tolerances[0] == 1e-4);
    BOOST_TEST(std::abs(g11.objective - 0.7499) < 1e-7);
}

BOOST_AUTO_TEST_SUITE_END()
