#include "searches.hpp"

BOOST_AUTO_TEST_SUITE(global_searches)

using namespace eagleopt;
using namespace eagleopt::test;

BOOST_AUTO_TEST_CASE(line_search_solves_separable_multimodal_functions_and_then_stops) {
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
        for (const std::string& problem : {shifted("rastrigin", 20, seed), std::string("schwefel-2-26")}) {
            const engine::Result result = solve(problem, one_search("line-search"), 100000, seed);
            BOOST_TEST(result.error.value() < 1e-8, problem);
            BOOST_TEST(result.evaluations < 4000U, problem);
        }
    }
}

BOOST_AUTO_TEST_CASE(line_search_gives_up_in_a_valley_across_the_axes) {
    BOOST_TEST(solve(shifted("ellipsoid", 10, 1, true), one_search("line-search"), 100000).evaluations < 4000U);
}

BOOST_AUTO_TEST_CASE(a_choosy_line_search_takes_on_only_rugged_sums) {
    const std::string choosy = one_search("line-search", "choosy: true");
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
        BOOST_TEST(solve(shifted("rastrigin", 10, seed, true), choosy, 10000, seed).evaluations == 1 + 3U);
        BOOST_TEST(solve(shifted("sphere", 10, seed), choosy, 10000, seed).evaluations == 1 + 3 + 24U);
        BOOST_TEST(solve(shifted("rastrigin", 10, seed), choosy, 10000, seed).error.value() < 1e-8);
    }
}

BOOST_AUTO_TEST_CASE(a_choosy_line_search_scans_more_finely_before_it_gives_up) {
    // A ripple with a well that is a two-hundredth of the range wide.
    FunctionProblem problem(1, 0, 1, [](const Values& x) {
        return Values{std::abs(x[0] - 0.32) < 0.0025 ? -9 : std::cos(20 * x[0]) + x[0]};
    });
    BOOST_TEST(record(problem, one_search("line-search", "choosy: true, patience: 5"), 10000).result.objective == -9);
}

BOOST_AUTO_TEST_CASE(line_search_tries_each_level_once) {
    FunctionProblem problem(1, 0, 29,
                            [](const Values& x) { return Values{x[0] == 17 ? -1 : std::fmod(7 * x[0], 11)}; });
    make_integers(problem, 1);
    const Recording recording = record(problem, one_search("line-search"), 1000);
    BOOST_TEST(recording.result.objective == -1);
    BOOST_TEST(distinct_points(recording) == recording.points.size());
}

BOOST_AUTO_TEST_CASE(line_search_finds_the_exact_level_among_many) {
    FunctionProblem problem(4, -5000, 9000, [](const Values& x) { return Values{std::sqrt(bowl(x)[0])}; });
    make_integers(problem, 4);
    BOOST_TEST(record(problem, one_search("line-search"), 2000).result.x == Values(4, 0.0));
}

// The batches lose one point for each 100 evaluations.
void check_linear_shrinking(const FunctionProblem& problem, double first, std::size_t budget) {
    std::size_t spent = 0;
    for (const std::size_t size : problem.batch_sizes) {
        if (spent + size < budget) BOOST_TEST(std::abs(static_cast<double>(100 * size + spent) - 100 * first) <= 100);
        spent += size;
    }
    BOOST_TEST(spent == budget);
}

BOOST_AUTO_TEST_CASE(l_shade_shrinks_its_population_linearly_to_four) {
    FunctionProblem problem(5, -1, 1, bowl);
    record(problem, one_search("l-shade", "population: 44, tolerance: 0"), 4000);
    check_linear_shrinking(problem, 44, 4000);
}

BOOST_AUTO_TEST_CASE(l_shade_has_its_published_population_at_the_published_budget) {
    const auto first_population = [](std::size_t dimension, std::uint64_t budget, const std::string& variant) {
        FunctionProblem problem(dimension, -1, 1,
                                [](const Values&) -> Values { throw std::runtime_error("seen enough"); });
        try {
            record(problem, one_search("l-shade", "variant: " + variant), budget);
        } catch (const std::runtime_error& error) {
            BOOST_TEST(error.what() == "seen enough");
        }
        return problem.batch_sizes.at(0);
    };
    for (const std::size_t dimension : {2, 10, 30, 50, 100})
        BOOST_TEST(first_population(dimension, 10'000 * dimension, "l-shade") == 18 * dimension);
    BOOST_TEST(first_population(30, 300'000, "jso") == 466U);
    BOOST_TEST(first_population(30, 10'000, "l-shade") == 70U);
}

BOOST_AUTO_TEST_CASE(l_shade_and_jso_solve_rastrigin_by_different_paths) {
    const engine::Result plain = solve(shifted("rastrigin", 5, 1), one_search("l-shade"), 20000);
    const engine::Result jso = solve(shifted("rastrigin", 5, 1), one_search("l-shade", "variant: jso"), 20000);
    BOOST_TEST(plain.evaluations_to_target.value() != jso.evaluations_to_target.value());
}

BOOST_AUTO_TEST_CASE(jso_is_the_variant_of_l_shade_under_its_own_name) {
    FunctionProblem problem(3, -1, 1, bowl);
    BOOST_TEST((record(problem, one_search("jso"), 600).points ==
                record(problem, one_search("l-shade", "variant: jso"), 600).points));
}

BOOST_AUTO_TEST_CASE(l_srtde_shrinks_linearly_from_its_published_population_to_four) {
    FunctionProblem problem(3, -1, 1, bowl);
    record(problem, one_search("l-srtde", "tolerance: 0"), 5600);
    BOOST_TEST(problem.batch_sizes.at(0) == 60U);
    check_linear_shrinking(problem, 60, 5600);
}

BOOST_AUTO_TEST_CASE(l_srtde_solves_rotated_functions) {
    for (const std::string name : {"ellipsoid", "ackley"})
        BOOST_TEST(solve(shifted(name, 5, 1, true), one_search("l-srtde"), 50000).error.value() < 1e-8, name);
}

// How many cells of a grid over two of the axes hold a point.
std::size_t filled_cells(const std::vector<Values>& points, std::size_t axis, int slices, std::size_t other = 0,
                         int other_slices = 1) {
    std::set<std::pair<int, int>> cells;
    for (const Values& x : points) cells.emplace(x[axis] * slices, x[other] * other_slices);
    return cells.size();
}

BOOST_AUTO_TEST_CASE(samplers_put_one_point_in_each_slice_of_each_axis) {
    FunctionProblem problem(30, 0, 1, bowl);
    for (const std::string name : {"sobol", "latin-hypercube"}) {
        const std::string pipeline = one_search(name, "population: 64");
        const std::vector<Values> points = record(problem, pipeline, 64).points;
        for (std::size_t axis = 0; axis < 30; ++axis) BOOST_TEST(filled_cells(points, axis, 64) == 64U, name);
        BOOST_TEST(filled_cells(points, 0, 8, 1, 8) > 32U, name);
        BOOST_TEST(points[0] != record(problem, pipeline, 64, 2).points[0], name);
    }
}

BOOST_AUTO_TEST_CASE(sobol_fills_every_binary_grid_of_its_first_plane_across_steps) {
    FunctionProblem problem(2, 0, 1, bowl);
    const std::vector<Values> points = record(problem, "sobol", 256).points;
    for (int slices = 1; slices <= 256; slices *= 2)
        BOOST_TEST(filled_cells(points, 0, slices, 1, 256 / slices) == 256U);
}

BOOST_AUTO_TEST_SUITE_END()
