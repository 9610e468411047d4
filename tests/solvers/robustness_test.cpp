#include "searches.hpp"

BOOST_AUTO_TEST_SUITE(every_solver)

using namespace eagleopt;
using namespace eagleopt::test;

struct Solver {
    std::string name;
    std::string with;
};

const std::vector<Solver> solvers{{"cma-es", "restarts: none"},
                                  {"lm-ma-es", "restarts: none"},
                                  {"l-shade", ""},
                                  {"l-shade", "variant: jso"},
                                  {"l-srtde", ""},
                                  {"line-search", ""},
                                  {"sqp", ""},
                                  {"bobyqa", ""},
                                  {"cobyla", ""}};

template <class Check> void for_each_solver(const Check& check) {
    for (const Solver& solver : solvers) {
        BOOST_TEST_CONTEXT(solver.name << " " << solver.with) { check(one_search(solver.name, solver.with)); }
    }
}

BOOST_AUTO_TEST_CASE(beats_uniform_sampling_in_23_of_25_seeds) {
    for (const std::string name : {"sphere", "rosenbrock"}) {
        Values baseline;
        for (std::uint64_t seed = 1; seed <= 25; ++seed) {
            baseline.push_back(solve(shifted(name, 10, seed), "uniform", 500, seed).objective);
        }
        for_each_solver([&](const std::string& pipeline) {
            int wins = 0;
            for (std::uint64_t seed = 1; seed <= 25; ++seed) {
                wins += solve(shifted(name, 10, seed), pipeline, 500, seed).objective < baseline[seed - 1] ? 1 : 0;
            }
            BOOST_TEST(wins >= 23, name << ": " << wins << " wins");
        });
    }
}

BOOST_AUTO_TEST_CASE(finds_a_minimum_at_any_scale_in_one_and_three_dimensions) {
    for_each_solver([](const std::string& pipeline) {
        for (const std::size_t dimension : {1, 3}) {
            for (const double scale : {1e-200, 1.0, 1e200}) {
                FunctionProblem problem(dimension, -1, 2, [&](const Values& x) { return Values{scale * bowl(x)[0]}; });
                BOOST_TEST(record(problem, pipeline, 2000).result.objective / scale < 1e-8);
            }
        }
    });
}

BOOST_AUTO_TEST_CASE(reaches_a_corner) {
    for_each_solver([](const std::string& pipeline) {
        FunctionProblem problem(3, 0, 1, [](const Values& x) { return Values{x[0] + 1 - x[1] + 2 * x[2]}; });
        BOOST_TEST(record(problem, pipeline, 3000).result.objective < 1e-7);
    });
}

BOOST_AUTO_TEST_CASE(works_round_points_that_fail) {
    for_each_solver([](const std::string& pipeline) {
        FunctionProblem problem(2, -1, 1, [](const Values& x) { return x[0] < 0.1 ? Values{undefined} : bowl(x); });
        for (std::uint64_t seed = 1; seed <= 3; ++seed) {
            BOOST_TEST(record(problem, pipeline, 2000, seed).result.objective < 1e-8);
        }
    });
}

BOOST_AUTO_TEST_CASE(converges_soon_on_a_flat_or_undefined_objective) {
    for_each_solver([](const std::string& pipeline) {
        for (const double value : {7.0, undefined}) {
            FunctionProblem problem(3, 0, 1, [&](const Values&) { return Values{value}; });
            const engine::Result result = record(problem, pipeline, 100000).result;
            BOOST_TEST(result.evaluations < 500U);
            BOOST_TEST((result.stopped != engine::StopReason::error), result.message);
        }
    });
}

BOOST_AUTO_TEST_CASE(solves_the_continuous_part_of_a_mixed_problem) {
    for_each_solver([](const std::string& pipeline) {
        FunctionProblem problem(3, -3, 3, bowl);
        make_integers(problem, 2);
        BOOST_TEST(std::abs(record(problem, pipeline, 2000).result.x.at(2) - 0.3) < 1e-4);
    });
}

BOOST_AUTO_TEST_CASE(stays_in_a_confining_region_and_improves_on_its_start) {
    for (const Solver& solver : solvers) {
        FunctionProblem problem(3, 0, 1, bowl);
        problem.shape.start = {0.8, 0.8, 0.8};
        const std::string pipeline = one_search(solver.name, solver.with, "from: best, radius: 0.1, confine: true");
        // L-SRTDE draws a value past a bound anew, so it nears a corner only slowly.
        const double tolerance = solver.name == "l-srtde" ? 1e-3 : 1e-6;
        const double excess = record(problem, pipeline, 2000).result.objective - 3 * 0.4 * 0.4;
        BOOST_TEST(std::abs(excess) < tolerance, solver.name << ": " << excess);
    }
}

// Each numeric parameter at each end of its range, and each choice.
std::vector<std::string> extreme_settings(const std::string& algorithm) {
    std::vector<std::string> settings{""};
    for (const config::Parameter& parameter : bundled().find(config::PluginKind::algorithm, algorithm)->parameters) {
        for (const std::string& choice : parameter.choices) settings.push_back(parameter.name + ": " + choice);
        if (parameter.type != config::Parameter::Type::real && parameter.type != config::Parameter::Type::integer)
            continue;
        const config::Range& range = parameter.range;
        for (const double end : {range.lower_open ? range.lower + 1e-300 : range.lower, range.upper}) {
            settings.push_back(fmt::format("{}: {}", parameter.name, end));
        }
    }
    return settings;
}

BOOST_AUTO_TEST_CASE(survives_extreme_settings_on_a_rough_constrained_problem) {
    FunctionProblem problem(2, -2, 2, [](const Values& x) {
        const double cliff = x[0] > 1 ? 1e300 : x[1] < -1 ? undefined : 0;
        return Values{cliff + std::floor(5 * x[0]) + std::abs(x[1]), x[0] * x[1] - 0.1, std::log(x[0] + 1.5)};
    });
    problem.shape.constraints = {{"h", true}, {"g", false}};
    for (const std::string name :
         {"cma-es", "l-shade", "line-search", "sqp", "bobyqa", "cobyla", "sobol", "latin-hypercube"}) {
        for (const std::string& with : extreme_settings(name)) {
            const std::string pipeline = fmt::format("{{stages: [{{global: {}, with: {{{}}}}}]}}", name, with);
            BOOST_TEST(record(problem, pipeline, 600).result.evaluations == 600U, name << " " << with);
        }
        BOOST_TEST(record(problem, name, 1).result.evaluations == 1U, name);
    }
}

BOOST_AUTO_TEST_SUITE_END()
