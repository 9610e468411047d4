#include "problems.hpp"

#include <nlohmann/json.hpp>
#include <support/process.hpp>

BOOST_AUTO_TEST_SUITE(nonlinear)

using namespace eagleopt;
using namespace eagleopt::test;

constexpr std::size_t places = 5;

// Bit i * places + k puts machine i in place k of a row.
Values layout(const Values& x, double power) {
    static const Values flows = data(places * places, 0, 9, 1);
    Values values(1 + 2 * places, -1);
    values[0] = 0;
    for (std::size_t a = 0; a < x.size(); ++a) {
        values[1 + a / places] += x[a];
        values[1 + places + a % places] += x[a];
        for (std::size_t b = 0; b < a; ++b) {
            const double distance = std::abs(static_cast<double>(a % places) - static_cast<double>(b % places));
            values[0] += x[a] * x[b] * flows[a / places * places + b / places] * distance;
        }
    }
    values[0] = std::pow(values[0], power);
    return values;
}

double best_layout(double power) {
    std::vector<std::size_t> order{0, 1, 2, 3, 4};
    double least = INFINITY;
    do {
        Values x(places * places);
        for (std::size_t i = 0; i < places; ++i) x[i * places + order[i]] = 1;
        least = std::min(least, layout(x, power)[0]);
    } while (std::ranges::next_permutation(order).found);
    return least;
}

BOOST_AUTO_TEST_CASE(a_quadratic_assignment_is_searched_on_its_model) {
    Integers problem(25, 0, 1, std::string(10, '='), [](const Values& x) { return layout(x, 1); });
    BOOST_TEST(check_finds(problem, best_layout(1), 5000) < 25 * 26 / 2 + 30);
}

BOOST_AUTO_TEST_CASE(after_the_survey_every_point_keeps_the_linear_constraints) {
    Integers problem(25, 0, 1, std::string(10, '='), [](const Values& x) { return layout(x, 1.3); });
    check_finds(problem, best_layout(1.3), 5000);
    const Values violations = record(problem, one_search, 5000).violations;
    BOOST_REQUIRE(violations.size() > 25 + 19 + 10);
    BOOST_TEST(*std::max_element(violations.begin() + 25 + 19, violations.end()) == 0);
}

BOOST_AUTO_TEST_CASE(a_nonlinear_constraint_may_stand_beside_a_linear_one) {
    const auto risky = [values = data(14, 10, 90, 2), means = data(14, 5, 60, 3),
                        variances = data(14, 10, 400, 4)](const Values& x) {
        return Values{-dot(values, x), total(x) - 6, dot(means, x) + 2 * std::sqrt(dot(variances, x)) - 200};
    };
    Integers problem(14, 0, 1, "<<", risky);
    check_finds(problem, enumerate(14, 1, risky), 2000, 1e-9, "discrete-model");
}

BOOST_AUTO_TEST_CASE(k_of_n_with_the_worst_of_several_sums) {
    const auto worst = [a = data(14, 1, 50, 5), b = data(14, 1, 50, 6), c = data(14, 1, 50, 7)](const Values& x) {
        return Values{-std::min({dot(a, x), dot(b, x), dot(c, x)}), total(x) - 4};
    };
    Integers problem(14, 0, 1, "=", worst);
    check_finds(problem, enumerate(14, 1, worst), 500, 1e-9, "discrete-model");
}

BOOST_AUTO_TEST_CASE(bits_switch_continuous_variables_of_either_sign) {
    // Each term that is switched on can be made 0, so the best two are those with the largest targets.
    const Values targets{0.2, -0.9, 0.4, 0.1, 0.7, -0.3};
    for (const double power : {1.0, 1.5}) {
        Integers problem(
            12, 0, 1, std::string(13, '<'),
            [&](const Values& x) {
                Values values{0, dot(Values(6, 1), x) - 2};
                for (std::size_t j = 0; j < 6; ++j) {
                    values[0] += (x[6 + j] - targets[j]) * (x[6 + j] - targets[j]);
                    values.insert(values.end(), {x[6 + j] - x[j], -x[6 + j] - x[j]});
                }
                values[0] = std::pow(values[0], power);
                return values;
            },
            6);
        for (std::size_t j = 6; j < 12; ++j) problem.shape.variables[j].lower = -1;
        check_finds(problem, std::pow(0.04 + 0.16 + 0.01 + 0.09, power), 3000, 1e-7);
    }
}

BOOST_AUTO_TEST_CASE(a_simulator_with_labels_is_searched_within_its_known_limits) {
    const Scratch scratch;
    scratch.write("in", "{a} {b} {c} {d} {metal}\n");
    const auto model =
        scratch.write("model.awk", R"({ print "f=" ($1 - 1)^2 + ($2 - 7)^2 + $3 * $4 + $3 + ($5 == "tin" ? 0 : 3) })");
    scratch.write("run.yaml", "problem:\n"
                              "  variables: {a: &n {integer: [0, 9]}, b: *n, c: *n, d: *n,\n"
                              "    metal: {values: [lead, tin, zinc]}}\n"
                              "  templates: {deck: in}\n"
                              "  minimize: f\n"
                              "  constraints: [a + b + c + d == 12]\n"
                              "  command: [awk, -f, " +
                                  model.string() + ", deck]\n");
    const Finished run = test::eagleopt(
        {"run", "run.yaml", "--json", "--pipeline", "discrete-model", "--evaluations", "150"}, scratch.path());
    const auto result = nlohmann::json::parse(run.out);
    BOOST_TEST(result["objective"] == 0);
    BOOST_TEST(result.value("rejected", 0) == 0);
}

BOOST_AUTO_TEST_SUITE_END()
