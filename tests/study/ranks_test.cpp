// One run on several ranks.
#include "studies.hpp"

#include <nlohmann/json.hpp>

#include <csignal>

#ifdef EAGLEOPT_MPIRUN
BOOST_AUTO_TEST_SUITE(ranks)

using namespace eagleopt::test;

struct RankedRun : StudyFolder {
    // Each call leaves its own and its rank's process id. From the tenth on, they wait while `hold` exists.
    RankedRun() {
        write("simulate.sh", "echo $$ $PPID >> calls\n"
                             "if test -e hold && test $(wc -l < calls) -ge 10; then\n"
                             "  echo $$ $PPID >> held; while test -e hold; do sleep 0.02; done\n"
                             "fi\necho $1");
        write("run.yaml", text("command: [sh, simulate.sh, '{a}']"));
    }
    ~RankedRun() { remove(path() / "hold"); }

    static std::string text(const std::string& command, const std::string& parallel = "{points: 4, ordered: true}") {
        return "problem: {variables: {a: [-1, 1], b: [0, 1]}, minimize: value^2 + b, constraints: [a + b <= 1.5], " +
               command + "}\nparallel: " + parallel + "\nstop: {evaluations: 30}\n";
    }
    static Lines run(const Lines& more = {"--out", "out"}, const std::string& file = "run.yaml") {
        Lines arguments = host_command({"run", file, "--json"});
        arguments.insert(arguments.end(), more.begin(), more.end());
        return arguments;
    }
    static std::string answer(const Finished& done) {
        BOOST_REQUIRE_MESSAGE(done.status == 0, done.err);
        const auto result = done.json();
        return result["x"].dump() + result["objective"].dump() + result["evaluations"].dump();
    }

    Lines lines(const char* file) const {
        return exists(path() / file) ? split(read_file(path() / file), '\n') : Lines();
    }
    std::set<int> ids(const char* file, std::size_t column) const {
        std::set<int> found;
        for (const std::string& line : lines(file)) found.insert(std::stoi(split(line, ' ').at(column)));
        return found;
    }
};

BOOST_FIXTURE_TEST_CASE(ranks_and_jobs_share_a_command_and_never_change_an_ordered_result, RankedRun) {
    const std::string shared = answer(start_ranks(3, run()).wait());
    BOOST_TEST(ids("calls", 1).size() == 3U);
    BOOST_TEST(lines("calls").size() == 30U);
    BOOST_TEST(answer(start(run({"--out", "alone"})).wait()) == shared);
    BOOST_TEST(answer(start_ranks(5, run({"--out", "five"})).wait()) == shared);
    BOOST_TEST(answer(start_ranks(2, run({"--out", "two", "--jobs", "1"})).wait()) == shared);
}

BOOST_FIXTURE_TEST_CASE(a_noisy_plugin_with_long_points_gives_what_it_gives_alone, RankedRun) {
    write("run.yaml", "problem: {use: sphere, dimension: 2000, noise: 0.1}\npipeline: de\nstop: {evaluations: 200}");
    const Lines command = run({"--parallel", "8"});
    BOOST_CHECK(answer(start_ranks(2, command).wait()) == answer(start(command).wait()));
}

BOOST_FIXTURE_TEST_CASE(a_costly_plugin_is_shared_and_a_failing_one_ends_the_run_with_its_best_point, RankedRun) {
    const auto on = [&](const std::string& problem, const char* out) {
        write("run.yaml", "problem: " + problem + "\nparallel: {points: 4, ordered: true}\nstop: {evaluations: 600}");
        return run({"--plugin-path", (build_folder() / "test-plugins/probes").string(), "--out", out});
    };
    BOOST_TEST(answer(start_ranks(2, on("probe-slow", "out")).wait()) ==
               answer(start(on("probe-slow", "alone")).wait()));
    const Finished failed = start_ranks(2, on("probe-fragile", "failed")).wait();
    BOOST_TEST(failed.status == 1);
    CHECK_CONTAINS(failed.err, "the licence has run out");
    BOOST_TEST(failed.json()["status"].get<std::string>() == "feasible");
}

BOOST_FIXTURE_TEST_CASE(templates_outputs_and_failures_come_back_from_every_rank, RankedRun) {
    write("deck.in", "{a}");
    write("solve.sh", "grep -q '^-' deck && echo no mesh >&2 && exit 3; echo value = $(cat deck); echo spare = 42");
    write("run.yaml", text("command: [sh, solve.sh], templates: {deck: deck.in}, evaluation-folder: kept"));
    const Finished shared = start_ranks(3, run()).wait();
    BOOST_TEST(answer(shared) == answer(start(run({"--out", "alone"})).wait()));
    CHECK_CONTAINS(output("failures.log"), "no mesh");
    CHECK_CONTAINS(output("evaluations.csv"), ",42,");
    BOOST_TEST(std::distance(std::filesystem::directory_iterator(path() / "out/evaluations"), {}) >= 30);
}

BOOST_FIXTURE_TEST_CASE(a_clash_between_ranks_of_one_job_each_is_seen, RankedRun) {
    write("simulate.sh", "echo $1 > scratch; sleep 0.02; echo $1");
    CHECK_SAYS(start_ranks(2, run({"--out", "out", "--jobs", "1"})).wait(), "all write scratch");
}

BOOST_AUTO_TEST_CASE(a_signal_to_a_rank_ends_all_commands_and_costs_only_the_points_under_way) {
    for (const int signal : {SIGINT, SIGKILL}) {
        RankedRun folder;
        folder.write("hold", "");
        // In order, a finished point might wait behind a held one, and keep a rank idle.
        folder.write("run.yaml", RankedRun::text("command: [sh, simulate.sh, '{a}']", "3"));
        Process job = folder.start_ranks(3, folder.run());
        wait_until([&] { return folder.lines("held").size() == 3; });
        kill(*folder.ids("held", 1).rbegin(), signal);
        BOOST_TEST(job.wait().status == 128 + signal);
        for (const std::size_t column : {0, 1}) {
            for (const int process : folder.ids("held", column)) wait_until([&] { return has_ended(process); });
        }
        remove(folder.path() / "hold");
        BOOST_TEST(folder.start(folder.run()).wait().status == 0);
        BOOST_TEST(folder.lines("calls").size() == 33U);
        BOOST_TEST(!exists(folder.path() / "out/failures.log"));
    }
}

BOOST_FIXTURE_TEST_CASE(a_mistake_is_told_once, RankedRun) {
    for (const Lines& mistake : {Lines{"--pipeline", "nonesuch"}, Lines{"--nonesuch"}}) {
        const Finished refused = start_ranks(3, run(mistake)).wait();
        BOOST_TEST(refused.status == 2);
        CHECK_CONTAINS(refused.err, "nonesuch");
        BOOST_TEST(refused.err.find("nonesuch") == refused.err.rfind("nonesuch"));
    }
}

BOOST_FIXTURE_TEST_CASE(a_rank_with_another_script_is_refused_before_anything_is_written, RankedRun) {
    write("there/run.yaml", read_file(path() / "run.yaml"));
    write("there/simulate.sh", "echo 0");
    Lines both = run();
    both.insert(both.end(), {":", "-n", "1"});
    for (const std::string& word : run({"--out", "out"}, "there/run.yaml")) both.push_back(word);
    const Finished refused = start_ranks(1, both).wait();
    BOOST_TEST(refused.status == 2);
    CHECK_CONTAINS(refused.err, "rank 1: simulate.sh is not the same as on rank 0");
    BOOST_TEST(!exists(path() / "out"));
}

BOOST_FIXTURE_TEST_CASE(runs_within_another_job_stay_apart, RankedRun) {
    const std::string own_run = "\"$0\" run run.yaml --out $1-$OMPI_COMM_WORLD_RANK";
    const std::string host = host_command({}).front();
    BOOST_TEST(start_ranks(2, {"sh", "-c", own_run + "; true", host, "called"}).wait().status == 0);
    BOOST_TEST(start_ranks(2, {"sh", "-c", "exec " + own_run, host, "farmed"}).wait().status == 0);
    for (const char* folder : {"called-0", "called-1", "farmed-0", "farmed-1"})
        BOOST_TEST(exists(path() / folder / "result.json"));
    BOOST_TEST(lines("calls").size() == 4 * 30U);
}

BOOST_AUTO_TEST_SUITE_END()
#endif
