#include <eagleopt/problem/problem.hpp>
#include <eagleopt/simulator/simulator.hpp>

#include <boost/test/unit_test.hpp>
#include <support/files.hpp>
#include <support/own_problems.hpp>
#include <sys/resource.h>
#include <sys/wait.h>

#include <cmath>
#include <csignal>
#include <fstream>
#include <numeric>
#include <thread>

BOOST_AUTO_TEST_SUITE(commands)

using namespace eagleopt;
namespace fs = std::filesystem;

template <class Condition> bool eventually(const Condition& holds) {
    for (int tries = 0; tries < 4000 && !holds(); ++tries) std::this_thread::sleep_for(std::chrono::milliseconds(5));
    return holds();
}

// A problem in x whose command is a shell script, and what came of its last batch.
struct Rig : problem::Watcher {
    test::Scratch scratch;
    std::unique_ptr<problem::Problem> subject;
    std::vector<double> objectives;
    std::vector<std::size_t> order;
    std::map<std::size_t, problem::Failure> failures;
    std::function<void()> on_finished = [] {};
    std::function<bool()> wants_to_stop = [] { return false; };

    void make(const std::string& yaml, std::size_t jobs = 1) {
        subject = problem::make_problem(test::read_own_problem(yaml, scratch.path()), {jobs, scratch.path() / "work"});
    }

    void script(const std::string& text, const std::string& options = "", std::size_t jobs = 1) {
        scratch.write("sim.sh", text);
        const std::string argument = test::contains(options, "persistent") ? "" : ", '{x}'";
        make("variables: {x: [0, 99]}\nminimize: f\ncommand: [sh, sim.sh" + argument + "]\n" + options, jobs);
    }

    // Each row's seed is ten times its number.
    void evaluate(const std::vector<double>& points) {
        objectives.assign(points.size() / subject->description().variables.size(), -1);
        std::vector<std::uint64_t> numbers(objectives.size());
        std::iota(numbers.begin(), numbers.end(), 1);
        std::vector<std::uint64_t> seeds = numbers;
        for (std::uint64_t& seed : seeds) seed *= 10;
        subject->evaluate({objectives.size(), points.data(), seeds.data(), numbers.data(), objectives.data(), nullptr},
                          *this);
    }

    void finished(std::size_t row) override {
        order.push_back(row);
        on_finished();
    }
    void failed(std::size_t row, const problem::Failure& failure) override { failures[row] = failure; }
    bool cancelled() override { return wants_to_stop(); }

    std::string file(const std::string& name) const {
        return exists(scratch.path() / name) ? test::read_file(scratch.path() / name) : "";
    }
    long lines(const std::string& name) const {
        const std::string text = file(name);
        return std::count(text.begin(), text.end(), '\n');
    }

    // Of the processes that the script listed in the file `pids`.
    void check_all_ended(long expected) const {
        BOOST_TEST(lines("pids") == expected);
        std::istringstream pids(file("pids"));
        for (std::string pid; pids >> pid;) {
            BOOST_TEST(eventually([&] {
                std::string status;
                return !std::getline(std::ifstream("/proc/" + pid + "/stat"), status) || test::contains(status, ") Z ");
            }));
        }
    }

    template <class Action> static std::string refusal(const Action& action) {
        try {
            action();
        } catch (const config::InputError& error) {
            return error.what();
        }
        return "accepted";
    }
};

using Numbers = std::vector<double>;

const std::string lingering = "echo $$ >> pids; sleep 600 & echo $! >> pids; wait\n";

BOOST_FIXTURE_TEST_CASE(values_arrive_as_json_and_as_arguments_with_no_shell_between, Rig) {
    scratch.write("sim.sh", "cat > input; printf '%s\\n' \"$@\" > arguments; echo 'mass = 4'");
    make(R"yaml(variables: {höhe: [0, 1], n: {integer: [0, 9]}, metal: {values: [iron, '"$(x)" {n}']}}
command: [sh, sim.sh, "{höhe}", "-n={n},{n}", "{metal}", "{other} {{n}} {", "*", "{seed}"]
send-seed: true
let: {total: mass * n}
minimize: total + höhe)yaml");
    evaluate({0.1, 3, 1});
    BOOST_TEST(subject->description().costly);
    BOOST_TEST(objectives == Numbers{12.1});
    BOOST_TEST(file("input") == R"json({"höhe": 0.1, "n": 3, "metal": "\"$(x)\" {n}", "seed": 11})json"
                                "\n");
    BOOST_TEST(file("arguments") == "0.1\n-n=3,3\n\"$(x)\" {n}\n{other} {3} {\n*\n11\n");
}

BOOST_FIXTURE_TEST_CASE(each_kind_of_failure_fails_its_point_alone, Rig) {
    script(R"(case $1 in
  1) echo f = 1; echo 'mesh is broken' >&2; exit 3;;
  2) ulimit -c 0; kill -SEGV $$;;
  3) echo garbage;;
  4) echo F = 1;;
  *) echo f = $1;;
esac)",
           "", 2);
    evaluate({0, 1, 2, 3, 4, 5});
    BOOST_TEST((objectives[0] == 0 && objectives[5] == 5 && order.size() == 2 && std::isnan(objectives[1])));
    BOOST_TEST(failures[1].cause == "exit status 3");
    for (const char* part : {"sh sim.sh 1", "{\"x\": 1}", "stderr:  mesh is broken"})
        CHECK_CONTAINS(failures[1].detail, part);
    BOOST_TEST(failures[2].cause == "killed by SIGSEGV");
    BOOST_TEST(failures[3].cause == "unreadable output");
    BOOST_TEST(failures[4].cause == "missing output");
    CHECK_CONTAINS(failures[4].detail, "no 'f'; did you mean 'F'?");
}

BOOST_FIXTURE_TEST_CASE(a_failed_point_is_tried_again_as_often_as_asked, Rig) {
    script("echo >> tries$1; [ $(wc -l < tries$1) -ge $1 ] && echo f = $1", "retries: 2");
    evaluate({1, 3, 4});
    BOOST_TEST((objectives[0] == 1 && objectives[1] == 3 && failures.size() == 1 && failures.contains(2)));
    BOOST_TEST((lines("tries1") == 1 && lines("tries3") == 3 && lines("tries4") == 3));
}

BOOST_FIXTURE_TEST_CASE(points_run_side_by_side_and_are_reported_as_they_finish, Rig) {
    // Each waits until the one after it has been reported.
    script("until [ -e go$1 ]; do sleep 0.01; done; echo f = $1", "timeout: 60", 3);
    scratch.write("go0", "");
    on_finished = [&] { scratch.write("go" + std::to_string(order.size()), ""); };
    evaluate({2, 1, 0});
    BOOST_TEST(order == (std::vector<std::size_t>{2, 1, 0}));
    BOOST_TEST(objectives == (Numbers{2, 1, 0}));
}

BOOST_FIXTURE_TEST_CASE(no_more_run_at_once_than_there_are_jobs, Rig) {
    script("touch running$1; sleep 0.02; echo f = $(ls | grep -c running); rm running$1", "", 2);
    evaluate({1, 2, 3, 4, 5, 6});
    for (const double running : objectives) BOOST_TEST((running == 1 || running == 2));
}

BOOST_FIXTURE_TEST_CASE(more_jobs_than_the_system_has_files_for_wait_their_turn, Rig) {
    script("echo f = $1", "", 40);
    rlimit before{};
    getrlimit(RLIMIT_NOFILE, &before);
    const rlimit few{48, before.rlim_max};
    setrlimit(RLIMIT_NOFILE, &few);
    BOOST_CHECK_NO_THROW(evaluate(Numbers(40, 7)));
    setrlimit(RLIMIT_NOFILE, &before);
    BOOST_TEST(objectives == Numbers(40, 7));
}

BOOST_FIXTURE_TEST_CASE(a_time_out_ends_children_that_ignore_it_or_leave_the_group, Rig) {
    script("trap '' TERM; setsid sleep 600 & echo $! >> pids\n(timeout 600 sleep 600 & echo $! >> pids)\n" + lingering,
           "timeout: 1");
    evaluate({1});
    BOOST_TEST(failures[0].cause == "time-out");
    check_all_ended(4);
}

BOOST_FIXTURE_TEST_CASE(cancelling_ends_every_process_politely_and_reports_nothing, Rig) {
    script("trap 'echo >> warned; exit' TERM\n" + lingering, "", 2);
    wants_to_stop = [&] { return lines("pids") == 4; };
    evaluate({1, 2, 3});
    BOOST_TEST((order.empty() && failures.empty()));
    BOOST_TEST(lines("warned") == 2);
    check_all_ended(4);
}

BOOST_FIXTURE_TEST_CASE(a_signal_that_reaches_the_command_first_is_no_failure, Rig) {
    for (const std::string end : {"kill -TERM $$", "kill -HUP $$", "exit 143", "echo Terminated >&2; exit 1"}) {
        script("echo $$ > pids; " + end);
        scratch.write("pids", "");
        // The run hears of it only after the command is gone, and has been asked again.
        int asked_since = 0;
        wants_to_stop = [&] {
            const std::string pid = file("pids");
            return pid.ends_with('\n') && kill(std::stoi(pid), 0) != 0 && ++asked_since > 3;
        };
        evaluate({1});
        BOOST_TEST(failures.empty());
    }
    wants_to_stop = [] { return false; };
    script("kill -TERM $$");
    evaluate({1});
    BOOST_TEST(failures[0].cause == "killed by SIGTERM");
}

BOOST_FIXTURE_TEST_CASE(an_exit_status_counts_in_a_host_that_ignores_its_children, Rig) {
    const auto usual = std::signal(SIGCHLD, SIG_IGN);
    script("echo f = 1; exit $1");
    evaluate({0, 3});
    subject.reset();
    BOOST_TEST((std::signal(SIGCHLD, usual) == SIG_IGN));
    BOOST_TEST((objectives[0] == 1 && failures[1].cause == "exit status 3"));
}

BOOST_FIXTURE_TEST_CASE(a_command_is_no_rank_of_our_job_but_keeps_the_settings_of_the_user, Rig) {
    const auto inherited = [&](const std::vector<std::string>& names) {
        for (const std::string& name : names) setenv(name.c_str(), "1", 1);
        script("env > inherited; echo f = 1");
        evaluate({1});
        std::string found;
        for (const std::string& name : names) {
            if (test::contains("\n" + file("inherited"), "\n" + name + "=")) found += name + " ";
            unsetenv(name.c_str());
        }
        return found;
    };
    BOOST_TEST(inherited({"OMPI_COMM_WORLD_RANK", "OMPI_MCA_ess", "OMPI_MCA_orte_launch", "PMIX_ID", "OMPI_MCA_btl",
                          "PMIX_MCA_gds"}) == "OMPI_MCA_btl PMIX_MCA_gds ");
    BOOST_TEST(inherited({"PMI_RANK", "PMI_JOBID", "SLURM_PROCID", "SLURM_STEP_ID", "SLURM_JOB_ID"}) ==
               "SLURM_JOB_ID ");
    BOOST_TEST(inherited({"OMPI_MCA_ess"}) == "OMPI_MCA_ess ");
}

BOOST_FIXTURE_TEST_CASE(a_watcher_that_throws_leaves_nothing_running, Rig) {
    script("if [ $1 = 1 ]; then until [ $(cat pids | wc -l) = 2 ]; do sleep 0.01; done; echo f = 1; exit; fi\n" +
               lingering,
           "", 2);
    on_finished = [] { throw std::range_error("disk full"); };
    BOOST_CHECK_THROW(evaluate({1, 2}), std::range_error);
    check_all_ended(2);
}

BOOST_FIXTURE_TEST_CASE(commands_end_when_the_host_is_killed_outright, Rig) {
    // The first to finish shows that the host has started them all.
    script("if [ $1 = 3 ]; then echo f = 1; exit; fi\n" + lingering, "", 3);
    on_finished = [&] {
        eventually([&] { return lines("pids") == 4; });
        raise(SIGKILL);
    };
    const pid_t host = fork();
    if (host == 0) {
        evaluate({1, 2, 3});
        _exit(1);
    }
    int status = 0;
    waitpid(host, &status, 0);
    BOOST_TEST(WTERMSIG(status) == SIGKILL);
    check_all_ended(4);
}

BOOST_FIXTURE_TEST_CASE(a_child_that_keeps_the_output_open_causes_no_hang, Rig) {
    script("sleep 600 & echo $! >> pids; echo f = $1");
    evaluate({5});
    BOOST_TEST(objectives == Numbers{5});
    check_all_ended(1);
}

BOOST_FIXTURE_TEST_CASE(more_input_than_a_pipe_holds_may_be_read_or_ignored, Rig) {
    scratch.write("sim.sh", "if [ $1 = 1 ]; then wc -c; else exec <&-; sleep 0.05; echo 7; fi");
    make("variables: {x: [0, 1], text: {values: [" + std::string(300'000, 'a') +
         "]}}\ncommand: [sh, sim.sh, '{x}']\nminimize: value");
    evaluate({0, 0, 1, 0});
    BOOST_TEST(objectives == (Numbers{7, 300'021}));
}

BOOST_FIXTURE_TEST_CASE(megabytes_on_either_stream_are_fine, Rig) {
    script("yes 'a line of the log' | head -c 3000000; head -c 3000000 /dev/zero >&2; echo; echo f = 2; echo last "
           "words >&2; exit $1");
    evaluate({0, 1});
    BOOST_TEST(objectives[0] == 2);
    BOOST_TEST(failures[1].detail.size() < 6000);
    BOOST_TEST(failures[1].detail.ends_with("last words"));
}

BOOST_FIXTURE_TEST_CASE(a_command_that_cannot_start_is_bad_input, Rig) {
    const auto start = [&](const std::string& command) {
        return refusal([&] {
            make("variables: {x: [0, 1]}\nminimize: value\ncommand: " + command);
            evaluate({0});
        });
    };
    const auto program = [&](const char* name, const char* text) {
        permissions(scratch.write(name, text), fs::perms::owner_all);
    };
    scratch.write("plain", "#!/bin/sh\necho 1");
    program("headless", "echo 1");
    program("windows", "#!/bin/sh\r\necho 1\r\n");
    program("beside", "#!/bin/sh\necho 1");
    CHECK_CONTAINS(start("[no-such-simulator]"),
                   "p.yaml:3:10: cannot start 'no-such-simulator': there is no such program");
    CHECK_CONTAINS(start("[sh plain]"), "put commas between");
    CHECK_CONTAINS(start("[./plain]"), "chmod +x");
    CHECK_CONTAINS(start("[./headless]"), "#!/bin/sh");
    CHECK_CONTAINS(start("[./windows]"), "CRLF");
    CHECK_CONTAINS(start("[sh]\nfolder: absent"), "is not there");
    BOOST_TEST(start("beside") == "accepted");
}

BOOST_FIXTURE_TEST_CASE(each_evaluation_can_have_a_fresh_folder_and_still_find_its_files, Rig) {
    scratch.write("model/offset", "100");
    scratch.write("deck/in.txt", "20");
    scratch.write(
        "sim.sh",
        "[ -e out ] && exit 1; echo $1 > out; echo \" + $1\" >> $3\necho f = $(($(cat ${2#*=}) + $(cat $3)))");
    for (const std::string mode : {"temporary", "kept"}) {
        scratch.write("work/1/out", "left by a run that was killed");
        make("variables: {x: [0, 9]}\nminimize: f\ncommand: [sh, sim.sh, '{x}', --offset=model/offset, deck/in.txt]\n"
             "copy: [deck/]\nevaluation-folder: " +
                 mode,
             2);
        evaluate({5, 6, 7});
        subject.reset();
        BOOST_TEST(objectives == (Numbers{125, 126, 127}));
        BOOST_TEST(file("deck/in.txt") == "20");
        BOOST_TEST(file("work/2/out") == (mode == "kept" ? "6\n" : ""));
        BOOST_TEST(exists(scratch.path() / "work") == (mode == "kept"));
    }
}

BOOST_FIXTURE_TEST_CASE(the_source_is_what_the_problem_names_and_does_not_write, Rig) {
    for (const char* name : {"solve", "wing.msh", "my post.awk", "deck/a/b.inp", "result.txt", "sh", "unnamed"})
        scratch.write(name, "");
    const auto sources = [&](const std::string& keys) {
        const auto spec = test::read_own_problem("variables: {x: [0, 1]}\nminimize: f\n" + keys, scratch.path());
        std::string names;
        for (const fs::path& file : simulator::source_files(std::get<config::OwnProblem>(spec.definition)))
            names += file.lexically_relative(scratch.path()).string() + ";";
        return names;
    };
    BOOST_TEST(sources("command: [solve, --mesh=wing.msh, absent]") == "solve;wing.msh;");
    BOOST_TEST(sources("command: [sh, -c, \"./solve > result.txt; awk -f 'my post.awk' result.txt\"]") ==
               "my post.awk;solve;");
    BOOST_TEST(sources("command: [cat]\nevaluation-folder: kept\ncopy: [deck]") == "deck/a/b.inp;");
}

const std::string serving = R"sh(echo $$ >> pids; echo 'version = 2'
while read -r line; do
  x=${line#*: }; x=${x%\}}
  case $x in
    90) exit 4;;
    91) sleep 600;;
    92) echo '{"error": "diverged"}'; continue;;
    93) echo f = 93; read -r line; exit;;
  esac
  echo solving; echo "{\"f\": $x}"; echo solved
done
echo >> closed)sh";

BOOST_FIXTURE_TEST_CASE(a_persistent_command_answers_many_points_and_is_let_go, Rig) {
    script(serving, "persistent: true", 2);
    evaluate({1, 2, 3, 4, 5});
    BOOST_TEST(objectives == (Numbers{1, 2, 3, 4, 5}));
    evaluate({6, 7});
    BOOST_TEST(objectives == (Numbers{6, 7}));
    subject.reset();
    BOOST_TEST(lines("closed") == 2);
    check_all_ended(2);
}

BOOST_FIXTURE_TEST_CASE(a_persistent_command_is_started_again_after_a_failure, Rig) {
    script(serving, "persistent: true\ntimeout: 1");
    evaluate({1, 90, 2, 91, 3, 92, 93, 4});
    BOOST_TEST(
        (objectives[0] == 1 && objectives[2] == 2 && objectives[4] == 3 && objectives[6] == 93 && objectives[7] == 4));
    BOOST_TEST(failures.size() == 3);
    BOOST_TEST(failures[1].cause == "exit status 4");
    BOOST_TEST(failures[3].cause == "time-out");
    BOOST_TEST(failures[5].cause == "missing output");
    subject.reset();
    check_all_ended(5);
}

BOOST_AUTO_TEST_SUITE_END()
