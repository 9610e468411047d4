// pagmo's algorithms as stages of real runs.
#include <support/runs.hpp>

#include <boost/test/unit_test.hpp>
#include <fmt/format.h>

#include <cmath>

BOOST_AUTO_TEST_SUITE(bridge)

using namespace eagleopt;
using Points = std::vector<std::vector<double>>;

registry::Manifests bridged() {
    registry::Manifests manifests = test::bundled().all(config::PluginKind::algorithm);
    std::erase_if(manifests, [](const auto& manifest) { return manifest->family != "pagmo"; });
    BOOST_TEST_REQUIRE(manifests.size() == 15U);
    return manifests;
}

struct Run {
    std::string stages;
    std::string problem = "{use: sphere, dimension: 3, shift: true}";
    std::uint64_t evaluations = 300;
    std::uint64_t seed = 1;
    Points points{};

    // Checks that the run spends its budget exactly.
    engine::Result operator()() {
        const std::string yaml =
            fmt::format("{{problem: {}, pipeline: {{stages: [{}]}}, stop: {{evaluations: {}}}, seed: {}}}", problem,
                        stages, evaluations, seed);
        const test::Recording recording = test::record(yaml);
        const engine::Result& result = recording.result;
        points = recording.points;
        BOOST_TEST(result.evaluations == evaluations,
                   yaml << " spent " << result.evaluations << ": " << result.message);
        return result;
    }
};

std::string alone(const config::Manifest& algorithm, const std::string& with = "") {
    return fmt::format("{{global: {}, with: {{{}}}}}", algorithm.name, with);
}

BOOST_AUTO_TEST_CASE(each_is_ten_times_closer_than_uniform_sampling_on_the_shifted_sphere) {
    Run run{"{global: uniform}", "{use: sphere, dimension: 10, shift: true}", 10'000};
    const double sampled = run().objective;
    for (const auto& algorithm : bridged()) {
        run.stages = alone(*algorithm);
        const double found = run().objective;
        BOOST_TEST(found < sampled / 10, algorithm->name << " reached " << found << " against " << sampled);
    }
}

BOOST_AUTO_TEST_CASE(the_seed_alone_decides_the_points) {
    for (const auto& algorithm : bridged()) {
        Run first{alone(*algorithm)};
        Run again = first;
        Run other = first;
        other.seed = 2;
        first(), other(), again();
        BOOST_TEST((first.points == again.points && first.points != other.points), algorithm->name);
    }
}

BOOST_AUTO_TEST_CASE(each_survives_one_dimension_and_a_budget_of_one) {
    for (const auto& algorithm : bridged()) {
        for (const std::uint64_t evaluations : {1, 2, 300}) {
            BOOST_TEST(std::isfinite(Run{alone(*algorithm), "{use: sphere, dimension: 1}", evaluations}().objective));
        }
    }
}

BOOST_AUTO_TEST_CASE(each_survives_flat_huge_and_undefined_objectives) {
    for (const auto& algorithm : bridged()) {
        const auto best = [&](double (*objective)(double)) {
            test::FunctionProblem problem(3, -100, 100,
                                          [&](const test::Values& x) { return test::Values{objective(x[0])}; });
            const engine::Result result = test::record(problem, algorithm->name, 1000).result;
            BOOST_TEST(result.evaluations == 1000U, result.message);
            return result.objective;
        };
        BOOST_TEST_CONTEXT(algorithm->name) {
            BOOST_TEST(best([](double) { return 0.0; }) == 0);
            BOOST_TEST(best([](double x) { return x * 1e306; }) < 0);
            BOOST_TEST(best([](double x) { return std::sqrt(x); }) < 5);
            BOOST_TEST(std::isnan(best([](double) { return std::nan(""); })));
        }
    }
}

std::vector<std::string> extremes(const config::Parameter& parameter) {
    using Type = config::Parameter::Type;
    if (parameter.type == Type::choice) return parameter.choices;
    if (parameter.type == Type::boolean) return {"false", "true"};
    const config::Range& range = parameter.range;
    return {fmt::format("{}", range.lower_open ? range.lower + 1e-300 : range.lower),
            fmt::format("{}", range.upper_open ? std::nextafter(range.upper, 0) : range.upper)};
}

BOOST_AUTO_TEST_CASE(each_takes_the_extremes_of_its_ranges_singly_and_together) {
    for (const auto& algorithm : bridged()) {
        std::string lowest;
        std::string highest;
        for (const config::Parameter& parameter : algorithm->parameters) {
            const std::vector<std::string> values = extremes(parameter);
            for (const std::string& value : values) {
                Run{alone(*algorithm, parameter.name + ": " + value), "{use: sphere, dimension: 1}"}();
            }
            lowest += parameter.name + ": " + values.front() + ", ";
            highest += parameter.name + ": " + values.back() + ", ";
        }
        Run{alone(*algorithm, lowest)}();
        Run{.stages = alone(*algorithm, highest), .evaluations = 2100}();
    }
}

// How far, in any variable, the points stray from the first point.
double reach(const Points& points) {
    double farthest = 0;
    for (const std::vector<double>& x : points) {
        for (std::size_t j = 0; j < x.size(); ++j) farthest = std::max(farthest, std::abs(x[j] - points[0][j]));
    }
    return farthest;
}

// One uniform point, then the algorithm from there, in a region that reaches 0.2 on the sphere's scale.
std::string near_a_start(const std::string& name, bool confine) {
    return fmt::format("{{global: uniform, evaluations: 1, when: {{cycles: [1]}}}},"
                       "{{local: {}, radius: 0.001, confine: {}, evaluations: 1000}}",
                       name, confine);
}

BOOST_AUTO_TEST_CASE(each_improves_on_its_start_inside_a_confining_region) {
    for (const auto& algorithm : bridged()) {
        Run run{.stages = near_a_start(algorithm->name, true), .evaluations = 50};
        BOOST_TEST(run().stages.back().gain > 0, algorithm->name);
        BOOST_TEST(reach(run.points) < 0.2001, algorithm->name);
    }
}

BOOST_AUTO_TEST_CASE(first_steps_are_as_small_as_the_region_even_when_it_does_not_confine) {
    for (const char* name : {"pagmo-cmaes", "pagmo-xnes", "pagmo-simulated-annealing", "pagmo-compass-search"}) {
        Run run{.stages = near_a_start(name, false), .evaluations = 14};
        run();
        BOOST_TEST(reach(run.points) < 2, name << " reached " << reach(run.points));
    }
}

// Almost all first points of these are infeasible.
BOOST_AUTO_TEST_CASE(a_feasible_point_outranks_infeasible_ones_that_were_scored_before_it) {
    for (const char* problem : {"g06", "g07"}) {
        const engine::Result result = Run{"{global: pagmo-de, with: {variant: 8, F: 0.7}}", problem, 40'000}();
        BOOST_TEST(result.error.value() < 0.1, problem << " is off by " << result.error.value());
    }
}

BOOST_AUTO_TEST_SUITE_END()
