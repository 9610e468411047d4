#include "problems.hpp"

BOOST_AUTO_TEST_SUITE(lattice)

using namespace eagleopt;
using namespace eagleopt::test;

// The squared error after three running sums of neighbours, which hide an alternating error almost wholly.
double blurred_error(Values x, const Values& ideal) {
    for (std::size_t j = 0; j < x.size(); ++j) x[j] -= ideal[j];
    for (int pass = 0; pass < 3; ++pass) {
        x.push_back(0);
        std::adjacent_difference(x.begin(), x.end(), x.begin(), std::plus());
    }
    return dot(x, x);
}

const Values ideal{2.4, 3.45, 1.6, 2.55, 3.3};

BOOST_AUTO_TEST_CASE(an_ill_conditioned_square_or_norm_is_solved_where_rounding_fails) {
    for (const double power : {1.0, 0.5}) {
        const auto error = [&](const Values& x) { return Values{std::pow(blurred_error(x, ideal), power)}; };
        const double least = enumerate(5, 6, error);
        BOOST_REQUIRE(least < error({2, 3, 2, 3, 3})[0]);
        Integers problem(5, -1000, 1000, "", error);
        BOOST_TEST(check_finds(problem, least, 1000) < 70);
    }
}

BOOST_AUTO_TEST_CASE(bounds_and_an_equality_may_cut_off_the_closest_point) {
    const auto error = [](const Values& x) { return Values{blurred_error(x, {2.4, 7.45, 1.6, -0.8, 3.3})}; };
    Integers bounded(5, 0, 5, "", error);
    check_finds(bounded, enumerate(5, 5, error), 1000);

    Integers tied(5, -1000, 1000, "=", [](const Values& x) { return Values{blurred_error(x, ideal), total(x) - 15}; });
    const auto on_the_plane = [](const Values& x) { return Values{blurred_error(x, ideal), std::abs(total(x) - 15)}; };
    check_finds(tied, enumerate(5, 6, on_the_plane), 1000);
}

BOOST_AUTO_TEST_CASE(a_count_of_trillions_is_right_to_the_last_one) {
    // At the best count, 0.04 is left, which the two squares share equally.
    Integers problem(
        2, 0, 1e13, "",
        [](const Values& x) { return Values{std::pow(0.1 * (x[0] - 3141592653589) + x[1] - 0.04, 2) + x[1] * x[1]}; },
        1);
    problem.shape.variables[1].lower = -1;
    problem.shape.variables[1].upper = 1;
    BOOST_TEST(check_finds(problem, 2 * 0.02 * 0.02, 1000, 1e-6) < 150);
}

BOOST_AUTO_TEST_SUITE_END()
