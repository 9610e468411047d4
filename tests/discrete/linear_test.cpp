#include "problems.hpp"

#include <future>

BOOST_AUTO_TEST_SUITE(linear)

using namespace eagleopt;
using namespace eagleopt::test;

FunctionProblem::Function two_knapsacks(std::size_t items, double value_unit = 1, double weight_unit = 1) {
    return [=, values = data(items, 10, 90, 1), weights = data(items, 5, 60, 2),
            volumes = data(items, 5, 60, 3)](const Values& x) {
        const double room = 12.0 * static_cast<double>(items);
        return Values{-value_unit * dot(values, x), weight_unit * (dot(weights, x) - room), dot(volumes, x) - room};
    };
}

BOOST_AUTO_TEST_CASE(a_knapsack_takes_20_more_evaluations_than_it_has_items_in_any_units) {
    const double least = enumerate(14, 1, two_knapsacks(14));
    for (const double value_unit : {1e-9, 1.0, 1e9}) {
        for (const double weight_unit : {1e-9, 1.0, 1e9}) {
            Integers problem(14, 0, 1, "<<", two_knapsacks(14, value_unit, weight_unit));
            BOOST_TEST(check_finds(problem, value_unit * least, 1000) <= 14 + 20);
        }
    }
}

BOOST_AUTO_TEST_CASE(later_searches_of_the_run_pay_nothing_once_the_best_is_proven) {
    Integers problem(14, 0, 1, "<<", two_knapsacks(14));
    BOOST_TEST(record(problem, "discrete-model", 1000).points.size() <= 14 + 20);
}

BOOST_AUTO_TEST_CASE(runs_on_several_threads_end_as_they_do_alone) {
    const config::PipelineSpec pipeline = read_pipeline(one_search);
    const auto run = [&] {
        Integers problem(60, 0, 1, "<<", two_knapsacks(60));
        return engine::run(problem, {pipeline, {1000}, 1}).x;
    };
    const Values alone = run();
    std::vector<std::future<Values>> runs;
    for (int i = 0; i < 3; ++i) runs.push_back(std::async(std::launch::async, run));
    for (auto& other : runs) BOOST_TEST(other.get() == alone);
}

BOOST_AUTO_TEST_CASE(catalogues_are_learnt_level_by_level) {
    const Values sizes{1, 1.5, 2.5, 4, 6, 10};
    const auto cable = [&, prices = data(5, 2, 20, 4), loads = data(5, 5, 90, 5)](const Values& x) {
        Values values{0, -60};
        for (std::size_t j = 0; j < x.size(); ++j) {
            const double size = sizes[static_cast<std::size_t>(x[j])];
            values[0] += prices[j] * size;
            values[1] += loads[j] / size;
        }
        return values;
    };
    Integers problem(5, 0, 5, "<", cable);
    BOOST_TEST(check_finds(problem, enumerate(5, 5, cable), 1000) <= 5 * 5 + 20);
}

BOOST_AUTO_TEST_CASE(a_strict_inequality_or_a_rounding_error_excludes_the_edge) {
    for (const std::string constraint : {"a + b < 4", "0.1*a + 0.1*b <= 0.3999999999999999"}) {
        const engine::Result result =
            solve("{problem: {variables: {a: {integer: [0, 9]}, b: {integer: [0, 2]}}, maximize: 2*a + 3*b, "
                  "constraints: [" +
                  constraint + "]}, pipeline: " + one_search + ", stop: {evaluations: 100}}");
        BOOST_TEST(result.objective == 8, constraint << " gives " << result.objective);
    }
}

BOOST_AUTO_TEST_CASE(sites_and_continuous_flows_are_chosen_together) {
    // Site 2 is the cheapest to open, but too small by itself. With site 0, it serves shop 1 as far as it can.
    Integers problem(
        9, 0, 1, "<<<<<",
        [](const Values& x) {
            return Values{dot({5, 9, 2, 1, 4, 2, 2, 3, 1}, x),
                          0.7 - x[3] - x[5] - x[7],
                          0.6 - x[4] - x[6] - x[8],
                          x[3] + x[4] - 0.9 * x[0],
                          x[5] + x[6] - 1.4 * x[1],
                          x[7] + x[8] - 0.5 * x[2]};
        },
        6);
    BOOST_TEST(check_finds(problem, 5 + 2 + 0.7 * 1 + 0.1 * 4 + 0.5 * 1, 1000, 1e-6) < 40);
}

BOOST_AUTO_TEST_CASE(a_model_that_the_answer_contradicts_is_dropped) {
    // The objective is a line except where nearly all is taken in order, which random points do not show.
    const auto fined = [](const Values& x) {
        const bool extreme = total(x) == 6 && dot({1, 1, 1, 1, 1, 1}, x) == 6;
        return Values{-dot({20, 19, 18, 17, 16, 15, 14, 5, 4, 3, 2, 1}, x) + (extreme ? 50 : 0), total(x) - 6};
    };
    Integers problem(12, 0, 1, "<", fined);
    check_finds(problem, enumerate(12, 1, fined), 1000);
}

BOOST_AUTO_TEST_CASE(where_nothing_is_feasible_it_finds_the_least_violation) {
    Integers problem(8, 0, 3, "<", [](const Values& x) { return Values{total(x), 30 - total(x)}; });
    BOOST_TEST(record(problem, one_search, 1000).result.violation == 6);
}

BOOST_AUTO_TEST_CASE(a_thrifty_search_gives_up_within_12_evaluations_without_structure) {
    Integers problem(30, 0, 9, "", [](const Values& x) { return Values{std::sin(dot(data(30, 1, 99, 6), x))}; });
    BOOST_TEST(record(problem, "{stages: [{local: discrete-model, with: {thrifty: true}}]}", 1000).points.size() <= 12);
}

BOOST_AUTO_TEST_SUITE_END()
