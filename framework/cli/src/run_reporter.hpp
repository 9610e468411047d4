// The report.html of a kept run.
#pragma once

#include <eagleopt/engine/run.hpp>
#include <eagleopt/report/run_report.hpp>

#include <cmath>

namespace eagleopt::cli {

class RunReporter {
public:
    // For a problem with two variables, it observes the run that is made with these settings, and must outlive it.
    RunReporter(problem::Problem& problem, engine::Settings& settings);
    RunReporter(const RunReporter&) = delete;
    RunReporter& operator=(const RunReporter&) = delete;

    void write(const engine::Result& result, const std::string& stopped, const std::filesystem::path& folder);

private:
    void observe(const engine::Evaluation& evaluation);

    problem::Problem& problem_;
    report::RunDetails details_;
    std::vector<std::vector<bool>> visited_;             // by stage and cell
    std::pair<double, double> best_{HUGE_VAL, HUGE_VAL}; // violation, and the objective as a cost
};

} // namespace eagleopt::cli
