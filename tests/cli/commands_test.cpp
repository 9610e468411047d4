#include <support/process.hpp>

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

BOOST_AUTO_TEST_SUITE(commands)

using namespace eagleopt::test;
using eagleopt::test::eagleopt;

const std::string example = source_folder() / "configs/examples/welded-beam-es-de.yaml";

BOOST_AUTO_TEST_CASE(the_example_gives_a_feasible_design_by_name) {
    const Finished run = eagleopt({"run", example});
    BOOST_TEST(run.status == 0);
    BOOST_TEST(run.err.empty());
    for (const char* part : {"feasible", "  h  = ", "shear", "Slack", "10,000 evaluations", "levy", "9,850"})
        CHECK_CONTAINS(run.out, part);
}

BOOST_AUTO_TEST_CASE(json_has_the_contracts_keys_and_its_point_evaluates_to_the_same_numbers) {
    const auto result = eagleopt({"run", example, "--json", "--evaluations", "2e3", "--seed", "7"}).json();
    BOOST_TEST(result["status"] == "feasible");
    BOOST_TEST(result["stopped"] == "evaluations");
    BOOST_TEST(result["evaluations"] == 2000);
    BOOST_TEST(result["seed"] == 7);
    BOOST_TEST(result["constraint_names"][0] == "shear");
    BOOST_TEST(result["x"].begin().key() == "h");
    std::string at;
    for (const auto& [name, value] : result["x"].items()) at = name + "=" + value.dump() + (at.empty() ? "" : ",") + at;
    const auto point = eagleopt({"eval", example, "--at=" + at, "--json"}).json();
    for (const char* key : {"objective", "constraints", "violation"}) BOOST_TEST(point[key] == result[key]);
}

BOOST_AUTO_TEST_CASE(eval_takes_its_dimension_from_the_point_and_marks_an_undefined_one) {
    BOOST_TEST(eagleopt({"eval", "--problem", "sphere", "--at=-3,4", "--json"}).json()["objective"] == 25);
    const Finished undefined = eagleopt({"eval", "--problem", "g08", "--at=0,0", "--json"});
    BOOST_TEST(undefined.status == 1);
    BOOST_TEST(undefined.json()["objective"].is_null());
}

BOOST_AUTO_TEST_CASE(no_feasible_point_is_plainly_marked) {
    const Finished run = eagleopt({"run", "--problem", "g05", "--evaluations", "3"});
    BOOST_TEST(run.status == 1);
    CHECK_CONTAINS(run.out, "INFEASIBLE");
    CHECK_CONTAINS(run.out, "VIOLATED");
}

BOOST_AUTO_TEST_CASE(bad_input_exits_with_2_and_says_what_to_do) {
    const std::pair<std::vector<std::string>, const char*> cases[] = {
        {{"rnu"}, "did you mean 'run'?"},
        {{"run"}, "give a file or --problem"},
        {{"run", "--problme", "sphere"}, "did you mean '--problem'?"},
        {{"run", "absent.yaml"}, "absent.yaml: cannot open it"},
        {{"run", "/dev/zero"}, "larger than the limit"},
        {{"run", "--problem", "sphere", "--evaluations", "0"}, "--evaluations: the budget is 0"},
        {{"run", "--problem", "sphere", "--jobs", "many"}, "must be a whole number"},
        {{"run", "--problem", "g01", "--dimension", "5"}, "for g01 it must be 13"},
        {{"run", "--problem", "sphere", "--plugin-path", "nowhere"}, "there is no folder nowhere"},
        {{"eval", "--problem", "branin", "--at=0,5,1"}, "has 2 variables, but 3 values"},
        {{"eval", "--problem", "branin", "--at=11,1"}, "must be between -5 and 10"},
        {{"list", "problemz"}, "did you mean 'problems'?"},
        {{"describe", "nelder-meat"}, "did you mean 'nelder-mead'?"},
    };
    for (const auto& [arguments, message] : cases) {
        const Finished run = eagleopt(arguments);
        BOOST_TEST(run.status == 2, message);
        BOOST_TEST(run.out.empty());
        CHECK_CONTAINS(run.err, message);
    }
}

BOOST_AUTO_TEST_CASE(check_prints_a_file_that_gives_the_same_run) {
    const Scratch scratch;
    const Finished checked = eagleopt({"check", example});
    CHECK_CONTAINS(checked.out, "strategy: rand/1/bin");
    BOOST_TEST(eagleopt({"run", scratch.write("full.yaml", checked.out), "--json"}).json()["x"] ==
               eagleopt({"run", example, "--json"}).json()["x"]);
}

BOOST_AUTO_TEST_CASE(list_and_describe_come_from_the_manifests) {
    const Finished listed = eagleopt({"list", "pipelines", "--json"});
    BOOST_TEST(listed.err.empty());
    CHECK_CONTAINS(listed.out, R"({"name":"es-de")");
    CHECK_CONTAINS(eagleopt({"describe", "DE"}).out, "F = 0.7");
    CHECK_CONTAINS(eagleopt({"describe", "ecf1"}).out, "welded-beam (problem)");
    CHECK_CONTAINS(eagleopt({"describe", "es-de-2012"}).out, "36 problems");
    CHECK_CONTAINS(eagleopt({"describe", "es-de"}).out, "cycles: 3");
}

BOOST_AUTO_TEST_CASE(a_run_whose_cycles_end_early_says_how_much_is_unspent) {
    const Scratch scratch;
    const auto file = scratch.write(
        "run.yaml", "{problem: branin, pipeline: {cycles: 1, stages: [{local: l-bfgs}]}, stop: {evaluations: 30000}}");
    CHECK_CONTAINS(eagleopt({"run", file}).out, "of the budget of 30,000 are unspent");
}

BOOST_AUTO_TEST_SUITE_END()
