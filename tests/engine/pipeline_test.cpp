#include <support/files.hpp>
#include <support/runs.hpp>

#include <boost/test/unit_test.hpp>

#include <cmath>

BOOST_AUTO_TEST_SUITE(pipeline)

using namespace eagleopt;
using namespace eagleopt::test;
using engine::StopReason;
using Counts = std::vector<std::uint64_t>;

// On [0, 1024], so that probe-counter evaluates 1, 2, 3, ...
Recording on_line(const std::string& text, std::uint64_t budget, double optimum = 512) {
    FunctionProblem problem(1, 0, 1024, [=](const Values& x) { return Values{std::abs(x[0] - optimum)}; });
    return record(problem, text, budget);
}

Values points_of(const Recording& run, std::size_t stage) {
    Values points;
    for (std::size_t i = 0; i < run.points.size(); ++i) {
        if (run.stages[i] == stage) points.push_back(run.points[i][0]);
    }
    return points;
}

Counts spending(const Recording& run) {
    Counts counts;
    for (const engine::StageReport& stage : run.result.stages) counts.push_back(stage.evaluations);
    return counts;
}

// A letter for each evaluation's stage.
std::string order(const Recording& run) {
    std::string letters;
    for (const std::size_t stage : run.stages) letters += static_cast<char>('a' + stage);
    return letters;
}

BOOST_AUTO_TEST_CASE(es_de_flies_one_population_in_each_of_three_cycles) {
    BOOST_TEST(spending(on_line("es-de", 3000)) == Counts({150, 2850}));
}

BOOST_AUTO_TEST_CASE(shares_and_evaluations_set_the_balance) {
    BOOST_TEST(spending(on_line("{cycles: 5, stages: [{global: levy, share: 0.5}, {local: probe-counter, share: 0.5}]}",
                                1000)) == Counts({500, 500}));
    BOOST_TEST(spending(on_line("{stages: [{global: levy, share: 0.1}, {local: probe-counter, share: 0.9}]}", 1000)) ==
               Counts({100, 900}));
    BOOST_TEST(order(on_line("{cycles: 2, stages: [{global: pso}, {local: de}, {local: ga, evaluations: 1}]}", 14)) ==
               "aaabbbcaaabbbc");
    BOOST_TEST(order(on_line("{stages: [{global: probe-counter, steps: 2}, {local: de, evaluations: 1}]}", 18)) ==
               "aaaaaaaabaaaaaaaab");
}

BOOST_AUTO_TEST_CASE(the_region_surrounds_the_promising_point_and_shrinks) {
    const Recording run = on_line(R"({cycles: 2, stages: [{global: probe-repeater, evaluations: 1},
        {local: probe-echo, from: best, radius: 0.25, shrink: 0.5}]})",
                                  100);
    BOOST_TEST(points_of(run, 1) == Values({512, 256, 768, 512, 384, 640}));
    BOOST_TEST((run.result.stopped == StopReason::cycles));
}

BOOST_AUTO_TEST_CASE(only_a_confined_stage_stays_in_its_region) {
    const auto reach = [](const std::string& confine) {
        return points_of(on_line("{stages: [{global: probe-repeater, evaluations: 1}, {local: probe-wild, confine: " +
                                     confine + "}]}",
                                 3),
                         1);
    };
    BOOST_TEST(reach("true") == Values({256, 768}));
    BOOST_TEST(reach("false") == Values({0, 1024}));
}

BOOST_AUTO_TEST_CASE(several_distinct_points_are_handed_over_apart_or_together) {
    const auto handed = [](const std::string& together) {
        return points_of(on_line(R"({cycles: 1, stages: [{global: probe-counter, evaluations: 400}, {local: probe-echo,
            points: 3, separation: 0.1, radius: 0.0009765625, together: )" +
                                     together + "}]}",
                                 500, 0),
                         1);
    };
    BOOST_TEST(handed("false") == Values({1, 0, 2, 104, 103, 105, 207, 206, 208}));
    BOOST_TEST(handed("true") == Values({1, 104, 207, 0, 208}));
}

BOOST_AUTO_TEST_CASE(a_local_search_that_converged_at_the_best_point_moves_on_to_the_next_find) {
    const auto starts = [](const std::string& from) {
        const Values points = points_of(on_line(R"({cycles: 2, stages: [{global: probe-counter, evaluations: 4,
            keep-state: true}, {local: probe-echo, from: )" +
                                                    from + "}]}",
                                                100, 2),
                                        1);
        return Values{points.at(0), points.at(points.size() / 2)};
    };
    BOOST_TEST(starts("promising") == Values({2, 5}));
    BOOST_TEST(starts("best") == Values({2, 2}));
    BOOST_TEST(starts("none") == Values({0, 0}));
}

BOOST_AUTO_TEST_CASE(a_kept_search_continues_in_the_middle_of_its_batch) {
    const auto counted = [](const std::string& keep) {
        return points_of(on_line("{stages: [{local: probe-counter, evaluations: 3, keep-state: " + keep +
                                     "}, {global: uniform, evaluations: 1}]}",
                                 7),
                         0);
    };
    BOOST_TEST(counted("true") == Values({1, 2, 3, 4, 5, 6}));
    BOOST_TEST(counted("false") == Values({1, 2, 3, 1, 2, 3}));
}

BOOST_AUTO_TEST_CASE(conditions_pick_cycles_parts_of_the_budget_and_traits) {
    const auto with = [](const std::string& when) {
        return order(on_line(
            "{stages: [{global: uniform, evaluations: 1}, {local: de, evaluations: 1, when: " + when + "}]}", 10));
    };
    BOOST_TEST(with("{cycles: [1, 3]}") == "abaabaaaaa");
    BOOST_TEST(with("{cycles: {from: 2, every: 3}}") == "aabaaabaaa");
    BOOST_TEST(with("{budget: [0.5, 1]}") == "aaaaababab");
    BOOST_TEST(with("{constrained: true}") == "aaaaaaaaaa");
    BOOST_TEST(with("{dimension: [1, 1], noisy: false}") == "ababababab");
}

BOOST_AUTO_TEST_CASE(stages_switch_with_the_quality_of_the_solutions) {
    // The counter improves up to 3 and never after.
    const auto after = [](const std::string& event) {
        return order(on_line(R"({stages: [{global: probe-counter, evaluations: 1, keep-state: true},
            {local: probe-repeater, evaluations: 1, when: {after: )" +
                                 event + "}}]}",
                             9, 3));
    };
    BOOST_TEST(after("improvement") == "abababaaa");
    BOOST_TEST(after("stall") == "aaaababab");
}

BOOST_AUTO_TEST_CASE(the_switch_probability_shifts_toward_local_search) {
    const std::string turns =
        order(on_line(R"({stages: [{global: uniform, evaluations: 1, probability: {from: 1, to: 0}},
        {local: uniform, evaluations: 1, probability: {from: 0, to: 1}}]})",
                      4000));
    BOOST_TEST(std::abs(std::count(turns.begin(), turns.begin() + 1000, 'a') - 875) < 50);
    BOOST_TEST(std::abs(std::count(turns.end() - 1000, turns.end(), 'a') - 125) < 50);
}

BOOST_AUTO_TEST_CASE(a_pipeline_can_be_a_stage) {
    BOOST_TEST(order(on_line(R"({stages: [{global: uniform, evaluations: 1}, {pipeline: {cycles: 2,
        stages: [{global: levy, evaluations: 1}, {local: de, evaluations: 1}]}}]})",
                             10)) == "abcbcabcbc");
}

BOOST_AUTO_TEST_CASE(a_group_favours_the_alternative_that_makes_progress_but_starves_none) {
    const Counts spent = spending(record(R"({problem: sphere, stop: {evaluations: 3000}, pipeline: {stages: [
        {alternatives: [{local: uniform, with: {population: 10}}, {local: hill-climbing}]}]}})"));
    BOOST_TEST(spent[1] > 2 * spent[0]);
    BOOST_TEST(spent[0] > 100U);
}

BOOST_AUTO_TEST_CASE(an_alternative_runs_alone_during_its_head_start) {
    const Recording run = on_line(R"({stages: [{alternatives: [{local: uniform, with: {population: 1}},
                                                               {local: probe-counter, head-start: 30}]}]})",
                                  200);
    // The counter's eighth batch of 4 is not cut short.
    BOOST_TEST((std::ranges::find(run.stages, 0U) - run.stages.begin()) == 32);
}

BOOST_AUTO_TEST_CASE(a_search_is_abandoned_only_if_it_levels_off_above_the_answer) {
    // The counter creeps downhill by 1e-3 a point, from `gap` above the start point.
    const auto spent = [](double gap, const std::string& abandon) {
        FunctionProblem problem(1, 0, 1024, [=](const Values& x) { return Values{x[0] > 0 ? gap - 1e-3 * x[0] : 0}; });
        problem.shape.start = {0};
        return record(problem, "{cycles: 1, stages: [{local: probe-counter, abandon: " + abandon + "}]}", 100)
            .result.evaluations;
    };
    BOOST_TEST(spent(10, "0.01") == 21U); // the start point, and 5 batches of 4
    BOOST_TEST(spent(10, "0") == 100U);
    BOOST_TEST(spent(0.5, "0.01") == 100U);
    BOOST_TEST(spent(-10, "0.01") == 100U);
}

BOOST_AUTO_TEST_CASE(every_run_ends) {
    for (const char* stage :
         {"{local: probe-idle}", "{local: probe-quitter}", "{local: de, probability: 0}",
          "{local: de, when: {after: improvement}}", "{local: de, when: {noisy: true}}",
          "{alternatives: [{local: probe-quitter}]}", "{alternatives: [{local: de, when: {noisy: true}}]}",
          "{pipeline: {stages: [{pipeline: {stages: [{pipeline: probe-quitter}]}}]}}"}) {
        const engine::Result result = on_line(std::string("{stages: [") + stage + "]}", 100).result;
        BOOST_TEST((result.stopped == StopReason::idle), stage);
        CHECK_CONTAINS(result.message, "no stage");
    }
    BOOST_TEST(on_line("{cycles: 1e15, stages: [{local: de, when: {cycles: [1]}}]}", 100).result.evaluations == 1U);
}

BOOST_AUTO_TEST_CASE(a_stage_that_only_repeats_known_points_ends_its_turn) {
    FunctionProblem problem(1, 0, 1, [](const Values& x) { return x; });
    problem.shape.costly = true;
    BOOST_TEST(spending(record(problem, "{stages: [{local: probe-repeater}, {global: uniform}]}", 100)) ==
               Counts({1, 99}));
}

BOOST_AUTO_TEST_CASE(each_stop_ends_the_run_when_it_is_met) {
    const auto stopped = [](const std::string& name, const std::string& stop) {
        return solve("{problem: {use: " + name +
                     ", dimension: 2}, pipeline: hill-climbing, stop: {evaluations: 1e12, " + stop + "}}");
    };
    const engine::Result target = stopped("sphere", "target: 0.01");
    BOOST_TEST((target.stopped == StopReason::target && target.objective <= 0.01));
    BOOST_TEST(target.trace.end()[-2].objective > 0.01);
    const engine::Result error = stopped("sphere", "target-error: 1e-4");
    BOOST_TEST((error.stopped == StopReason::target_error && error.evaluations == error.evaluations_to_target));
    const engine::Result stall = stopped("step", "stall: 77");
    BOOST_TEST((stall.stopped == StopReason::stall && stall.evaluations == stall.trace.back().evaluation + 77));
    const engine::Result tolerance = stopped("sphere", "tolerance: 1e-3, stall: 100");
    BOOST_TEST((tolerance.stopped == StopReason::tolerance && tolerance.objective < 1e-3));
    BOOST_TEST((stopped("sphere", "seconds: 0.01").stopped == StopReason::seconds));
}

BOOST_AUTO_TEST_CASE(an_algorithm_refuses_an_unsuitable_problem_before_it_starts) {
    BOOST_CHECK_EXCEPTION(
        solve("{problem: sphere, pipeline: levy+probe-small}"), config::InputError, [](const auto& error) {
            return contains(error.what(),
                            "sphere has 20 variables, but for probe-small their number must be between 1 and 3");
        });
}

BOOST_AUTO_TEST_CASE(a_stage_that_does_not_suit_the_problem_changes_nothing_wherever_it_stands) {
    const auto points = [](const std::string& stages) {
        return record("problem: {use: rastrigin, dimension: 4}\nstop: {evaluations: 1500}\npipeline: {stages: [" +
                      stages + "]}")
            .points;
    };
    const std::string first = "{global: sobol}", second = "{local: nelder-mead, points: 3, probability: 0.7}";
    const std::string search = "{local: de, points: 8, separation: 0.5, when: {noisy: true}}";
    const auto plain = points(first + "," + second);
    for (const std::string& idle : {search, "{alternatives: [" + search + "]}"}) {
        BOOST_TEST((points(idle + "," + first + "," + second) == plain));
        BOOST_TEST((points(first + "," + second + "," + idle) == plain));
    }
}

BOOST_AUTO_TEST_SUITE_END()
