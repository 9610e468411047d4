// Other programs, dying processes and a full disk around a study's folder.
#include "studies.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

BOOST_AUTO_TEST_SUITE(locks)

using namespace eagleopt::test;
namespace study = eagleopt::study;

// A study of one run is stored, and is about to get two more.
struct Extended : StudyFolder {
    static std::string text(int runs) {
        return "problems: [branin]\npipelines: [de]\nstop: {evaluations: 60}\nruns: " + std::to_string(runs);
    }

    Extended() {
        options.folder = path() / "out";
        options.jobs = 0;
        study::compare(read_study(text(1)), options);
    }

    void begin_reading() {
        sqlite3* opened = nullptr;
        sqlite3_open((path() / "out/results.db").c_str(), &opened);
        reader.reset(opened);
        BOOST_REQUIRE(sqlite3_exec(opened, "BEGIN; SELECT * FROM runs", nullptr, nullptr, nullptr) == SQLITE_OK);
    }
    study::Progress extend() const { return study::compare(read_study(text(3)), options); }

    study::Options options;
    std::unique_ptr<sqlite3, int (*)(sqlite3*)> reader{nullptr, sqlite3_close};
};

BOOST_FIXTURE_TEST_CASE(a_study_says_that_it_waits_for_a_reader_and_then_goes_on, Extended) {
    begin_reading();
    options.note = [&](const std::string& note) {
        CHECK_CONTAINS(note, "another program has a lock on");
        reader.reset();
    };
    BOOST_TEST(extend().done == 2U);
    BOOST_TEST(!reader);
}

BOOST_FIXTURE_TEST_CASE(the_wait_for_a_reader_can_be_interrupted, Extended) {
    begin_reading();
    bool told = false;
    options.note = [&](const std::string&) { told = true; };
    options.interrupted = [&] { return told; };
    BOOST_TEST(!extend().complete());
    CHECK_LINES(ask("SELECT count(*) FROM runs"), {"1"});
}

BOOST_FIXTURE_TEST_CASE(a_transaction_that_begins_during_a_study_does_not_end_it, Extended) {
    options.progressed = [&](const study::Progress& progress) {
        if (progress.done == 0) begin_reading();
    };
    options.note = [&](const std::string&) { reader.reset(); }; // it waits only where the disk is not local
    BOOST_TEST(extend().done == 2U);
    BOOST_TEST(study::load_results(options.folder).runs.size() == 3U);
}

BOOST_FIXTURE_TEST_CASE(a_study_waits_for_a_dying_compare_and_for_its_workers, Extended) {
    for (const off_t byte : {0, 1}) {
        const std::filesystem::path alive = write("alive", "");
        int ready[2];
        BOOST_REQUIRE(pipe(ready) == 0);
        const pid_t dying = fork();
        if (dying == 0) {
            struct flock range {};
            range.l_type = F_WRLCK;
            range.l_start = byte;
            range.l_len = 1;
            fcntl(open((options.folder / ".lock").c_str(), O_RDWR), F_SETLK, &range);
            close(ready[1]);
            usleep(200'000);
            _exit(unlink(alive.c_str()));
        }
        close(ready[1]);
        char nothing = 0;
        BOOST_TEST(read(ready[0], &nothing, 1) == 0);
        close(ready[0]);
        BOOST_TEST(extend().complete());
        BOOST_TEST(!exists(alive));
        waitpid(dying, nullptr, 0);
    }
}

BOOST_FIXTURE_TEST_CASE(a_full_disk_is_named_and_the_study_goes_on_once_there_is_room, Extended) {
    write("study.yaml", text(300));
    const Finished full =
        start([] {
            Lines limited = command({"--jobs", "1"});
            limited.insert(limited.begin(), {"/bin/sh", "-c", "trap '' XFSZ; ulimit -f 160; exec \"$@\"", "sh"});
            return limited;
        }())
            .wait();
    BOOST_TEST(full.status == 1);
    CHECK_CONTAINS(full.err, "cannot write out/results.db: the disk is full");
    BOOST_TEST(compare().status == 0);
    CHECK_LINES(ask("SELECT count(*) FROM runs"), {"300"});
}

BOOST_AUTO_TEST_SUITE_END()
