#include <eagleopt/simulator/output.hpp>

#include <boost/test/unit_test.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <support/files.hpp>

BOOST_AUTO_TEST_SUITE(output)

using namespace eagleopt::simulator;

std::string read_in_pieces(std::string_view text, const std::vector<std::string>& names, std::size_t size) {
    OutputReader reader(names);
    for (std::size_t i = 0; i < text.size(); i += size) reader.read(text.substr(i, size));
    const Outcome outcome = reader.finish();
    return outcome.cause.empty() ? fmt::format("{}", fmt::join(outcome.values, " "))
                                 : outcome.cause + ": " + outcome.detail;
}

std::string read(std::string_view text, const std::vector<std::string>& names = {"f"}) {
    std::string whole = read_in_pieces(text, names, text.size());
    BOOST_TEST(read_in_pieces(text, names, 1) == whole);
    return whole;
}

BOOST_AUTO_TEST_CASE(each_form_is_found_among_log_lines) {
    BOOST_TEST(read("starting\n{\"f\": 1.5, \"g\": -2}\ndone in 3 s\n", {"f", "g"}) == "1.5 -2");
    BOOST_TEST(read("starting\n f = 1.5\r\ng=-2", {"f", "g"}) == "1.5 -2");
    BOOST_TEST(read("starting\n  1.5  \ndone in 3 s\n", {"value"}) == "1.5");
    BOOST_TEST(read("\uFEFF{\"f\": 1}") == "1");
    BOOST_TEST(read("10%\r90%\rf = 2\n") == "2");
}

BOOST_AUTO_TEST_CASE(json_may_span_lines_nest_and_break_its_own_rules) {
    const std::string pretty =
        "{\n \"note\": \"a } \\\" {\",\n \"wing\": {\"g\": [\n  1,\n  2\n ]},\n \"parts\": [\n{\"m\": 3}]\n}";
    BOOST_TEST(read(pretty, {"wing.g[1]", "parts[0].m"}) == "2 3");
    CHECK_CONTAINS(read(pretty, {"value"}), "it printed no 'value'");
    BOOST_TEST(read(R"({"a": NaN, "b": -Infinity, "c": null, "d": true, "f": 1.0D+03, "g": "2"})",
                    {"a", "b", "c", "d", "f", "g"}) == "nan -inf nan 1 1000 2");
    BOOST_TEST(read("{\"h\\u00f6he\": 4, \"unit\": \"\xB5m\"}", {"höhe"}) == "4");
}

BOOST_AUTO_TEST_CASE(braces_in_a_log_hide_nothing) {
    BOOST_TEST(read("{ solver started\nf = 1\n") == "1");
    BOOST_TEST(read("{ solver started\n{\"f\": 2}\n{'f': 3}\n") == "2");
    BOOST_TEST(read("{ solver started\n7\n", {"value"}) == "7");
}

BOOST_AUTO_TEST_CASE(fortran_and_ngspice_are_understood) {
    BOOST_TEST(read(" f =   1.0D+03\n g = -.5d-1\n h = 1.0-100\n k = +2.\n", {"f", "g", "h", "k"}) ==
               "1000 -0.05 1e-100 2");
    BOOST_TEST(read("f = 1e999\ng = 1e-999", {"f", "g"}) == "inf 0");
    BOOST_TEST(read("at = 7\npeak                =  1.250000e+00 at=  3.0e-03\nv(out) = 2.5e-01\n",
                    {"peak", "at", "v(out)"}) == "1.25 7 0.25");
    BOOST_TEST(read("f = 250 MPa, g = 2, h=3;k=4", {"f", "g", "h", "k"}) == "250 2 3 4");
}

BOOST_AUTO_TEST_CASE(the_last_value_wins_and_json_wins_over_lines) {
    BOOST_TEST(read("f = 1\nf = 2\n") == "2");
    BOOST_TEST(read("{\"f\": 1}\nf = 2\n") == "1");
    BOOST_TEST(read("value = 1\n2\n", {"value"}) == "1");
}

std::string all_outputs(std::string_view text, const std::vector<std::string>& names = {"f"}) {
    OutputReader reader(names);
    reader.read(text);
    std::string listed;
    for (const auto& [name, value] : reader.finish().outputs) listed += fmt::format("{}={} ", name, value);
    return listed;
}

BOOST_AUTO_TEST_CASE(numbers_that_no_formula_uses_are_kept_in_their_order) {
    BOOST_TEST(all_outputs("z = 1\nsolver = direct\n{\"g\": [2, 3], \"f\": 4}\nz = 5", {"f", "pi"}) ==
               "z=5 g[0]=2 g[1]=3 f=4 ");
}

BOOST_AUTO_TEST_CASE(a_long_log_or_array_crowds_out_no_result) {
    std::string log;
    std::string field = "0";
    for (std::size_t i = 0; i < 2 * max_unused_outputs; ++i) {
        log += fmt::format("step {} = 1\n", i);
        field += ", 1";
    }
    const std::string kept = all_outputs("f = 1\n" + log + "mass = 2");
    BOOST_TEST((kept.starts_with("f=1 ") && kept.ends_with(" mass=2 ")));
    BOOST_TEST(std::count(kept.begin(), kept.end(), '=') == max_unused_outputs + 1);
    BOOST_TEST(all_outputs("{\"a\": 1, \"u\": [" + field + "], \"b\": 2}", {"u[1500]"}) == "a=1 u[1500]=1 b=2 ");
}

BOOST_AUTO_TEST_CASE(a_printed_name_shadows_a_constant) {
    BOOST_TEST(read("e = 5", {"e", "pi"}) == "5 3.141592653589793");
}

BOOST_AUTO_TEST_CASE(what_is_not_wholly_a_number_is_never_read_as_one) {
    for (const char* text : {"f = 1,5", "f = 12k", "f = 1\nf = ********", "f = 1.2.3", "f =", "f = 0x10",
                             "f = 2024-001", "{\"f\": \"high\"}"}) {
        CHECK_CONTAINS(read(text), "unreadable output: it printed 'f' as");
    }
    CHECK_CONTAINS(read("3\n1,5\n", {"value"}), "decimals take a point");
    CHECK_CONTAINS(read("{\"f\": 1,5}"), "not valid JSON");
    CHECK_CONTAINS(read("{\"f\": 1"), "never closed");
}

BOOST_AUTO_TEST_CASE(a_missing_name_is_named) {
    BOOST_TEST(read("stres = 1\nmass = 2", {"stress"}) ==
               "missing output: it printed no 'stress'; did you mean 'stres'?");
    CHECK_CONTAINS(read("12", {"drag"}), "choose from value");
    CHECK_CONTAINS(read("Segmentation fault"), "unreadable output: it printed no 'f'");
}

BOOST_AUTO_TEST_CASE(a_line_past_the_limit_is_skipped) {
    const std::string digits(max_json_bytes, '1');
    BOOST_TEST(read_in_pieces("f = 3\nf = " + digits + "\n", {"f"}, 1 << 16) == "3");
    CHECK_CONTAINS(read_in_pieces("{\"f\": 1, \"field\": " + digits + "}", {"f"}, 1 << 16), "limit of 16 MiB");
}

BOOST_AUTO_TEST_CASE(text_for_messages_is_valid_and_has_no_escapes) {
    BOOST_TEST(printable("höhe ≤ 😀\n\x1B[2J\xFF\xC0\x80\xED\xA0\x80\xE2\x89") == "höhe ≤ 😀\n [2J????????");
}

BOOST_AUTO_TEST_SUITE_END()
