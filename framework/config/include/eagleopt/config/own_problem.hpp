// A problem that the user writes in YAML.
#pragma once

#include <eagleopt/config/catalog.hpp>
#include <eagleopt/config/command.hpp>
#include <eagleopt/config/variable.hpp>

namespace eagleopt::config {

inline constexpr std::size_t max_own_variables = 100'000;
inline constexpr std::size_t max_own_constraints = 10'000;
inline constexpr std::size_t max_formula_bytes = 1 << 20; // of all a problem's formulas together

struct OwnProblem {
    std::vector<Variable> variables;
    std::optional<Command> command;
    std::vector<std::string> outputs; // the names that the formulas leave to the command, `e` and `pi` included
    std::vector<NamedFormula> lets;   // each after those that it uses
    std::string objective;
    bool maximize = false;
    std::vector<NamedFormula> constraints;
    bool noisy = false;
    std::vector<double> start; // points to evaluate first, one after another
    std::optional<double> best_known;
};

} // namespace eagleopt::config
