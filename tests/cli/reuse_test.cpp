#include <support/process.hpp>

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include <csignal>

BOOST_AUTO_TEST_SUITE(reuse)

using namespace eagleopt::test;

// A design whose least mass is 63.8194 at a stress of 30, and 57.5330 at 33.
struct Design {
    Scratch scratch;
    std::string text = R"(
problem:
  variables: {a: [1, 10], b: [2, 20], c: [1, 10]}
  command: [sh, simulate.sh, "{a}", "{b}", "{c}", calls]
  minimize: mass
  constraints: [stress <= 30, b / a <= 4 + 0 * mass]
)";
    std::string script = R"(echo "$1 $2 $3" >> "$4"
exec awk -v a="$1" -v b="$2" -v c="$3" 'BEGIN { printf "mass = %.17g\nstress = %.17g\nsag = %.17g\n", a*b + 2*c*c + a*c, 6000/(a*b*b) + 50/c, 1000/(a*b^3) }')";

    Design() {
        scratch.write("calls", "");
        scratch.write("simulate.sh", script);
    }

    void change(const std::string& from, const std::string& to) { text.replace(text.find(from), from.size(), to); }
    std::string read(const std::string& name) const { return read_file(scratch.path() / name); }
    std::ptrdiff_t calls() const { return std::ranges::count(read("calls"), '\n'); }

    Finished run(const std::string& out, int evaluations, std::vector<std::string> flags = {}) const {
        scratch.write("run.yaml", text);
        flags.insert(flags.begin(),
                     {"run", "run.yaml", "--json", "--out", out, "--evaluations", std::to_string(evaluations)});
        return eagleopt::test::eagleopt(flags, scratch.path());
    }
};

BOOST_FIXTURE_TEST_CASE(after_a_limit_is_loosened_twenty_evaluations_reach_the_new_optimum, Design) {
    BOOST_TEST(std::abs(run("first", 150).json()["objective"].get<double>() - 63.8194) < 0.01);
    change("<= 30", "<= 33");
    // As a German spreadsheet saves it.
    std::string sheet = "\xEF\xBB\xBFVersuch 1\r\n\r\n";
    for (const char c : read("first/evaluations.csv"))
        sheet += c == ',' ? ";" : c == '.' ? "," : c == '\n' ? "\r\n" : std::string(1, c);
    scratch.write("sheet.csv", sheet);
    for (const std::string source : {"first", "sheet.csv"}) {
        const auto before = calls();
        const auto result = run("from-" + source, 20, {"--reuse", source}).json();
        BOOST_TEST(result["reused"] == 150);
        BOOST_TEST(calls() == before + 20);
        BOOST_TEST(std::abs(result["objective"].get<double>() / 57.5330 - 1) < 1e-3);
    }
}

BOOST_FIXTURE_TEST_CASE(a_new_objective_may_use_an_output_that_the_earlier_run_did_not, Design) {
    run("first", 20, {"--pipeline", "uniform"});
    change("minimize: mass", "minimize: sag");
    const auto result = run("second", 1, {"--reuse", "first", "--pipeline", "uniform"}).json();
    BOOST_TEST(result["reused"] == 20);
    const double a = result["x"]["a"], b = result["x"]["b"];
    BOOST_TEST(std::abs(result["objective"].get<double>() * a * b * b * b - 1000) < 1e-6);

    change("minimize: sag", "minimize: twist");
    const Finished refused = run("third", 1, {"--reuse", "first"});
    BOOST_TEST(refused.status == 2);
    CHECK_CONTAINS(refused.err, "gave no 'twist'");
    BOOST_TEST(!exists(scratch.path() / "third"));
}

BOOST_FIXTURE_TEST_CASE(a_reused_point_may_win_and_is_marked_but_not_from_outside_the_bounds, Design) {
    scratch.write("measured.csv",
                  "note,STRESS,Mass,c,b,a\ninside,10,2,3,4,5\noutside,10,1,3,4,50\nunfinished,,,3,4,6\n");
    const Finished finished = run("out", 5, {"--reuse", "measured.csv"});
    const auto result = finished.json();
    BOOST_TEST(result["objective"] == 2);
    BOOST_TEST(result["answer_reused"] == true);
    BOOST_TEST(result["reused"] == 2);
    CHECK_CONTAINS(finished.err, "measured.csv:4:");
    // The better point is tried where it meets the bounds.
    BOOST_TEST(read("calls").starts_with("10 4 3"), read("calls"));
    CHECK_CONTAINS(read("out/report.html"), "reused point");

    // The journal has them now.
    std::filesystem::remove(scratch.path() / "measured.csv");
    BOOST_TEST(run("out", 5).json()["objective"] == 2);
    BOOST_TEST(calls() == 5);
}

BOOST_FIXTURE_TEST_CASE(a_missing_column_or_a_bad_cell_is_named_and_no_folder_is_touched, Design) {
    run("kept", 3);
    const std::string journal = read("kept/journal.tsv");
    scratch.write("short.csv", "a,b,c,mass,stres\n1,2,3,4,5\n");
    scratch.write("text.csv", "a,b,c,mass,stress\n1,2,3,4,5\n1,2,4,heavy,5\n");
    for (const char* out : {"kept", "new"}) {
        CHECK_CONTAINS(run(out, 9, {"--reuse", "short.csv"}).err, "there is no column 'stress'");
        CHECK_CONTAINS(run(out, 9, {"--reuse", "text.csv"}).err, "text.csv:3:");
        BOOST_TEST(run(out, 9, {"--reuse", "nowhere"}).status == 2);
    }
    BOOST_TEST(read("kept/journal.tsv") == journal);
    BOOST_TEST(!exists(scratch.path() / "new"));
}

BOOST_FIXTURE_TEST_CASE(an_edited_simulator_is_named_and_refused_unless_its_changes_are_accepted, Design) {
    run("first", 10);
    // The log that it names has changed too, but it writes that itself.
    BOOST_TEST(run("first", 12).status != 2);
    scratch.write("simulate.sh", script + "\n# edited\n");
    for (const Finished& refused : {run("first", 15), run("second", 5, {"--reuse", "first"}),
                                    run("second", 5, {"--reuse", "first/evaluations.csv"})}) {
        BOOST_TEST(refused.status == 2);
        CHECK_CONTAINS(refused.err, "simulate.sh has changed");
    }
    BOOST_TEST(calls() == 12);
    BOOST_TEST(run("second", 5, {"--reuse", "first", "--accept-changes"}).json()["reused"] == 12);
    BOOST_TEST(run("first", 12, {"--accept-changes"}).json()["replayed"] == 12);
    BOOST_TEST(run("first", 13).json()["replayed"] == 12);
}

BOOST_FIXTURE_TEST_CASE(several_starts_are_evaluated_first, Design) {
    text += "  start: [[5, 10, 2], {c: 3, b: 9, a: 4}]\n";
    run("out", 4);
    BOOST_TEST(read("calls").starts_with("5 10 2\n4 9 3\n"));
    BOOST_TEST(eagleopt::test::eagleopt({"check", "out/settings.yaml"}, scratch.path()).status == 0);
}

BOOST_AUTO_TEST_CASE(our_columns_give_way_to_a_users_names_and_text_stays_text) {
    const Scratch scratch;
    scratch.write("run.yaml", R"(
problem:
  variables: {status: [0, 1], Stage: {values: ["=cmd", "b,c"]}}
  command: [sh, -c, 'echo objective = $0; echo seconds = 2', "{status}"]
  minimize: objective
  constraints: {seconds: seconds <= 3}
pipeline: uniform
stop: {evaluations: 8})");
    const auto first = eagleopt::test::eagleopt({"run", "run.yaml", "--json", "--out", "first"}, scratch.path()).json();
    const std::string table = read_file(scratch.path() / "first/evaluations.csv");
    BOOST_TEST(table.substr(0, table.find('\n')) ==
               "evaluation,eagleopt_status,status,Stage,objective,seconds,"
               "eagleopt_objective,eagleopt_eagleopt_seconds,eagleopt_seconds,stage");
    BOOST_TEST(!contains(table, ",=cmd"));
    scratch.write("copy.csv", table);
    const auto second = eagleopt::test::eagleopt(
                            {"run", "run.yaml", "--json", "--reuse", "copy.csv", "--evaluations", "1"}, scratch.path())
                            .json();
    BOOST_TEST(second["reused"] == 8);
    BOOST_TEST(second["objective"] <= first["objective"]);
}

BOOST_FIXTURE_TEST_CASE(report_works_on_a_run_that_is_under_way_and_on_a_finished_one, Design) {
    scratch.write("simulate.sh", "[ $(wc -l < calls) -ge 12 ] && [ ! -e go ] && touch waiting && sleep 60\n" + script);
    scratch.write("run.yaml", text);
    Process running(host_command({"run", "run.yaml", "--out", "out", "--evaluations", "30"}), scratch.path());
    wait_until([&] { return exists(scratch.path() / "waiting"); });
    const Finished early = eagleopt::test::eagleopt({"report", "out"}, scratch.path());
    BOOST_TEST(early.status == 0, early.err);
    CHECK_CONTAINS(early.out, "after 12 evaluations");
    CHECK_CONTAINS(read("out/report.html"), "still under way");
    BOOST_TEST(std::ranges::count(read("out/evaluations.csv"), '\n') == 13);
    running.signal(SIGINT);
    running.wait();

    scratch.write("go", "");
    run("out", 30);
    const std::string journal = read("out/journal.tsv");
    std::filesystem::remove(scratch.path() / "simulate.sh");
    CHECK_CONTAINS(eagleopt::test::eagleopt({"report", "out"}, scratch.path()).out,
                   "the budget of evaluations is spent");
    BOOST_TEST(read("out/journal.tsv") == journal);
    CHECK_CONTAINS(read("out/progress.log"), "workers busy");
}

BOOST_FIXTURE_TEST_CASE(a_change_of_parallel_keeps_every_point, Design) {
    run("out", 12);
    const auto wider = run("out", 30, {"--parallel", "4"}).json();
    BOOST_TEST(wider["replayed"] == 12);
    BOOST_TEST(wider["busy"] > 0);
    BOOST_TEST(run("out", 30, {"--parallel", "4", "--jobs", "2"}).json()["x"] == wider["x"]);
    BOOST_TEST(calls() == 30);
}

BOOST_FIXTURE_TEST_CASE(a_target_that_is_added_on_resuming_ends_an_unfinished_segment, Design) {
    scratch.write("simulate.sh",
                  "[ $(wc -l < calls) = 3 ] && [ ! -e go ] && touch go && kill -INT $PPID && sleep 60\n" + script);
    BOOST_TEST(run("cut", 300, {"--pipeline", "hill-climbing"}).status == 130);
    text += "stop: {target: 150}\n";
    const auto resumed = run("cut", 400, {"--pipeline", "hill-climbing"}).json();
    BOOST_TEST(resumed["stopped"] == "target");
    BOOST_TEST(resumed["evaluations"] < 100);
}

BOOST_AUTO_TEST_SUITE_END()
