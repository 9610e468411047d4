#include <eagleopt/config/ruler.hpp>
#include <eagleopt/engine/run.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eagleopt::engine {

std::string where_it_failed(const problem::Description& problem, const FailureCount& failures) {
    constexpr std::size_t most_named = 3;
    // Failures that span more of a range than this are not confined by it.
    constexpr double widest_share = 0.8;

    std::vector<std::pair<double, std::size_t>> confining;
    for (std::size_t j = 0; j < problem.variables.size(); ++j) {
        const config::Variable& variable = problem.variables[j];
        const config::Ruler ruler(variable);
        const double share = ruler.share_of(failures.upper[j]) - ruler.share_of(failures.lower[j]);
        if (variable.labels.empty() ? share <= widest_share : share == 0) confining.emplace_back(share, j);
    }
    if (confining.empty()) return "all over the space";
    std::sort(confining.begin(), confining.end());
    confining.resize(std::min(confining.size(), most_named));

    std::string text;
    for (const auto& [share, j] : confining) {
        const config::Variable& variable = problem.variables[j];
        const auto shown = [&](double value) {
            return variable.levels() > 0 ? variable.format(value) : fmt::format("{:.4g}", value);
        };
        const std::string lower = shown(failures.lower[j]);
        const std::string upper = shown(failures.upper[j]);
        text += (text.empty() ? "at " : ", ") + variable.name;
        text += lower == upper ? " = " + lower : fmt::format(" from {} to {}", lower, upper);
    }
    return text;
}

} // namespace eagleopt::engine
