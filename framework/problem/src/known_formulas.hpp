// The constraints of a problem with a command that need none of its outputs.
#pragma once

#include <eagleopt/config/own_problem.hpp>
#include <eagleopt/formula/program.hpp>

namespace eagleopt::problem {

class KnownFormulas {
public:
    KnownFormulas(const config::OwnProblem& problem, const std::vector<formula::Definition>& lets,
                  std::span<const formula::Formula> constraints);

    const std::vector<std::size_t>& indices() const { return indices_; }
    // Writes each to its place in a row of all the constraints.
    void compute(const double* x, double* constraints);

private:
    std::vector<std::size_t> indices_;
    std::optional<formula::Program> program_;
};

} // namespace eagleopt::problem
