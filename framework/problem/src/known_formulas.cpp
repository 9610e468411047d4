#include "known_formulas.hpp"

#include <algorithm>
#include <map>

namespace eagleopt::problem {
namespace {

// What a formula depends on.
struct Needs {
    bool variable = false;
    bool output = false;
    bool pi = false;
};

Needs needs_of(const formula::Formula& formula, const std::map<std::string, Needs>& names) {
    Needs needs;
    for (const formula::Term& term : formula) {
        if (term.kind != formula::Term::Kind::name) continue;
        const auto found = names.find(term.name);
        needs.output |= found == names.end() || found->second.output;
        if (found == names.end()) continue;
        needs.variable |= found->second.variable;
        needs.pi |= found->second.pi;
    }
    return needs;
}

} // namespace

KnownFormulas::KnownFormulas(const config::OwnProblem& problem, const std::vector<formula::Definition>& lets,
                             std::span<const formula::Formula> constraints) {
    // A command may print its own `e` or `pi`. The first is a likely name for an error or an energy, so it counts as an
    // output. The second does only where it is declared, or where no variable stands beside it.
    std::map<std::string, Needs> names;
    if (std::ranges::none_of(problem.command->outputs, [](const auto& output) { return output.name == "pi"; }))
        names["pi"] = {.pi = true};
    std::vector<std::string> inputs;
    for (const config::Variable& variable : problem.variables) {
        inputs.push_back(variable.name);
        names[variable.name] = {.variable = true};
    }
    std::vector<formula::Definition> known_lets;
    for (const formula::Definition& let : lets) {
        const Needs needs = needs_of(let.value, names);
        names[let.name] = needs;
        if (!needs.output) known_lets.push_back(let);
    }
    std::vector<formula::Formula> results;
    for (std::size_t k = 0; k < constraints.size(); ++k) {
        const Needs needs = needs_of(constraints[k], names);
        if (needs.output || (needs.pi && !needs.variable)) continue;
        indices_.push_back(k);
        results.push_back(constraints[k]);
    }
    if (!results.empty()) program_.emplace(inputs, known_lets, results);
}

void KnownFormulas::compute(const double* x, double* constraints) {
    if (!program_) return;
    std::copy_n(x, program_->inputs().size(), program_->inputs().begin());
    const std::span<const double> values = program_->run();
    for (std::size_t i = 0; i < indices_.size(); ++i) constraints[indices_[i]] = values[i];
}

} // namespace eagleopt::problem
