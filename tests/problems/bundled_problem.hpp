// A bundled problem, made by the host as it is for a run.
#pragma once

#include <support/files.hpp>
#include <support/runs.hpp>

#include <fmt/format.h>

namespace eagleopt::test {

class BundledProblem {
public:
    // `yaml` is what follows `problem:` in a file.
    explicit BundledProblem(const std::string& yaml)
        : spec_(read_spec("{pipeline: uniform, problem: " + yaml + "}").problem),
          problem_(problem::make_problem(spec_)) {}
    BundledProblem(const std::string& name, std::size_t dimension, const std::string& more_keys = "")
        : BundledProblem(fmt::format("{{use: {}, dimension: {}, {}}}", name, dimension, more_keys)) {}

    const problem::Description* operator->() const { return &problem_->description(); }
    std::uint64_t budget() const { return spec_.default_evaluations; }

    problem::Values values(const std::vector<double>& x) { return problem::evaluate_point(*problem_, x); }
    double operator()(const std::vector<double>& x) { return values(x).objective; }

    double violation(const std::vector<double>& x) {
        const std::vector<double> constraints = values(x).constraints;
        double total = 0;
        for (std::size_t k = 0; k < constraints.size(); ++k) {
            total += problem::excess(constraints[k], (*this)->constraints[k].equality, (*this)->equality_tolerance);
        }
        return total;
    }

    // The objectives of an unconstrained problem at points laid end to end, in one batch.
    std::vector<double> batch(const std::vector<double>& points, const std::uint64_t* seeds = nullptr) {
        struct : problem::Watcher {
            void finished(std::size_t) override {}
            void failed(std::size_t, const problem::Failure&) override {}
            bool cancelled() override { return false; }
        } idle;
        std::vector<double> objectives(points.size() / (*this)->variables.size());
        problem_->evaluate({objectives.size(), points.data(), seeds, nullptr, objectives.data(), nullptr}, idle);
        return objectives;
    }

private:
    config::ProblemSpec spec_;
    std::unique_ptr<problem::Problem> problem_;
};

} // namespace eagleopt::test
