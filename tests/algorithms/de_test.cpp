// Checks the trials of the real plugin against each variant's definition.
#include <support/runs.hpp>

#include <boost/test/unit_test.hpp>
#include <fmt/format.h>

#include <cmath>
#include <numeric>

BOOST_AUTO_TEST_SUITE(de)

using namespace eagleopt::test;

constexpr std::size_t size = 6;
constexpr std::size_t dimension = 8;
constexpr double weight = 0.6;

Recording evolve(const std::string& strategy, double rate, std::size_t generations) {
    FunctionProblem problem(dimension, 0, 1, [](const Values& x) {
        return Values{std::sin(1e4 * std::accumulate(x.begin(), x.end(), 0.0))};
    });
    return record(problem,
                  fmt::format("{{stages: [{{local: de, with: {{population: {}, F: {}, Cr: {}, strategy: {}}}}}]}}",
                              size, weight, rate, strategy),
                  size * (generations + 1));
}

// Calls `check` with the members, the index of the best, the index of the parent, and its trial.
template <class Check> void for_each_trial(const Recording& run, const Check& check) {
    std::vector<Values> members(run.points.begin(), run.points.begin() + size);
    Values objectives(run.objectives.begin(), run.objectives.begin() + size);
    for (std::size_t first = size; first < run.points.size(); first += size) {
        const auto best =
            static_cast<std::size_t>(std::min_element(objectives.begin(), objectives.end()) - objectives.begin());
        for (std::size_t i = 0; i < size; ++i) check(members, best, i, run.points[first + i]);
        for (std::size_t i = 0; i < size; ++i) {
            if (run.objectives[first + i] > objectives[i]) continue;
            members[i] = run.points[first + i];
            objectives[i] = run.objectives[first + i];
        }
    }
}

// Whether some distinct partners, none of them the parent, make a donor that explains every changed value.
bool is_explained(const std::string& strategy, const std::vector<Values>& x, std::size_t best, std::size_t i,
                  const Values& trial) {
    std::vector<std::size_t> r;
    for (std::size_t k = 0; k < size; ++k) {
        if (k != i) r.push_back(k);
    }
    do {
        bool all = true;
        for (std::size_t j = 0; all && j < dimension; ++j) {
            double donor = strategy.starts_with("rand") ? x[r[4]][j] : x[best][j];
            if (strategy.starts_with("current")) donor = x[i][j] + weight * (x[best][j] - x[i][j]);
            donor += weight * (x[r[0]][j] - x[r[1]][j]);
            if (strategy.find("/2/") != std::string::npos) donor += weight * (x[r[2]][j] - x[r[3]][j]);
            if (donor < 0 || donor > 1) donor = (x[i][j] + (donor < 0 ? 0 : 1)) / 2;
            all = trial[j] == x[i][j] || std::abs(trial[j] - donor) < 1e-14;
        }
        if (all) return true;
    } while (std::next_permutation(r.begin(), r.end()));
    return false;
}

BOOST_AUTO_TEST_CASE(every_trial_of_every_variant_follows_its_mutation_and_selection) {
    for (const std::string base : {"rand", "best", "current-to-best"}) {
        for (const char* rest : {"/1/bin", "/1/exp", "/2/bin", "/2/exp"}) {
            int others_explained = 0;
            for_each_trial(evolve(base + rest, 0.9, 4), [&](const auto& x, auto best, auto i, const Values& trial) {
                BOOST_TEST(is_explained(base + rest, x, best, i, trial), base + rest);
                others_explained +=
                    is_explained((base == "rand" ? "current-to-best" : "rand") + std::string(rest), x, best, i, trial);
            });
            BOOST_TEST(others_explained < 20, "the check tells " << base << rest << " from its rival");
        }
    }
}

struct Inheritance {
    double mean_changed = 0;
    int most_runs = 0;
};

// From first generations alone, in which a donor's value cannot equal its parent's by descent.
Inheritance inheritance(const std::string& strategy, double rate) {
    constexpr std::size_t members = 1000;
    FunctionProblem problem(dimension, 0, 1, [](const Values& x) { return x; });
    const Recording run =
        record(problem,
               fmt::format("{{stages: [{{local: de, with: {{population: {}, Cr: {}, strategy: {}}}}}]}}", members, rate,
                           strategy),
               2 * members);
    Inheritance found;
    for (std::size_t i = 0; i < members; ++i) {
        const auto changed = [&](std::size_t j) {
            return run.points[i][j % dimension] != run.points[members + i][j % dimension];
        };
        int runs = 0;
        for (std::size_t j = 0; j < dimension; ++j) {
            found.mean_changed += changed(j) ? 1.0 / members : 0;
            runs += changed(j) && !changed(j + 1) ? 1 : 0;
        }
        found.most_runs = std::max(found.most_runs, runs);
    }
    return found;
}

BOOST_AUTO_TEST_CASE(binomial_crossover_takes_one_value_and_each_other_with_probability_cr) {
    BOOST_TEST(std::abs(inheritance("rand/1/bin", 0).mean_changed - 1) < 1e-9);
    BOOST_TEST(std::abs(inheritance("rand/1/bin", 1).mean_changed - dimension) < 1e-9);
    const Inheritance mixed = inheritance("rand/1/bin", 0.3);
    BOOST_TEST(std::abs(mixed.mean_changed - (1 + 7 * 0.3)) < 0.17); // 4.5 deviations
    BOOST_TEST(mixed.most_runs > 1);
}

BOOST_AUTO_TEST_CASE(exponential_crossover_takes_one_run_of_geometric_length) {
    const Inheritance mixed = inheritance("rand/1/exp", 0.6);
    BOOST_TEST(std::abs(mixed.mean_changed - (1 - std::pow(0.6, 8)) / 0.4) < 0.25);
    BOOST_TEST(mixed.most_runs == 1);
}

BOOST_AUTO_TEST_SUITE_END()
