// Small discrete problems whose right answers come from enumeration.
#pragma once

#include <support/runs.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

namespace eagleopt::test {

inline const std::string one_search = "{cycles: 1, stages: [{local: discrete-model}]}";

// Whole numbers from `low` to `high`, the same with every standard library.
inline Values data(std::size_t count, int low, int high, unsigned seed) {
    std::mt19937 engine(seed);
    Values values(count);
    for (double& value : values) value = low + static_cast<int>(engine() % static_cast<unsigned>(high - low + 1));
    return values;
}

inline double dot(const Values& a, const Values& x) { return std::inner_product(a.begin(), a.end(), x.begin(), 0.0); }
inline double total(const Values& x) { return std::accumulate(x.begin(), x.end(), 0.0); }

// The last `continuous` variables are not whole. `constraints` has a '<' or a '=' for each.
struct Integers : FunctionProblem {
    Integers(std::size_t count, double lower, double upper, const std::string& constraints, Function function,
             std::size_t continuous = 0)
        : FunctionProblem(count, lower, upper, std::move(function)) {
        for (std::size_t j = 0; j + continuous < count; ++j) {
            shape.variables[j].kind = config::Variable::Kind::integer;
            shape.variables[j].step = 1;
        }
        for (const char kind : constraints)
            shape.constraints.push_back({"c" + std::to_string(shape.constraints.size()), kind == '='});
    }
};

// The least objective where no constraint is above 0, with every variable from 0 to `upper`.
inline double enumerate(std::size_t count, double upper, const FunctionProblem::Function& function) {
    double least = INFINITY;
    for (Values x(count);;) {
        const Values values = function(x);
        if (std::all_of(values.begin() + 1, values.end(), [](double value) { return value <= 0; }))
            least = std::min(least, values[0]);
        std::size_t j = 0;
        while (j < count && x[j] == upper) x[j++] = 0;
        if (j == count) return least;
        ++x[j];
    }
}

// With each of three seeds. Returns the most evaluations that one took.
inline std::size_t check_finds(problem::Problem& problem, double least, std::uint64_t budget, double tolerance = 1e-9,
                               const std::string& pipeline = one_search) {
    std::size_t most = 0;
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
        const Recording run = record(problem, pipeline, budget, seed);
        BOOST_TEST(run.result.violation == 0, "seed " << seed << " ends infeasible");
        BOOST_TEST(std::abs(run.result.objective - least) <= tolerance * std::abs(least),
                   "seed " << seed << ": " << run.result.objective << " instead of " << least);
        most = std::max(most, run.points.size());
    }
    return most;
}

} // namespace eagleopt::test
