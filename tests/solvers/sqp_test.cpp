#include "searches.hpp"

BOOST_AUTO_TEST_SUITE(sqp)

using namespace eagleopt;
using namespace eagleopt::test;

BOOST_AUTO_TEST_CASE(one_search_ends_feasible_at_the_best_known_value) {
    // The values of g03, g05 and g11 lie on the edge of an equality's band, and g10 is badly scaled.
    for (const std::string name : {"g03", "g04", "g05", "g06", "g07", "g09", "g10", "g11", "welded-beam"}) {
        for (std::uint64_t seed = 1; seed <= 3; ++seed) {
            const engine::Result result = solve(name, one_search("sqp"), 10000, seed);
            BOOST_TEST(result.error.value_or(1) < 2e-5, name << ", seed " << seed);
            BOOST_TEST(result.evaluations < 1500U, name << ", seed " << seed);
        }
    }
}

BOOST_AUTO_TEST_CASE(is_accurate_past_the_limit_of_forward_differences) {
    const engine::Result result = solve(shifted("ellipsoid", 10, 1, true), one_search("sqp"), 10000);
    BOOST_TEST(result.objective < 1e-12);
    BOOST_TEST(result.evaluations < 1000U);
}

BOOST_AUTO_TEST_CASE(takes_each_gradient_as_one_batch) {
    FunctionProblem problem(6, -1, 1, bowl);
    record(problem, one_search("sqp"), 1000);
    BOOST_TEST(std::set(problem.batch_sizes.begin(), problem.batch_sizes.end()) == (std::set<std::size_t>{1, 6}));
}

BOOST_AUTO_TEST_CASE(pays_no_gradient_for_a_step_that_overshoots) {
    FunctionProblem problem(2, -10, 10, bowl);
    problem.shape.start = {0.4, 0.4};
    const Recording recording = record(problem, one_search("sqp", "", "from: best"), 7);
    BOOST_TEST(recording.objectives.at(4) > recording.objectives.at(0));
    BOOST_TEST(problem.batch_sizes == (std::vector<std::size_t>{1, 2, 1, 1, 1, 1}));
}

BOOST_AUTO_TEST_CASE(never_evaluates_a_point_twice) {
    for (const std::string name : {"branin", "kowalik", "g01", "g06", "g08", "g13", "spring", "pressure-vessel"}) {
        for (std::uint64_t seed = 1; seed <= 4; ++seed) {
            const Recording recording =
                record(fmt::format("{{problem: {}, pipeline: {}, seed: {}}}", name, one_search("sqp"), seed));
            BOOST_TEST(distinct_points(recording) == recording.points.size(), name << ", seed " << seed);
        }
    }
}

BOOST_AUTO_TEST_CASE(takes_more_equalities_than_variables) {
    FunctionProblem problem(2, -3, 3, [](const Values& x) {
        return Values{x[0], x[0] + x[1] - 3, x[0] - x[1] + 1, 2 * x[0] - x[1]};
    });
    problem.shape.constraints = {{"a", true}, {"b", true}, {"c", true}};
    const engine::Result result = record(problem, one_search("sqp"), 500).result;
    BOOST_TEST(result.violation == 0);
    BOOST_TEST(std::abs(result.objective - 1) < 2e-4);
}

BOOST_AUTO_TEST_CASE(ends_at_the_least_violation_if_nothing_is_feasible) {
    FunctionProblem problem(1, 0, 1, [](const Values& x) { return Values{x[0], 2 - x[0]}; });
    problem.shape.constraints = {{"g", false}};
    const engine::Result result = record(problem, one_search("sqp"), 1000).result;
    BOOST_TEST(result.violation < 1 + 1e-6);
    BOOST_TEST(result.evaluations < 100U);
}

BOOST_AUTO_TEST_CASE(constraints_with_no_room_inside_do_not_hinder_the_others) {
    const std::vector<FunctionProblem::Function> cramped{[](const Values&) {
                                                             return Values{0, 0};
                                                         }, // just met, whatever the point
                                                         [](const Values& x) {
                                                             return Values{x[2], -1};
                                                         }, // met only at a bound
                                                         [](const Values& x) {
                                                             return Values{x[2], x[3] - x[2]};
                                                         }, // and one that follows from that
                                                         [](const Values& x) {
                                                             return Values{x[2] - x[3], x[3] - x[2]};
                                                         }}; // an equality in disguise
    for (std::size_t i = 0; i < cramped.size(); ++i) {
        FunctionProblem problem(4, 0, 2, [&](const Values& x) {
            const Values more = cramped[i](x);
            return Values{x[0] + x[1], 1 - x[0] * x[1], more[0], more[1]};
        });
        problem.shape.constraints = {{"a", false}, {"b", false}, {"c", false}};
        problem.shape.start = {0.5, 0.25, 1, 0.5};
        const engine::Result result = record(problem, one_search("sqp", "", "from: best"), 300).result;
        BOOST_TEST(result.violation == 0, "case " << i);
        BOOST_TEST(std::abs(result.objective - 2) < 1e-8, "case " << i);
    }
}

// The least of the sum of w x² under sum(x) = 1 has x in proportion to 1 / w, unless bounds cut it off.
BOOST_AUTO_TEST_CASE(both_quadratic_solvers_meet_an_equality_and_bounds) {
    for (const std::size_t n : {40, 400}) {
        FunctionProblem problem(n, 0, 1, [&](const Values& x) {
            Values values{0, -1};
            for (std::size_t j = 0; j < n; ++j) {
                values[0] += j % 4 == 0 ? x[j] : static_cast<double>(j % 4) * x[j] * x[j];
                values[1] += x[j];
            }
            return values;
        });
        problem.shape.constraints = {{"sum", true}};
        problem.shape.equality_tolerance = 1e-9;
        const engine::Result result = record(problem, one_search("sqp"), 20 * n).result;
        BOOST_TEST(result.violation == 0);
        BOOST_CHECK_CLOSE_FRACTION(result.objective, 24.0 / 11 / static_cast<double>(n), 1e-6);
    }
}

BOOST_AUTO_TEST_CASE(the_sparse_solver_takes_a_constraint_for_each_variable) {
    constexpr std::size_t n = 220;
    // Each pair wants to be out of order by 2, and can at best tie.
    FunctionProblem problem(n, -2, 2, [&](const Values& x) {
        Values values{0};
        for (std::size_t j = 0; j < n; ++j) values[0] += std::pow(x[j] - (j % 2 == 0 ? 1 : -1), 2);
        for (std::size_t j = 0; j + 1 < n; ++j) values.push_back(x[j] - x[j + 1]);
        return values;
    });
    problem.shape.constraints.assign(n - 1, {"order", false});
    const engine::Result result = record(problem, one_search("sqp"), 10 * n).result;
    BOOST_TEST(result.violation == 0);
    BOOST_CHECK_CLOSE_FRACTION(result.objective, n, 1e-7);
}

BOOST_AUTO_TEST_CASE(steps_into_the_constraints_if_the_objective_is_undefined_outside) {
    FunctionProblem problem(8, 0, 1, [](const Values& x) {
        Values values{0, -1};
        for (const double share : x) {
            values[0] -= std::log(share);
            values[1] += share;
        }
        values[0] -= std::log(-values[1]);
        return values;
    });
    problem.shape.constraints = {{"sum", false}};
    BOOST_CHECK_CLOSE_FRACTION(record(problem, one_search("sqp"), 500).result.objective, 9 * std::log(9), 1e-8);
}

BOOST_AUTO_TEST_CASE(keeps_off_the_faces_where_a_tiny_product_is_flat) {
    FunctionProblem problem(20, 0, 1, [](const Values& x) {
        Values values{-1, -1};
        for (const double share : x) {
            values[0] *= share;
            values[1] += share;
        }
        return values;
    });
    problem.shape.constraints = {{"sum", true}};
    problem.shape.equality_tolerance = 1e-9;
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
        const engine::Result result = record(problem, one_search("sqp"), 2000, seed).result;
        BOOST_CHECK_CLOSE_FRACTION(result.objective, -std::pow(20, -20), 1e-5);
    }
}

BOOST_AUTO_TEST_CASE(descends_along_a_jump_in_the_objective) {
    FunctionProblem problem(3, -1, 1, [](const Values& x) {
        return Values{(x[0] > 0.25 ? 5 : 0) - x[0] + std::pow(x[1] - x[0], 2) + std::pow(x[2] + x[1], 2)};
    });
    problem.shape.start = {-0.5, 0.9, 0.7};
    for (const char* name : {"sqp", "l-bfgs"})
        BOOST_TEST(record(problem, one_search(name, "", "from: best"), 1000).result.objective < -0.25 + 1e-6, name);
}

BOOST_AUTO_TEST_CASE(descends_on_values_with_five_digits) {
    FunctionProblem problem(4, -1, 1,
                            [](const Values& x) { return Values{std::stod(fmt::format("{:.4e}", 1 + bowl(x)[0]))}; });
    for (const char* name : {"sqp", "l-bfgs"}) {
        BOOST_TEST(record(problem, one_search(name), 100).result.objective < 1.01, name);
    }
}

BOOST_AUTO_TEST_CASE(suspended_searches_do_not_disturb_each_other) {
    const auto points_of_first_stage = [&](const std::string& first, const std::string& second) {
        const Recording recording =
            record(fmt::format("{{problem: {}, stop: {{evaluations: 280}}, pipeline: {{stages: ["
                               "{{local: {}, from: none, evaluations: 7, keep-state: true}}, "
                               "{{local: {}, from: none, evaluations: 7, keep-state: true}}]}}}}",
                               shifted("rosenbrock", 5, 1), first, second));
        std::vector<Values> points;
        for (std::size_t i = 0; i < recording.points.size(); ++i) {
            if (recording.stages[i] == recording.stages[0]) points.push_back(recording.points[i]);
        }
        points.resize(100);
        return points;
    };
    for (const std::string name : {"sqp", "bobyqa", "cobyla"}) {
        const std::vector<Values> beside_itself = points_of_first_stage(name, name);
        BOOST_TEST(!beside_itself.back().empty());
        BOOST_TEST((beside_itself == points_of_first_stage(name, "hill-climbing")), name);
    }
}

BOOST_AUTO_TEST_CASE(cobyla_meets_equalities_and_inequalities) {
    BOOST_TEST(solve("g05", one_search("cobyla"), 2000).error.value_or(1) < 1e-4);
}

BOOST_AUTO_TEST_SUITE_END()
