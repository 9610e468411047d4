#include <boost/test/unit_test.hpp>
#include <support/own_problems.hpp>

#include <cmath>

BOOST_AUTO_TEST_SUITE(rounding)

using namespace eagleopt::config;

OwnProblem problem_with(const std::string& variable, const std::string& more = "") {
    return std::get<OwnProblem>(
        eagleopt::test::read_own_problem("variables: {x: " + variable + "}\nminimize: x\n" + more).definition);
}

double start(const std::string& variable, const std::string& value) {
    return problem_with(variable, "start: [" + value + "]").start[0];
}

std::string written(std::string_view format, double value) { return NumberFormat::parse(format).value().write(value); }

BOOST_AUTO_TEST_CASE(a_start_that_is_off_by_a_rounding_error_is_the_value_meant) {
    BOOST_TEST(start("[0, 0.3]", "0.1 + 0.2") == 0.3);
    BOOST_TEST(start("[0, 1]", "0.3 - 0.1 - 0.2") == 0);
    BOOST_TEST(start("[0, 0.3]", "0.30000001192092896") == 0.3);
    BOOST_TEST(start("[0, 2/3]", "0.666666666666667") == 2.0 / 3);
    BOOST_TEST(start("0.3", "0.1 + 0.2") == 0.3);
    BOOST_TEST(start("{values: [0.1, 0.3]}", "0.1 + 0.2") == 0.3);
    BOOST_TEST(start("{integer: [0, 4.35 * 100]}", "4.35 * 100") == 435);
    BOOST_TEST(start("{range: [1e9, 1000000000.3], step: 0.1}", "1000000000.3") == 1000000000.3);
}

BOOST_AUTO_TEST_CASE(a_start_that_is_truly_outside_is_refused) {
    BOOST_CHECK_THROW(start("[0, 0.3]", "0.3000001"), InputError);
    BOOST_CHECK_THROW(start("[1, 1e20]", "0"), InputError);
    BOOST_CHECK_THROW(start("{range: [1e-60, 1], scale: log}", "0"), InputError);
    BOOST_CHECK_THROW(start("{integer: [0, 1e15]}", "2.5"), InputError);
}

BOOST_AUTO_TEST_CASE(formats_write_as_in_python_and_fortran) {
    BOOST_TEST(written("10.4f", 3.14159) == "    3.1416");
    BOOST_TEST(written("<7.2f", -0.001) == "0.00   ");
    BOOST_TEST(written("+08.2f", 2.5) == "+0002.50");
    BOOST_TEST(written(".3E", 47619) == "4.762E+04");
    BOOST_TEST(written(".2D", 1e-3) == "1.00D-03");
    BOOST_TEST(written(".3", 1234.5) == "1.23e+03");
    BOOST_TEST(written("3d", 6.7) == "  7");
    for (const char* text : {"10.f", "x", ".2d", "100", "8.3ff"}) BOOST_TEST(!NumberFormat::parse(text));
}

BOOST_AUTO_TEST_CASE(without_a_type_a_number_has_as_many_digits_as_fit) {
    BOOST_TEST(written("", 0.1) == "0.1");
    BOOST_TEST(written("", 12) == "12");
    BOOST_TEST(written("", 1.0 / 21000) == "4.76190476190476e-05");
    BOOST_TEST(written("8", 12) == "     12.");
    BOOST_TEST(written("8", -1.0 / 3) == "-0.33333");
    BOOST_TEST(written("8", 2.1234e11) == "2.12e+11");
    for (int power = -320; power <= 308; power += 7) {
        const double value = -std::pow(10.0, power) / 3;
        const double shown = NumberFormat{}.shown(value);
        BOOST_TEST(written("", value).size() <= default_number_width);
        BOOST_TEST((std::abs(shown / value - 1) < 1e-12 && NumberFormat{}.shown(shown) == shown));
    }
}

BOOST_AUTO_TEST_CASE(a_rounded_value_stays_in_bounds_and_suits_every_format) {
    Variable x = problem_with("[0.0004, 99.996]").variables[0];
    x.formats = {*NumberFormat::parse(".3f"), *NumberFormat::parse(".3e")};
    BOOST_TEST(x.shown(x.lower) == 0.001);
    BOOST_TEST(x.shown(0.012345) == 0.012);
    BOOST_TEST(x.shown(12.3421) == 12.34);
    BOOST_TEST(x.shown(x.upper) == 99.99);
    BOOST_TEST((x.resolution(0.01) == 0.001 && x.resolution(12) == 0.01));
}

BOOST_AUTO_TEST_SUITE_END()
