// The journals in tests/data/simulator-run-1 were written by the first release, and must never be edited.
#include <support/process.hpp>

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include <set>
#include <sstream>

BOOST_AUTO_TEST_SUITE(journal_of_format_1)

using namespace eagleopt::test;

struct Kept {
    Scratch scratch;
    std::string journal;

    explicit Kept(const std::string& name) {
        const auto data = source_folder() / "tests/data/simulator-run-1";
        for (const char* file : {"run.yaml", "simulate.sh"}) scratch.write(file, read_file(data / file));
        scratch.write("calls", "");
        scratch.write("kept/journal.tsv", journal = read_file(data / (name + ".tsv")));
    }

    Finished run(std::vector<std::string> flags) const {
        flags.insert(flags.begin(), {"run", "run.yaml", "--json"});
        return eagleopt::test::eagleopt(flags, scratch.path());
    }

    // Checks that none of them was in the journal.
    std::size_t new_calls() const {
        std::istringstream log(read_file(scratch.path() / "calls"));
        std::set<std::string> calls;
        for (std::string width, height; log >> width >> height;) {
            BOOST_TEST(!contains(journal, "\t" + width + "\t" + height + "\t"));
            BOOST_TEST(calls.insert(width + " " + height).second);
        }
        return calls.size();
    }
};

BOOST_AUTO_TEST_CASE(it_replays_exactly_and_is_left_as_it_was) {
    const Kept kept("es-de");
    const Finished resumed = kept.run({"--out", "kept", "--pipeline", "es-de", "--evaluations", "45"});
    BOOST_TEST(resumed.json()["replayed"] == 45);
    BOOST_TEST(kept.new_calls() == 0U);
    // Another instruction set may round otherwise, and then a new pass is noted in the journal.
    if (!contains(resumed.err, "diverged"))
        BOOST_TEST(read_file(kept.scratch.path() / "kept/journal.tsv") == kept.journal);
}

BOOST_AUTO_TEST_CASE(it_is_resumed_and_extended_without_paying_again_whatever_auto_has_become) {
    for (const bool changed : {false, true}) {
        const Kept kept("auto");
        std::vector<std::string> flags{"--out", "kept", "--pipeline", changed ? "auto.yaml" : "auto"};
        kept.scratch.write("auto.yaml", "stages: [{global: sobol}, {local: nelder-mead}]");
        const auto resumed = kept.run(flags).json();
        BOOST_TEST(resumed["objective"] == 44.814047465699396);
        BOOST_TEST(resumed["replayed"] == 30);
        BOOST_TEST(kept.new_calls() == 0U);

        flags.insert(flags.end(), {"--evaluations", "50"});
        const auto extended = kept.run(flags).json();
        BOOST_TEST(extended["evaluations"] == 50);
        BOOST_TEST(extended["objective"] <= resumed["objective"]);
        const Finished again = kept.run(flags);
        BOOST_TEST(again.json()["x"] == extended["x"]);
        BOOST_TEST(!contains(again.err, "diverged"));
        BOOST_TEST(kept.new_calls() == 20U);

        const std::string migrated = read_file(kept.scratch.path() / "kept/journal.tsv");
        BOOST_TEST(migrated.starts_with("eagleopt journal 2" + kept.journal.substr(kept.journal.find('\n'))));
    }
}

BOOST_AUTO_TEST_CASE(its_values_are_reused_under_other_bounds_but_not_under_other_formulas) {
    const Kept kept("auto");
    std::string text = read_file(kept.scratch.path() / "run.yaml");
    kept.scratch.write("run.yaml", text.replace(text.find("[1, 10]"), 7, "[1, 12]"));
    const auto reused = kept.run({"--reuse", "kept", "--out", "wider", "--evaluations", "1", "--seed", "2"}).json();
    BOOST_TEST(reused["reused"] == 30);
    BOOST_TEST(reused["objective"] <= 44.814047465699396);

    kept.scratch.write("run.yaml", text.replace(text.find("<= 10"), 5, "<= 9"));
    const Finished refused = kept.run({"--reuse", "kept", "--out", "tighter"});
    BOOST_TEST(refused.status == 2);
    CHECK_CONTAINS(refused.err, "no raw outputs");
}

BOOST_AUTO_TEST_SUITE_END()
