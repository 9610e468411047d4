#include <eagleopt/simulator/extractor.hpp>
#include <eagleopt/simulator/simulator.hpp>

#include <boost/test/unit_test.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <support/files.hpp>
#include <support/own_problems.hpp>

BOOST_AUTO_TEST_SUITE(decks)

using namespace eagleopt;
using simulator::Outcome;

struct Bench {
    test::Scratch scratch;

    config::OwnProblem read(const std::string& keys) const {
        const std::string yaml = "variables: {width: [0, 99]}\nminimize: f\n" + keys;
        return std::get<config::OwnProblem>(test::read_own_problem(yaml, scratch.path()).definition);
    }

    // In the order in which they finish.
    std::vector<Outcome> run(const std::string& keys, const std::vector<double>& points, std::size_t jobs = 1) const {
        simulator::Simulator subject(read(keys), jobs, scratch.path() / "run/work");
        for (std::size_t i = 0; i < points.size(); ++i) subject.submit({&points[i], 0, i + 1});
        std::vector<Outcome> outcomes;
        while (subject.under_way() > 0) {
            subject.collect([&](std::uint64_t, Outcome&& outcome) { outcomes.push_back(std::move(outcome)); },
                            [] { return false; });
        }
        return outcomes;
    }

    // The deck, or why there is none.
    std::string filled(const std::string& text, double width) const {
        scratch.write("deck.in", text);
        const Outcome outcome = run("let: {half: width / 2, höhe: 1 / width}\ntemplates: {a/deck: deck.in}\n"
                                    "command: [echo, f = 1]\nevaluation-folder: kept",
                                    {width})[0];
        return outcome.cause.empty() ? test::read_file(scratch.path() / "run/work/1/a/deck") : outcome.detail;
    }

    std::string complaints(const std::string& keys) const try {
        return fmt::format("warns: {}", fmt::join(read(keys).command->warnings, "\n"));
    } catch (const config::InputError& error) {
        return error.what();
    }

    std::string clash(const std::string& script, const std::string& keys = "") const {
        scratch.write("sim.sh", script + "; sleep 0.02; echo f = 1");
        std::string all;
        for (const Outcome& outcome :
             run("command: [sh, sim.sh, '{width}']\n" + keys, {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}, 3))
            all += outcome.clash;
        return all;
    }
};

std::string extract(const config::OutputRule& rule, const std::string& bytes) {
    const simulator::Extract found = simulator::Extractor(rule).extract(simulator::plain_text(bytes));
    std::string text = found.detail;
    for (const auto& [name, value] : found.values) text += fmt::format("{}={} ", name, value);
    return text;
}

using Take = config::OutputRule::Take;

BOOST_FIXTURE_TEST_CASE(a_template_keeps_every_other_byte, Bench) {
    BOOST_TEST(filled("\xB5m {width}\r\n{{half:7.2f}} {a} {width: 1} {\r{h\xF6he}}", 5) ==
               "\xB5m 5\r\n{   2.50} {a} {width: 1} {\r0.2}");
    const auto wide = [](std::string_view text) {
        std::string bytes = "\xFF\xFE";
        for (const char c : text) bytes += {c, '\0'};
        return bytes;
    };
    BOOST_TEST(filled(wide("w={half}\r\n"), 5) == wide("w=2.5\r\n"));
}

BOOST_FIXTURE_TEST_CASE(a_number_that_cannot_be_written_fails_its_point, Bench) {
    CHECK_CONTAINS(filled("\n  {width:4.2f}", 12), "deck.in:2:3: 12.00 does not fit the 4 characters");
    CHECK_CONTAINS(filled("{höhe}", 0), "is inf at this point");
}

BOOST_FIXTURE_TEST_CASE(mistakes_in_placeholders_are_reported, Bench) {
    const auto of_template = [&](const std::string& text) {
        scratch.write("deck.in", text);
        return complaints("let: {twice: 2 * f}\ntemplates: {deck: deck.in}\ncommand: [sim]");
    };
    BOOST_TEST(
        of_template("{widht}").starts_with("deck.in:1:1: {widht} is not a name of the problem; did you mean 'width'?"));
    BOOST_TEST(of_template("{width} {widht:.2f}").starts_with("warns: deck.in:1:9: {widht}"));
    BOOST_TEST(of_template("{width} {rload} ${HOME} {\"a\": 1}") == "warns: ");
    CHECK_CONTAINS(of_template("{width:8.3q}"), "is no format");
    CHECK_CONTAINS(of_template("{twice}"), "uses the output 'f'");
    CHECK_CONTAINS(complaints("command: [sim, '{widht}']"), "warns: p.yaml:3:10: {widht}");
    CHECK_CONTAINS(complaints("command: [sim, '{width:.2f}']"), "passed as it stands");
}

BOOST_AUTO_TEST_CASE(a_pattern_reads_ordinary_variants_alike) {
    const config::OutputRule rule{.name = "t", .match = R"(^T °C\n\s*(\S+)$)"};
    for (const char* text : {"T °C\n 1\nT °C\n 250\n",
                             "T \xB0"
                             "C\r\n 2.5D+02\r\n",
                             "\uFEFFT °C\r+0.25E3"})
        BOOST_TEST(extract(rule, text) == "t=250 ");
    CHECK_CONTAINS(extract(rule, "T °C\n 1\nT °C\n *****"), "not a number");
    CHECK_CONTAINS(extract({.name = "t", .match = R"(t ([\d.]+))"}, "t 2.5D+02"), "more of the number");
    CHECK_CONTAINS(extract({.name = "t", .match = "(a+)+b"}, std::string(1 << 20, 'a')), "no match");
    BOOST_CHECK_THROW(extract({.name = "t", .match = "(a"}, ""), config::InputError);
}

BOOST_AUTO_TEST_CASE(a_column_is_read_by_number_or_heading) {
    const std::string table = "step 1\n 1 9.0 9.0\nstep 2\n\n node ux uy\n 1 1.0E+00-2.0E+00\n 2 3.0 4.0\n\n 7 7 7\n";
    BOOST_TEST(extract({.name = "u", .column = "3", .after = "step", .take = Take::all}, table) == "u[0]=-2 u[1]=4 ");
    BOOST_TEST(extract({.name = "u", .column = "ux", .take = Take::max}, table) == "u=3 ");
    BOOST_TEST(extract({.name = "u", .file = "r.csv", .column = "Lift"}, "t;lift\r\n1;2,5\r\n2;3,5\r\n") == "u=3.5 ");
    CHECK_CONTAINS(extract({.name = "u", .column = "2"}, "1 2.0\n2 ******\n"), "not a number");
    CHECK_CONTAINS(extract({.name = "u", .column = "1"}, "1,5 2,5\n"), "not a number");
}

BOOST_AUTO_TEST_CASE(a_name_is_read_from_json_or_lines) {
    BOOST_TEST(extract({.name = "g", .key = "wing.s"}, "{\"wing\": {\"s\": [1, 2]}}") == "g[0]=1 g[1]=2 ");
    BOOST_TEST(extract({.name = "g"}, "f = 1\ng = 2 mm\n") == "g=2 ");
    BOOST_TEST(extract({.name = "g"}, " 7\n") == "g=7 ");
    CHECK_CONTAINS(extract({.name = "e"}, "f = 1\n"), "has no 'e'");
}

BOOST_FIXTURE_TEST_CASE(what_a_file_held_before_is_never_a_result, Bench) {
    scratch.write("out", "f = 50\n");
    scratch.write("sim.sh", "case $1 in 1) echo f = 7 > out;; 2) echo diverged >> out;; 3) echo f = 3 >> out;; esac");
    const auto outcomes = run("command: [sh, sim.sh, '{width}']\noutputs: {f: out}", {0, 1, 1, 2, 3});
    std::string seen;
    for (const Outcome& outcome : outcomes) seen += outcome.cause.empty() ? fmt::format("{}", outcome.values[0]) : "";
    BOOST_TEST(seen == "773");
}

BOOST_FIXTURE_TEST_CASE(commands_run_in_turn_and_a_failure_names_its_own, Bench) {
    scratch.write("deck.in", "{width}\n");
    scratch.write("deck", "an old one\n");
    const std::string keys =
        "templates: {deck: deck.in}\ncommand: [[cp, deck, mesh], [grep, -q, '5', mesh], [cat, mesh]]\n"
        "outputs: {f: {match: '(\\d+)'}}";
    BOOST_TEST(run(keys, {5})[0].values == std::vector<double>{5});
    BOOST_TEST(run(keys, {6})[0].cause == "exit status 1 in command 2 (grep)");
    BOOST_TEST(simulator::source_files(read(keys)) == std::vector{scratch.path() / "deck.in"});
}

BOOST_FIXTURE_TEST_CASE(rewriting_one_file_side_by_side_draws_a_warning, Bench) {
    CHECK_CONTAINS(clash("echo $1 > result.txt"),
                   "all write result.txt, so one may read another's results; add 'evaluation-folder");
    CHECK_CONTAINS(clash("echo f = $1 > out", "outputs: {f: out}"), "all write out");
    BOOST_TEST(clash("echo $1 >> log; echo a > own$1; echo b > own$1") == "");
    BOOST_TEST(clash("echo $1 > result.txt", "evaluation-folder: temporary") == "");
}

BOOST_AUTO_TEST_SUITE_END()
