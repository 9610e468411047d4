// Gathers an evaluation's outputs from what its commands print and the files that they write.
#pragma once

#include "file_state.hpp"

#include <eagleopt/config/own_problem.hpp>
#include <eagleopt/simulator/extractor.hpp>
#include <eagleopt/simulator/output.hpp>

namespace eagleopt::simulator {

// Where a problem's outputs come from. It keeps the reference.
struct OutputPlan {
    // Throws config::InputError.
    explicit OutputPlan(const config::OwnProblem& own);

    const config::OwnProblem& problem;
    std::vector<Extractor> extractors;
    std::vector<std::string> printed; // the outputs that no rule gives
    bool searches_printed = false;    // some rule reads standard output
};

class Results {
public:
    // To be made before the command starts. `files` has each rule's path, which is empty for standard output.
    Results(const OutputPlan& plan, std::vector<std::filesystem::path> files);

    void read(std::string_view printed);
    bool answered() const { return reader_.answered(); }
    Outcome finish();

private:
    // Gives a cause and a detail if it cannot.
    Extract load(std::size_t rule, std::string& text);

    const OutputPlan* plan_;
    OutputReader reader_;
    std::string printed_;
    std::vector<std::filesystem::path> files_;
    std::vector<FileState> before_;
};

} // namespace eagleopt::simulator
