#include "own_problem.hpp"

#include "threaded_problem.hpp"

#include <eagleopt/config/problem.hpp>
#include <eagleopt/formula/program.hpp>
#include <eagleopt/simulator/simulator.hpp>

#include <algorithm>
#include <map>

namespace eagleopt::problem {
namespace {

class FormulaProblem : public Problem {
public:
    explicit FormulaProblem(const config::ProblemSpec& spec) {
        const auto& own = std::get<config::OwnProblem>(spec.definition);
        description_ = {.name = spec.name,
                        .variables = own.variables,
                        .constraints = {},
                        .equality_tolerance = spec.equality_tolerance,
                        .maximize = own.maximize,
                        .noisy = own.noisy,
                        .costly = own.command.has_value(),
                        .best_known = own.best_known,
                        .start = own.start};
        std::vector<std::string> inputs;
        for (const config::Variable& variable : own.variables) inputs.push_back(variable.name);
        inputs.insert(inputs.end(), own.outputs.begin(), own.outputs.end());
        std::vector<formula::Definition> lets;
        for (const auto& [name, text] : own.lets) lets.push_back({name, formula::parse_value(text)});
        std::vector<formula::Formula> results{formula::parse_value(own.objective)};
        for (const auto& [name, text] : own.constraints) {
            std::vector<formula::Condition> chain = formula::parse_constraint(text);
            for (formula::Condition& link : chain) {
                const std::string named = chain.size() == 1 ? name : name + " (" + link.text + ")";
                description_.constraints.push_back({name.empty() ? link.text : named, link.equality});
                results.push_back(std::move(link.value));
            }
        }
        program_.emplace(inputs, lets, results);
    }

    const Description& description() const override { return description_; }

    void evaluate(const Batch& batch, Watcher& /*watcher*/) override {
        for (std::size_t row = 0; row < batch.count; ++row) compute(batch.rows(row, 1, description_), {});
    }

protected:
    void compute(const Batch& row, std::span<const double> outputs) {
        const auto rest = std::copy_n(row.points, description_.variables.size(), program_->inputs().begin());
        std::copy(outputs.begin(), outputs.end(), rest);
        const std::span<const double> results = program_->run();
        *row.objectives = results[0];
        std::copy(results.begin() + 1, results.end(), row.constraints);
    }

private:
    Description description_;
    std::optional<formula::Program> program_;
};

class CommandProblem : public FormulaProblem {
public:
    CommandProblem(const config::ProblemSpec& spec, const Resources& resources)
        : FormulaProblem(spec),
          simulator_(std::get<config::OwnProblem>(spec.definition), resources.jobs, resources.work_folder) {}

    void evaluate(const Batch& batch, Watcher& watcher) override {
        std::map<std::uint64_t, std::size_t> rows;
        for (std::size_t i = 0; i < batch.count; ++i) {
            const Batch row = batch.rows(i, 1, description());
            const std::uint64_t number = row.numbers != nullptr ? *row.numbers : ++unnumbered_;
            rows[number] = i;
            simulator_.submit({row.points, row.seeds != nullptr ? *row.seeds : 0, number});
        }
        const auto report = [&](std::uint64_t number, const simulator::Outcome& outcome) {
            const std::size_t i = rows.at(number);
            const Batch row = batch.rows(i, 1, description());
            if (outcome.cause.empty()) {
                compute(row, outcome.values);
                return watcher.finished(i);
            }
            *row.objectives = std::numeric_limits<double>::quiet_NaN();
            std::fill_n(row.constraints, description().constraints.size(), *row.objectives);
            watcher.failed(i, {outcome.cause, outcome.detail});
        };
        while (simulator_.under_way() > 0) simulator_.collect(report, [&] { return watcher.cancelled(); });
    }

private:
    simulator::Simulator simulator_;
    std::uint64_t unnumbered_ = 0;
};

} // namespace

std::unique_ptr<Problem> make_own_problem(const config::ProblemSpec& spec, const Resources& resources) {
    if (std::get<config::OwnProblem>(spec.definition).command) return std::make_unique<CommandProblem>(spec, resources);
    return spread_over_threads([spec] { return std::make_unique<FormulaProblem>(spec); }, resources.jobs);
}

} // namespace eagleopt::problem
