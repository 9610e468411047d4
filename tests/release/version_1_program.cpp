// A program that sets every option of version 1, and prints every member of the result.
#include <eagleopt/minimize.hpp>

#include <cmath>
#include <cstdio>

int main() try {
    using Point = std::span<const double>;
    std::vector<double> first;
    const eagleopt::Result result = eagleopt::minimize(
        [&](Point x) {
            if (first.empty()) first.assign(x.begin(), x.end());
            return std::pow(x[0] - 3, 2) + std::pow(x[1] - 3, 2) + std::pow(x[2] - 1.75, 2);
        },
        {{-5, 5}, {-5, 5}, {0, 4, true}},
        {.equalities = {[](Point x) { return x[0] - x[1] - 1; }},
         .inequalities = {[](Point x) { return x[0] - 2; }, [](Point x) { return x[2] - 5; }},
         .start = {-1, -2, 4},
         .pipeline = "auto",
         .evaluations = 5000,
         .target = 5.063,
         .seed = 3});
    std::printf("from %g %g %g to %.2f %.2f %g: %.2f, slack %g, violation %g, %s, %s%s%s\n", first.at(0), first.at(1),
                first.at(2), result.x.at(0), result.x.at(1), result.x.at(2), result.objective, result.constraints.at(2),
                result.violation, result.feasible ? "feasible" : "infeasible", result.stopped.c_str(),
                result.evaluations > 0 && result.evaluations < 5000 ? " early" : "", result.message.c_str());
    return 0;
} catch (const std::exception& error) {
    std::puts(error.what());
    return 1;
}
