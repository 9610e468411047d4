#include <eagleopt/config/text.hpp>
#include <support/files.hpp>
#include <support/runs.hpp>

#include <boost/test/unit_test.hpp>

BOOST_AUTO_TEST_SUITE(settings)

using namespace eagleopt;

std::string mistakes(const std::string& text) {
    try {
        test::read_spec(text);
    } catch (const config::InputError& error) {
        return error.what();
    }
    return "accepted";
}

std::string resolved(const std::string& text) { return config::to_yaml(to_node(test::read_spec(text))); }

BOOST_AUTO_TEST_CASE(all_mistakes_come_at_once_in_order_with_place_rule_and_hint) {
    BOOST_TEST(mistakes("problem: rastrigan\n"
                        "pipeline:\n"
                        "  stages:\n"
                        "    - local: de\n"
                        "      with: {F: 2.5, CR0: 1}\n"
                        "sed: 1\n") == "test.yaml:1:10: there is no problem 'rastrigan'; did you mean 'rastrigin'?\n"
                                       "test.yaml:5:17: F is 2.5, but must be between 0 and 2\n"
                                       "test.yaml:5:22: de has no parameter 'CR0'; did you mean 'Cr'?\n"
                                       "test.yaml:6:1: a run has no key 'sed'; did you mean 'seed'?");
}

BOOST_AUTO_TEST_CASE(each_wrong_value_names_its_rule) {
    const std::pair<const char*, const char*> cases[] = {
        {"seed: -1", "seed is -1, but must be at least 0"},
        {"seed: [1]", "seed is a list, but must be a whole number"},
        {"seed: 1\nSeed: 2", "'Seed' is given twice"},
        {"format: 2", "format 2 needs a newer eagleopt"},
        {"stop: {evaluations: 0}", "must be between 1 and"},
        {"stop: {evaluations: 10.000}", "write thousands as"},
        {"stop:\n  evaluations: 10,000", "a comma is ambiguous"},
        {"stop: {evaluations:5}", "put a space after the colon"},
        {"stop: {seconds: .nan}", "must be a finite number"},
        {"pipeline: es-dee", "did you mean 'es-de'?"},
        {"pipeline: levy+psoo", "did you mean 'pso'?"},
        {"pipeline: missing.yaml", "missing.yaml: cannot open it"},
        {"pipeline: {stages: []}", "at least one stage"},
        {"pipeline: {stages: [{global: levy, local: de}]}", "exactly one of"},
        {"pipeline: {stages: [{global: levy, with: {beta: 0}}]}", "must be above 0 and at most 2"},
        {"pipeline: {stages: [{local: de, with: {population: 3}}]}", "must be between 4 and"},
        {"pipeline: {stages: [{local: de, with: {strategy: rand/1/bim}}]}", "did you mean 'rand/1/bin'?"},
        {"pipeline: {stages: [{local: de, share: 0.7}, {local: pso, share: 0.7}]}", "shares add up to 1.4"},
        {"pipeline: {stages: [{local: de, when: {budget: [0.8, 0.2]}}]}", "put the lower end first"},
    };
    for (const auto& [text, message] : cases)
        CHECK_CONTAINS(mistakes(std::string("problem: sphere\n") + text), message);
    CHECK_CONTAINS(mistakes("problem: {use: rosenbrock, dimension: 1}"), "for rosenbrock it must be between 2 and");
    CHECK_CONTAINS(mistakes("problem: {use: sphere, dimension: 1e9}"), "must be between 1 and 1000000");
    CHECK_CONTAINS(mistakes("problem: {use: g01, shift: true}"), "g01 does not support 'shift'");
    CHECK_CONTAINS(mistakes(""), "the file is empty, but a run needs 'problem'");
}

BOOST_AUTO_TEST_CASE(letter_case_and_aliases_change_nothing) {
    BOOST_TEST(resolved("PROBLEM: UCF01\nPipeline: Levy+DE\nStop: {Evaluations: 1e3}") ==
               resolved("problem: sphere\npipeline: levy+de\nstop: {evaluations: 1000}"));
}

BOOST_AUTO_TEST_CASE(resolved_settings_read_back_as_themselves) {
    std::vector<std::string> pipelines = test::bundled().pipeline_names();
    pipelines.emplace_back(R"({cycles: 4, constraint-handling: {use: epsilon, until: 0.3}, stages: [
        {global: levy, share: 0.2, probability: {from: 0.9, to: 0.1}, when: {cycles: {from: 2, every: 2}, after: stall}},
        {alternatives: [{local: de, weight: 2, drop-after: 0.1, patience: 9}, {pipeline: es-hc, when: {dimension: {min: 3}}}]},
        {local: pso, name: "a: b", steps: 2, points: 3, confine: yes, when: {cycles: [1, 3], budget: [0, 0.5], noisy: no}}]})");
    for (const std::string& pipeline : pipelines) {
        const std::string once = resolved("problem: {use: ackley, shift: true, noise: 0.1}\npipeline: " + pipeline);
        BOOST_TEST(resolved(once) == once);
    }
}

BOOST_AUTO_TEST_CASE(a_pipeline_that_contains_itself_is_refused) {
    const test::Scratch scratch;
    const auto file = scratch.write("loop.yaml", "stages: [{pipeline: loop.yaml}, {pipeline: loop.yaml}]");
    CHECK_CONTAINS(mistakes("problem: sphere\npipeline: " + file.string()), "contain itself");
}

BOOST_AUTO_TEST_CASE(steps_give_the_decimals_that_were_meant) {
    const config::Variable variable{
        .name = "x", .kind = config::Variable::Kind::stepped, .lower = 0, .upper = 0.7, .step = 0.1};
    BOOST_TEST(variable.levels() == 8U);
    BOOST_TEST(variable.format(variable.value_at(3)) == "0.3");
    BOOST_TEST(variable.value_at(7) == 0.7);
}

BOOST_AUTO_TEST_SUITE_END()
