#include "searches.hpp"

#include <numeric>

BOOST_AUTO_TEST_SUITE(cma_es)

using namespace eagleopt;
using namespace eagleopt::test;

std::string one_run(const std::string& with = "") { return one_search("cma-es", "restarts: none, " + with); }

std::uint64_t cost_of_solving(const std::string& problem, const std::string& with, std::uint64_t seed = 1) {
    return solve(problem, one_run(with), 12000, seed).evaluations_to_target.value_or(UINT64_MAX);
}

// The population of each run, in order, on a flat function, where runs end quickly.
std::vector<std::size_t> populations(const std::string& with) {
    FunctionProblem problem(2, 0, 1, [](const Values&) { return Values{0}; });
    record(problem, "{stages: [{global: cma-es, with: {" + with + "}}]}", 20000);
    std::vector<std::size_t> sizes = problem.batch_sizes;
    sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
    sizes.pop_back();
    return sizes;
}

BOOST_AUTO_TEST_CASE(learns_a_rotation_and_faster_with_the_active_update) {
    const std::string problem = shifted("ellipsoid", 10, 1, true);
    const std::uint64_t active = cost_of_solving(problem, "");
    BOOST_TEST(active < 5000U);
    BOOST_TEST(active < cost_of_solving(problem, "active: false"));
}

BOOST_AUTO_TEST_CASE(a_diagonal_learns_scales_faster_but_no_rotation) {
    const std::string aligned = shifted("ellipsoid", 10, 1);
    BOOST_TEST(cost_of_solving(aligned, "covariance: diagonal") < cost_of_solving(aligned, "covariance: full"));
    BOOST_TEST(cost_of_solving(shifted("ellipsoid", 10, 1, true), "covariance: diagonal") == UINT64_MAX);
}

BOOST_AUTO_TEST_CASE(thousands_of_variables_need_the_diagonal) {
    BOOST_TEST(solve(shifted("sphere", 3000, 1), one_run(), 60).evaluations == 60U);
    const engine::Result refused = solve(shifted("sphere", 3000, 1), one_run("covariance: full"), 60);
    BOOST_TEST(refused.message.find("at most 2000 variables") != std::string::npos, refused.message);
}

BOOST_AUTO_TEST_CASE(an_optimum_on_bounds_costs_little_more_than_one_inside) {
    const auto cost = [](double lower) {
        FunctionProblem problem(10, -1, 1, bowl);
        for (std::size_t j = 0; j < 5; ++j) problem.shape.variables[j].lower = lower;
        problem.shape.best_known = 5 * std::pow(std::max(0.0, lower - 0.3), 2);
        engine::Settings settings{read_pipeline(one_run()), {5000}};
        settings.success_error = 1e-9;
        return record(problem, settings).result.evaluations_to_target.value();
    };
    BOOST_TEST(cost(0.5) < cost(-1) * 3 / 2);
}

BOOST_AUTO_TEST_CASE(integers_keep_moving_after_the_continuous_variables_have_settled) {
    FunctionProblem problem(10, -10, 10, [](const Values& x) {
        double sum = 0;
        for (std::size_t j = 0; j < x.size(); ++j) sum += (j < 5 ? 1 : 1e6) * (x[j] - 2) * (x[j] - 2);
        return Values{sum};
    });
    make_integers(problem, 5);
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
        BOOST_TEST(record(problem, one_run(), 6000, seed).result.objective < 1e-6);
    }
}

BOOST_AUTO_TEST_CASE(the_search_does_not_depend_on_the_objectives_scale) {
    const auto points = [](double scale) {
        FunctionProblem problem(3, -1, 1, [&](const Values& x) { return Values{scale * (1 + bowl(x)[0])}; });
        return record(problem, one_run(), 10000).points;
    };
    BOOST_TEST(points(1).size() < 3000U);
    BOOST_TEST((points(0x1p-100) == points(0x1p100)));
}

BOOST_AUTO_TEST_CASE(ipop_doubles_the_population_whoever_restarts_it) {
    for (const std::string with : {"restarts: ipop", "restarts: none, growth: 2"}) {
        std::vector<std::size_t> sizes = populations(with);
        sizes.resize(4);
        BOOST_TEST(sizes == (std::vector<std::size_t>{6, 12, 24, 48}), with);
    }
}

BOOST_AUTO_TEST_CASE(bipop_returns_to_small_populations) {
    const std::vector<std::size_t> sizes = populations("restarts: bipop");
    const auto large = std::find(sizes.begin(), sizes.end(), 48);
    BOOST_REQUIRE(sizes.end() - large > 1);
    BOOST_TEST(large[1] <= 24U);
}

BOOST_AUTO_TEST_CASE(a_limited_memory_learns_a_long_rotated_valley_which_a_diagonal_cannot) {
    const auto reached = [](const std::string& pipeline) {
        // A hundred times longer along the diagonal than across it.
        FunctionProblem problem(100, -1, 1, [](const Values& x) {
            const double along = std::accumulate(x.begin(), x.end(), -30.0) / 10;
            return Values{1e4 * (bowl(x)[0] - along * along) + along * along};
        });
        return record(problem, pipeline, 70000).result.objective;
    };
    const double limited = reached(one_search("lm-ma-es"));
    BOOST_TEST(limited < 1e-8);
    BOOST_TEST(reached(one_run("covariance: diagonal")) > 1e-2);
}

BOOST_AUTO_TEST_CASE(a_limited_memory_copes_with_few_variables_and_with_integers) {
    for (const std::size_t dimension : {1U, 2U, 30U}) {
        FunctionProblem problem(dimension, -10, 10, bowl);
        const std::size_t integers = dimension / 2;
        make_integers(problem, integers);
        const double least = 0.09 * static_cast<double>(integers);
        BOOST_TEST(record(problem, "lm-ma-es", 10000).result.objective < least + 1e-6, dimension);
    }
}

BOOST_AUTO_TEST_CASE(a_check_that_only_says_yes_or_no_is_found_and_followed_to_the_optimum) {
    for (const std::size_t dimension : {3U, 9U}) {
        // With 9 variables, about one random point in a million passes.
        FunctionProblem problem(dimension, 0, 4, [](const Values& x) {
            const double square = std::inner_product(x.begin(), x.end(), x.begin(), 0.0);
            return Values{-std::accumulate(x.begin(), x.end(), 0.0), square <= 2.25 ? 0.0 : 1.0};
        });
        problem.shape.constraints = {{"safe", false}};
        for (std::uint64_t seed = 1; seed <= 5; ++seed) {
            const double found = record(problem, "cma-es", 1500 * dimension, seed).result.objective;
            BOOST_TEST(std::abs(found + 1.5 * std::sqrt(dimension)) < 1e-4, dimension << ", " << seed);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_check_that_passes_only_near_the_objectives_own_minimum_is_found_too) {
    FunctionProblem problem(6, -5, 5, [](const Values& x) { return Values{bowl(x)[0], bowl(x)[0] < 4 ? 0.0 : 1.0}; });
    problem.shape.constraints = {{"safe", false}};
    for (std::uint64_t seed = 1; seed <= 5; ++seed)
        BOOST_TEST(record(problem, "cma-es", 5000, seed).result.objective < 1e-8);
}

BOOST_AUTO_TEST_CASE(under_noise_a_run_that_stalls_doubles_its_population_and_goes_on) {
    std::uint64_t calls = 0;
    FunctionProblem problem(2, -1, 1, [&](const Values& x) {
        ++calls;
        return Values{bowl(x)[0] / 10 + std::sin(static_cast<double>(calls * calls))};
    });
    problem.shape.noisy = true;
    BOOST_TEST(record(problem, one_run("population: 10"), 4000).result.evaluations == 4000U);
    for (const std::size_t size : {10U, 20U, 40U}) BOOST_TEST(std::ranges::count(problem.batch_sizes, size) >= 10);
}

BOOST_AUTO_TEST_SUITE_END()
