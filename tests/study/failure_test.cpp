#include "studies.hpp"

#include <csignal>

BOOST_AUTO_TEST_SUITE(failures)

using namespace eagleopt::test;
namespace study = eagleopt::study;

const std::string small = "problems: [branin]\nstop: {evaluations: 200}\n";

BOOST_FIXTURE_TEST_CASE(a_plugin_that_crashes_fails_its_runs_alone, StudyFolder) {
    const Finished done = compare_file(small + "runs: 2\npipelines: [crasher, de, exiter, thrower, talker]");
    BOOST_TEST(done.status == 1);
    CHECK_LINES(ask("SELECT pipeline, status, count(*) FROM study_runs GROUP BY 1, 2"),
                {"crasher|crashed|2", "de|feasible|2", "exiter|crashed|2", "talker|feasible|2", "thrower|crashed|2"});
    for (const char* cause : {"died of signal 11", "exited with status 7", "the matrix is singular"}) {
        CHECK_CONTAINS(done.err, cause);
        BOOST_TEST(contains(output("report.html"), cause));
    }
    CHECK_CONTAINS(done.out, "6 runs of crasher, exiter and thrower crashed");
    BOOST_TEST(!contains(done.out, "chatter"));
    CHECK_SAYS(compare(), "10 runs: 6 done");
}

BOOST_FIXTURE_TEST_CASE(a_plugin_that_hangs_times_out_alone, StudyFolder) {
    // What is stored beforehand cannot time out on a busy machine.
    compare_file(small + "runs: 1\npipelines: [de]");
    BOOST_TEST(compare_file(small + "runs: 1\npipelines: [sleeper, de]\ntimeout: 0.1").status == 1);
    CHECK_LINES(ask("SELECT pipeline, status, message FROM study_runs ORDER BY 1"),
                {"de|feasible|", "sleeper|timed-out|it passed the timeout of 0.1 s"});
    BOOST_TEST(contains(output("report.html"), "1 run of sleeper timed out"));
}

BOOST_FIXTURE_TEST_CASE(a_hang_is_found_without_a_timeout, StudyFolder) {
    study::Options options{path() / "out"};
    options.hang_seconds = 0.1;
    BOOST_TEST(study::compare(read_study(small + "runs: 2\npipelines: [sleeper]"), options).failed == 2U);
    CHECK_CONTAINS(ask("SELECT message FROM runs WHERE status = 'timed-out'").at(1), "did not return for 0.1 s");
}

// A study whose workers all come to wait in its middle, until they are released.
struct HeldStudy : StudyFolder {
    static std::string text() { return small + "runs: 8\npipelines: [de, waiter]"; }

    HeldStudy() : StudyFolder(text()) { write("hold", ""); }
    ~HeldStudy() { release(); }

    // The worker and its parent.
    std::pair<int, int> held(const std::string& file = "held", std::size_t count = 1) const {
        Lines lines;
        wait_until(
            [&] { return exists(path() / file) && (lines = split(read_file(path() / file), '\n')).size() >= count; });
        const Lines ids = split(lines[0], ' ');
        return {std::stoi(ids.at(0)), std::stoi(ids.at(1))};
    }
    // With the times, which would change if a run were done again.
    Lines stored() const { return ask("SELECT id, seconds, objective FROM runs WHERE status = 'feasible' ORDER BY 1"); }
    Lines stored_in_mid_study() const {
        wait_until([&] { return stored().size() >= 7; });
        return stored();
    }
    void release() const { remove(path() / "hold"); }

    void check_it_resumes_from(const Lines& earlier) const {
        release();
        BOOST_TEST(compare().status == 0);
        Lines now = stored();
        now.resize(earlier.size());
        CHECK_LINES(now, (earlier));
        const StudyFolder unbroken(text());
        unbroken.compare();
        CHECK_LINES(rows(), (unbroken.rows()));
    }
};

BOOST_FIXTURE_TEST_CASE(a_killed_worker_costs_one_run_which_is_done_next_time, HeldStudy) {
    Process host = start(command({"--jobs", "2"}));
    const int worker = held("held", 2).first;
    const Lines earlier = stored_in_mid_study();
    kill(worker, SIGKILL);
    release();
    BOOST_TEST(host.wait().status == 1);
    CHECK_LINES(ask("SELECT status, count(*) FROM runs GROUP BY 1"), {"crashed|1", "feasible|15"});
    check_it_resumes_from(earlier);
}

BOOST_FIXTURE_TEST_CASE(a_killed_parent_loses_no_stored_run_and_leaves_no_worker, HeldStudy) {
    Process host = start(command({"--jobs", "2"}));
    const int worker = held("held", 2).first;
    const Lines earlier = stored_in_mid_study();
    host.signal(SIGKILL);
    host.wait();
    wait_until([&] { return has_ended(worker); });
    CHECK_SAYS(start(host_command({"report", "out"})).wait(), "of 16 runs are done");
    check_it_resumes_from(earlier);
}

BOOST_FIXTURE_TEST_CASE(an_interrupt_keeps_what_has_finished_and_blames_no_run, HeldStudy) {
    Process host = start(command({"--jobs", "1"}));
    held();
    const Finished second = compare();
    BOOST_TEST(second.status == 2);
    CHECK_CONTAINS(second.err, "another compare is at work in out");
    host.signal(SIGINT);
    BOOST_TEST(host.wait().status == 130);
    CHECK_LINES(ask("SELECT status, count(*) FROM runs GROUP BY 1"), {"feasible|7"});
    check_it_resumes_from(stored());
}

#ifdef EAGLEOPT_MPIRUN
Process start_three_ranks(StudyFolder& folder) { return folder.start_ranks(3, folder.command()); }

BOOST_FIXTURE_TEST_CASE(three_ranks_share_the_work_and_give_the_same_rows_as_one_process, HeldStudy) {
    Process job = start_three_ranks(*this);
    for (const char* file : {"held-0", "held-1", "held-2"}) held(file);
    release();
    const Finished done = job.wait();
    BOOST_TEST(done.status == 0, done.err);
    BOOST_TEST(done.out.find("The report is") == done.out.rfind("The report is"));
    BOOST_TEST(stored().size() == 16U);
    check_it_resumes_from(stored());
}

BOOST_AUTO_TEST_CASE(a_killed_rank_loses_no_stored_run) {
    for (const char* victim : {"held-0", "held-2"}) {
        HeldStudy folder;
        Process job = start_three_ranks(folder);
        const int writer = folder.held("held-0").second;
        const int rank = folder.held(victim).second;
        const Lines earlier = folder.stored_in_mid_study();
        kill(rank, SIGKILL);
        BOOST_TEST(job.wait().status != 0);
        wait_until([&] { return has_ended(writer); });
        folder.check_it_resumes_from(earlier);
    }
}

BOOST_FIXTURE_TEST_CASE(under_mpi_a_crash_is_contained_and_a_mistake_is_told_once, StudyFolder) {
    write("study.yaml", small + "runs: 6\npipelines: [crasher, de]");
    BOOST_TEST(start_three_ranks(*this).wait().status == 1);
    CHECK_LINES(ask("SELECT status, count(*) FROM runs GROUP BY 1"), {"crashed|6", "feasible|6"});
    write("study.yaml", small + "pipelines: [nonesuch]");
    const Finished refused = start_three_ranks(*this).wait();
    BOOST_TEST(refused.status == 2);
    CHECK_CONTAINS(refused.err, "nonesuch");
    BOOST_TEST(refused.err.find("nonesuch") == refused.err.rfind("nonesuch"));
}
#endif

BOOST_AUTO_TEST_SUITE_END()
