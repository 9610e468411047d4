#include <support/runs.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cmath>

BOOST_AUTO_TEST_SUITE(group)

using namespace eagleopt;
using namespace eagleopt::test;

// probe-counter evaluates 1, 2, 3, ..., and improves the answer until it reaches `last_gain`. Random points never do.
// Returns the evaluations of the second member, out of 1,000.
std::uint64_t beside_a_counter(const std::string& counter_keys, const std::string& member, double last_gain = 1024) {
    FunctionProblem problem(
        1, 0, 1024, [=](const Values& x) { return Values{x[0] == std::round(x[0]) ? -std::min(x[0], last_gain) : 1}; });
    const std::string counter = "{local: probe-counter, " + counter_keys + "}";
    const Recording run = record(problem, "{stages: [{alternatives: [" + counter + ", " + member + "]}]}", 1000);
    return static_cast<std::uint64_t>(std::ranges::count(run.stages, 1U));
}

const std::string guesser = "{local: uniform, with: {population: 10}, weight: 16";

BOOST_AUTO_TEST_CASE(a_member_that_has_spent_its_share_in_vain_gives_way_to_the_leader) {
    BOOST_TEST(beside_a_counter("drop-after: 1", guesser + "}") > 400U);
    BOOST_TEST(beside_a_counter("drop-after: 1", guesser + ", drop-after: 0.1}") == 100U);
}

BOOST_AUTO_TEST_CASE(only_a_member_that_can_be_dropped_can_lead) {
    BOOST_TEST(beside_a_counter("", guesser + ", drop-after: 0.1}") > 400U);
}

BOOST_AUTO_TEST_CASE(a_member_is_not_dropped_in_the_middle_of_a_turn) {
    BOOST_TEST(beside_a_counter("drop-after: 1", guesser + ", drop-after: 0.1, evaluations: 300}") == 300U);
}

BOOST_AUTO_TEST_CASE(a_dropped_member_returns_once_a_turn_of_the_leader_brings_nothing) {
    // The counter's second turn repeats its first.
    BOOST_TEST(beside_a_counter("drop-after: 1, evaluations: 200", guesser + ", drop-after: 0.05}", 200) > 500U);
}

BOOST_AUTO_TEST_CASE(a_gain_in_a_head_start_gives_no_lead) {
    BOOST_TEST(beside_a_counter("drop-after: 1, head-start: 40", guesser + ", drop-after: 0.1}", 20) > 800U);
}

BOOST_AUTO_TEST_CASE(a_schedule_stretches_over_the_evaluations_that_another_member_leaves) {
    FunctionProblem problem(2, -1, 1, [](const Values& x) { return Values{x[0] * x[0] + x[1] * x[1]}; });
    record(problem, R"({stages: [{alternatives: [
        {local: l-shade, with: {population: 44, tolerance: 0}},
        {local: uniform, with: {population: 1}, weight: 3, when: {budget: [0, 0.05]}}]}]})",
           4000);
    // Planned for a quarter of the budget, the population would be down to 4 well before half of it.
    std::size_t spent = 0;
    auto batch = problem.batch_sizes.begin();
    while (spent < 2000) spent += *batch++;
    BOOST_TEST((*batch >= 22 && *batch <= 27), *batch);
}

BOOST_AUTO_TEST_SUITE_END()
