#include <eagleopt/engine/journal.hpp>
#include <support/files.hpp>
#include <support/runs.hpp>

#include <boost/test/unit_test.hpp>

#include <set>

BOOST_AUTO_TEST_SUITE(journal)

using namespace eagleopt;
using namespace eagleopt::test;

struct Journalled {
    Scratch scratch;
    std::filesystem::path file = scratch.path() / "journal.tsv";
    engine::JournalIdentity identity{{.run = "bowl"}, "es-de", 1};
    std::string pipeline = "es-de";
    std::vector<Values> paid;
    std::string notes;

    engine::Result run(std::uint64_t budget, std::size_t interrupt_at = SIZE_MAX) {
        FunctionProblem problem(2, -1, 1, [&](const Values& x) {
            paid.push_back(x);
            return Values{x[0] * x[0] + x[1] * x[1]};
        });
        problem.shape.costly = true;
        engine::Journal kept(file, identity, problem.shape);
        engine::Settings settings{read_pipeline(pipeline), {budget}};
        settings.journal = &kept;
        settings.observer.note = [&](const std::string& note) { notes += note + "\n"; };
        settings.observer.interrupted = [&] { return paid.size() >= interrupt_at; };
        return engine::run(problem, settings);
    }

    std::string refusal() {
        try {
            run(10);
        } catch (const config::InputError& error) {
            return error.what();
        }
        return "accepted";
    }
};

BOOST_FIXTURE_TEST_CASE(an_interrupted_run_resumes_as_if_unbroken, Journalled) {
    BOOST_TEST(run(200, 77).evaluations == 77U);
    const engine::Result resumed = run(200);
    Journalled unbroken;
    BOOST_TEST(resumed.x == unbroken.run(200).x);
    BOOST_TEST(resumed.replayed == 77U);
    BOOST_TEST((paid == unbroken.paid));
}

BOOST_FIXTURE_TEST_CASE(a_larger_budget_extends_a_run_and_a_smaller_one_loses_nothing, Journalled) {
    const double first = run(120).objective;
    const engine::Result extended = run(300);
    BOOST_TEST(extended.objective < first);
    BOOST_TEST(std::set(paid.begin(), paid.end()).size() == 300U);
    BOOST_TEST(run(300).x == extended.x);
    BOOST_TEST(run(50).x == extended.x);
    BOOST_TEST(paid.size() == 300U);
    BOOST_TEST(!contains(notes, "diverged"));
}

BOOST_FIXTURE_TEST_CASE(a_torn_or_damaged_record_costs_that_point_alone, Journalled) {
    const engine::Result whole = run(100);
    std::string text = read_file(file);
    text[text.find("point\t40\t") + 14] ^= 1;
    scratch.write("journal.tsv", text.substr(0, text.size() - 5));
    BOOST_TEST(run(100).x == whole.x);
    BOOST_TEST(run(100).x == whole.x);
    BOOST_TEST(paid.size() == 102U);
    CHECK_CONTAINS(notes, "torn");
    CHECK_CONTAINS(notes, "skipped 1 damaged");
}

BOOST_FIXTURE_TEST_CASE(a_replay_that_diverges_keeps_the_points_and_goes_on, Journalled) {
    const double best = run(200, 150).objective;
    pipeline = "uniform";
    const engine::Result result = run(200);
    CHECK_CONTAINS(notes, "diverged");
    BOOST_TEST(result.objective <= best);
    BOOST_TEST(result.evaluations == 200U);
    BOOST_TEST(run(200).objective == result.objective);
    BOOST_TEST(paid.size() == 200U);
}

BOOST_FIXTURE_TEST_CASE(another_run_or_a_second_user_is_refused_and_nothing_changes, Journalled) {
    run(30);
    const std::string before = read_file(file);
    {
        const engine::Journal held(file, identity, FunctionProblem(2, -1, 1, {}).shape);
        CHECK_CONTAINS(refusal(), "another eagleopt is using");
    }
    identity.seed = 2;
    CHECK_CONTAINS(refusal(), "seed 1, not 2");
    identity.problem.run = "ridge";
    CHECK_CONTAINS(refusal(), "a different problem ('bowl' there, 'ridge' here)");
    BOOST_TEST(read_file(file) == before);
    scratch.write("journal.tsv", "eagleopt journal 3\n");
    CHECK_CONTAINS(refusal(), "needs a newer eagleopt");
    scratch.write("journal.tsv", "my notes");
    CHECK_CONTAINS(refusal(), "not an eagleopt journal");
}

BOOST_FIXTURE_TEST_CASE(a_record_reads_back_whole_and_a_resumed_run_counts_its_earlier_time, Journalled) {
    const problem::Record written{
        1,   {0.1, -0.0}, {{"g[0]", 1e-310}, {"a\tb", -HUGE_VAL}}, {1, 2, 3}, {4, 5}, {}, {"", "", "line\n\\"},
        0.5, "de"};
    {
        engine::Journal kept(file, identity, FunctionProblem(2, -1, 1, {}).shape);
        kept.add(written, 0, 1000);
        kept.flush(false);
    }
    const problem::Record read = engine::JournalContents::read(file)[0];
    BOOST_TEST((read.x == written.x && read.objectives == written.objectives && read.residuals == written.residuals));
    BOOST_TEST((read.failure.log == written.failure.log && read.seconds == 0.5 && read.stage == "de"));
    BOOST_TEST((read.outputs.at(0).value == 1e-310 && read.outputs.at(1).name == "a\tb" &&
                read.outputs[1].value == -HUGE_VAL));
    BOOST_TEST(run(5).seconds >= 1000);
}

BOOST_AUTO_TEST_CASE(a_journal_of_format_1_opens_whole) {
    const auto contents = engine::JournalContents::parse(read_file(source_folder() / "tests/data/journal-1.tsv"), {});
    BOOST_TEST(contents.damaged == 0U);
    BOOST_TEST(contents.size() == 6U);
    BOOST_TEST(contents.pass.segments.size() == 2U);
    BOOST_TEST(contents.identity.value().pipeline == "uniform");
    BOOST_TEST(contents[5].constraints.size() == 2U);
}

BOOST_AUTO_TEST_SUITE_END()
