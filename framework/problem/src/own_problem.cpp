#include "own_problem.hpp"

#include "known_formulas.hpp"
#include "threaded_problem.hpp"

#include <eagleopt/config/problem.hpp>
#include <eagleopt/formula/program.hpp>
#include <eagleopt/problem/workers.hpp>
#include <eagleopt/simulator/simulator.hpp>

#include <algorithm>
#include <map>

namespace eagleopt::problem {
namespace {

// Turns a point and a command's outputs into values.
class Formulas {
public:
    explicit Formulas(const config::ProblemSpec& spec) {
        const auto& own = std::get<config::OwnProblem>(spec.definition);
        description_ = {.name = spec.name,
                        .variables = own.variables,
                        .constraints = {},
                        .equality_tolerance = spec.equality_tolerance.value_or(config::published_equality_tolerance),
                        .own_scales = !spec.equality_tolerance,
                        .maximize = own.maximize,
                        .noisy = own.noisy,
                        .costly = own.command.has_value(),
                        .best_known = own.best_known,
                        .start = own.start,
                        .outputs = own.outputs};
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
        if (!own.command) return;
        known_.emplace(own, lets, std::span(results).subspan(1));
        for (const std::size_t k : known_->indices()) description_.constraints[k].known = true;
    }

    const Description& description() const { return description_; }

    // `outputs` are those that the description names, in its order.
    void compute(const double* x, std::span<const double> outputs, double* objective, double* constraints) {
        const auto rest = std::copy_n(x, description_.variables.size(), program_->inputs().begin());
        std::copy(outputs.begin(), outputs.end(), rest);
        const std::span<const double> results = program_->run();
        *objective = results[0];
        std::copy(results.begin() + 1, results.end(), constraints);
    }

    void check(const double* x, double* constraints) { known_->compute(x, constraints); }

    bool derive(Record& record) {
        needed_.clear();
        // They mostly come in the same order, so each search begins where the last one ended.
        std::size_t next = 0;
        for (const std::string& name : *description_.outputs) {
            std::optional<double> value;
            for (std::size_t tried = 0; tried < record.outputs.size() && !value; ++tried) {
                const Output& output = record.outputs[next++ % record.outputs.size()];
                if (output.name == name) value = output.value;
            }
            if (!value && !(value = formula::find_constant(name))) return false;
            needed_.push_back(*value);
        }
        record.objectives.resize(1);
        record.constraints.resize(description_.constraints.size());
        compute(record.x.data(), needed_, record.objectives.data(), record.constraints.data());
        return true;
    }

private:
    Description description_;
    std::optional<formula::Program> program_;
    std::optional<KnownFormulas> known_;
    std::vector<double> needed_;
};

class FormulaProblem : public Problem {
public:
    explicit FormulaProblem(const config::ProblemSpec& spec) : formulas_(spec) {}

    const Description& description() const override { return formulas_.description(); }
    bool derive(Record& record) override { return formulas_.derive(record); }

    void evaluate(const Batch& batch, Watcher& /*watcher*/) override {
        for (std::size_t i = 0; i < batch.count; ++i) {
            const Batch row = batch.rows(i, 1, description());
            formulas_.compute(row.points, {}, row.objectives, row.constraints);
        }
    }

private:
    Formulas formulas_;
};

class CommandProblem : public PooledProblem {
public:
    CommandProblem(const config::ProblemSpec& spec, const Resources& resources)
        : formulas_(spec), jobs_(std::max<std::size_t>(resources.jobs, 1)) {
        if (!resources.idle)
            simulator_.emplace(std::get<config::OwnProblem>(spec.definition), jobs_, resources.work_folder);
    }

    const Description& description() const override { return formulas_.description(); }
    bool derive(Record& record) override { return formulas_.derive(record); }
    void check(const double* x, double* constraints) override { formulas_.check(x, constraints); }
    std::size_t capacity() const override { return jobs_; }

    void submit(const Job& job) override {
        points_[job.number].assign(job.x.begin(), job.x.end());
        simulator_.value().submit({job.x.data(), job.seed, job.number});
    }

    void collect(Receiver& receiver) override {
        const auto report = [&](std::uint64_t number, simulator::Outcome&& outcome) {
            Record record{.number = number, .x = std::move(points_.extract(number).mapped())};
            record.clear_values(description().constraints.size());
            for (auto& [name, value] : outcome.outputs) record.outputs.push_back({std::move(name), value});
            if (outcome.cause.empty())
                formulas_.compute(record.x.data(), outcome.values, record.objectives.data(), record.constraints.data());
            record.failure = {std::move(outcome.cause), std::move(outcome.detail), std::move(outcome.log)};
            record.seconds = outcome.seconds;
            if (!outcome.clash.empty()) receiver.clashed(outcome.clash);
            receiver.receive(record);
        };
        simulator_.value().collect(report, [&] { return receiver.cancelled(); });
    }

    void abandon() override {
        points_.clear();
        if (simulator_) simulator_->abandon();
    }

private:
    Formulas formulas_;
    std::size_t jobs_;
    std::optional<simulator::Simulator> simulator_;
    std::map<std::uint64_t, std::vector<double>> points_; // under way, by number
};

} // namespace

std::unique_ptr<Problem> make_own_problem(const config::ProblemSpec& spec, const Resources& resources) {
    if (std::get<config::OwnProblem>(spec.definition).command) return std::make_unique<CommandProblem>(spec, resources);
    return spread_over_threads([spec] { return std::make_unique<FormulaProblem>(spec); }, resources.jobs);
}

} // namespace eagleopt::problem
