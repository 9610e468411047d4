#include <eagleopt/minimize.hpp>
#include <support/files.hpp>
#include <support/process.hpp>

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include <cmath>

BOOST_AUTO_TEST_SUITE(library)

using namespace eagleopt::test;
using eagleopt::minimize;
using X = std::span<const double>;

const std::vector<eagleopt::Bounds> box{{-5, 5}, {-5, 5}};

double distance(X x) { return std::abs(x[0] - 1) + std::abs(x[1] - 2.25); }

BOOST_AUTO_TEST_CASE(a_bound_may_be_infinite) {
    const auto f = [](X x) { return std::pow(x[0] / 1e-9 - 2, 2) + std::pow(x[1] + 300, 2); };
    const std::vector<eagleopt::Bounds> open{{0, HUGE_VAL}, {-HUGE_VAL, HUGE_VAL}};
    BOOST_TEST(minimize(f, open, {.pipeline = "cma-es", .typical = {1e-9, 0}}).objective < 1e-10);
    BOOST_CHECK_THROW(minimize(f, open, {.typical = {1}}), std::invalid_argument);
    BOOST_CHECK_THROW(minimize(f, open, {.typical = {1, -1}}), std::invalid_argument);
}

// probe-slopes evaluates the point 0.25 of the cube, and then 0.5 + slopes / 1000 for each gradient.
BOOST_AUTO_TEST_CASE(a_search_gets_the_gradients_that_are_given) {
    const Scratch scratch;
    setenv("EAGLEOPT_PLUGIN_PATH", (build_folder() / "test-plugins").c_str(), 1);
    std::vector<std::vector<double>> points;
    const auto f = [&](X x) { return points.emplace_back(x.begin(), x.end()), x[1] * x[1]; };
    const auto zero = [](X) { return 0.0; };
    eagleopt::Options options{
        .inequalities = {zero, [](X x) { return 3 * x[1]; }},
        .pipeline = scratch.write("once.yaml", "{cycles: 1, stages: [{local: probe-slopes}]}"),
        .gradient = [](X x, std::span<double> slopes) { slopes[0] = 0, slopes[1] = 2 * x[1], slopes[2] = 99; },
        .constraint_gradients = {{}, [](X, std::span<double> slopes) { slopes[0] = slopes[2] = 0, slopes[1] = 3; }}};
    const std::vector<eagleopt::Bounds> bounds{{7, 7}, {-5, 5}, {0, 100, true}};
    BOOST_TEST(minimize(f, bounds, options).gradients == 1U);
    BOOST_REQUIRE(points.size() == 3U);
    BOOST_TEST(points[1][1] == -0.5, boost::test_tools::tolerance(1e-9));
    BOOST_TEST(points[1][2] == 50);
    BOOST_TEST(points[2][1] == 0.3, boost::test_tools::tolerance(1e-9));

    options.gradient = [](X, std::span<double>) { throw std::domain_error("no slope"); };
    BOOST_CHECK_THROW(minimize(f, bounds, options), std::domain_error);
    options.constraint_gradients.pop_back();
    BOOST_CHECK_THROW(minimize(f, bounds, options), std::invalid_argument);
    unsetenv("EAGLEOPT_PLUGIN_PATH");
}

BOOST_AUTO_TEST_CASE(a_lambda_gives_the_result_that_the_command_gives_for_its_formula) {
    const Scratch scratch;
    const auto file = scratch.write("run.yaml", "problem:\n"
                                                "  variables: {a: [-5, 5], n: {integer: [0, 9]}}\n"
                                                "  minimize: abs(a - 1) + abs(n - 2.25)\n"
                                                "  constraints: [a - n == 0, 3 - n <= 0]\n"
                                                "  start: [4, 7]\n"
                                                "stop: {evaluations: 2000}\n"
                                                "seed: 5\n");
    const auto expected = Process({build_folder() / "bin" / "eagleopt", "run", file, "--json"}).wait().json();

    std::uint64_t calls = 0;
    const eagleopt::Result result = minimize([&](X x) { return ++calls, distance(x); }, {{-5, 5}, {0, 9, true}},
                                             {.equalities = {[](X x) { return x[0] - x[1]; }},
                                              .inequalities = {[](X x) { return 3 - x[1]; }},
                                              .start = {4, 7},
                                              .evaluations = 2000,
                                              .seed = 5});
    BOOST_TEST(result.feasible == (expected["status"] == "feasible"));
    BOOST_TEST(result.objective == expected["objective"].get<double>());
    BOOST_TEST(result.x == (std::vector<double>{expected["x"]["a"], expected["x"]["n"]}));
    BOOST_TEST(result.constraints == expected["constraints"].get<std::vector<double>>());
    BOOST_TEST(result.evaluations == expected["evaluations"].get<std::uint64_t>());
    BOOST_TEST(result.evaluations == calls);
}

BOOST_AUTO_TEST_CASE(a_target_ends_the_run) {
    const eagleopt::Result result = minimize(distance, box, {.pipeline = "levy+pso", .target = 0.01});
    BOOST_TEST(result.stopped == "target");
    BOOST_TEST(result.objective <= 0.01);
}

BOOST_AUTO_TEST_CASE(a_run_that_finds_nothing_says_so) {
    const auto infeasible = minimize(distance, box, {.inequalities = {[](X) { return 2.0; }}, .evaluations = 50});
    BOOST_TEST(!infeasible.feasible);
    BOOST_TEST(infeasible.violation == 2);
    const auto failed = minimize([](X) { return std::nan(""); }, box, {.evaluations = 50});
    BOOST_TEST(!failed.feasible);
    BOOST_TEST(failed.x.empty());
    CHECK_CONTAINS(failed.message, "never a number");
}

BOOST_AUTO_TEST_CASE(an_exception_of_any_type_passes_even_through_a_run_inside_an_objective) {
    int calls = 0;
    const auto failing = [&](X x) { return ++calls == 70 ? throw calls : distance(x); };
    const auto outer = [&](X) { return minimize(failing, box, {.pipeline = "bobyqa", .evaluations = 20}).objective; };
    BOOST_CHECK_THROW(minimize(outer, box), int);
    BOOST_TEST(calls == 70);
}

BOOST_AUTO_TEST_CASE(bad_input_is_an_invalid_argument_that_names_its_cause) {
    const auto complaint = [](const std::vector<eagleopt::Bounds>& bounds, const eagleopt::Options& options) {
        try {
            minimize(distance, bounds, options);
        } catch (const std::invalid_argument& error) {
            return std::string(error.what());
        }
        return std::string();
    };
    CHECK_CONTAINS(complaint({}, {}), "no bounds");
    CHECK_CONTAINS(complaint({{0, 1}, {2, 1}}, {}), "range of x[1]");
    CHECK_CONTAINS(complaint({{0, 1}, {0, HUGE_VAL, true}}, {}), "finite");
    CHECK_CONTAINS(complaint(box, {.start = {1}}), "2 values");
    CHECK_CONTAINS(complaint(box, {.pipeline = "es-dee"}), "did you mean 'es-de'");
    CHECK_CONTAINS(complaint(box, {.evaluations = 0}), "evaluations is 0");
}

const auto outside_ball = [](X x) { return x[0] * x[0] + x[1] * x[1] + x[2] * x[2] - 1; };
const std::vector<eagleopt::Bounds> cube(3, {-2, 2});

double tilt(X x) { return x[0] + 2 * x[1] + 2 * x[2]; }

BOOST_AUTO_TEST_CASE(searches_find_an_optimum_on_a_known_limit_without_crossing_it) {
    for (const char* pipeline : {"auto", "cobyla", "de", "l-shade", "cma-es"}) {
        BOOST_TEST_INFO_SCOPE(pipeline);
        std::uint64_t calls = 0;
        double worst = -1;
        const auto objective = [&](X x) { return ++calls, worst = std::max(worst, outside_ball(x)), tilt(x); };
        const auto result = minimize(
            objective, cube,
            {.start = {2, 2, 2}, .pipeline = pipeline, .target = -2.999, .known_inequalities = {outside_ball}});
        BOOST_TEST(result.stopped == "target");
        BOOST_TEST(result.evaluations == calls);
        BOOST_TEST(worst <= 0);

        const auto on_shell = [&](X x) { return worst = std::max(worst, std::abs(outside_ball(x))), tilt(x); };
        BOOST_TEST(
            minimize(on_shell, cube, {.pipeline = pipeline, .target = -2.999, .known_equalities = {outside_ball}})
                .stopped == "target");
        BOOST_TEST(worst < 1e-7);
    }
}

BOOST_AUTO_TEST_CASE(a_sampler_gets_into_a_millionth_of_the_box) {
    const auto speck = [](X x) { return outside_ball(x) + 1 - 0.025 * 0.025; };
    const auto result = minimize(tilt, cube, {.pipeline = "uniform", .evaluations = 20, .known_inequalities = {speck}});
    BOOST_TEST(result.feasible);
    BOOST_TEST(result.evaluations == 20);
    BOOST_TEST(result.rejected > 20);
}

BOOST_AUTO_TEST_CASE(a_start_where_a_known_equality_has_no_slope_is_moved_onto_it) {
    const auto result =
        minimize(tilt, cube, {.start = {0, 0, 0}, .evaluations = 1, .known_equalities = {outside_ball}});
    BOOST_TEST(result.feasible);
    BOOST_TEST(result.rejected == 0);
}

BOOST_AUTO_TEST_CASE(an_exception_from_a_known_limit_passes_through_a_descent) {
    int checks = 0;
    const auto limit = [&](X x) { return ++checks < 30 ? outside_ball(x) : throw std::domain_error("no"); };
    BOOST_CHECK_THROW(minimize(tilt, cube, {.pipeline = "sqp", .known_inequalities = {limit}}), std::domain_error);
}

BOOST_AUTO_TEST_SUITE_END()
