#include <support/files.hpp>
#include <support/runs.hpp>

#include <boost/test/unit_test.hpp>
#include <fmt/format.h>

BOOST_AUTO_TEST_SUITE(undefined_outside_the_constraints)

using namespace eagleopt;
using namespace eagleopt::test;

// Eight shares and their remainder. One point of 40,320 has a value, and the best has 9 log 9.
FunctionProblem shares() {
    FunctionProblem problem(8, 0, 1, [](const Values& x) {
        double sum = 0;
        double logarithms = 0;
        for (const double share : x) {
            sum += share;
            logarithms += std::log(share);
        }
        return Values{-logarithms - std::log(1 - sum), sum - 1};
    });
    problem.shape.constraints = {{"sum"}};
    return problem;
}

BOOST_AUTO_TEST_CASE(the_violation_leads_any_search_to_where_there_are_values) {
    for (const char* pipeline : {"auto", "cma-es", "de", "{constraint-handling: penalty, stages: [{local: de}]}"}) {
        BOOST_TEST_CONTEXT(pipeline) {
            FunctionProblem problem = shares();
            const engine::Result result = record(problem, pipeline, 10'000).result;
            BOOST_REQUIRE(result.status == engine::Status::feasible);
            BOOST_TEST(result.objective == 9 * std::log(9), boost::test_tools::tolerance(0.02));
        }
    }
}

BOOST_AUTO_TEST_CASE(it_leads_the_models_of_a_small_budget_too) {
    FunctionProblem problem = shares();
    const engine::Result result = record(problem, "auto", 150).result;
    BOOST_REQUIRE(result.status == engine::Status::feasible);
    BOOST_TEST(result.objective == 9 * std::log(9), boost::test_tools::tolerance(0.02));
}

BOOST_AUTO_TEST_CASE(such_points_count_as_failed_and_are_never_the_answer) {
    const engine::Result result =
        solve("problem: {variables: {x: [0, 1]}, minimize: sqrt(x - 2), constraints: [x >= 2]}"
              "\nstop: {evaluations: 200}");
    BOOST_TEST((result.status == engine::Status::failed));
    BOOST_TEST(result.x.empty());
    BOOST_REQUIRE(result.failures.size() == 1U);
    BOOST_TEST(result.failures[0].count == result.evaluations);
}

BOOST_AUTO_TEST_CASE(one_constraint_leads_back_to_where_another_is_defined) {
    const engine::Result result = solve(
        "problem:\n  variables: {x: [0, 1], y: [0, 1]}\n  minimize: x + y\n  let:\n    gap: 1e-4 - hypot(x - 0.3, y - "
        "0.6)\n  constraints: [gap >= 0, sqrt(gap) <= 1]\npipeline: cma-es\nstop: {evaluations: 1000}");
    BOOST_TEST((result.status == engine::Status::feasible));
}

BOOST_AUTO_TEST_CASE(a_simulator_is_not_given_up_while_its_constraints_show_the_way) {
    const auto run = [](const char* constraint) {
        return solve(
            fmt::format("problem:\n  variables: {{x: [0, 1]}}\n  command: [sh, -c, 'echo miss = $0; echo cost = "
                        "nan', '{{x}}']\n  minimize: cost\n  constraints: [{}]\npipeline: uniform\n"
                        "stop: {{evaluations: 30}}",
                        constraint));
    };
    BOOST_TEST(run("miss >= 2").evaluations == 30U);
    BOOST_TEST(run("miss <= 2").evaluations == 20U);
}

BOOST_AUTO_TEST_SUITE_END()
