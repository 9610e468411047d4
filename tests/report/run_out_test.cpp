#include <support/process.hpp>

#include <boost/test/unit_test.hpp>

BOOST_AUTO_TEST_SUITE(run_out)

using namespace eagleopt::test;

std::string report_of(const Scratch& folder, const std::string& yaml, int status = 0) {
    folder.write("run.yaml", yaml + "\npipeline: levy+de\nstop: {evaluations: 30}\n");
    const Finished run = eagleopt::test::eagleopt({"run", "run.yaml", "--out", "out"}, folder.path());
    BOOST_REQUIRE_MESSAGE(run.status == status, run.err);
    return read_file(folder.path() / "out/report.html");
}

BOOST_AUTO_TEST_CASE(two_variables_are_drawn_over_their_landscape) {
    const std::string page = report_of({}, "problem: {variables: {width: [0, 4], rate: {range: [1e-3, 1], scale: log}},"
                                           " maximize: width * rate, constraints: [width + rate <= 3]}");
    for (const char* part :
         {"The greatest objective found is", "levy (global)", "Hatched ground", "width + rate &lt;= 3"})
        CHECK_CONTAINS(page, part);
}

BOOST_AUTO_TEST_CASE(an_infinite_range_is_drawn_by_decades) {
    const Scratch folder;
    report_of(folder, "problem: {variables: {a: [0, .inf], b: [-.inf, .inf]}, minimize: (a - 3)^2 + (b + 40)^2}");
    const std::string figure = read_file(folder.path() / "out/figures/landscape.svg");
    CHECK_CONTAINS(figure, ">100<");
    BOOST_TEST(!contains(figure, "nan"));
}

BOOST_AUTO_TEST_CASE(a_simulator_is_not_called_for_the_landscape) {
    const Scratch folder;
    const std::filesystem::path calls = folder.path() / "calls";
    const std::string page = report_of(folder, "problem: {variables: {a: [0, 1], b: [0, 1]}, minimize: value + a,"
                                               " command: [sh, -c, 'echo >> \"$0\"; echo 1', '" +
                                                   calls.string() + "']}");
    CHECK_CONTAINS(page, "figures/landscape.svg");
    BOOST_CHECK_EQUAL(read_file(calls).size(), 30);
}

BOOST_AUTO_TEST_CASE(a_run_without_an_answer_still_has_a_report) {
    CHECK_CONTAINS(report_of({}, "problem: {variables: {a: [1, 2], b: [1, 2]}, minimize: sqrt(-a - b)}", 1),
                   "The run failed");
}

BOOST_AUTO_TEST_SUITE_END()
