#include <eagleopt/config/ruler.hpp>
#include <support/files.hpp>
#include <support/runs.hpp>

#include <boost/test/unit_test.hpp>
#include <fmt/format.h>

#include <cfloat>

BOOST_AUTO_TEST_SUITE(ranges)

using namespace eagleopt;
using namespace eagleopt::test;
using boost::test_tools::tolerance;

// A curved valley whose floor is 1, at (3, 9, -12) units.
std::string valley(const std::string& range, double unit = 1, const std::string& rest = "") {
    return fmt::format(
        "problem:\n  variables: {{a: {0}, b: {0}, c: {0}}}\n  let: {{p: a / {1}, q: b / {1}, r: c / {1}}}\n"
        "  minimize: 1 + (p - 3)^2 + 10 * (q - p^2)^2 + (r + p + q)^2\n{2}\nstop: {{evaluations: 6000}}",
        range, unit, rest);
}

std::uint64_t probes_of(const engine::Result& result) {
    const auto stage = std::ranges::find(result.stages, "magnifier", &engine::StageReport::name);
    return stage != result.stages.end() ? stage->evaluations : 0;
}

BOOST_AUTO_TEST_CASE(a_ruler_is_finite_and_rises_and_its_inverse_and_slope_agree) {
    const std::vector<config::Variable> variables{{.name = "linear", .lower = -3, .upper = 5},
                                                  {.name = "log", .lower = 1e-6, .upper = 10, .logarithmic = true},
                                                  {.name = "free", .lower = -HUGE_VAL, .upper = HUGE_VAL},
                                                  {.name = "above", .lower = 273, .upper = HUGE_VAL},
                                                  {.name = "below", .lower = -HUGE_VAL, .upper = 4, .typical = 1e-9},
                                                  {.name = "wide", .lower = 0, .upper = 1e6, .typical = 0.01},
                                                  {.name = "narrow", .lower = 1, .upper = 2, .typical = 1e300},
                                                  {.name = "widest", .lower = -DBL_MAX, .upper = DBL_MAX}};
    for (const config::Variable& variable : variables) {
        BOOST_TEST_INFO_SCOPE(variable.name);
        const config::Ruler ruler(variable);
        for (const double end : {0.0, 1.0})
            BOOST_TEST((std::isfinite(ruler.value_at(end)) && variable.allows(ruler.value_at(end))));
        for (const double share : {0.02, 0.3, 0.5, 0.77, 0.98}) {
            BOOST_TEST(ruler.share_of(ruler.value_at(share)) == share, tolerance(1e-9));
            const double slope = (ruler.value_at(share + 1e-7) - ruler.value_at(share - 1e-7)) / 2e-7;
            BOOST_TEST(slope > 0);
            BOOST_TEST(ruler.slope_at(share) == slope, tolerance(1e-5));
        }
    }
}

BOOST_AUTO_TEST_CASE(most_of_an_infinite_range_lies_within_three_decades_of_the_typical_size) {
    const config::Ruler ruler({.name = "x", .lower = -HUGE_VAL, .upper = HUGE_VAL, .typical = 100});
    BOOST_TEST(ruler.share_of(1e5) - ruler.share_of(-1e5) > 0.65);
    BOOST_TEST(ruler.value_at(0.5) == 0);
}

BOOST_AUTO_TEST_CASE(a_typical_size_or_a_start_lets_any_pipeline_search_an_infinite_range) {
    for (const std::string& text :
         {valley("[-.inf, .inf]", 1, "pipeline: cma-es"),
          valley("{range: [-.inf, .inf], typical: 1e-12}", 1e-12, "pipeline: cma-es"),
          valley("{range: [-1e30, 1e30], typical: 1e9}", 1e9, "pipeline: cma-es"),
          valley("[-.inf, .inf]", 1e-12, "  start: [1e-12, 2e-12, -1e-12]\npipeline: cma-es")})
        BOOST_TEST(solve(text).objective == 1, tolerance(1e-6) << text);
}

BOOST_AUTO_TEST_CASE(auto_finds_the_scale_of_its_own_accord) {
    for (const auto& [range, unit] : {std::pair{"[-.inf, .inf]", 1e-9},
                                      {"[-.inf, .inf]", 1e9},
                                      {"[-1e12, 1e12]", 1},
                                      {"[-1, 1]", 1e-15},
                                      {"[-1e30, 1e30]", 1},
                                      {"[-1e308, 1e308]", 1}}) {
        BOOST_TEST_INFO(range << " in units of " << unit);
        BOOST_TEST(solve(valley(range, unit)).objective == 1, tolerance(1e-4));
    }
}

BOOST_AUTO_TEST_CASE(auto_finds_a_well_where_all_else_is_flat) {
    const engine::Result result = solve("problem: {variables: {x: [-1e15, 1e15], y: [-1e15, 1e15]},"
                                        " maximize: exp(-(x - 4)^2 / 50 - (y + 2)^2 / 9)}");
    BOOST_TEST(result.objective == 1, tolerance(1e-6));
}

BOOST_AUTO_TEST_CASE(a_magnified_run_may_be_parallel) {
    BOOST_TEST(solve(valley("[-1e12, 1e12]", 1, "parallel: 4")).objective == 1, tolerance(1e-4));
}

BOOST_AUTO_TEST_CASE(an_ordinary_range_costs_few_probes_or_none) {
    BOOST_TEST(probes_of(solve(valley("[-20, 20]"))) == 0U);
    const engine::Result on_bound =
        solve("problem: {variables: {x: [0, 1], y: [0, 1]}, minimize: 1 + x + (y - 0.4)^2}");
    BOOST_TEST(on_bound.x[0] == 0);
    BOOST_TEST(probes_of(on_bound) <= 6U);
    BOOST_TEST(probes_of(solve(valley("[-1e12, 1e12]", 1, "pipeline: de"))) == 0U);
}

BOOST_AUTO_TEST_CASE(an_answer_that_runs_off_draws_a_warning) {
    const engine::Result result = solve("problem: {variables: {x: [0, .inf]}, maximize: x}");
    BOOST_TEST(std::isfinite(result.objective));
    BOOST_REQUIRE(result.warnings.size() == 1U);
    CHECK_CONTAINS(result.warnings[0], "x has run off");
    BOOST_TEST(solve("problem: {variables: {x: [0, .inf]}, minimize: x}").warnings.empty());
}

BOOST_AUTO_TEST_CASE(every_value_of_a_huge_integer_range_has_its_place) {
    const config::RunSpec spec = read_spec("problem: {variables: {n: {integer: [0, 1e12]}}, minimize: n}");
    const auto problem = problem::make_problem(spec.problem);
    for (const double value : {0.0, 1.0, 48'271'903'557.0, 1e12 - 1, 1e12}) {
        FunctionProblem started(1, 0, 1, [](const Values& x) { return x; });
        started.shape.variables = problem->description().variables;
        started.shape.start = {value};
        started.shape.noisy = true; // so that a known point is evaluated again
        const Recording run = record(started, "{stages: [{local: probe-echo, from: best}]}", 1000);
        const auto echoed = std::ranges::find_if(
            run.stages, [&](std::size_t stage) { return run.result.stages[stage].name == "probe-echo"; });
        BOOST_TEST(run.points.at(static_cast<std::size_t>(echoed - run.stages.begin()))[0] == value);
    }
}

BOOST_AUTO_TEST_SUITE_END()
