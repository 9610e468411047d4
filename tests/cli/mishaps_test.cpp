// A simulator's bad days.
#include <support/process.hpp>

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

BOOST_AUTO_TEST_SUITE(mishaps)

using namespace eagleopt::test;

struct Troubled {
    Scratch scratch;

    // `trouble` comes before the script prints (x - 0.2)^2.
    Finished run(const std::string& trouble, const std::string& stop, const char* workers = "1",
                 const char* flag = "--parallel") const {
        scratch.write("simulate.sh", "echo \"$1\" >> calls\n" + trouble +
                                         "\nawk -v x=\"$1\" 'BEGIN { printf \"%.17g\\n\", (x - 0.2)^2 }'\n");
        scratch.write(
            "run.yaml",
            "problem: {variables: {x: [0, 1], y: [0, 1]}, command: [sh, simulate.sh, '{x}'], minimize: value}\n"
            "pipeline: uniform\nstop: " +
                stop);
        return eagleopt::test::eagleopt({"run", "run.yaml", "--json", "--out", "out", flag, workers}, scratch.path());
    }
    std::string read(const std::string& name) const { return read_file(scratch.path() / name); }
};

const std::string down_for_two_calls =
    R"sh(n=$(wc -l < calls); [ $n -gt 12 ] && [ $n -le 14 ] && echo "no licence" >&2 && exit 1)sh";
const std::string fails_on_a_third =
    R"sh(awk -v x="$1" 'BEGIN { exit x > 0.67 }' || { echo "mesh error at $1" >&2; exit 3; })sh";

BOOST_FIXTURE_TEST_CASE(an_outage_is_waited_out_and_costs_no_budget, Troubled) {
    const Finished finished = run(down_for_two_calls, "{evaluations: 30}");
    BOOST_TEST(finished.json()["evaluations"] == 30);
    BOOST_TEST(finished.json()["failures"].empty());
    CHECK_CONTAINS(finished.err, "no licence");
    CHECK_CONTAINS(finished.err, "works again");
    BOOST_TEST(finished.json()["x"] == Troubled().run("", "{evaluations: 30}").json()["x"]);
}

BOOST_AUTO_TEST_CASE(an_outage_that_lasts_ends_the_run_ready_to_resume) {
    const std::string down = R"sh([ ! -e mended ] && [ $(wc -l < calls) -gt 12 ] && exit 1)sh";
    for (const char* workers : {"1", "4"}) {
        const Troubled troubled;
        const Finished stopped = troubled.run(down, "{evaluations: 40, outage: 0}", workers);
        BOOST_TEST(stopped.status == 1);
        CHECK_CONTAINS(stopped.err, "has been down");
        troubled.scratch.write("mended", "");
        const auto resumed = troubled.run(down, "{evaluations: 40}", workers).json();
        BOOST_TEST(resumed["evaluations"] == 40);
        BOOST_TEST(resumed["failures"].empty());
    }
}

BOOST_AUTO_TEST_CASE(a_region_that_fails_is_no_outage_and_explains_itself) {
    for (const char* workers : {"1", "4"}) {
        const Troubled troubled;
        const Finished finished = troubled.run(fails_on_a_third, "{evaluations: 60, outage: 0}", workers);
        BOOST_TEST(finished.status == 0, finished.err);
        BOOST_TEST(finished.json()["failures"]["exit status 3"] > 10);
        BOOST_TEST(std::ranges::count(troubled.read("calls"), '\n') < 60 + 12);
        CHECK_CONTAINS(troubled.read("out/failures.log"), "mesh error at 0.");
        CHECK_CONTAINS(troubled.read("out/evaluations.csv"), ",failed,");
        CHECK_CONTAINS(troubled.read("out/report.html"), "at x from 0.");
        CHECK_CONTAINS(eagleopt::test::eagleopt({"report", "out"}, troubled.scratch.path()).out,
                       "failed: exit status 3, at x from 0.");
    }
}

BOOST_FIXTURE_TEST_CASE(where_files_clash_the_answer_is_tried_again_by_itself, Troubled) {
    // Side by side, every evaluation reports the value of the one that wrote last.
    const std::string shared = "echo $1 > result.txt; sleep 0.05; read x < result.txt; set -- ${x:-1}";
    const Finished finished = run(shared, "{evaluations: 24}", "4", "--jobs");
    const auto result = finished.json();
    CHECK_CONTAINS(finished.err, "result.txt");
    CHECK_CONTAINS(result["warnings"].dump(), "evaluation-folder");
    BOOST_TEST(result["evaluations"] == 24);
    BOOST_TEST(std::abs(result["objective"].get<double>() - std::pow(result["x"]["x"].get<double>() - 0.2, 2)) < 1e-12);
    const Finished again = run(shared, "{evaluations: 24}", "4", "--jobs");
    BOOST_TEST(again.json()["objective"] == result["objective"]);
    BOOST_TEST(!contains(again.err, "diverged"));
}

BOOST_AUTO_TEST_CASE(a_simulators_equality_is_judged_on_its_own_scale_even_as_a_bare_output) {
    for (const std::string equality : {"total == 3e-7", "excess == 0"}) {
        const Scratch scratch;
        scratch.write(
            "simulate.sh",
            R"(awk -v a="$1" -v b="$2" 'BEGIN { printf "total = %.17g\nexcess = %.17g\n", a + 2*b, a + 2*b - 3e-7 }')");
        scratch.write(
            "run.yaml",
            "problem:\n  variables: {a: [0, 1e-6], b: [0, 1e-6]}\n  command: [sh, simulate.sh, '{a}', '{b}']\n"
            "  minimize: (a / 1e-7 - 2)^2 + (b / 1e-7 - 3)^2\n  constraints: [" +
                equality + "]\nstop: {evaluations: 80}");
        const auto result = eagleopt::test::eagleopt({"run", "run.yaml", "--json"}, scratch.path()).json();
        BOOST_TEST(std::abs(result["objective"].get<double>() - 5) < 1e-3, equality << ": " << result.dump());
        BOOST_TEST(result["tolerances"][0] < 1e-10);
        BOOST_TEST(eagleopt::test::eagleopt({"eval", "run.yaml", "--json", "--at=2e-7,3e-7"}, scratch.path())
                       .json()["status"] == "infeasible");
    }
}

BOOST_AUTO_TEST_SUITE_END()
